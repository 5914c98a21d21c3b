namespace OneMachine.TimeIndexing;

/// <summary>Successive sublimation: tighten and prune a relaxation until no path beats the best schedule.</summary>
/// <remarks>
/// Tanaka, Fujikuma and Araki tighten a <see cref="Recurrence"/> by better multipliers, stricter rules on neighbours,
/// and tracking jobs so that they run once. Here that takes turns with ever wider beams over
/// <see cref="PricedPrefixes"/>, which find better schedules, and end the proof even where the network rounds.
/// </remarks>
internal sealed class Sublimation(TimeModel model, Lagrangian lagrangian, Incumbents incumbents, Context context)
{
    private const int JobsTrackedAtOnce = 3, Widening = 3, PassesToBuild = 10;

    // Each beam does twice the work of all before it, so beams get about half if one starts when they have a quarter.
    private const int WorkPerBeamWork = 4;

    // The optimum usually lies a few thousandths above the first bound.
    private const int LeastRaisesPerBound = 2_000;

    // A transition of its own for each pair is worth so many times the arcs.
    private const int GrowthForExplicitPairs = 4;

    // Beyond these sizes a network is too slow to be worth its passes. The first shrinks as soon as it is pruned.
    private const long MostFirstBytes = 500L << 20, MostBytes = 200L << 20;

    // Of the newest path in the direction, for ever finer climbs.
    private static readonly ImmutableArray<double> NewestShares = [0.1, 0.04, 0.016];

    /// <summary>Ever further progress. The caller stops once it is settled; it ends only if memory is short.</summary>
    public static IEnumerable<Progress> Run(Compulsory instance, Context context, int firstWidth)
    {
        var given = context.Known.Best;
        var model = new TimeModel(instance, given?.Cost, context.MemoryBytes);
        var incumbents = new Incumbents(instance, context);
        var ((network, rule, _), (_, _, best)) = context.Parallel.Both(
            () => FirstNetwork(model, context), () => new(null!, default, incumbents.First(given)));
        var guide = best ?? Plan.InOrder(instance, instance.Graph.Order);
        var lagrangian = new Lagrangian(model, new(model, guide), context);
        var start = new Progress(network, rule, lagrangian.Begun(network), given, model.ToBeat).Trying(best);
        return new Sublimation(model, lagrangian, incumbents, context)
            .Trials(lagrangian.Evaluated(start.AfterPasses(PassesToBuild)), firstWidth);
    }

    private static Start FirstNetwork(TimeModel model, Context context)
    {
        var starts = TimeWindows.Around(model, model.Starts).Narrowed().Narrowed().Cut(model.Starts);
        var shared = model.KnowsNeighbours ? Neighbours.Of(model, starts, PairRule.Shared, context) : null;
        return shared is not null && TimeNetwork.BytesOf(shared) <= Math.Min(MostFirstBytes, context.MemoryBytes)
            ? new(TimeNetwork.Of(shared, context), PairRule.Shared, null)
            : new(TimeNetwork.Of(Neighbours.Of(model, starts, PairRule.None, context), context), PairRule.None, null);
    }

    // The first climb, and then trials. One that finds no schedule raises the bound to its aim.
    private IEnumerable<Progress> Trials(Progress whole, int firstWidth)
    {
        yield return whole;
        yield return whole = lagrangian.Updated(whole);
        foreach (var next in lagrangian.Climb(whole, NewestShares[0]))
        {
            yield return whole = next;
        }

        for (var isDecided = true; isDecided;)
        {
            yield return whole = lagrangian.Updated(whole);
            var trial = Aim(whole) is { } aim ? Aiming(whole, aim) : whole;
            using var stages = Stages(trial, firstWidth).GetEnumerator();
            for (isDecided = false; !isDecided && stages.MoveNext(); isDecided = trial.IsSettled)
            {
                trial = stages.Current;
                var bound = Int128.Min(trial.Bound, trial.ToBeat);
                yield return whole = (whole with { Work = trial.Work }).Trying(trial.Best).AtLeast(bound);
            }

            yield return whole = lagrangian.Adopting(whole, trial.Ascent.Best.Multipliers);
        }
    }

    // Where waiting can pay, local search misses the optimum by far more than the bound does. A search that aims just
    // above the bound is then much smaller than one that aims at the best schedule.
    private Int128? Aim(Progress progress)
    {
        var relaxed = model.Units.AtLeast(progress.Value);
        var leastRaise = model.Units.Divisor + (progress.Bound / LeastRaisesPerBound);
        var aim = progress.Bound + Int128.Max(leastRaise, (progress.Bound - relaxed) / 2);
        return model.Labeling.MayWait && aim - relaxed < progress.ToBeat - aim ? aim : null;
    }

    private Progress Aiming(Progress whole, Int128 aim)
    {
        var trial = lagrangian.Narrowed(lagrangian.Pruned(whole with { ToBeat = aim }));
        return trial.IsSettled ? trial : Repaired(trial, descends: true);
    }

