namespace OneMachine.TimeIndexing;

/// <summary>Raises the bound of a network by adjusting its multipliers, and drops what the bound rules out.</summary>
/// <remarks>
/// Most of a network is far from every cheap path. So a round of moves runs on its core, the part that lies on a path within some share of
/// the gap, and only the result is evaluated on the whole. The share grows when the whole does not bear the core out, and shrinks when it does.
/// </remarks>
internal sealed class Lagrangian(TimeModel model, Multipliers multipliers, Func<Plan?> incumbent, IParallelMap parallel)
{
    private const int FewestArcsForCore = 20_000, PassesToPrune = 4, WorkPerPairOfWindows = 20;
    private const double LeastCoreShare = 0.02, GapLeftToPrune = 0.75, WindowsLeftToRestrict = 0.9;

    // A round makes enough moves to renew the direction this many times, and ends early when this share of the gap is left.
    private const double RenewalsPerRound = 5, GapLeftByRound = 0.3;

    // A climb begins with longer steps than the last one ended with.
    private const double FirstStep = 0.15, Lengthening = 4;

    // It has stalled when a round closes less than this share of the gap, or at this step size. The slower the direction, the slower steps shrink.
    private const double LeastGain = 0.004, LastStepPerFreshness = 0.05, DecayPerFreshness = 0.25;

    /// <summary>The search for multipliers from the best of some guesses.</summary>
    public Volume Begun(TimeNetwork network)
    {
        var guesses = network.Sharing(parallel).Map(multipliers.Guesses(), guess => multipliers.Evaluate(network, guess));
        return Volume.From(multipliers.Ranges, guesses.Aggregate((best, next) => next.Value > best.Value ? next : best)!, FirstStep);
    }

    public Prices Prices(Progress progress) => multipliers.PricesAt(progress.Ascent.Best.Multipliers);

    /// <summary>Rounds of moves until they stall. A lower freshness is slower, and gets nearer to the highest bound.</summary>
    public IEnumerable<Progress> Climb(Progress progress, double freshness, int mostRounds = int.MaxValue)
    {
        var isFromGuess = ReferenceEquals(progress.Ascent.Rules, multipliers.Ranges);
        var rules = multipliers.Ranges with { NewestShare = freshness, Decay = 1 - (DecayPerFreshness * freshness) };
        var lastStep = LastStepPerFreshness * freshness;
        var stepSize = Math.Min(FirstStep, Lengthening * Math.Max(lastStep, progress.Ascent.StepSize));
        progress = progress with { Ascent = progress.Ascent with { Rules = rules, StepSize = stepSize } };
        for (var (round, hasStalled) = (0, false); round < mostRounds && !hasStalled; round++)
        {
            var gap = Gap(progress);
            var core = Core(progress);
            var onCore = progress.AfterPasses(core == progress.Network ? 0 : PassesToPrune, progress.Network);
            for (var moves = 0; moves < RenewalsPerRound / freshness && Gap(onCore) > GapLeftByRound * gap && !Closes(onCore); moves += 2)
            {
                onCore = Moved(onCore, core);
                yield return progress with { Work = onCore.Work };
            }

            var onWhole = Evaluated(onCore);
            var promised = gap - Gap(onCore);
            var gained = gap - Gap(onWhole);
            hasStalled = (promised > 0 && promised < LeastGain * gap) || onCore.Ascent.StepSize < lastStep;
            progress = Updated(onWhole with
            {
                Ascent = gained > 0 ? onWhole.Ascent : onWhole.Ascent with { Best = progress.Ascent.Best },
                CoreShare = NextShare(progress, core, promised > 0 ? gained / promised : 1),
            });
            yield return progress = isFromGuess && round == 0 && promised == 0 ? Displaced(progress) : progress;
        }
    }

    /// <summary>With the best multipliers evaluated on its network, and the bound that they give.</summary>
    public Progress Evaluated(Progress progress)
    {
        var point = multipliers.Evaluate(progress.Network, progress.Ascent.Best.Multipliers);
        var evaluated = progress.AfterPasses(1, progress.Network) with { Ascent = progress.Ascent with { Best = point } };
        return evaluated.AtLeast(Closes(evaluated) ? progress.ToBeat : model.Units.AtLeast(point.Value));
    }

