namespace OneMachine.Supporting;

/// <summary>
/// A hard question as a late-jobs problem: the optimum equals the target if the answer is yes, and is greater if it is
/// no.
/// </summary>
/// <param name="Problem">The scheduling problem.</param>
/// <param name="Target">The number of late jobs to reach.</param>
public sealed record Reduction(Problem Problem, decimal Target)
{
    /// <summary>The problem and the target, the same in every culture.</summary>
    public override string ToString() => $"{Problem}, target {Words.Number(Target)}";
}

/// <summary>
/// A problem whose optimum is 4K − <paramref name="Offset"/>, where K is the optimum of the problem that it was made
/// from.
/// </summary>
/// <param name="Problem">The problem with supporting tasks.</param>
/// <param name="Offset">Σ w(w − 1)/2 over the original weights.</param>
public sealed record UnitExpansion(Problem Problem, decimal Offset)
{
    /// <summary>The optimum of <see cref="Problem"/>, given the original one.</summary>
    public decimal OptimumFrom(decimal original) => (4 * original) - Offset;

    /// <summary>The problem and the map, the same in every culture.</summary>
    public override string ToString() => $"{Problem}, optimum 4K - {Words.Number(Offset)}";
}

/// <summary>
/// The constructions by which Kononov, Lin and Fang prove hardness. Tasks are named a1, a2, ... and jobs b1.1, b1.2,
/// ... after their task.
/// </summary>
/// <remarks>
/// Each throws <see cref="FaultException"/> if its input is no instance of the question, or the result would pass a
/// problem's limits.
/// </remarks>
public static class Reductions
{
    private const int UnitsPerJob = 4;

    // Theorem 5's times grow with the cube of the total size.
    private const int LargestTotal = 1_000_000;

    /// <summary>
    /// Section 2: does a graph have a clique of so many vertices? Each vertex is a unit task, and each edge a unit job
    /// that needs its two ends. The common due date leaves just enough time for a clique and its edges.
    /// </summary>
    /// <param name="size">The number of vertices in the clique.</param>
    /// <param name="edges">The edges, each as two numbers of vertices. The job of the edge 1, 2 is b1.2.</param>
    public static Reduction Clique(int size, IEnumerable<IEnumerable<int>> edges)
    {
        Require(size is >= 2 and <= Limits.Jobs, "size", $"{Words.Number(size)} is out of range", "Use 2 to 10^6.");
        var given = edges.Select(edge => edge.Order().ToValueArray()).ToImmutableArray();
        Require(given.Length > 0, "edges", "there are none", "Give at least one.");
        var pairs = given.Index().Where(edge => !(edge.Item is [>= 0 and var one, var other] && one < other))
            .Select(edge => new Fault(
                Draft.Numbered("edge", edge.Index, null), $"{edge.Item} is no edge", "Give two different vertices."))
            .OrElse(() => given.Distinct().ToImmutableArray())
            .OrThrow();
        var inClique = size * (size - 1m) / 2;
        static string Task(int vertex) => $"a{Words.Number(vertex)}";
        var tasks = pairs.SelectMany(pair => pair).Distinct().Order().Select(vertex => new Job(Task(vertex), 1, 0));
        var jobs = pairs.Select(pair => new Job(
            $"b{Words.Number(pair[0])}.{Words.Number(pair[1])}", 1, after: pair.Select(Task), due: size + inClique));
        return new(Problem.Create(tasks.Concat(jobs), Objective.LateJobs), pairs.Length - inClique);
    }

    /// <summary>
    /// Theorem 2: do some of the triples cover 1 to <paramref name="elements"/> exactly? Every duration is 1, and each
    /// job needs one task.
    /// </summary>
    public static Reduction ExactCoverWithUnitTimes(int elements, IEnumerable<IEnumerable<int>> triples)
    {
        var (t, sets) = (elements / 3m, Triples(elements, triples));
        decimal Copies(int element) => t * (elements - element + 1);
        decimal Due(int element) => t + (element * (Copies(1) + Copies(element)) / 2);
        Batch JobsFor(int element) => new(Copies(element), 1, Due(element));
        var groups = ImmutableArray.CreateRange(sets, set => new Supply(1, [.. set.Select(JobsFor)]));
        return new(Build(groups), groups.Sum(group => group.Jobs) - (Due(elements) - t));
    }

