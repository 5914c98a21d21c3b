namespace OneMachine.TimeIndexing;

/// <summary>Successive sublimation (Tanaka, Fujikuma and Araki): tighten a relaxation, and prune it, until no path beats the best schedule.</summary>
/// <remarks>
/// The relaxation is a <see cref="Recurrence"/>. It is tightened by better multipliers, by stricter rules on neighbours, and by tracking
/// jobs so that they run exactly once. Unlike theirs, it takes turns with a <see cref="PricedPrefixes"/> of growing width, which finds the better
/// schedules, often ends the proof, and keeps the method exact where the network only rounds or relaxes the problem.
/// </remarks>
internal sealed class Sublimation(TimeModel model, Lagrangian lagrangian, Incumbents incumbents, Context context)
{
    private const int JobsTrackedAtOnce = 3, Widening = 3, PassesToBuild = 10;

    // A network of its own for each pair is worth so many times the arcs.
    private const int GrowthForExplicitPairs = 4;

    // Beyond these sizes a network is too slow to be worth its passes. The first shrinks as soon as it is pruned.
    private const long MostFirstBytes = 500L << 20, MostBytes = 200L << 20;

    private static readonly ImmutableArray<double> NewestShare = [0.1, 0.04, 0.016];

    /// <summary>Ever further progress, lazily. The caller stops at the first that is settled; it ends without one only when memory is short.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="incumbent">The best schedule that any search has found.</param>
    /// <param name="context">The memory and the cores.</param>
    /// <param name="firstWidth">The width of the first beam.</param>
    public static IEnumerable<Progress> Run(Instance instance, Func<Plan?> incumbent, Context context, int firstWidth)
    {
        var given = incumbent();
        var model = TimeModel.Of(instance, given?.Cost, context.MemoryBytes);
        var incumbents = new Incumbents(instance, model.Grid);
        var opening = context.Parallel.Tabulate(2, at => at == 0 ? FirstNetwork(model, context) : new Opened(Best: incumbents.First(given)));
        var (network, best) = (opening[0].Network!, opening[1].Best);
        var lagrangian = new Lagrangian(model, new(model, best ?? Plan.InOrder(instance, instance.Graph.Order)), incumbent, context.Parallel);
        var start = new Progress(network, opening[0].Rule, lagrangian.Begun(network), given, model.ToBeat).Trying(best).AfterPasses(PassesToBuild, network);
        return new Sublimation(model, lagrangian, incumbents, context).Stages(lagrangian.Evaluated(start), firstWidth);
    }

    private static Opened FirstNetwork(TimeModel model, Context context)
    {
        var possible = model.Starts();
        var starts = TimeWindows.Around(model, possible).Narrowed().Narrowed().Cut(possible);
        var shared = model.KnowsNeighbours ? Neighbours.Of(model, starts, PairRule.Shared, context.Parallel) : null;
        return shared is not null && TimeNetwork.BytesOf(shared) <= Math.Min(MostFirstBytes, context.MemoryBytes)
            ? new(TimeNetwork.Of(shared, context.Parallel), PairRule.Shared)
            : new(TimeNetwork.Of(Neighbours.Of(model, starts, PairRule.None, context.Parallel), context.Parallel), PairRule.None);
    }

    // After the first climb, beams and tightenings take turns, and get equal work.
    private IEnumerable<Progress> Stages(Progress progress, int firstWidth)
    {
        var width = (long)firstWidth;
        long? firstClimb = null;
        yield return progress;
        yield return progress = lagrangian.Updated(progress);
        for (var stage = lagrangian.Climb(progress, NewestShare[0]); stage is not null;)
        {
            foreach (var next in stage)
            {
                yield return progress = next;
            }

            yield return progress = Repaired(progress);
            firstClimb ??= progress.Work;
            var beamFits = width == firstWidth || PricedPrefixes.Bytes(model.Instance, width) <= context.MemoryBytes - progress.Network.Bytes;
            var beamIsDue = beamFits && 2 * progress.BeamWork <= progress.Work - firstClimb;
            stage = beamIsDue ? null : Tightening(progress);
            if (stage is null && beamFits)
            {
                stage = Searching(progress, (int)width);
                width *= Widening;
            }
        }
    }