    // Beams and tightenings take turns.
    private IEnumerable<Progress> Stages(Progress progress, int firstWidth)
    {
        var (width, workBefore) = (firstWidth, progress.Work);
        for (IEnumerable<Progress>? stage = [progress]; stage is not null;)
        {
            foreach (var next in stage)
            {
                yield return progress = next;
            }

            yield return progress = lagrangian.Updated(progress);
            var freeBytes = context.MemoryBytes - progress.Network.Bytes;
            var beamFits = width == firstWidth || PricedPrefixes.Bytes(model.Instance, width) <= freeBytes;
            var beamIsDue = beamFits && WorkPerBeamWork * progress.BeamWork <= progress.Work - workBefore;
            stage = beamIsDue ? null : Tightening(progress);
            if (stage is null && beamFits)
            {
                (stage, width) = (Searching(progress, width), width * Widening);
            }
        }
    }

    // The next way to tighten the relaxation, cheapest first; null if none is left.
    private IEnumerable<Progress>? Tightening(Progress progress)
    {
        var finerShare = NewestShares.FirstOrDefault(share => share < progress.Ascent.Rules.NewestShare);
        return progress.Tracked.IsEmpty && MayRelink(progress) ? [Relinked(progress)]
            : progress.Tracked.IsEmpty && finerShare > 0 ? lagrangian.Climb(progress, finerShare)
            : MayTrack(progress) ? Tracking(progress)
            : null;
    }

    private bool Fits(long bytes) => bytes <= Math.Min(MostBytes, context.MemoryBytes / 2);

    // The rule forbids about half of the pairs, and rounding doubles the others.
    private bool MayRelink(Progress progress)
    {
        var (network, rule) = (progress.Network, progress.Rule);
        var arcs = network.SimultaneousPairs() / (model.Instance.Setups.IsEmpty ? 2 : 1);
        var pays = rule == PairRule.None || (rule == PairRule.Shared && arcs <= GrowthForExplicitPairs * network.Arcs);
        var bytes = TimeNetwork.BytesOf(network.Nodes, model.Grid.IsExact ? arcs : 2 * arcs);
        return model.KnowsNeighbours && pays && Fits(bytes);
    }

    private Progress Relinked(Progress progress)
    {
        var starts = progress.Network.Starts();
        var network = TimeNetwork.Of(Neighbours.Of(model, starts, PairRule.Explicit, context), context);
        var relinked = (progress with { Network = network, Rule = PairRule.Explicit }).AfterPasses(PassesToBuild);
        return lagrangian.Narrowed(lagrangian.Pruned(lagrangian.Evaluated(relinked)));
    }

    private bool MayTrack(Progress progress) =>
        Fits(2 * progress.Network.Bytes) && progress.Tracked.Count < model.Jobs.Length;

    // The jobs to track are those that the cheapest path skips or repeats. One with a short window splits few nodes.
    private IEnumerable<Progress> Tracking(Progress progress)
    {
        var starts = progress.Network.Starts();
        for (var count = 0; count < JobsTrackedAtOnce && MayTrack(progress); count++)
        {
            var (tracked, missing) = (progress.Tracked, progress.Ascent.Best.Subgradient);
            var job = model.Jobs.Where(job => !tracked.Contains(job))
                .OrderBy(job => missing[job] == 0 ? 1 : 0).ThenBy(job => starts[job].Hull().Length).First();
            var network = progress.Network.Tracking(job, model.Rules.Order, context);
            var split = (progress with { Network = network, Tracked = tracked.Add(job) }).AfterPasses(2);
            yield return progress = lagrangian.Evaluated(lagrangian.Pruned(split));
        }

        yield return progress = Repaired(progress, descends: false);
        foreach (var next in lagrangian.Climb(progress, NewestShares[1], mostRounds: 1))
        {
            yield return next;
        }
    }

    // The cheapest path of a small network is nearly a schedule. A job that it skips goes to the middle of its window.
    private Progress Repaired(Progress progress, bool descends)
    {
        var (given, starts) = (model.Rules.Given, progress.Network.Starts());
        var visits = progress.Network.Cheapest(lagrangian.Prices(progress).Penalties).Visits;
        var onPath = Positions.FirstAndLast(given.Count, visits.Length, at => visits[at].Job).First;
        long Middle(Period window) => (window.From + window.To) / 2;
        long Tick(int job) => onPath[job] >= 0 ? visits[onPath[job]].Tick : Middle(starts[job].Hull());
        var order = given.Graph.OrderLike([.. given.Jobs.OrderBy(Tick)]);
        var plan = descends ? incumbents.Descended(order) : BestTiming.Of(given, order);
        var work = descends ? incumbents.WorkToDescend : 0;
        return progress.AfterPasses(2).AfterWork(work).Trying(plan.MeetsDeadlines(given) ? plan : null);
    }

    private IEnumerable<Progress> Searching(Progress progress, int width)
    {
        var prefixes = new PricedPrefixes(model, progress.Network, lagrangian.Prices(progress));
        var start = progress = progress.AfterPasses(4);
        foreach (var report in Beam.Pass(prefixes, width, () => model.Units.Below(start.ToBeat) + 1.0, context))
        {
            var found = progress.Trying(model.Labeling.Best(report.Complete));
            var bounded = found.AtLeast(model.Units.AtLeast(report.Bound));
            yield return progress = bounded.AfterWork(report.Work) with { BeamWork = progress.BeamWork + report.Work };
        }

        foreach (var best in incumbents.Improving(progress.Best, (progress.Work - start.Work) / 4, seed: width))
        {
            yield return progress = progress.AfterWork(context.Meter.WorkPerStep).Trying(best);
        }
    }

    // The first network and the first schedule are made side by side.
    private sealed record Start(TimeNetwork Network, PairRule Rule, Plan? Best);
}
