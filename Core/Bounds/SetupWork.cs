namespace OneMachine.Bounds;

/// <summary>Relaxations that count as work the set-ups which no order avoids: each family is entered once.</summary>
/// <remarks>They use only the shortest set-up into each family, so they need no triangle inequality.</remarks>
internal static class SetupWork
{
    /// <summary>An instance without set-ups in which every job can end when it does in any given schedule.</summary>
    /// <remarks>
    /// Each job takes over the set-up that it always needs. What entering its family takes beyond that is a new job
    /// of no cost, numbered after the others, which precedes the family. O(n + arcs + rows).
    /// </remarks>
    public static T AsJobs<T>(T instance)
        where T : Regular, IView<T>
    {
        if (instance.Setups.IsEmpty)
        {
            return instance;
        }

        var families = Families(instance);
        ImmutableArray<Family> entered = families.RemoveAll(family => family.Once == 0);
        var entries = entered.SelectMany((family, at) => family.Jobs.Select(job => (instance.Count + at, job)));
        long Always(int job) => instance.Setups.FamilyOf(job) is >= 0 and var family ? families[family].Always : 0;
        var durations = instance.Duration.Select((duration, job) => duration + Always(job));
        var releases = instance.Release.Select((release, job) => Math.Max(0, release - Always(job)));
        var lags = instance.Lags.All.Select(lag => lag with { Length = lag.Length - Always(lag.To) });
        return instance.WithNewJobs(entered.Length).WithArcs(entries).With(
            duration: [.. durations, .. entered.Select(family => family.Once)],
            release: [.. releases, .. entered.Select(_ => 0L)],
            lags: LagTable.Of(instance.Count + entered.Length, lags),
            setups: SetupTable.None);
    }

    /// <summary>The same jobs without set-ups. Each takes over its own, and a share of entering its family.</summary>
    /// <remarks>
    /// The earlier due pay first. Putting off part of a set-up delays no job, so it is a relaxation once jobs may be
    /// interrupted and none has a release or a lag.
    /// </remarks>
    public static Weighted SharedOut(Weighted instance)
    {
        IEnumerable<(int Job, long Time)> Shares(Family family)
        {
            ImmutableArray<int> jobs = [.. family.Jobs.OrderBy(job => instance.Due[job])];
            var work = RunningSums.Of(jobs.Length, at => instance.Duration[jobs[at]] + 1);
            long PaidBefore(int at) => (long)Exact.Ceiling(Math.BigMul(family.Once, work[at]), work[^1]);
            return jobs.Select((job, at) => (job, family.Always + PaidBefore(at + 1) - PaidBefore(at)));
        }

        var added = Families(instance).SelectMany(Shares).ToLookup(share => share.Job, share => share.Time);
        var durations = instance.Duration.Select((duration, job) => duration + added[job].Sum());
        return instance.With(duration: [.. durations], setups: SetupTable.None);
    }

    /// <summary>For each course, the least time that its set-ups take: it enters all its families but one.</summary>
    public static ImmutableArray<long> InsideCourses(Compulsory instance)
    {
        var setups = instance.Setups;
        ImmutableArray<long> shortest = [.. Enumerable.Range(0, setups.FamilyCount).Select(setups.ShortestChange)];
        return ImmutableArray.CreateRange(instance.Courses, course =>
        {
            var families = course.Jobs.Select(setups.FamilyOf).Except([SetupTable.NoFamily]);
            return families.Select(family => shortest[family]).Order().SkipLast(1).Sum();
        });
    }

    private static ImmutableArray<Family> Families(Compulsory instance)
    {
        var setups = instance.Setups;
        Family Of(ImmutableArray<int> jobs, int family)
        {
            var change = setups.ShortestChange(family);
            var mustEnter = family != setups.Initial && !jobs.IsEmpty;
            var always = mustEnter && jobs.Length == 1 ? change : Math.Min(change, setups.Between(family, family));
            return new(jobs, always, mustEnter ? change - always : 0);
        }

        var byFamily = Positions.Grouped(setups.FamilyCount + 1, instance.Count, job => setups.FamilyOf(job) + 1);
        return [.. byFamily.Skip(1).Select(Of)];
    }

    // The jobs of a family, the set-up that each needs at least, and how much more the first of them needs.
    private sealed record Family(ImmutableArray<int> Jobs, long Always, long Once);
}
