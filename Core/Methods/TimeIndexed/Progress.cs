namespace OneMachine.TimeIndexing;

/// <summary>Where a <see cref="Sublimation"/> stands.</summary>
/// <param name="Network">It holds the path of the preferred schedule, if that costs less than the aim.</param>
/// <param name="Rule">The rule on pairs that the network was built with.</param>
/// <param name="Ascent">The search for multipliers.</param>
/// <param name="Best">The best schedule, if any.</param>
/// <param name="ToBeat">The aim: at most its cost. Without one, it starts above any schedule's.</param>
internal sealed record Progress(TimeNetwork Network, PairRule Rule, Volume Ascent, Plan? Best, Int128 ToBeat)
{
    /// <summary>No schedule that beats the aim costs less.</summary>
    public Int128 Bound { get; init; }

    /// <summary>The jobs that every path runs exactly once.</summary>
    public JobSet Tracked { get; init; }

    public double GapWhenPruned { get; init; } = double.PositiveInfinity;

    /// <summary>The share of the gap that the next core of the network spans.</summary>
    public double CoreShare { get; init; } = 0.25;

    public long Work { get; init; }

    /// <summary>The part of the work that beams have done.</summary>
    public long BeamWork { get; init; }

    /// <summary>What the best multipliers give, in cost units.</summary>
    public double Value => Ascent.Best.Value;

    public bool IsSettled => Bound >= ToBeat;

    /// <summary>With a schedule that meets the deadlines, if that is cheaper.</summary>
    public Progress Trying(Plan? plan) => plan is null || plan.Cost >= Best?.Cost ? this
        : this with { Best = plan, ToBeat = Int128.Min(ToBeat, plan.Cost) };

    public Progress AtLeast(Int128 bound) => bound > Bound ? this with { Bound = bound } : this;

    public Progress AfterWork(long work) => this with { Work = Work + work };

    public Progress AfterPasses(int passes) => AfterWork(passes * Network.WorkPerPass);
}
