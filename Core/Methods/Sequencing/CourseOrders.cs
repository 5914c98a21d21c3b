namespace OneMachine.Sequencing;

/// <summary>The method <c>timed-orders</c>: course duration with lags, by branching on the next job and on the side of a pause.</summary>
/// <remarks>
/// Waiting can pay here, and a lag ties the timing of a job to any earlier one, so no small label sums up a prefix. A node times its prefix, the
/// other jobs, which may overlap, and each course's opening and closing as a <see cref="DifferenceProgram"/>. That is a bound, and at a leaf the cost.
/// </remarks>
internal sealed class CourseOrders
{
    private const double MostSets = 1 << 13;
    private const int MostJobs = 200;

    // A node takes about as long as the square of the number of its times.
    private const int WorkPerStep = 20_000;

    private readonly Instance tight;
    private readonly long horizon;
    private readonly ImmutableArray<long> costs;
    private readonly ImmutableArray<Separation> always;

    // Time j is the start of job j. After those come each course's opening and closing.
    private CourseOrders(Instance instance)
    {
        (tight, horizon) = (instance.Tightened(), instance.Horizon());
        costs = [.. tight.Jobs.Select(_ => 0L), .. tight.Courses.SelectMany(course => (long[])[-course.Weight, course.Weight])];
        always =
        [
            .. tight.Graph.Arcs().Select(arc => new Separation(arc.From, arc.To, tight.Duration[arc.From] + tight.Lags.Between(arc.From, arc.To))),
            .. tight.Courses.SelectMany((course, at) => (Separation[])
            [
                new(Opening(at), Closing(at), course.Jobs.Sum(job => tight.Duration[job])),
                .. course.Jobs.Select(job => new Separation(Opening(at), job, 0)),
                .. course.Jobs.Select(job => new Separation(job, Closing(at), tight.Duration[job])),
            ]),
        ];
    }

    public static Method<SpanCosts> Member { get; } = new(
        "timed-orders",
        "course duration with lags, by branching on the next job and timing each order exactly",
        new(
            Features.Precedence | FeatureSets.Dates | Features.Lags | Features.Setups,
            instance => Obstacle.Unless(!instance.Lags.IsEmpty, () => "it needs lags"),
            instance => Obstacle.Unless(instance.Count <= MostJobs, () => $"it takes at most {Words.Count(MostJobs, "job")}")),
        (instance, context) => Steps(instance, () => context.Known.Best))
    {
        Suits = instance => SubsetDp.MostSets(instance.Graph) <= MostSets,
    };

    /// <summary>Better schedules, and last the proof of the best or the finding that none exists.</summary>
    /// <param name="instance">The instance, with the user's own dates.</param>
    /// <param name="known">The best schedule from elsewhere, if any; it may improve at any time.</param>
    public static IEnumerable<Step> Steps(Instance instance, Func<Plan?> known)
    {
        var search = new CourseOrders(instance);
        Int128 ToBeat(Plan? own) => Int128.Min(own?.Cost ?? Int128.MaxValue, known()?.Cost ?? Int128.MaxValue);
        var states = search.Root().SelectMany(root => Tree.Unfold(root, search.Branches).Scan(
            default(Plan),
            visit: (best, node) => search.PlanOf(node) ?? best,
            prune: (best, node) => node.Bound >= ToBeat(best)));

        Plan? found = null;
        foreach (var nodes in states.Chunk(1 + (WorkPerStep / search.costs.Length / search.costs.Length)))
        {
            yield return ReferenceEquals(nodes[^1], found) ? Step.Working : new Step.Found(nodes[^1]!);
            found = nodes[^1];
        }

        yield return ToBeat(found) == Int128.MaxValue ? Step.Refuted : new Step.Bounded(ToBeat(found));
    }

    private int Opening(int course) => tight.Count + (2 * course);

    private int Closing(int course) => Opening(course) + 1;