    /// <summary>
    /// Theorem 3: do the 3t sizes split into t triples of equal sum? Jobs take no time, and each needs one task.
    /// </summary>
    /// <remarks>
    /// The paper's proof assumes that fewer than 3k sizes never reach k times that sum. Where they do, all sizes are
    /// first raised by the least amount that prevents it, which does not change the answer.
    /// </remarks>
    public static Reduction ThreePartition(IEnumerable<int> sizes)
    {
        var given = Sizes(sizes, 3, count => count / 3);
        var (t, descending) = (given.Length / 3, given.OrderDescending().ToImmutableArray());
        var largest = RunningSums.Of(given.Length, at => descending[at]);
        long Needed(int k) => largest[(3 * k) - 1] - (k * (largest[^1] / t)) + 1;
        var raise = Enumerable.Range(1, t - 1).Select(Needed).Append(0).Max();
        var sum = (largest[^1] / t) + (3m * raise);
        Require(
            t * sum * t <= Limits.Jobs,
            "sizes",
            $"they need more than {Words.Count(Limits.Jobs, "job")}",
            "Use fewer or smaller sizes.");
        var dates = Enumerable.Range(1, t).Select(k => k * ((3 * t) + 1) * sum);
        Supply Task(decimal size) => new((t * sum) + size, [.. dates.Select(due => new Batch(size, 0, due))]);
        return new(Build([.. given.Select(size => Task(size + raise))]), t * (t - 1) / 2 * sum);
    }

    /// <summary>
    /// Theorem 4, repaired: do some of the triples cover 1 to <paramref name="elements"/> exactly? Each unit task
    /// serves three jobs.
    /// </summary>
    /// <remarks>
    /// Durations rise with the due dates here. In the paper they fall, which lets short jobs stand in for long ones.
    /// </remarks>
    public static Reduction ExactCoverWithThreeJobsPerTask(int elements, IEnumerable<IEnumerable<int>> triples)
    {
        var (t, sets) = (elements / 3m, Triples(elements, triples));
        Batch JobFor(int element) => new(1, t * element, t + (t * element * (element + 1m) / 2));
        return new(
            Build([.. sets.Select(set => new Supply(1, [.. set.Select(JobFor)]))]), (3 * sets.Length) - elements);
    }

    /// <summary>
    /// Theorem 5: do the 2t sizes split into two halves of t sizes and equal sum? Each task serves two jobs.
    /// </summary>
    public static Reduction EqualPartition(IEnumerable<int> sizes)
    {
        var given = Sizes(sizes, 2, _ => 2);
        var (t, half) = (given.Length / 2, given.Sum(size => (decimal)size) / 2);
        Require(2 * half <= LargestTotal, "sizes",
            $"their total is past {Words.Number(LargestTotal)}, too large for exact arithmetic once cubed",
            "Use smaller sizes.");
        var theta = (2 * half) + 1;
        var (cube, square) = (theta * theta * theta, theta * theta);
        var first = (t * (cube + theta)) + half;
        Supply Task(int size) =>
            new(cube, [new(1, theta + size, first), new(1, square - (2 * size), first + (t * square) - (2 * half))]);
        return new(Build([.. given.Select(Task)]), 2 * t);
    }

