namespace OneMachine.Sequencing;

/// <summary>The recursion over sets of jobs, where some are optional. Each layer runs or skips one more job.</summary>
/// <remarks>
/// A job is skipped as soon as it can no longer meet its deadline. So labels differ only in the jobs whose windows are
/// still open, and narrow windows keep them few (de Weerdt, Baart and He).
/// </remarks>
internal sealed class SelectionBeam : ILayered<Label, Int128>
{
    // Making a label; looking at one job for its bound; and keeping one in a layer.
    private const long WorkPerLabel = 100, WorkPerLook = 15, WorkPerChild = 1_000;

    private readonly Selectable instance;
    private readonly Labeling labeling;
    private readonly LeastSetups setups;
    private readonly ImmutableArray<int> jobs;
    private readonly JobSet everyJob, musts;

    private SelectionBeam(Selectable instance)
    {
        (this.instance, labeling, setups) = (instance, new(instance), new(instance.RunningAll()));
        (jobs, everyJob, musts) = (Positions.Identity(instance.Count), JobSet.All(instance.Count), JobSet.Of(instance.Musts()));
    }

    public Label Root => labeling.Empty with { Bound = Int128.MinValue };

    public int Depth => instance.Count;

    /// <summary>Better schedules and bounds until they meet, the finding that none exists, or that memory is short.</summary>
    public static IEnumerable<Step> Steps(Selectable instance, Context context, int firstWidth = SubsetBeam.FirstWidth)
    {
        var beam = new SelectionBeam(instance);
        return SubsetBeam.Passes(beam, beam.labeling, instance.LeastCost, firstWidth, context);
    }

    public Int128 BoundOf(Label label) => label.Bound;

    public IEnumerable<ImmutableArray<Label>> Groups(ImmutableArray<Label> layer) =>
        layer.GroupBy(label => (label.Done, label.Absent)).Select(labels => labels.ToImmutableArray());

    public Expansion<Label> Expand(ImmutableArray<Label> group, Int128 ceiling)
    {
        var (done, absent) = (group[0].Done, group[0].Absent);
        ImmutableArray<int> open = jobs.RemoveAll(done.Contains);
        ImmutableArray<Extension> extensions = [.. labeling.Extensions(done, open, absent)];
        IEnumerable<Label> Children(Label label) =>
            open.IsEmpty ? [label]
            : open.FirstOrDefault(job => HasLapsed(label, job), -1) is >= 0 and var lapsed ? Dropping(label, lapsed)
            : extensions.SelectMany(next => labeling.Then(label, next)).Concat(Skips(label, open));
        Label? Bounded(Label label) => Bound(label, open) is { } bound && bound < ceiling
            ? label with { Bound = Int128.Max(bound, group.Min(parent => parent.Bound)) }
            : null;
        ImmutableArray<Label> kept = [.. group.SelectMany(Children).Select(Bounded).OfType<Label>()];
        var workPerLabel = WorkPerLabel + (WorkPerLook * open.Length);
        return new(kept, (group.Length * (extensions.Length + 1) * workPerLabel) + (WorkPerChild * kept.Length));
    }

    public ImmutableArray<Label> Undominated(IEnumerable<Label> labels) =>
        Pareto.Fronts(labels, label => (label.Done, label.Family), labeling.Beats);

    private long EarliestEnd(Label label, int job)
    {
        var afterSetup = label.End + setups.Between(label.Family, instance.Setups.FamilyOf(job));
        return Math.Max(afterSetup, Math.Max(instance.Release[job], label.HeldUntil(job))) + instance.Duration[job];
    }

    private bool HasLapsed(Label label, int job) => EarliestEnd(label, job) > instance.Deadline[job];

    // What follows a lapsed job is skipped before it, from the far end.
    private IEnumerable<Label> Dropping(Label label, int lapsed)
    {
        var last = lapsed;
        while (instance.Graph.Successors[last].FirstOrDefault(next => !label.Done.Contains(next), -1) is >= 0 and var next)
        {
            last = next;
        }

        return musts.Contains(lapsed) ? [] : [labeling.Skipping(label, JobSet.Of([last]))];
    }

    // A job that could still run is skipped only at the very end, unless that may close a course.
    private IEnumerable<Label> Skips(Label label, ImmutableArray<int> open) =>
        instance.Courses.IsEmpty ? musts.IsSubsetOf(label.Done) ? [labeling.Skipping(label, everyJob - label.Done)] : []
        : open.Where(job => !musts.Contains(job) && instance.Graph.Successors[job].All(label.Done.Contains))
            .Select(job => labeling.Skipping(label, JobSet.Of([job])));

    // Each job is skipped, or ends as if it were the only one. Null if one that must run has lapsed.
    private Int128? Bound(Label label, ImmutableArray<int> open)
    {
        var price = instance.Costs.Makespan;
        var bound = label.Cost + Math.BigMul(Math.Min(0, label.Slope + price), label.Slack) + Math.BigMul(price, label.End);
        foreach (var job in open.Where(job => !label.Done.Contains(job)))
        {
            var (end, skip) = (EarliestEnd(label, job), instance.Costs.Skip(job));
            if (end > instance.Deadline[job] && skip is null)
            {
                return null;
            }

            var run = end > instance.Deadline[job] ? Int128.MaxValue : instance.Costs.Curves.ItemRef(job).LeastFrom(end);
            bound += Int128.Min(run, skip ?? Int128.MaxValue);
        }

        return bound;
    }
}