    private IEnumerable<Node> Root() => Timed(
        [],
        [
            .. tight.Jobs.Select(job => new Period(tight.Release[job], Math.Min(tight.Deadline[job], horizon) - tight.Duration[job])),
            .. Enumerable.Repeat(new Period(0, horizon), 2 * tight.Courses.Length),
        ]);

    private IEnumerable<Node> Branches(Node node) =>
        (Crossing(node) is var (placed, pause) ? EitherSide(node, placed, pause) : EachJobNext(node)).OrderBy(child => child.Bound);

    private IEnumerable<Node> EitherSide(Node node, Placed placed, Period pause)
    {
        var window = node.Windows[placed.Job];
        Period[] sides = [window with { To = pause.From - tight.Duration[placed.Job] }, window with { From = pause.To + placed.Setup }];
        return sides.SelectMany(side => Timed(node.Prefix, node.Windows.SetItem(placed.Job, side)));
    }

    private IEnumerable<Node> EachJobNext(Node node)
    {
        var done = JobSet.Of(node.Prefix.Select(placed => placed.Job));
        var family = node.Prefix.Aggregate(tight.Setups.Initial, (current, placed) => tight.Setups.After(current, placed.Job));
        return from job in tight.Jobs
               where !done.Contains(job) && tight.Graph.Predecessors[job].All(done.Contains)
               let setup = tight.Setups.Before(family, job)
               let window = node.Windows[job] with { From = Math.Max(node.Windows[job].From, setup) }
               from child in Timed(node.Prefix.Add(new(job, setup)), node.Windows.SetItem(job, window))
               select child;
    }

    // The first job of the prefix that runs into a pause, with its set-up, and that pause.
    private (Placed, Period)? Crossing(Node node)
    {
        (Placed, Period)? Of(Placed placed)
        {
            var block = new Period(node.Times[placed.Job] - placed.Setup, node.Times[placed.Job] + tight.Duration[placed.Job]);
            var next = Period.FirstEndingAfter(tight.Pauses, block.From);
            return block.Length > 0 && next < tight.Pauses.Length && tight.Pauses[next].From < block.To ? (placed, tight.Pauses[next]) : null;
        }

        return node.Prefix.Select(Of).FirstOrDefault(crossing => crossing is not null);
    }

    private Plan? PlanOf(Node node) => node.Prefix.Length < tight.Count || Crossing(node) is not null ? null
        : Plan.Of(tight, node.Prefix.Select(placed => new Run(placed.Job, node.Times[placed.Job], node.Times[placed.Job] + tight.Duration[placed.Job])));

    // The node, or nothing if no times fit.
    private IEnumerable<Node> Timed(ImmutableArray<Placed> prefix, ImmutableArray<Period> windows)
    {
        var program = new DifferenceProgram(windows, costs, prefix.IsEmpty ? always : always.AddRange(InOrder(prefix)));
        return program.Solve() is { } times ? [new(prefix, windows, times, program.CostOf(times))] : [];
    }

    // The prefix runs in order, the other jobs follow it, and a course stays open for all the work that it has among those.
    private IEnumerable<Separation> InOrder(ImmutableArray<Placed> prefix)
    {
        var done = JobSet.Of(prefix.Select(placed => placed.Job));
        Separation AfterPrefix(int time, long wait) => new(prefix[^1].Job, time, tight.Duration[prefix[^1].Job] + wait);
        var workLeft = tight.Courses.Select(course => course.Jobs.Sum(job => done.Contains(job) ? 0 : tight.Duration[job]));
        return prefix.Zip(prefix.Skip(1), (one, next) => new Separation(one.Job, next.Job, tight.Duration[one.Job] + next.Setup))
            .Concat(tight.Jobs.Where(job => !done.Contains(job)).Select(job => AfterPrefix(job, 0)))
            .Concat(workLeft.Index().Where(course => course.Item > 0).Select(course => AfterPrefix(Closing(course.Index), course.Item)));
    }

    private readonly record struct Placed(int Job, long Setup);

    private sealed record Node(ImmutableArray<Placed> Prefix, ImmutableArray<Period> Windows, ImmutableArray<long> Times, Int128 Bound);
}
