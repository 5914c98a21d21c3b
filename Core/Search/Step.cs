namespace OneMachine.Search;

/// <summary>What a method learnt in one slice of its work. A search is a lazy sequence of these.</summary>
/// <remarks>
/// A slice is measured in work done, never in time, so that a search repeats exactly. It should come to about 10 ms,
/// since searches that take turns are charged by the step; one that cannot help a longer slice pays for it with further
/// <see cref="Working"/> steps. The caller keeps the cheapest plan (the later of two equals) and the highest bound, and
/// stops pulling when they meet.
/// </remarks>
internal abstract record Step
{
    private Step()
    {
    }

    /// <summary>Nothing new; the caller may stop here.</summary>
    public static Step Working { get; } = new Busy();

    /// <summary>The finding that no schedule exists, before the jobs in conflict are named.</summary>
    public static Step Refuted { get; } = new Infeasible("the deadlines cannot all be met");

    /// <summary>
    /// The method that really made the finding, where a search has several; null for the one that was asked for.
    /// </summary>
    public string? By { get; init; }

    /// <summary>
    /// The finding that no schedule costs less than this, which may be <see cref="Standing.ToBeat"/>.
    /// </summary>
    public static Step NoneBelow(Int128 cost) => cost == Int128.MaxValue ? Refuted : new Bounded(cost);

    /// <summary>A feasible schedule.</summary>
    public sealed record Found(Plan Plan) : Step;

    /// <summary>A cost that no schedule beats.</summary>
    public sealed record Bounded(Int128 Bound) : Step;

    /// <summary>A feasible schedule that none beats.</summary>
    public sealed record Proven(Plan Plan) : Step;

    /// <summary>No schedule exists; the reason names the jobs in conflict.</summary>
    public sealed record Infeasible(string Reason) : Step;

    /// <summary>The method can go no further without a proof, for a reason that the user can act on.</summary>
    public sealed record GaveUp(string Reason) : Step;

    private sealed record Busy : Step;
}
