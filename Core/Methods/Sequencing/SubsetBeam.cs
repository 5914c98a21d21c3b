namespace OneMachine.Sequencing;

/// <summary>The recursion over sets of jobs and the current family, taken forwards so that bounds can prune it. Waiting must not pay.</summary>
/// <remarks>
/// Layer k + 1 is the undominated extensions of layer k that can still beat the best schedule. A pass keeps only so many labels in a layer, those
/// of least bound, and no schedule beats the least bound that it drops. Each pass is wider than the last, until one drops nothing of use.
/// </remarks>
internal sealed class SubsetBeam
{
    // Narrow passes serve only to find a schedule that prunes the last. After one that finds none, the next is much wider.
    private const int FirstWidth = 16, Widening = 8, WideningOnStall = 32;

    // Work is counted in looks at a job. Making a label, and keeping one in a layer, take about so many.
    private const long WorkPerStep = 1_000_000, WorkPerLabel = 20, WorkPerChild = 100;

    // For each label that a layer may hold: its children before they are thinned, and its share of the ancestors.
    private const int BytesPerLabel = 160, LabelsPerWidth = 16;

    private static readonly Int128 Unbounded = Int128.MaxValue;

    private readonly Instance instance;
    private readonly Labeling labeling;
    private readonly LabelBounds bounds;
    private readonly Func<Label, Label, bool> beats;

    // If each job has a family of its own, labels that can be compared come from the same set, and have been already.
    private readonly bool familiesAreJobs;

    // The families, from none on, whose jobs may as well run as soon as they need no set-up; empty if that rule does not hold.
    private readonly ImmutableArray<bool> runsAtOnce;

    private SubsetBeam(Instance instance, TourBound? tour)
    {
        this.instance = instance;
        labeling = new(instance);
        bounds = new(instance.Tightened(), labeling.ChargesTime, tour);
        beats = labeling.Beats;
        var members = LeastSetups.Members(instance);
        var onlySetupsCount = TourBound.IsMakespan(instance) && !instance.Features.Has(FeatureSets.Dates | Features.Lags);
        familiesAreJobs = members[0].IsEmpty && members.All(kin => kin.Length <= 1);
        runsAtOnce = onlySetupsCount && !familiesAreJobs ? [.. members.Select((_, place) => FamilyOrder.IsNoShortCut(instance.Setups, place - 1))] : [];
    }

    /// <summary>Better schedules and bounds until they meet, the finding that no schedule exists, or that memory is short.</summary>
    /// <param name="given">The instance, with the user's own dates.</param>
    /// <param name="known">The cost of the best schedule from elsewhere, if any; it may fall at any time.</param>
    /// <param name="context">The memory and the cores.</param>
    /// <param name="firstWidth">The labels in a layer of the first pass.</param>
    public static IEnumerable<Step> Steps(Instance given, Func<Int128?> known, Context context, int firstWidth = FirstWidth)
    {
        var instance = FamilyOrder.Imposed(given);
        var roundsPerStep = 1 + (int)(WorkPerStep / 4 / instance.Count / instance.Count);
        TourBound? tour = null;
        foreach (var rounds in LabelBounds.HasTour(instance) ? TourBound.Ascent(instance.Tightened()).Chunk(roundsPerStep) : [])
        {
            tour = rounds[^1];
            yield return Step.Working;
        }

        var beam = new SubsetBeam(instance, tour);
        var widest = Math.Clamp(context.MemoryBytes / LabelsPerWidth / (BytesPerLabel + (instance.Count / 8)), 1, int.MaxValue / LabelsPerWidth);
        var standing = new Standing(null, beam.bounds.Least);
        Int128 ToBeat() => Int128.Min(known() ?? Unbounded, standing.Best?.Cost ?? Unbounded);
        yield return new Step.Bounded(Int128.Min(standing.Bound, ToBeat()));
        for (var width = Math.Min(firstWidth, widest); standing.Bound < ToBeat();)
        {
            var before = standing.Best;
            foreach (var step in beam.Pass((int)width, ToBeat, context.Parallel))
            {
                standing = standing.After(step);
                yield return step is Step.Bounded(var bound) && bound == Unbounded ? Step.Refuted : step;
            }

            if (width == widest && standing.Bound < ToBeat())
            {
                yield return new Step.GaveUp("the sets of jobs that the bounds leave do not fit within the memory limit");
                yield break;
            }

            width = Math.Min(widest, width * (ReferenceEquals(standing.Best, before) ? WideningOnStall : Widening));
        }
    }

