namespace OneMachine.Propagation;

/// <summary>The times within which jobs can run, and the instances that follow from them.</summary>
internal static class Windows
{
    /// <summary>
    /// An instance with the same schedules, whose releases are pushed forward along the arcs and whose deadlines are
    /// pulled back.
    /// </summary>
    /// <remarks>
    /// After it, a queue whose ranks respect the arcs yields a schedule that respects them. O((n + arcs) log pauses).
    /// </remarks>
    public static T Tightened<T>(this T instance)
        where T : Compulsory, IView<T>
    {
        var (graph, calendar) = (instance.Graph, new WorkingTime(instance.Pauses));
        var gaps = instance.Preemptive || instance.Pauses.IsEmpty ? null : new Gaps(instance.Pauses);
        var release = Tabulation.InOrder<long>(instance.Count, graph.Order, (releaseOf, job) =>
        {
            var ready = instance.Release[job];
            foreach (var before in graph.Predecessors[job])
            {
                ready = Math.Max(
                    ready,
                    calendar.End(releaseOf(before), instance.Duration[before]) + instance.Lags.Between(before, job));
            }

            return gaps?.EarliestFit(ready, instance.Duration[job]) ?? ready;
        });
        return instance.With(
            release: release, deadline: instance.HasDeadlines ? PulledBack(instance, instance.Deadline) : null);
    }

    /// <summary>
    /// The relaxation that has no set-ups, and keeps of the lags only what they did to the windows of a
    /// <see cref="Tightened"/> instance.
    /// </summary>
    public static T WindowsOnly<T>(this T tight)
        where T : Compulsory, IView<T> => tight.Without(~FeatureSets.Windows);

    /// <summary>The latest end of each job that lets it and all its successors end by their targets.</summary>
    public static ImmutableArray<long> PulledBack(Compulsory instance, ImmutableArray<long> targets)
    {
        var calendar = new WorkingTime(instance.Pauses);
        return Tabulation.InOrder<long>(instance.Count, instance.Graph.Order.Reverse(), (targetOf, job) =>
        {
            var target = targets[job];
            foreach (var next in instance.Graph.Successors[job])
            {
                target = targetOf(next) == Instance.Never ? target
                    : Math.Min(
                        target,
                        calendar.Start(targetOf(next), instance.Duration[next]) - instance.Lags.Between(job, next));
            }

            return target;
        });
    }

    /// <summary>
    /// Splits jobs, given in order of release, into the stretches during which a machine that may interrupt them never
    /// waits.
    /// </summary>
    public static IEnumerable<BusyPeriod> BusyPeriods(
        Compulsory instance, WorkingTime calendar, ImmutableArray<int> byRelease)
    {
        for (var (first, at, end) = (0, 0, 0L); at < byRelease.Length; at++)
        {
            end = calendar.End(Math.Max(end, instance.Release[byRelease[at]]), instance.Duration[byRelease[at]]);
            if (at + 1 == byRelease.Length || instance.Release[byRelease[at + 1]] >= end)
            {
                yield return new(byRelease[first..(at + 1)], end);
                first = at + 1;
            }
        }
    }

    /// <summary>The jobs by a key, with ties in an order that respects the arcs.</summary>
    public static ImmutableArray<int> SortedBy(this Compulsory instance, ImmutableArray<long> key) =>
        [.. instance.Graph.Order.OrderBy(job => key[job])];
}

/// <summary>Jobs in order of release, and the earliest time by which all of them can be done.</summary>
internal sealed record BusyPeriod(ImmutableArray<int> Jobs, long End);
