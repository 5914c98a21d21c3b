namespace OneMachine.TimeIndexing;

/// <summary>Where a <see cref="Sublimation"/> stands.</summary>
/// <param name="Network">It holds the path of the most preferred schedule, if that beats the best.</param>
/// <param name="Rule">The rule on pairs that the network was built with.</param>
/// <param name="Ascent">The search for multipliers, whose best were evaluated on this network or on one that was pruned to it.</param>
/// <param name="Best">The best schedule, if any.</param>
/// <param name="ToBeat">Its cost; without one, more than any schedule costs.</param>
internal sealed record Progress(TimeNetwork Network, PairRule Rule, Volume Ascent, Plan? Best, Int128 ToBeat)
{
    /// <summary>A unit of work is an arc in a pass, about a nanosecond.</summary>
    public const long WorkPerStep = 10_000_000;

    private const long WorkPerNode = 8, WorkPerPass = 10_000;

    /// <summary>No schedule that beats the best costs less.</summary>
    public Int128 Bound { get; init; }

    /// <summary>The jobs that every path runs exactly once.</summary>
    public JobSet Tracked { get; init; }

    /// <summary>The gap, in cost units, at which the network was last pruned.</summary>
    public double GapWhenPruned { get; init; } = double.PositiveInfinity;

    /// <summary>The share of the gap that the next core of the network spans.</summary>
    public double CoreShare { get; init; } = 0.25;

    public long Work { get; init; }

    /// <summary>The part of the work that beams have done.</summary>
    public long BeamWork { get; init; }

    public bool IsSettled => Bound >= ToBeat;

    /// <summary>With a schedule that meets the deadlines, if that is cheaper.</summary>
    public Progress Trying(Plan? plan) => plan is not null && plan.Cost < ToBeat ? this with { Best = plan, ToBeat = plan.Cost } : this;

    public Progress AtLeast(Int128 bound) => bound > Bound ? this with { Bound = bound } : this;

    public Progress AfterWork(long work) => this with { Work = Work + work };

    public Progress AfterPasses(long passes, TimeNetwork network) => AfterWork(passes * (network.Arcs + (WorkPerNode * network.Nodes) + WorkPerPass));
}
