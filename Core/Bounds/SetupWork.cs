namespace OneMachine.Bounds;

/// <summary>Relaxations that count as work the set-ups which no order avoids: each family must be entered once, unless the machine starts in it.</summary>
/// <remarks>They use only the shortest set-up into each family, so they need no triangle inequality.</remarks>
internal static class SetupWork
{
    /// <summary>
    /// An instance without set-ups in which every job can end when it does in any given schedule. Each job takes over the set-up that it always needs.
    /// What entering its family takes beyond that is a new job of no weight, numbered after the others, which precedes the family. O(n + arcs + rows).
    /// </summary>
    /// <remarks>Jobs start sooner than they did, so it is no relaxation of course-duration.</remarks>
    public static Instance AsJobs(Instance instance)
    {
        if (instance.Setups.IsEmpty)
        {
            return instance;
        }

        var families = Families(instance);
        ImmutableArray<int> entered = [.. Enumerable.Range(0, families.Length).Where(family => families[family].Once > 0)];
        var entry = Positions.Of(families.Length, entered);
        long Always(int job) => instance.Setups.FamilyOf(job) is >= 0 and var family ? families[family].Always : 0;
        ImmutableArray<int> Before(int job) => instance.Setups.FamilyOf(job) is >= 0 and var family && entry[family] >= 0
            ? instance.Graph.Predecessors[job].Add(instance.Count + entry[family])
            : instance.Graph.Predecessors[job];

        return instance.WithNewJobs(entered.Length).With(
            duration: [.. instance.Jobs.Select(job => instance.Duration[job] + Always(job)), .. entered.Select(family => families[family].Once)],
            release: [.. instance.Jobs.Select(job => Math.Max(0, instance.Release[job] - Always(job))), .. entered.Select(_ => 0L)],
            graph: Dag.FromPredecessors([.. instance.Jobs.Select(Before), .. entered.Select(_ => ImmutableArray<int>.Empty)]),
            lags: LagTable.Of(instance.Count + entered.Length, instance.Lags.All.Select(lag => lag with { Length = lag.Length - Always(lag.To) })),
            setups: SetupTable.None);
    }

    /// <summary>Each job's duration, with the set-up that it always needs and a share of that which enters its family. The earlier due pay first.</summary>
    /// <remarks>Putting off part of a set-up delays no job, if jobs may be interrupted and none has a release or a lag.</remarks>
    public static ImmutableArray<long> SharedOut(Instance instance)
    {
        if (instance.Setups.IsEmpty)
        {
            return instance.Duration;
        }

        var shares =
            from family in Families(instance)
            let jobs = family.Jobs.OrderBy(job => instance.Due[job]).ToImmutableArray()
            let before = RunningSums.Of(jobs.Length, at => instance.Duration[jobs[at]] + 1)
            from at in Enumerable.Range(0, jobs.Length)
            let share = Exact.Ceiling(Math.BigMul(family.Once, before[at + 1]), before[^1]) - Exact.Ceiling(Math.BigMul(family.Once, before[at]), before[^1])
            select (Job: jobs[at], Time: family.Always + (long)share);
        var added = shares.ToLookup(share => share.Job, share => share.Time);
        return [.. instance.Jobs.Select(job => instance.Duration[job] + added[job].Sum())];
    }

    /// <summary>For each course, a time that the set-ups inside it take at least: all its families but one are entered there.</summary>
    public static ImmutableArray<long> InsideCourses(Instance instance)
    {
        var setups = instance.Setups;
        ImmutableArray<long> shortest = [.. Enumerable.Range(0, setups.FamilyCount).Select(setups.ShortestChange)];
        return ImmutableArray.CreateRange(instance.Courses, course => course.Jobs
            .Select(setups.FamilyOf).Where(family => family != SetupTable.NoFamily).Distinct().Select(family => shortest[family]).Order().SkipLast(1).Sum());
    }

    private static ImmutableArray<Family> Families(Instance instance)
    {
        var setups = instance.Setups;
        Family Of(ImmutableArray<int> jobs, int family)
        {
            var change = setups.ShortestChange(family);
            var mustEnter = family != setups.Initial && !jobs.IsEmpty;
            var always = mustEnter && jobs.Length == 1 ? change : Math.Min(change, setups.Between(family, family));
            return new(jobs, always, mustEnter ? change - always : 0);
        }

        return [.. Positions.Grouped(setups.FamilyCount + 1, instance.Count, job => setups.FamilyOf(job) + 1).Skip(1).Select(Of)];
    }

    // The jobs of a family, the set-up that each needs at least, and how much more the first of them needs.
    private sealed record Family(ImmutableArray<int> Jobs, long Always, long Once);
}
