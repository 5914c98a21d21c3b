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
    private readonly PathBound? paths;
    private readonly Func<Label, Label, bool> beats;
    private readonly ImmutableArray<int> jobs;
    private readonly JobSet everyJob, musts;

    private SelectionBeam(Selectable instance, LeastSetups setups, PathBound? paths)
    {
        (this.instance, labeling, this.setups, this.paths) = (instance, new(instance), setups, paths);
        beats = labeling.Beats;
        (jobs, everyJob) = (Positions.Identity(instance.Count), JobSet.All(instance.Count));
        musts = JobSet.Of(instance.Musts());
    }

    public Label Root => labeling.Empty with { Bound = Int128.MinValue };

    public int Depth => instance.Count;

    /// <summary>Schedules and bounds until they meet, the finding that none exists, or that memory is short.</summary>
    public static IEnumerable<Step> Steps(Selectable instance, Context context, int firstWidth = SubsetBeam.FirstWidth)
    {
        var setups = new LeastSetups(instance.RunningAll());
        PathBound? paths = null;
        foreach (var better in instance.Count <= PathBound.MostJobs ? PathBound.Ascent(instance, setups, context) : [])
        {
            paths = better;
            yield return new Step.Bounded(paths.Least);
        }

        var beam = new SelectionBeam(instance, setups, paths);
        foreach (var step in SubsetBeam.Passes(beam, beam.labeling, instance.LeastCost, firstWidth, context))
        {
            yield return step;
        }
    }

    public Int128 BoundOf(Label label) => label.Bound;

    public IEnumerable<ImmutableArray<Label>> Groups(ImmutableArray<Label> layer) =>
        layer.GroupBy(label => (label.Done, label.Absent)).Select(labels => labels.ToImmutableArray());

    public Expansion<Label> Expand(ImmutableArray<Label> group, Int128 ceiling)
    {
        var (done, absent) = (group[0].Done, group[0].Absent);
        ImmutableArray<int> open = jobs.RemoveAll(done.Contains);
        if (open.IsEmpty)
        {
            return new(group.RemoveAll(label => label.Bound >= ceiling), WorkPerLabel * group.Length);
        }

        var (prizes, least) = (open.Sum(job => paths?.Prizes[job] ?? 0), group.Min(label => label.Bound));

        // Most children fail this test, which takes constant time.
        bool IsPromising(Label child) =>
            paths is null || LeastCost(child) + paths.After(child, prizes - paths.Prizes[child.Job]) < ceiling;
        var stuck = group.Select(label => (Label: label, Job: open.FirstOrDefault(job => HasLapsed(label, job), -1)))
            .ToLookup(lapse => lapse.Job >= 0);
        ImmutableArray<Label> free = [.. stuck[false].Select(lapse => lapse.Label)];
        IEnumerable<Label> Running(Extension next) =>
            Pareto.Front(free.SelectMany(label => labeling.Then(label, next)).Where(IsPromising), beats);
        ImmutableArray<Label> children =
        [
            .. stuck[true].SelectMany(lapse => Dropping(lapse.Label, lapse.Job)),
            .. free.IsEmpty ? [] : labeling.Extensions(done, open, absent).SelectMany(Running),
            .. free.SelectMany(label => Skips(label, open)),
        ];
        ImmutableArray<Label> kept =
        [
            .. from child in children
               let bound = Int128.Max(least, Bound(child, open))
               where bound < ceiling
               select child with { Bound = bound },
        ];
        var workPerJob = (WorkPerLabel * free.Length) + (WorkPerLook * (group.Length + children.Length));
        return new(kept, (workPerJob * open.Length) + (WorkPerChild * (kept.Length + 1)));
    }

    public ImmutableArray<Label> Undominated(IEnumerable<Label> labels) =>
        Pareto.Fronts(labels, label => (label.Done, label.Family), beats);

    // A label that ends later may cost less.
    private static Int128 LeastCost(Label label) => label.Cost + Math.BigMul(Math.Min(0, label.Slope), label.Slack);

    private long EarliestEnd(Label label, int job)
    {
        var afterSetup = label.End + setups.Between(label.Family, instance.Setups.FamilyOf(job));
        return Math.Max(afterSetup, Math.Max(instance.Release[job], label.HeldUntil(job))) + instance.Duration[job];
    }

    private bool HasLapsed(Label label, int job) => EarliestEnd(label, job) > instance.Deadline[job];

    // What follows a lapsed job is skipped before it, from the far end.
    private IEnumerable<Label> Dropping(Label label, int lapsed)
    {
        int Next(int job) => instance.Graph.Successors[job].FirstOrDefault(next => !label.Done.Contains(next), -1);
        var last = lapsed;
        while (Next(last) >= 0)
        {
            last = Next(last);
        }

        return musts.Contains(lapsed) ? [] : [labeling.Skipping(label, JobSet.Of([last]))];
    }

    // A job that could still run is skipped only at the very end, unless that may close a course.
    private IEnumerable<Label> Skips(Label label, ImmutableArray<int> open) =>
        instance.Courses.IsEmpty ? musts.IsSubsetOf(label.Done) ? [labeling.Skipping(label, everyJob - label.Done)] : []
        : open.Where(job => !musts.Contains(job) && instance.Graph.Successors[job].All(label.Done.Contains))
            .Select(job => labeling.Skipping(label, JobSet.Of([job])));

    // The better of the path bound, and one in which each job is skipped or ends as if it were the only one.
    // It is the greatest number if a job that must run has lapsed.
    private Int128 Bound(Label label, ImmutableArray<int> open)
    {
        var (alone, owed) = (Math.BigMul(instance.Costs.Makespan, label.End), 0L);
        foreach (var job in open)
        {
            if (label.Done.Contains(job))
            {
                continue;
            }

            var (end, skip) = (EarliestEnd(label, job), instance.Costs.Skip(job) ?? Int128.MaxValue);
            var hasLapsed = end > instance.Deadline[job];
            if (hasLapsed && musts.Contains(job))
            {
                return Int128.MaxValue;
            }

            alone += hasLapsed ? skip : Int128.Min(skip, instance.Costs.Curves.ItemRef(job).LeastFrom(end));
            owed += paths is null ? 0 : paths.Prizes[job] + (hasLapsed ? paths.Forfeit(job, skip) : 0);
        }

        // With nothing left to run, the bound must be the cost itself, which the last end adds to at its price.
        var delay = Math.BigMul(Math.Min(0, label.Slope + instance.Costs.Makespan), label.Slack);
        return Int128.Max(label.Cost + delay + alone, LeastCost(label) + (paths?.After(label, owed) ?? 0));
    }
}
