namespace OneMachine;

/// <summary>A job that changed its place among the others, and did not only shift because they did.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="From">Its position in the previous order, from 1.</param>
/// <param name="To">Its position now, from 1.</param>
/// <param name="IsEarlier">Whether it overtook jobs that kept their order; else they overtook it.</param>
public sealed record Move(string Job, int From, int To, bool IsEarlier)
{
    /// <summary>The job and its move, the same in every culture.</summary>
    public override string ToString() => $"{Words.Plain(Job)} {(IsEarlier ? "earlier" : "later")}, from {Words.Number(From)} to {Words.Number(To)}";
}

/// <summary>How a schedule differs from a previous order of its jobs.</summary>
public sealed record Revision
{
    internal Revision()
    {
    }

    /// <summary>The fewest jobs whose moves turn the previous order into this one.</summary>
    public ValueArray<Move> Moved { get; internal init; }

    /// <summary>The ids of the jobs that the previous order lacks.</summary>
    public ValueArray<string> Added { get; internal init; }

    /// <summary>The ids in the previous order that the problem no longer has.</summary>
    public ValueArray<string> Removed { get; internal init; }

    /// <summary>What keeping the previous order would cost, with the added jobs at their best places; null if no such schedule is known.</summary>
    public decimal? KeptObjective { get; internal init; }

    /// <summary>What is proven about that cost; infeasible if the previous order breaks a link or a deadline.</summary>
    public Status KeptStatus { get; internal init; }

    /// <summary>The changes in brief, the same in every culture.</summary>
    public override string ToString() => $"moved {Moved}, added {Words.Plain($"{Added}")}, removed {Words.Plain($"{Removed}")}";
}
