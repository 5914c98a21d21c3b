namespace OneMachine.TimeIndexing;

/// <summary>Raises a network's bound by a <see cref="Volume"/> search, and drops what the bound rules out.</summary>
/// <remarks>
/// Most of a network is far from every cheap path. So a round of moves runs on its core, the part that lies on a path
/// within some share of the gap, and only the result is evaluated on the whole.
/// </remarks>
internal sealed class Lagrangian(TimeModel model, Multipliers multipliers, Context context)
{
    // Pruning costs some passes, so it waits for a network or a gain that repays them.
    private const int PassesToPrune = 4, FewestArcsForCore = 20_000;
    private const double GapLeftToPrune = 0.75, WindowsLeftToRestrict = 0.9;

    // A round makes enough moves to renew the direction this many times, or ends when this share of the gap is left.
    private const double RenewalsPerRound = 5, GapLeftByRound = 0.3;

    // A climb stalls when a round closes less than this share of the gap.
    private const double FirstStep = 0.15, LeastGain = 0.004;

    /// <summary>The search for multipliers from the best of some guesses.</summary>
    public Volume Begun(TimeNetwork network)
    {
        var guesses = network.Sharing(context).Map(multipliers.Guesses(), at => multipliers.Evaluate(network, at));
        return Volume.From(multipliers.Ranges, guesses.MaxBy(guess => guess.Value)!, FirstStep);
    }

    public Prices Prices(Progress progress) => multipliers.PricesAt(progress.Ascent.Best.Multipliers);

    /// <summary>Rounds of moves until they stall. A lower share is slower, and ends higher.</summary>
    public IEnumerable<Progress> Climb(Progress progress, double newestShare, int mostRounds = int.MaxValue)
    {
        // The slower the direction turns, the slower steps shrink. They begin longer than the last climb's ended.
        var rules = multipliers.Ranges with { NewestShare = newestShare, Decay = 1 - (newestShare / 4) };
        var lastStep = newestShare / 20;
        var stepSize = Math.Min(FirstStep, 4 * Math.Max(lastStep, progress.Ascent.StepSize));
        progress = progress with { Ascent = progress.Ascent with { Rules = rules, StepSize = stepSize } };
        for (var (round, hasStalled) = (0, false); round < mostRounds && !hasStalled; round++)
        {
            var (before, gap) = (progress.Value, LikelyGap(progress));
            var core = Core(progress, gap);
            var onCore = progress.AfterPasses(core == progress.Network ? 0 : PassesToPrune);
            bool IsFarEnough() => onCore.Value - before >= (1 - GapLeftByRound) * gap || Closes(onCore);
            for (var moves = 0; moves < RenewalsPerRound / newestShare && !IsFarEnough(); moves += 2)
            {
                onCore = Moved(onCore, core, before + gap);
                yield return progress with { Work = onCore.Work };
            }

            var onWhole = Evaluated(onCore);
            var (promised, gained) = (onCore.Value - before, onWhole.Value - before);
            hasStalled = (promised > 0 && promised < LeastGain * gap) || onCore.Ascent.StepSize < lastStep;
            yield return progress = Updated(onWhole with
            {
                Ascent = gained > 0 ? onWhole.Ascent : onWhole.Ascent with { Best = progress.Ascent.Best },
                CoreShare = NextShare(progress, core, promised > 0 ? gained / promised : 1),
            });
        }
    }

    /// <summary>With the best multipliers evaluated on its network, and the bound that they give.</summary>
    public Progress Evaluated(Progress progress)
    {
        var point = multipliers.Evaluate(progress.Network, progress.Ascent.Best.Multipliers);
        var evaluated = progress.AfterPasses(1) with { Ascent = progress.Ascent with { Best = point } };
        return evaluated.AtLeast(model.Units.AtLeast(point.Value));
    }

    /// <summary>With other multipliers, if they give a higher bound.</summary>
    public Progress Adopting(Progress progress, ImmutableArray<double> others)
    {
        var point = progress.Ascent.Best with { Multipliers = others };
        var adopted = Evaluated(progress with { Ascent = progress.Ascent with { Best = point } });
        return adopted.Value > progress.Value ? adopted : progress.AfterPasses(1);
    }

    /// <summary>Without the states and transitions through which no path beats the best schedule.</summary>
    public Progress Pruned(Progress progress) => progress.IsSettled ? progress
        : progress.AfterPasses(PassesToPrune) with
        {
            Network = Within(progress, model.Units.Below(progress.ToBeat)),
            GapWhenPruned = Gap(progress),
        };

    /// <summary>With the best schedule of all searches, and pruned if the gap has narrowed enough.</summary>
    public Progress Updated(Progress progress)
    {
        var informed = progress.Trying(context.Known.Best);
        return Gap(informed) < GapLeftToPrune * informed.GapWhenPruned ? Narrowed(Pruned(informed)) : informed;
    }

    /// <summary>Narrows the jobs' windows and prunes, in turn, for as long as that shortens them by much.</summary>
    public Progress Narrowed(Progress progress)
    {
        while (!progress.IsSettled)
        {
            var windows = TimeWindows.Around(model, progress.Network.Starts());
            var narrowed = windows.Narrowed().Narrowed();
            progress = progress.AfterPasses(1).AfterWork(2 * windows.WorkToNarrow);
            if (narrowed.Size >= WindowsLeftToRestrict * windows.Size)
            {
                break;
            }

            var restricted = progress.Network.Restricted(narrowed.Starts, context);
            progress = Evaluated(Pruned(progress.AfterPasses(1) with { Network = restricted }));
        }

        return progress;
    }

    // The core grows if the whole confirmed little of its gain. Else it may shrink, and quickly if it saved little.
    private static double NextShare(Progress progress, TimeNetwork core, double confirmed)
    {
        var savedLittle = 2 * core.Arcs > progress.Network.Arcs && core != progress.Network;
        var factor = confirmed < 0.6 ? 2 : confirmed < 0.95 ? 1 : savedLittle ? 0.4 : 0.75;
        return Math.Clamp(factor * progress.CoreShare, 0.02, 1);
    }

    private double Gap(Progress progress) => model.Units.Of(progress.ToBeat) - progress.Value;

    // Where waiting can pay, the best schedule is often too poor to tell how long a step should be.
    private double LikelyGap(Progress progress) => !model.Labeling.MayWait ? Gap(progress)
        : Math.Min(Gap(progress), (Math.Abs(progress.Value) / 10) + (Gap(progress) / 32));

    private bool Closes(Progress progress) => progress.Value > model.Units.Below(progress.ToBeat);

    private TimeNetwork Core(Progress progress, double gap) =>
        progress.CoreShare < 1 && progress.Network.Arcs >= FewestArcsForCore
            ? Within(progress, progress.Value + Math.Floor(progress.CoreShare * gap))
            : progress.Network;

    private TimeNetwork Within(Progress progress, double ceiling)
    {
        var prices = Prices(progress);
        return progress.Network.Within(prices.Penalties, ceiling - prices.Total, context);
    }

    // Two trials at once, a long step and a short one, serve about as well as two in turn.
    private Progress Moved(Progress progress, TimeNetwork network, double target)
    {
        var ascent = progress.Ascent;
        DualPoint Trial(double factor) =>
            multipliers.Evaluate(network, (ascent with { StepSize = factor * ascent.StepSize }).Trial(target));
        var (far, near) = network.Sharing(context).Both(() => Trial(1.3), () => Trial(0.65));
        return progress.AfterWork(2 * (network.WorkPerPass + multipliers.WorkPerMove)) with
        {
            Ascent = ascent.After(far).After(near),
        };
    }
}
