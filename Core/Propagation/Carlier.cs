namespace OneMachine.Propagation;

/// <summary>
/// Carlier's branching, as a search for an order that meets every deadline without preemption, lags or set-ups.
/// </summary>
/// <remarks>
/// A node dispatches by earliest deadline. If a job ends late, <see cref="EdgeFinding"/> narrows the windows. Once it
/// no longer does, some job with a later deadline has taken the machine just before a crowd of more urgent ones was
/// released. It cannot run inside that crowd, so it runs before all of it or after all of it. A node takes
/// O(arcs + n log n), and keeps only the windows that differ from the root's.
/// </remarks>
internal static class Carlier
{
    // Edge finding doubles the cost of a node, and most windows are met without it: in a few nodes, and one for so many
    // jobs.
    private const int FewNodes = 32, JobsPerNode = 16;

    // The windows that can be narrowed at a node; null if no schedule fits them, even with preemption.
    private delegate ImmutableArray<KeyValuePair<int, Period>>? Deduction(Compulsory at);

    /// <summary>
    /// An entry for each node, lazily: an order that meets the deadlines, or default. If none is an order, no schedule
    /// exists.
    /// </summary>
    /// <param name="tight">The instance.</param>
    /// <param name="plainNodes">The nodes of a first try without edge finding, if not the usual number.</param>
    public static IEnumerable<ImmutableArray<int>> Attempts(Compulsory tight, int? plainNodes = null)
    {
        var root = WithPausesAsJobs(tight);
        return Nodes(root, at => Feasibility.FirstOverdue(at) is null ? [] : null)
            .Take(plainNodes ?? (FewNodes + (tight.Count / JobsPerNode)))
            .Concat(Nodes(root, Deductions))
            .Select(node => node.Order.IsDefault ? default : node.Order.RemoveAll(job => job >= tight.Count));
    }

    private static IEnumerable<Node> Nodes(Compulsory root, Deduction deduce)
    {
        var first = Examine(root, ImmutableDictionary<int, Period>.Empty, deduce);
        var tree = Tree.Unfold(first, parent => parent.Branches.Select(windows => Examine(root, windows, deduce)));
        foreach (var node in tree.Nodes())
        {
            yield return node;
        }
    }

    private static Node Examine(Compulsory root, ImmutableDictionary<int, Period> narrowed, Deduction deduce)
    {
        Period Window(int job) => narrowed.GetValueOrDefault(job, new(root.Release[job], root.Deadline[job]));
        var at = root.With(
            release: [.. root.Jobs.Select(job => Window(job).From)],
            deadline: [.. root.Jobs.Select(job => Window(job).To)]).Tightened();
        var runs = Dispatching.ByPriority(at, at.SortedBy(at.Deadline));
        var worst = Enumerable.Range(0, runs.Length).MaxBy(k => runs[k].End - at.Deadline[runs[k].Job]);
        if (runs[worst].End <= at.Deadline[runs[worst].Job])
        {
            return new(ImmutableArray.CreateRange(runs, run => run.Job), []);
        }

        return new(default, deduce(at) switch
        {
            null => [],
            [] => [.. Branches(at, runs, worst).Select(branch => narrowed.SetItem(branch.Job, branch.Window))],
            { } found => [narrowed.SetItems(found)],
        });
    }

    // The windows that edge finding narrows, forwards and then backwards in time.
    private static ImmutableArray<KeyValuePair<int, Period>>? Deductions(Compulsory at)
    {
        static ImmutableArray<long> Mirrored(ImmutableArray<long> times) =>
            ImmutableArray.CreateRange(times, time => -time);
        if (EdgeFinding.Releases(at.Release, at.Duration, at.Deadline) is not { } release
            || EdgeFinding.Releases(Mirrored(at.Deadline), at.Duration, Mirrored(release)) is not { } mirrored)
        {
            return null;
        }

        return at.Jobs.Where(job => release[job] > at.Release[job] || -mirrored[job] < at.Deadline[job])
            .Select(job => KeyValuePair.Create(job, new Period(release[job], -mirrored[job]))).ToImmutableArray();
    }

    // The preemptive schedule meets the deadlines, so the unbroken stretch that ends with the late job holds one with a
    // later deadline. The side on which that job has more room comes first.
    private static IEnumerable<(int Job, Period Window)> Branches(Compulsory at, ImmutableArray<Run> runs, int late)
    {
        var close = at.Deadline[runs[late].Job];
        var blocking = Enumerable.Range(0, late).Last(k => at.Deadline[runs[k].Job] > close);
        var open = runs[(blocking + 1)..(late + 1)].Min(run => at.Release[run.Job]);
        var work = runs[late].End - runs[blocking].End;
        var job = runs[blocking].Job;
        Period[] sides = [new(open + work, at.Deadline[job]), new(at.Release[job], close - work)];
        return sides.Where(window => window.Length >= at.Duration[job]).OrderByDescending(window => window.Length)
            .Select(window => (job, window));
    }

    // A job of no length may fall inside a pause, but in an earliest schedule only at the release of such a job; the
    // pause is cut there.
    private static Compulsory WithPausesAsJobs(Compulsory tight)
    {
        if (tight.Pauses.IsEmpty)
        {
            return tight;
        }

        var calendar = new WorkingTime(tight.Pauses);
        ImmutableArray<long> edges =
        [
            .. tight.Jobs.Where(job => tight.Duration[job] == 0).Select(job => tight.Release[job])
                .Concat(tight.Pauses.Select(pause => pause.From)).Concat(tight.Pauses.Select(pause => pause.To))
                .Distinct().Order(),
        ];
        ImmutableArray<Period> parts =
            [.. Enumerable.Range(1, edges.Length - 1).Select(k => new Period(edges[k - 1], edges[k]))
                .Where(part => calendar.Worked(part.From) == calendar.Worked(part.To))
                .Concat(tight.Pauses.Where(pause => pause.Length == 0))];
        return tight.WithNewJobs(parts.Length).With(
            duration: [.. tight.Duration, .. parts.Select(part => part.Length)],
            release: [.. tight.Release, .. parts.Select(part => part.From)],
            deadline: [.. tight.Deadline, .. parts.Select(part => part.To)],
            pauses: []);
    }

    private sealed record Node(ImmutableArray<int> Order, ImmutableArray<ImmutableDictionary<int, Period>> Branches);
}
