namespace OneMachine.Propagation;

/// <summary>
/// Branching on the next job, as a search for an order that meets every deadline under any lags and set-ups.
/// </summary>
/// <remarks>
/// A node takes O(n). It is pruned if the other jobs must overrun, or one that failed was ahead of it.
/// </remarks>
internal static class NextJobSearch
{
    /// <summary>The most jobs that it takes: its sets need n²/4 bytes.</summary>
    public const int MostJobs = 10_000;

    private const int BytesPerLabel = 300;

    /// <summary>
    /// For each node, lazily, an order that meets the deadlines, or default. If none does, no schedule exists.
    /// </summary>
    /// <remarks>Once the labels that it has tried fill the memory, it goes on without remembering more.</remarks>
    public static IEnumerable<ImmutableArray<int>> Attempts(Compulsory tight, long memoryBytes)
    {
        var labeling = new Labeling(tight.WithoutCosts());
        var deadlines = new Urgency(tight, new(tight), tight.Deadline);
        var (byDeadline, everyJob) = (tight.SortedBy(tight.Deadline), JobSet.All(tight.Count));
        var room = memoryBytes / (BytesPerLabel + (tight.Count / 8));

        // The most urgent first, but a job that keeps the machine idle only after those that do not.
        IEnumerable<Label> Children(Label label)
        {
            bool MustWait(Extension next) => Math.Max(tight.Release[next.Job], label.HeldUntil(next.Job))
                > label.End + tight.Setups.Before(label.Family, next.Job);
            var ready = labeling.Extensions(label.Done, byDeadline);
            return ready.Where(next => !MustWait(next)).Concat(ready.Where(MustWait))
                .SelectMany(next => labeling.Then(label, next));
        }

        return Tree.Unfold(labeling.Empty, Children)
            .Scan(
                new Tried(ImmutableDictionary<JobSet, ImmutableStack<Label>>.Empty, 0, labeling.Empty),
                visit: (tried, label) => tried.Count < room ? tried.With(label) : tried with { Newest = label },
                prune: (tried, label) => tried.Like(label).Any(failed => failed.IsAheadOf(label))
                    || deadlines.Overrun(label) > 0)
            .Select(tried => tried.Newest.Done == everyJob ? labeling.Best([tried.Newest])!.Jobs : default);
    }

    private sealed record Tried(ImmutableDictionary<JobSet, ImmutableStack<Label>> Labels, int Count, Label Newest)
    {
        public ImmutableStack<Label> Like(Label label) => Labels.GetValueOrDefault(label.Done, []);

        public Tried With(Label label) => new(Labels.SetItem(label.Done, Like(label).Push(label)), Count + 1, label);
    }
}