    // The next way to tighten the relaxation, cheapest first; null if none is left.
    private IEnumerable<Progress>? Tightening(Progress progress)
    {
        var freshness = progress.Ascent.Rules.NewestShare;
        return !progress.Tracked.IsEmpty ? (MayTrack(progress) ? Tracking(progress) : null)
            : MayRelink(progress) ? Relinking(progress)
            : freshness > NewestShare[^1] ? lagrangian.Climb(progress, NewestShare.First(finer => finer < freshness))
            : MayTrack(progress) ? Tracking(progress)
            : null;
    }

    private bool Fits(long bytes) => bytes <= Math.Min(MostBytes, context.MemoryBytes / 2);

    // The rule forbids about half of the pairs.
    private bool MayRelink(Progress progress)
    {
        var arcs = progress.Network.Meetings() / (model.Instance.Setups.IsEmpty ? 2 : 1);
        var isWorthIt = progress.Rule == PairRule.None || (progress.Rule == PairRule.Shared && arcs <= GrowthForExplicitPairs * progress.Network.Arcs);
        return model.KnowsNeighbours && isWorthIt && Fits(TimeNetwork.BytesOf(progress.Network.Nodes, model.Grid.IsExact ? arcs : 2 * arcs));
    }

    private IEnumerable<Progress> Relinking(Progress progress)
    {
        var starts = progress.Network.Starts();
        var network = TimeNetwork.Of(Neighbours.Of(model, starts, PairRule.Explicit, context.Parallel), context.Parallel);
        var relinked = lagrangian.Evaluated(progress.AfterPasses(PassesToBuild, network) with { Network = network, Rule = PairRule.Explicit });
        yield return relinked = lagrangian.Narrowed(lagrangian.Pruned(relinked));
    }

    private bool MayTrack(Progress progress) => Fits(2 * progress.Network.Bytes) && progress.Tracked.Count < model.Jobs.Length;

    // The jobs to track are those that the cheapest path skips or repeats. One with a short window splits few nodes.
    private IEnumerable<Progress> Tracking(Progress progress)
    {
        var starts = progress.Network.Starts();
        for (var count = 0; count < JobsTrackedAtOnce && MayTrack(progress); count++)
        {
            var (tracked, breach) = (progress.Tracked, progress.Ascent.Best.Subgradient);
            var job = model.Jobs.Where(job => !tracked.Contains(job)).OrderBy(job => breach[job] == 0 ? 1 : 0).ThenBy(job => starts[job].Hull().Length).First();
            var network = progress.Network.Tracking(job, model.Rules.Order, context.Parallel);
            var split = progress.AfterPasses(2, network) with { Network = network, Tracked = tracked.Add(job) };
            yield return progress = lagrangian.Evaluated(lagrangian.Pruned(split));
        }

        foreach (var next in lagrangian.Climb(progress, NewestShare[1], mostRounds: 1))
        {
            yield return next;
        }
    }

    private IEnumerable<Progress> Searching(Progress progress, int width)
    {
        var beam = new PricedPrefixes(model, progress.Network, lagrangian.Prices(progress), progress.ToBeat);
        var start = progress.AfterPasses(4, progress.Network);
        foreach (var (work, best, bound) in beam.Run(width, context.Parallel))
        {
            yield return progress = start.AfterWork(work).Trying(best).AtLeast(bound) with { BeamWork = start.BeamWork + work };
        }

        foreach (var best in incumbents.Improving(progress.Best, (progress.Work - start.Work) / 4, seed: width))
        {
            yield return progress = progress.AfterWork(Progress.WorkPerStep).Trying(best);
        }
    }

    // The cheapest path suggests a schedule. A better one, from wherever, lets more be pruned.
    private Progress Repaired(Progress progress)
    {
        var path = progress.Network.Cheapest(lagrangian.Prices(progress).Penalties);
        return lagrangian.Updated(progress.Trying(incumbents.Repaired(path, progress.Best)).AfterPasses(1, progress.Network));
    }

    // The first network and the first schedule are made side by side.
    private sealed record Opened(TimeNetwork? Network = null, PairRule Rule = default, Plan? Best = null);
}