    /// <summary>
    /// Theorem 6: weighted completion of unit jobs of weight 1, 2 or 3 under any precedence, as total completion with
    /// unit tasks.
    /// </summary>
    /// <remarks>
    /// Job J of weight w becomes the jobs bJ.1 to bJ.w and the tasks aJ.1 to aJ.(4 − w). The jobs need the tasks of J
    /// and of its ancestors.
    /// </remarks>
    public static UnitExpansion UnitCompletion(Problem problem)
    {
        var jobs = problem.Jobs;
        var instance = new Scope<Linear>(Features.Precedence).Admit(problem, "Theorem 6").OrThrow();
        IEnumerable<string> Names(char letter, int job, decimal count) =>
            Enumerable.Range(1, (int)count).Select(k => $"{letter}{Words.Number(job + 1)}.{Words.Number(k)}");
        ImmutableArray<string> TasksOf(int job) => [.. Names('a', job, UnitsPerJob - jobs[job].Weight)];
        var tasks = jobs.Index().Where(job => job.Item is not { Duration: 1, Weight: 1 or 2 or 3 })
            .Select(job => Draft.Numbered("job", job.Index, job.Item.Id))
            .Select(place => new Fault(place, "Theorem 6 needs duration 1 and weight 1, 2 or 3", "Change the job."))
            .OrElse(() => instance.Jobs.Select(TasksOf).ToImmutableArray())
            .OrThrow();
        var arcs = 0m;
        var needs = AlongArcs.Ancestors(instance.Jobs, instance.Graph.Predecessors)
            .Select((ancestors, job) => ancestors.Add(job).Order().SelectMany(owner => tasks[owner]).ToValueArray())
            .TakeWhile((needed, job) => (arcs += needed.Count * jobs[job].Weight) <= Limits.Arcs).ToImmutableArray();
        Require(
            needs.Length == jobs.Count,
            "Theorem 6",
            $"the result needs more than {Words.Count(Limits.Arcs, "arc")}",
            "Use a smaller problem.");
        IEnumerable<Job> Expanded(int job) => tasks[job].Select(id => new Job(id, 1, 0))
            .Concat(Names('b', job, jobs[job].Weight).Select(id => new Job(id, 1, 1, needs[job])));
        var offset = jobs.Sum(job => job.Weight * (job.Weight - 1) / 2);
        return new(Problem.Create(instance.Jobs.SelectMany(Expanded)), offset);
    }

    private static void Require(bool holds, string place, string cause, string fix)
    {
        if (!holds)
        {
            throw new FaultException([new(place, cause, fix)]);
        }
    }

    private static ImmutableArray<ImmutableArray<int>> Triples(int elements, IEnumerable<IEnumerable<int>> triples)
    {
        Require(elements is > 0 and <= Limits.Jobs && elements % 3 == 0, "elements",
            $"triples cannot cover {Words.Count(elements, "element")} here", "Use a multiple of 3, from 3 to 999,999.");
        var sets = triples.Select(triple => triple.Order().ToImmutableArray()).ToImmutableArray();
        Require(sets.Length > 0, "triples", "there are none", "Give at least one.");
        return sets.Index()
            .Where(set => !(set.Item is [>= 1 and var a, var b, var c] && a < b && b < c && c <= elements))
            .Select(set => new Fault(Draft.Numbered("triple", set.Index, null),
                $"{set.Item.ToValueArray()} is not a triple of elements",
                $"Give three different numbers from 1 to {Words.Number(elements)}."))
            .OrElse(() => sets)
            .OrThrow();
    }

    private static ImmutableArray<int> Sizes(IEnumerable<int> sizes, int multiple, Func<int, int> parts)
    {
        var given = sizes.ToImmutableArray();
        Require(given.Length > 0 && given.Length % multiple == 0, "sizes",
            $"{Words.Count(given.Length, "size")} cannot be split",
            $"Give a positive multiple of {Words.Number(multiple)} of them.");
        Require(given.Min() > 0, "sizes", $"{Words.Number(given.Min())} is not positive", "Use 1 or more.");
        var (total, count) = (given.Sum(size => (long)size), parts(given.Length));
        Require(
            total % count == 0,
            "sizes",
            $"their total {Words.Number(total)} does not split into {Words.Count(count, "equal part")}",
            $"Make it a multiple of {Words.Number(count)}.");
        return given;
    }

    private static Problem Build(ImmutableArray<Supply> supplies)
    {
        var count = supplies.Sum(supply => 1 + supply.Jobs);
        Require(count <= Limits.Jobs, "construction",
            $"it needs {Words.Number(count)} jobs and tasks, past the limit of {Words.Count(Limits.Jobs, "job")}",
            "Use a smaller question.");
        IEnumerable<Job> Entries(Supply supply, string number) => supply.Batches
            .SelectMany(batch => Enumerable.Repeat(batch, (int)batch.Count))
            .Select((batch, k) =>
                new Job($"b{number}.{Words.Number(k + 1)}", batch.Duration, after: [$"a{number}"], due: batch.Due))
            .Prepend(new($"a{number}", supply.Duration, 0));
        return Problem.Create(
            supplies.SelectMany((supply, i) => Entries(supply, Words.Number(i + 1))), Objective.LateJobs);
    }

    // Jobs that are alike.
    private sealed record Batch(decimal Count, decimal Duration, decimal Due);

    // A task and the jobs that it serves.
    private sealed record Supply(decimal Duration, ImmutableArray<Batch> Batches)
    {
        public decimal Jobs => Batches.Sum(batch => batch.Count);
    }
}
