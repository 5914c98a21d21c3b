namespace OneMachine.Propagation;

/// <summary>Branching on the next job, as a search for an order that meets every deadline under any lags and set-ups.</summary>
/// <remarks>A node is pruned if the other jobs must overrun, or if one that has failed had the same jobs and was ahead of it. A node takes O(n).</remarks>
internal static class NextJobSearch
{
    /// <summary>The most jobs that it takes: its sets need n²/4 bytes.</summary>
    public const int MostJobs = 10_000;

    private const int BytesPerLabel = 300;

    /// <summary>An entry for each node, lazily: an order that meets the deadlines, or default. If none is an order, no schedule exists.</summary>
    /// <remarks>Once the labels that it has tried fill the memory, it goes on without remembering more.</remarks>
    public static IEnumerable<ImmutableArray<int>> Attempts(Instance tight, long memoryBytes)
    {
        var labeling = new Labeling(tight.WithCosts(Costs.GreatestLateness(tight.TimeScale, tight.Deadline)));
        var deadlines = new Urgency(tight, new(tight), tight.Deadline);
        var byDeadline = tight.SortedBy(tight.Deadline);
        var everyJob = JobSet.All(tight.Count);
        var room = memoryBytes / (BytesPerLabel + (tight.Count / 8));

        // The most urgent first, but a job that keeps the machine idle only after those that do not.
        IEnumerable<Label> Children(Label label)
        {
            bool MustWait(int job) => Math.Max(tight.Release[job], label.HeldUntil(job)) > label.End + tight.Setups.Before(label.Family, job);
            IEnumerable<Extension> Those(bool waiting) => labeling.Extensions(label.Done, byDeadline).Where(next => MustWait(next.Job) == waiting);
            return Those(waiting: false).Concat(Those(waiting: true)).Select(next => labeling.Then(label, next));
        }

        bool Overruns(Label label) =>
            (label.Before is not null && label.End > tight.Deadline[label.Job]) || deadlines.Overrun(label, deadlines.LatestEnd(label.Done, label.Family)) > 0;

        return Tree.Unfold(labeling.Empty, Children)
            .Scan(
                new Tried(ImmutableDictionary<JobSet, ImmutableStack<Label>>.Empty, 0, labeling.Empty),
                visit: (tried, label) => tried.Count < room ? tried.With(label) : tried with { Newest = label },
                prune: (tried, label) => tried.Like(label).Any(failed => failed.IsAheadOf(label)) || Overruns(label))
            .Select(tried => tried.Newest.Done == everyJob ? tried.Newest.Order() : default);
    }

    private sealed record Tried(ImmutableDictionary<JobSet, ImmutableStack<Label>> Labels, int Count, Label Newest)
    {
        public ImmutableStack<Label> Like(Label label) => Labels.GetValueOrDefault(label.Done, []);

        public Tried With(Label label) => new(Labels.SetItem(label.Done, Like(label).Push(label)), Count + 1, label);
    }
}
