using LanguageExt;

namespace OneMachine.Courses;

/// <summary>
/// Musatova and Lazarev's integer program, with a variable for each ordered pair of jobs: 1 if the first runs earlier.
/// </summary>
/// <remarks>
/// The time from a course's first job on, plus the time up to its last job, exceeds its span by the length of all jobs.
/// So each course adds weight × (first length + last length − total length) to the constant; the paper leaves that
/// weight out.
/// </remarks>
internal static class CourseIlp
{
    // 2.6 million triangle rows.
    private const int MostJobs = 200;

    // What a row takes here and inside a solver together.
    private const int BytesPerRow = 1_500;

    public static Method<SpanCosts> Row { get; } = new(
        "course-ilp",
        "courses with a first and a last job, by an integer program on pairs of jobs (Musatova and Lazarev)",
        new(Features.Precedence, CourseEnds.AreFixed, IsSmall),
        Search)
    {
        Suits = _ => false,
        Program = instance => Program(instance),
    };

    /// <summary>The program of an instance that meets the row's conditions. It has about n³/3 rows.</summary>
    public static LinearProgram Program(SpanCosts instance)
    {
        var n = instance.Count;
        var ends = CourseEnds.Of(instance);
        var total = instance.Duration.Sum();
        var (opened, closed) = (ends.WeightOpened(instance), ends.WeightClosed(instance));
        var position = Positions.Of(n, instance.Graph.Order);
        ImmutableArray<Pair> pairs =
            [.. from i in instance.Jobs from j in instance.Jobs where i != j select new Pair(i, j)];
        Term Before(int i, int j) => new((i * (n - 1)) + (j < i ? j : j - 1));
        Int128 Cost(Pair pair) => Math.BigMul(opened[pair.I], instance.Duration[pair.J])
            + Math.BigMul(closed[pair.J], instance.Duration[pair.I]);
        Int128 ConstantOf(int course) => Math.BigMul(
            instance.Courses[course].Weight, instance.Work([ends.First[course], ends.Last[course]]) - total);
        IEnumerable<int> Above(int job) => Enumerable.Range(job + 1, n - job - 1);

        IEnumerable<Constraint> NoCycles(Pair pair) => Above(pair.J).SelectMany(k => new[]
        {
            Constraint.AtLeast(1, [Before(pair.I, pair.J), Before(pair.J, k), Before(k, pair.I)]),
            Constraint.AtLeast(1, [Before(pair.J, pair.I), Before(k, pair.J), Before(pair.I, k)]),
        });

        var rising = pairs.RemoveAll(pair => pair.I > pair.J);
        return new(
            ImmutableArray.CreateRange(pairs, pair => Variable.Binary(Cost(pair))),
            [
                .. rising.Select(pair => Constraint.Exactly(1, [Before(pair.I, pair.J), Before(pair.J, pair.I)])),
                .. rising.SelectMany(NoCycles),
                .. instance.Graph.Arcs().Select(arc => Constraint.Exactly(1, [Before(arc.From, arc.To)])),
            ])
        {
            Constant = Exact.Sum(instance.Courses.Length, ConstantOf),
            Start = ImmutableArray.CreateRange(pairs, pair => position[pair.I] < position[pair.J] ? 1L : 0),
            Name = variable => $"x_{Words.Number(pairs[variable].I + 1)}_{Words.Number(pairs[variable].J + 1)}",
            Legend = ["x_I_J is 1 if job I runs before job J."],
        };
    }

    private static IEnumerable<Step> Search(SpanCosts instance, Context context)
    {
        // A job's variables lie side by side, and the more of them are 1 the earlier it runs.
        var others = instance.Count - 1;
        Plan Rebuild(ImmutableArray<long> values)
        {
            var order = instance.Jobs.OrderByDescending(job => values.Slice(job * others, others).Sum());
            return Plan.InOrder(instance, instance.Graph.OrderLike([.. order]));
        }

        yield return new Step.Found(Plan.InOrder(instance, instance.Graph.Order));
        var rows = Triangles(instance.Count);
        var steps = rows * BytesPerRow <= context.MemoryBytes
            ? IntegerSearch.Steps(new(Program(instance)), context, Rebuild)
            : [new Step.GaveUp($"a program of {Words.Count(rows, "row")} does not fit the memory limit")];
        foreach (var step in steps)
        {
            yield return step;
        }
    }

    private static Option<Obstacle> IsSmall(SpanCosts instance) => Obstacle.Unless(
        instance.Count <= MostJobs,
        () => $"it takes up to {Words.Count(MostJobs, "job")}, "
            + $"and {Words.Count(instance.Count, "job")} would need {Words.Count(Triangles(instance.Count), "row")}");

    private static long Triangles(long jobs) => jobs * (jobs - 1) * (jobs - 2) / 3;

    private sealed record Pair(int I, int J);
}