    /// <summary>Without the states and transitions through which no path beats the best schedule.</summary>
    public Progress Pruned(Progress progress) => progress.IsSettled ? progress
        : progress.AfterPasses(PassesToPrune, progress.Network) with { Network = Within(progress, Ceiling(progress)), GapWhenPruned = Gap(progress) };

    /// <summary>With the best schedule that any search has found, and pruned if the gap has narrowed enough since it last was.</summary>
    public Progress Updated(Progress progress)
    {
        var informed = progress.Trying(incumbent());
        return Closes(informed) ? informed.AtLeast(informed.ToBeat)
            : Gap(informed) < GapLeftToPrune * informed.GapWhenPruned ? Narrowed(Pruned(informed))
            : informed;
    }

    /// <summary>Narrows the jobs' windows and prunes, in turn, for as long as that shortens them by much.</summary>
    public Progress Narrowed(Progress progress)
    {
        while (!progress.IsSettled)
        {
            var windows = TimeWindows.Around(model, progress.Network.Starts());
            var narrowed = windows.Narrowed().Narrowed();
            progress = progress.AfterPasses(1, progress.Network).AfterWork((long)WorkPerPairOfWindows * model.Jobs.Length * model.Jobs.Length);
            if (narrowed.Size >= WindowsLeftToRestrict * windows.Size)
            {
                break;
            }

            var restricted = progress.AfterPasses(1, progress.Network) with { Network = progress.Network.Restricted(narrowed.Starts, parallel) };
            progress = Evaluated(Pruned(restricted));
        }

        return progress;
    }

    // A core that the whole bore out may shrink, and quickly if it saved little.
    private static double NextShare(Progress progress, TimeNetwork core, double borneOut) => Math.Clamp(
        progress.CoreShare * borneOut switch
        {
            < 0.6 => 2,
            < 0.95 => 1,
            _ => 2 * core.Arcs > progress.Network.Arcs && core != progress.Network ? 0.4 : 0.75,
        },
        LeastCoreShare,
        1);

    private double Gap(Progress progress) => model.Units.Of(progress.ToBeat) - progress.Ascent.Best.Value;

    // The highest bound that a schedule which beats the best could have.
    private double Ceiling(Progress progress) => model.Units.Below(progress.ToBeat);

    private bool Closes(Progress progress) => progress.Ascent.Best.Value > Ceiling(progress);

    private TimeNetwork Core(Progress progress) => progress.CoreShare < 1 && progress.Network.Arcs >= FewestArcsForCore
        ? Within(progress, progress.Ascent.Best.Value + Math.Floor(progress.CoreShare * Gap(progress)))
        : progress.Network;

    private TimeNetwork Within(Progress progress, double ceiling)
    {
        var prices = Prices(progress);
        return progress.Network.Within(prices.Penalties, ceiling - prices.Total, parallel);
    }

    // A guess can make so many paths tie that every short step loses. The way up is then easier to find from some way off.
    private Progress Displaced(Progress progress)
    {
        var away = (progress.Ascent with { StepSize = 1 }).Trial(model.Units.Of(progress.ToBeat));
        return Evaluated(progress with { Ascent = progress.Ascent with { StepSize = FirstStep, Best = progress.Ascent.Best with { Multipliers = away } } });
    }

    // Two trials at once, a long step and a short one, serve about as well as two in turn.
    private Progress Moved(Progress progress, TimeNetwork network)
    {
        var ascent = progress.Ascent;
        var target = model.Units.Of(progress.ToBeat);
        DualPoint Trial(double factor) => multipliers.Evaluate(network, (ascent with { StepSize = factor * ascent.StepSize }).Trial(target));
        var trials = network.Sharing(parallel).Tabulate(2, at => Trial(at == 0 ? 1.3 : 0.65));
        return progress.AfterPasses(2, network) with { Ascent = ascent.After(trials[0]).After(trials[1]) };
    }
}
