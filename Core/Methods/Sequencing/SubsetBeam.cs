namespace OneMachine.Sequencing;

/// <summary>
/// The recursion over sets of jobs, taken forwards by the <see cref="Beam"/> so that bounds can prune it.
/// </summary>
/// <remarks>Each pass is wider than the last, until one drops no label that could beat the best schedule.</remarks>
internal sealed class SubsetBeam : ILayered<Label, Int128>
{
    // Narrow passes only find a schedule that prunes the last. After one that finds none, the next is much wider.
    public const int FirstWidth = 16;
    private const int Widening = 8, WideningOnStall = 32;

    // Making a label, and keeping one in a layer.
    private const long WorkPerLabel = 200, WorkPerChild = 1_000;

    // For each label that a layer may hold: its children before they are thinned, and its share of the ancestors.
    private const int BytesPerLabel = 180, LabelsPerWidth = 16;

    private readonly Compulsory instance;
    private readonly Labeling labeling;
    private readonly LabelBounds bounds;
    private readonly Func<Label, Label, bool> beats;

    // If each job has a family of its own, labels that can be compared come from one set, and have been already.
    private readonly bool familiesAreJobs;

    // For each family, from none on, whether its jobs may as well run as soon as they need no set-up; or empty.
    private readonly ImmutableArray<bool> runsAtOnce;

    private SubsetBeam(Compulsory instance, TourBound? tour)
    {
        (this.instance, labeling) = (instance, new(instance));
        bounds = new(instance.Tightened(), labeling.ChargesTime, tour);
        beats = labeling.Beats;
        var members = LeastSetups.Members(instance);
        familiesAreJobs = members[0].IsEmpty && members.All(family => family.Length <= 1);
        var onlySetupsCount = instance.As<Bottleneck>() is { IsMakespan: true }
            && instance.Features.IsWithin(Features.Precedence | Features.Setups);
        runsAtOnce = !onlySetupsCount || familiesAreJobs ? []
            : [.. members.Select((_, place) => FamilyOrder.IsNoShortCut(instance.Setups, place - 1))];
    }

    public Label Root => labeling.Empty with { Bound = Int128.MinValue };

    public int Depth => instance.Count;

    /// <summary>
    /// Better schedules and bounds until they meet, the finding that none exists, or that memory is short.
    /// </summary>
    public static IEnumerable<Step> Steps(Compulsory given, Context context, int firstWidth = FirstWidth)
    {
        var instance = given.As<Weighted>() is { } weighted ? FamilyOrder.Imposed(weighted) : given;
        TourBound? tour = null;
        foreach (var better in TourBound.Ascent(instance.Tightened(), context.Meter))
        {
            tour = better;
            yield return Step.Working;
        }

        var beam = new SubsetBeam(instance, tour);
        foreach (var step in Passes(beam, beam.labeling, beam.bounds.Least, firstWidth, context))
        {
            yield return step;
        }
    }

    /// <summary>The same without the <see cref="TourBound"/>, which is slow to prepare and to ask.</summary>
    public static IEnumerable<Step> WithoutTour(Compulsory instance, Context context)
    {
        var beam = new SubsetBeam(instance, tour: null);
        return Passes(beam, beam.labeling, beam.bounds.Least, FirstWidth, context);
    }

    /// <summary>The same steps for any recursion over labels, given a cost that no schedule beats.</summary>
    public static IEnumerable<Step> Passes(
        ILayered<Label, Int128> beam, Labeling labeling, Int128 least, int firstWidth, Context context)
    {
        var bytesPerWidth = LabelsPerWidth * (BytesPerLabel + (beam.Depth / 8));
        var widest = Math.Clamp(context.MemoryBytes / bytesPerWidth, 1, int.MaxValue / LabelsPerWidth);
        var own = new Standing(null, least);
        Int128 ToBeat() => Int128.Min(context.Known.ToBeat, own.ToBeat);
        yield return new Step.Bounded(Int128.Min(own.Bound, ToBeat()));
        for (var width = Math.Min(firstWidth, widest); own.Bound < ToBeat();)
        {
            var before = own.Best;
            foreach (var report in context.Meter.Sample(
                Beam.Pass(beam, (int)width, ToBeat, context), batch => batch.Work))
            {
                if (labeling.Best(report.Complete) is { } plan)
                {
                    own = own.After(new Step.Found(plan));
                    yield return new Step.Found(plan);
                }

                own = own.After(new Step.Bounded(Int128.Min(report.Bound, ToBeat())));
                yield return Step.NoneBelow(own.Bound);
            }

            if (width == widest && own.Bound < ToBeat())
            {
                yield return new Step.GaveUp(
                    "the sets of jobs that the bounds leave do not fit within the memory limit");
                yield break;
            }

            width = Math.Min(widest, width * (ReferenceEquals(own.Best, before) ? WideningOnStall : Widening));
        }
    }

    public Int128 BoundOf(Label label) => label.Bound;

    public IEnumerable<ImmutableArray<Label>> Groups(ImmutableArray<Label> layer) =>
        layer.GroupBy(label => label.Done).Select(labels => labels.ToImmutableArray());

    public Expansion<Label> Expand(ImmutableArray<Label> group, Int128 ceiling)
    {
        var done = group[0].Done;
        ImmutableArray<Extension> extensions = [.. labeling.Extensions(done, bounds.Candidates(done, ceiling))];
        var boundOf = bounds.After(done);
        Label? Bounded(Label label) => boundOf(label) is { } bound && bound < ceiling
            ? label with { Bound = Int128.Max(bound, label.Before!.Bound) }
            : null;
        ImmutableArray<Label> kept =
            [.. extensions.SelectMany(next => Front(group, extensions, next)).Select(Bounded).OfType<Label>()];
        var workPerExtension = bounds.WorkPerLabel + (WorkPerLabel * group.Length);
        return new(kept, bounds.WorkPerSet + (extensions.Length * workPerExtension) + (WorkPerChild * kept.Length));
    }

    public ImmutableArray<Label> Undominated(IEnumerable<Label> labels) =>
        familiesAreJobs ? [.. labels] : Pareto.Fronts(labels, label => (label.Done, label.Family), beats);

    private ImmutableArray<Label> Front(ImmutableArray<Label> labels, ImmutableArray<Extension> ready, Extension next)
    {
        if (labeling.MayWait)
        {
            return Pareto.Front(labels.SelectMany(label => labeling.Then(label, next)), beats);
        }

        var front = ImmutableArray<Label>.Empty;
        foreach (var label in labels)
        {
            var mayRun = runsAtOnce.IsEmpty || MayRun(label, ready, next.Job);
            front = mayRun ? Pareto.With(front, labeling.Earliest(label, next), beats) : front;
        }

        return front;
    }

    // For makespan alone, a ready job that needs no set-up goes next, unless its family may be a short cut later.
    private bool MayRun(Label label, ImmutableArray<Extension> ready, int job)
    {
        bool IsFree(int family) => (family == SetupTable.NoFamily || family == label.Family) && runsAtOnce[family + 1];
        return ready.Select(next => next.Job).FirstOrDefault(other => IsFree(instance.Setups.FamilyOf(other)), job)
            == job;
    }
}
