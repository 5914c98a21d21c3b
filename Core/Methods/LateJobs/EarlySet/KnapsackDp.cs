namespace OneMachine.Supporting;

/// <summary>What a run of the dynamic program found.</summary>
/// <param name="Best">The heaviest selection that it completed, if any.</param>
/// <param name="MostDropped">
/// The most weight that a label which was dropped for lack of room could reach; −1 if none was dropped.
/// </param>
internal sealed record Outcome(Selection? Best, long MostDropped);

/// <summary>
/// The dynamic program over (item, tasks done): a fold over the items, which keeps the undominated labels that can
/// still reach a goal.
/// </summary>
/// <remarks>
/// It holds one layer at a time, where a memo table would hold all. A layer keeps about so many labels, those of least
/// loss, so a narrow run is a beam search and one that drops nothing is a proof.
/// </remarks>
/// <param name="bound">The knapsack and its reduced costs.</param>
/// <param name="goal">Lighter selections are of no interest.</param>
/// <param name="width">The number of labels to keep.</param>
internal sealed class KnapsackDp(Lagrangian bound, long goal, int width)
{
    // A label has 32 bits for its recent choices. The samples place a cut-off to within a few percent.
    private const int ItemsPerCheckpoint = 32, Samples = 256;

    // Losses are counted in units of which the slack has no more than 2^36, so that the sum over an item's needs fits a
    // long.
    private const int SlackBits = 36;

    // Preparing an item's stage takes as long as so many labels.
    private const int WorkPerLabel = 38, LabelsPerStage = 32;

    private readonly Knapsack knapsack = bound.Knapsack;
    private readonly int coarseness = Math.Max(0, (int)Int128.Log2(Int128.Max(1, bound.Slack(goal))) + 1 - SlackBits);

    /// <summary>
    /// The most bytes that one unit of width takes: the layers that are alive or not yet collected, and the
    /// checkpoints.
    /// </summary>
    public static long BytesPerLabel(Knapsack knapsack) => 768 + knapsack.Tasks + (knapsack.Items.Length / 4);

    /// <summary>The most that a label may lose.</summary>
    public long Slack => Rounded(Int128.Max(-1, bound.Slack(goal)));

    public IEnumerable<Pending<Outcome>> Run(Meter meter)
    {
        var start = Layer.Start(knapsack.Tasks, new(Loss: 0, Time: 0, knapsack.Settled.Weight));
        var (progress, work) = (new Progress(start, [], MostDropped: -1), 0L);
        for (var item = 0; item < knapsack.Items.Length && progress.Layer.States > 0; item++)
        {
            progress = Next(progress, item);
            for (work += Work(progress.Layer, item); work >= meter.WorkPerStep; work -= meter.WorkPerStep)
            {
                yield return Pending<Outcome>.Working;
            }
        }

        var best = progress.Layer.States == 0 ? null : Heaviest(progress);
        yield return Pending<Outcome>.Done(new(best, progress.MostDropped));
    }

    /// <summary>
    /// The choices at an item, with their reduced costs. A task leaves the state after its last need, so that states
    /// merge.
    /// </summary>
    public Stage StageOf(int at)
    {
        TaskRule Skipping(Need need) => new(
            need.Task,
            IfDone: new(Loss: Rounded(bound.Share(need))),
            IfNotDone: new(Loss: Rounded(bound.BestFrom(need) - bound.BestAfter(need))),
            IsDoneAfter: need.IsLast ? false : null);
        TaskRule Taking(Need need) => new(
            need.Task,
            IfDone: default,
            IfNotDone: new(Loss: Rounded(bound.BestFrom(need) - bound.Gain(need)), Time: need.Duration),
            IsDoneAfter: !need.IsLast);

        var item = knapsack.Items[at];
        var needs = knapsack.NeedsOf(at);
        var skip = new Choice(
            Takes: false,
            Weight: 0,
            new(Rounded(bound.LossIfSkipped(at))),
            ImmutableArray.CreateRange(needs, Skipping));
        var take = new Choice(
            Takes: true,
            item.Weight,
            new(Rounded(bound.LossIfTaken(at)), item.Duration),
            ImmutableArray.CreateRange(needs, Taking));
        var price = bound.PriceDrop(at);
        return new(
            item.IsForced ? [take] : [skip, take], item.Due, price == 0 ? null : unused => Rounded(price * unused));
    }

    private long Work(Layer layer, int item)
    {
        var needs = knapsack.FirstNeed[item + 1] - knapsack.FirstNeed[item];
        var forStates = (layer.States + LabelsPerStage) * (1L + (needs / 4) + (layer.Words / 8));
        return WorkPerLabel * (layer.Labels.Length + LabelsPerStage + forStates);
    }

    // Down, so that no label is dropped wrongly.
    private long Rounded(Int128 loss) => (long)Int128.Min(loss >> coarseness, 1L << SlackBits);

    private Progress Next(Progress before, int item)
    {
        var start = item > 0 && item % ItemsPerCheckpoint == 0 ? WithCheckpoint(before) : before;
        return Narrowed(start with { Layer = start.Layer.After(StageOf(item), Slack) });
    }

    // The cut-off is a quantile of a sample, which saves sorting all labels.
    private Progress Narrowed(Progress progress)
    {
        var labels = progress.Layer.Labels;
        if (labels.Length <= width)
        {
            return progress;
        }

        var stride = 1 + (labels.Length / Samples);
        var places = Enumerable.Range(0, 1 + ((labels.Length - 1) / stride)).Select(k => k * stride);
        ImmutableArray<Rank> sample = [.. places.Select(place => new Rank(labels.Span[place].Loss, place))];
        var cutoff = sample.Sort()[width / stride];
        var mostDropped = Math.Max(progress.MostDropped, bound.MostWeight((Int128)cutoff.Loss << coarseness));
        return progress with { Layer = progress.Layer.Before(cutoff), MostDropped = mostDropped };
    }

    // A label holds only its recent choices, so that it is small and points to nothing. The older ones are put aside.
    private static Progress WithCheckpoint(Progress progress)
    {
        var labels = progress.Layer.Labels;
        var places = Enumerable.Range(0, labels.Length);
        ImmutableArray<Trail> trails = [.. places.Select(at => TrailOf(labels.Span[at]))];
        var renumbered = places.Select(at => labels.Span[at] with { Origin = at }).ToArray();
        return progress with
        {
            Layer = progress.Layer with { Labels = renumbered },
            Checkpoints = progress.Checkpoints.Push(trails),
        };
    }

    // No task is left in a state after the last item, so there is one front, and its last label is the heaviest.
    private Selection Heaviest(Progress end)
    {
        var last = ImmutableStack.Create(TrailOf(end.Layer.Labels.Span[^1]));
        ImmutableArray<Trail> trails =
            [.. end.Checkpoints.Aggregate(last, (later, checkpoint) => later.Push(checkpoint[later.Peek().Origin]))];
        bool IsTaken(int item)
        {
            var checkpoint = item / ItemsPerCheckpoint;
            var newest = Math.Min(knapsack.Items.Length, (checkpoint + 1) * ItemsPerCheckpoint) - 1;
            return (trails[checkpoint].Recent >> (newest - item) & 1) == 1;
        }

        return knapsack.Selecting(IsTaken);
    }

    private static Trail TrailOf(Packing label) => new(label.Recent, label.Origin);

    private readonly record struct Trail(uint Recent, int Origin);

    private sealed record Progress(Layer Layer, ImmutableStack<ImmutableArray<Trail>> Checkpoints, long MostDropped);
}
