using System.Runtime.CompilerServices;

namespace OneMachine.TimeIndexing;

/// <summary>Rules that one best schedule obeys, all at once, under an objective that sums costs which never fall with time.</summary>
/// <remarks>
/// Among best schedules, compare the places from the last back, preferring an earlier end and then a job of higher rank. Each rule rejects
/// a schedule only in favour of one that is cheaper or is preferred in this way, so none rejects the most preferred. Jobs trade places only
/// within a family, which leaves every set-up as it was.
/// </remarks>
internal sealed class Dominance
{
    // The latest end to which each job can be moved back, past any others, at no cost to itself or to them.
    private readonly ImmutableArray<long> freeUntil;

    /// <summary>The rules for an instance without preemption. O(n³/64).</summary>
    public Dominance(Instance instance)
    {
        Given = instance;
        Rank = Positions.Of(instance.Count, [.. instance.Jobs.OrderBy(Due).ThenBy(job => instance.Duration[job]).ThenBy(job => -instance.Weight[job])]);
        NeverWaits = !instance.Features.Has(Features.Releases | Features.Pauses | Features.Lags);
        var graph = NeverWaits && instance.Objective != Objective.LateJobs ? WithEmmonsArcs() : instance.Graph;
        Order = new(graph);
        bool MayMoveLater(int job) => NeverWaits && instance.Setups.IsEmpty && instance.Graph.Successors[job].IsEmpty;
        freeUntil = [.. instance.Jobs.Select(job => MayMoveLater(job) ? Math.Min(Due(job), instance.Deadline[job]) : long.MinValue)];

        long Work(ImmutableArray<int> jobs) => jobs.Sum(job => instance.Duration[job]);
        var end = instance.Duration.Sum() + instance.Setups.MostTime();
        Instance = instance.With(
            graph: graph,
            release: [.. instance.Jobs.Select(job => Math.Max(instance.Release[job], Work(Order.Ancestors(job))))],
            deadline: NeverWaits ? [.. instance.Jobs.Select(job => Math.Min(instance.Deadline[job], end - Work(Order.Descendants(job))))] : instance.Deadline).Tightened();
    }

    /// <summary>The instance as it was given.</summary>
    public Instance Given { get; }

    /// <summary>The instance with the arcs and the narrower windows that the rules imply.</summary>
    public Instance Instance { get; }

    /// <summary>The paths along those arcs.</summary>
    public Reachability Order { get; }

    /// <summary>Each job's place in the order that breaks ties: by due date, then the shorter, then the heavier.</summary>
    public ImmutableArray<int> Rank { get; }

    /// <summary>Whether there are no releases, pauses or lags, so that the machine is never idle.</summary>
    public bool NeverWaits { get; }

    /// <summary>The time after which a job's end costs something.</summary>
    public long Due(int job) => Given.Weight[job] == 0 ? Instance.Never : Given.Objective == Objective.WeightedCompletion ? 0 : Given.Due[job];

    /// <summary>Whether a job that ends by some time runs before another: by the arcs, or because that one could go just after it and be on time.</summary>
    public bool Precedes(int a, int b, long latestEnd) => Order.Precedes(a, b) || (latestEnd <= freeUntil[b] && Rank[a] < Rank[b]);

    /// <summary>Whether the arcs let one job run just before another.</summary>
    public bool MayBeNeighbours(int first, int second) => first != second && !Order.Precedes(second, first)
        && !(Order.Precedes(first, second) && Intersect(Order.Later(first), Order.Earlier(second)));

    /// <summary>Whether a job may start at a time, without a wait, after a possible neighbour: swapping them is impossible or not preferred.</summary>
    public bool MayFollow(int first, int second, long time) => !MaySwap(first, second) || KeepsOrder(first, second, time);

    /// <summary>The times within a period at which <see cref="MayFollow"/> holds. O(log period).</summary>
    /// <remarks>
    /// What a swap gains is linear in time until an end, before or after the swap, passes a date. Between those times it changes sign once at most.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ImmutableArray<Period> TimesToFollow(int first, int second, Period times)
    {
        if (!MaySwap(first, second))
        {
            return Periods.Of(times.From, times.To);
        }

        var (firstLength, secondLength) = (Given.Duration[first], Given.Duration[second]);
        ReadOnlySpan<long> bends =
        [
            Due(first) + 1,
            Due(first) + 1 - secondLength,
            Due(second) + 1 - secondLength,
            Due(second) + 1 - secondLength + firstLength,
            Given.Release[second] + firstLength,
            Given.Deadline[first] + 1 - secondLength,
        ];
        var allowed = ImmutableArray<Period>.Empty;
        for (var from = times.From; from < times.To;)
        {
            var to = times.To;
            foreach (var bend in bends)
            {
                to = from < bend && bend < to ? bend : to;
            }

            allowed = allowed.Or(TimesToKeepOrder(first, second, from, to));
            from = to;
        }

        return allowed;
    }

