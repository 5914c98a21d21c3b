using System.Runtime.CompilerServices;

namespace OneMachine.TimeIndexing;

/// <summary>The ticks within which the jobs of the preferred schedule start; none for a job in no path.</summary>
/// <remarks>A path may skip jobs, so no price tells it that the work before a job takes time. Windows do.</remarks>
internal sealed record TimeWindows(TimeModel Model, ImmutableArray<Period> Starts)
{
    public long Size => Starts.Sum(window => Math.Max(0, window.Length));

    public long WorkToNarrow => 10L * Starts.Length * Starts.Length;

    public static TimeWindows Around(TimeModel model, ImmutableArray<ImmutableArray<Period>> starts) =>
        new(model, ImmutableArray.CreateRange(starts, Periods.Hull));

    /// <summary>Whether one job that is in paths runs before another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Precedes(int a, int b) =>
        a != b && (Starts[b].From + Model.Lengths[b] >= Starts[a].To || Model.Rules.Precedes(a, b, LatestEnd(a)));

    /// <summary>The windows that leave room for the jobs before and after each job. O(n²).</summary>
    public TimeWindows Narrowed()
    {
        var lengths = Model.Lengths;
        ImmutableArray<int> byFirstStart = [.. Model.Jobs.OrderBy(job => Starts[job].From)];
        ImmutableArray<int> byLastEnd = [.. Model.Jobs.OrderBy(job => -Starts[job].To - lengths[job])];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        Period Left(Period window, int job)
        {
            var (free, needed) = (0L, Instance.Never);
            for (var at = 0; at < byFirstStart.Length && lengths[job] > 0; at++)
            {
                var (before, after) = (byFirstStart[at], byLastEnd[at]);
                free = Precedes(before, job) ? Math.Max(free, Starts[before].From) + lengths[before] : free;
                needed = Precedes(job, after) ? Math.Min(needed - lengths[after], Starts[after].To - 1) : needed;
            }

            return new(Math.Max(window.From, free), Math.Min(window.To, needed - lengths[job] + 1));
        }

        return this with { Starts = [.. Starts.Select(Left)] };
    }

    /// <summary>Those of each job's starts that lie in its window.</summary>
    public ImmutableArray<ImmutableArray<Period>> Cut(ImmutableArray<ImmutableArray<Period>> starts) =>
        [.. starts.Select((ticks, job) => ticks.And(Periods.Of(Starts[job].From, Starts[job].To)))];

    private long LatestEnd(int job) => Model.Grid.LastTime(Starts[job].To - 1) + Model.Instance.Duration[job];
}