    // Busy steps and rising bounds, the best schedule that it finds, and last a bound.
    private IEnumerable<Step> Pass(int width, Func<Int128> toBeat, IParallelMap parallel)
    {
        var layer = new Layer([labeling.Empty with { Bound = Int128.MinValue }], Unbounded);
        var (work, setsPerBatch) = (0L, 1L);
        for (var length = 0; length < instance.Count && !layer.Labels.IsEmpty; length++)
        {
            // Children wait until they outnumber the layer, and are then thinned together with it.
            var next = new Layer([], Unbounded);
            var (waiting, count) = (ImmutableQueue<ImmutableArray<Children>>.Empty, 0L);
            var busy = length == 0 ? Step.Working : new Step.Bounded(Int128.Min(toBeat(), layer.Bound));
            foreach (var sets in layer.Labels.GroupBy(label => label.Done).Chunk((int)setsPerBatch))
            {
                var ceiling = Int128.Min(toBeat(), next.LeastDropped);
                var batch = parallel.Tabulate(sets.Length, at => Extended([.. sets[at]], ceiling));
                var spent = batch.Sum(children => children.Work);
                work += spent;
                setsPerBatch = 1 + (WorkPerStep / 2 * sets.Length / spent);
                waiting = waiting.Enqueue(batch);
                count += batch.Sum(children => children.Labels.Length);
                if (count > 2L * width)
                {
                    (next, waiting, count) = (Thinned(next, waiting, width), [], 0);
                }

                for (; work >= WorkPerStep; work -= WorkPerStep)
                {
                    yield return busy;
                }
            }

            next = Thinned(next, waiting, width);
            layer = next with { LeastDropped = Int128.Min(layer.LeastDropped, next.LeastDropped) };
        }

        if (layer.Labels.MinBy(label => label.Cost) is { } best)
        {
            yield return new Step.Found(Plan.InOrder(instance, best.Order()));
        }

        yield return new Step.Bounded(Int128.Min(layer.LeastDropped, toBeat()));
    }

    // The undominated extensions of labels with the same jobs whose bounds are below a ceiling.
    private Children Extended(ImmutableArray<Label> labels, Int128 ceiling)
    {
        var done = labels[0].Done;
        ImmutableArray<Extension> extensions = [.. labeling.Extensions(done, bounds.Candidates(done, ceiling))];
        var boundOf = bounds.After(done);
        ImmutableArray<Label> kept =
        [
            .. extensions.SelectMany(next => Front(labels, extensions, next))
                .Select(label => boundOf(label) is { } bound && bound < ceiling ? label with { Bound = Int128.Max(bound, label.Before!.Bound) } : null)
                .OfType<Label>(),
        ];
        return new(kept, bounds.WorkPerSet + (extensions.Length * (bounds.WorkPerLabel + (WorkPerLabel * labels.Length))) + (WorkPerChild * kept.Length));
    }

    private ImmutableArray<Label> Front(ImmutableArray<Label> labels, ImmutableArray<Extension> extensions, Extension next)
    {
        var front = ImmutableArray<Label>.Empty;
        foreach (var label in labels)
        {
            front = runsAtOnce.IsEmpty || MayRun(label, extensions, next.Job) ? Pareto.With(front, labeling.Then(label, next), beats) : front;
        }

        return front;
    }

    // For makespan without dates or lags, a ready job that needs no set-up goes next, unless its family may serve as a short cut later.
    private bool MayRun(Label label, ImmutableArray<Extension> extensions, int job)
    {
        bool IsFree(int family) => (family == SetupTable.NoFamily || family == label.Family) && runsAtOnce[family + 1];
        return extensions.Select(next => next.Job).FirstOrDefault(ready => IsFree(instance.Setups.FamilyOf(ready)), job) == job;
    }

    private Layer Thinned(Layer layer, IEnumerable<ImmutableArray<Children>> batches, int width)
    {
        var more = batches.SelectMany(batch => batch).SelectMany(children => children.Labels);
        var labels = familiesAreJobs ? [.. layer.Labels, .. more] : Pareto.Fronts(layer.Labels.Concat(more), label => (label.Done, label.Family), beats);
        if (labels.Length <= width)
        {
            return layer with { Labels = labels };
        }

        ImmutableArray<Label> ranked = [.. labels.OrderBy(label => label.Bound)];
        return new(ranked[..width], Int128.Min(layer.LeastDropped, ranked[width].Bound));
    }

    // Labels with equally many jobs, and the least bound of any that was dropped for lack of room.
    private sealed record Layer(ImmutableArray<Label> Labels, Int128 LeastDropped)
    {
        public Int128 Bound => Int128.Min(LeastDropped, Labels.Min(label => label.Bound));
    }

    private sealed record Children(ImmutableArray<Label> Labels, long Work);
}