    /// <summary>The times within a period at which a job may start after idle time: only its release, a pause or a lag can have kept it waiting.</summary>
    public ImmutableArray<Period> TimesAfterWaiting(int job, Period times)
    {
        var longestSetup = Given.Setups.Longest(Given.Setups.FamilyOf(job));
        var release = Given.Release[job] > 0 ? Periods.Of(Given.Release[job], Given.Release[job] + 1) : [];
        var afterPauses = Given.Pauses.IsEmpty ? [] : Period.Union(Given.Pauses.Select(pause => new Period(pause.To, pause.To + longestSetup + 1)));
        var all = Periods.Of(times.From, times.To);
        return Given.Lags.Before(job).IsEmpty ? release.Or(afterPauses).And(all) : all;
    }

    /// <summary>Whether one prefix is preferred to another of the same jobs, which leaves the machine set for the same family, whatever follows.</summary>
    public bool Prefers(TimedPrefix a, TimedPrefix b) =>
        a.From <= b.From && a.Cost <= b.Cost && (a.Cost < b.Cost || WinsTie(a, b)) && (Given.Lags.IsEmpty || EndsLagsNoLater(a, b));

    private static bool Intersect(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b, ulong flip = 0)
    {
        var at = 0;
        while (at < a.Length && (a[at] & (b[at] ^ flip)) == 0)
        {
            at++;
        }

        return at < a.Length;
    }

    private static bool IsSubset(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b) => !Intersect(a, b, flip: ulong.MaxValue);

    // Emmons's rule: a job that is no longer, no lighter and no less urgent than another loses nothing by trading places to go first.
    private Dag WithEmmonsArcs()
    {
        var given = new Reachability(Given.Graph);
        bool Outranks(int a, int b) => Rank[a] < Rank[b]
            && Given.Duration[a] <= Given.Duration[b]
            && Given.Weight[a] >= Given.Weight[b]
            && Given.Deadline[a] <= Given.Deadline[b]
            && Given.Setups.FamilyOf(a) == Given.Setups.FamilyOf(b)
            && IsSubset(given.Earlier(a), given.Earlier(b))
            && IsSubset(given.Later(b), given.Later(a));
        return Dag.FromPredecessors(
            [.. Given.Jobs.Select(ImmutableArray<int> (b) => [.. Given.Jobs.Where(a => Outranks(a, b) || Given.Graph.Predecessors[b].Contains(a))])]);
    }

    private bool MaySwap(int first, int second)
    {
        var family = Given.Setups.FamilyOf(first);
        return !Order.Precedes(first, second)
            && family == Given.Setups.FamilyOf(second) && Given.Setups.Before(family, second) == 0
            && Given.Lags.After(first).IsEmpty && Given.Lags.Before(second).IsEmpty;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool KeepsOrder(int first, int second, long time)
    {
        var start = time - Given.Duration[first];
        var end = time + Given.Duration[second];
        if (start < Given.Release[second] || end > Given.Deadline[first])
        {
            return true;
        }

        var kept = Given.CostAt(first, time) + Given.CostAt(second, end);
        var swapped = Given.CostAt(second, start + Given.Duration[second]) + Given.CostAt(first, end);
        return kept < swapped || (kept == swapped && Rank[first] < Rank[second]);
    }

    // The answer changes once at most between the two times.
    private ImmutableArray<Period> TimesToKeepOrder(int first, int second, long from, long to)
    {
        var atFirst = KeepsOrder(first, second, from);
        var (same, changed) = KeepsOrder(first, second, to - 1) == atFirst ? (to - 1, to) : (from, to - 1);
        while (same + 1 < changed)
        {
            var middle = (same + changed) / 2;
            (same, changed) = KeepsOrder(first, second, middle) == atFirst ? (middle, changed) : (same, middle);
        }

        return atFirst ? Periods.Of(from, changed) : Periods.Of(changed, to);
    }

    private bool WinsTie(TimedPrefix a, TimedPrefix b)
    {
        while (a.From == b.From && a.Job == b.Job && a.Before is { } before)
        {
            (a, b) = (before, b.Before!);
        }

        return a.From != b.From ? a.From < b.From : a.Job == b.Job || Rank[a.Job] > Rank[b.Job];
    }

    // Each lag that is still running when b ends must have begun no later in a.
    private bool EndsLagsNoLater(TimedPrefix a, TimedPrefix b)
    {
        for (var last = a; last.Before is { } before; last = before)
        {
            foreach (var wait in Given.Lags.After(last.Job))
            {
                if (last.From + wait.Length > b.From && last.From > PricedPrefixes.EndOf(b, last.Job))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
