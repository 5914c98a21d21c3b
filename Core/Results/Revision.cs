using System.Text.Json.Serialization;

namespace OneMachine;

/// <summary>A job that changed its place among the others, and did not only shift because they did.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="From">Its position in the previous order, from 1.</param>
/// <param name="To">Its position now, from 1.</param>
/// <param name="IsEarlier">Whether it overtook jobs that kept their order; else they overtook it.</param>
public sealed record Move(string Job, int From, int To, bool IsEarlier)
{
    /// <summary>The job and its move, the same in every culture.</summary>
    public override string ToString() =>
        $"{Words.Plain(Job)} {(IsEarlier ? "earlier" : "later")}, from {Words.Number(From)} to {Words.Number(To)}";
}

/// <summary>A job whose times are not those of the previous schedule.</summary>
/// <param name="Before">Its first start and last end then.</param>
/// <param name="Now">The same now.</param>
public sealed record Retiming(Piece Before, Piece Now);

/// <summary>How a schedule differs from a previous order or schedule of its jobs.</summary>
public sealed record Revision
{
    [JsonConstructor]
    internal Revision()
    {
    }

    /// <summary>The fewest jobs whose moves turn the previous order into this one.</summary>
    [JsonInclude]
    public ValueArray<Move> Moved { get; internal init; }

    /// <summary>The jobs that start or end at other times; none if only an order was given.</summary>
    [JsonInclude]
    public ValueArray<Retiming> Retimed { get; internal init; }

    /// <summary>The ids of the jobs that the previous order lacks, unless they are left out now too.</summary>
    [JsonInclude]
    public ValueArray<string> Added { get; internal init; }

    /// <summary>The ids in the previous order that the problem no longer has.</summary>
    [JsonInclude]
    public ValueArray<string> Removed { get; internal init; }

    /// <summary>The ids in the previous order of optional jobs that are now left out.</summary>
    [JsonInclude]
    public ValueArray<string> Dropped { get; internal init; }

    /// <summary>
    /// The cost of the previous order with the added jobs at their best places; null if none is known.
    /// </summary>
    [JsonInclude]
    public decimal? KeptObjective { get; internal init; }

    /// <summary>What is proven about that cost; infeasible if the previous order breaks a link or a deadline.</summary>
    [JsonInclude]
    public Status KeptStatus { get; internal init; }

    /// <summary>
    /// The ids of the jobs that were frozen. The status and the bound hold among schedules that keep them.
    /// </summary>
    [JsonInclude]
    public ValueArray<string> Frozen { get; internal init; }

    /// <summary>The solution with no job frozen, which tells what freezing costs; null if none was.</summary>
    [JsonInclude]
    public Solution? Unfrozen { get; internal init; }

    /// <summary>The changes in brief, the same in every culture.</summary>
    public override string ToString()
    {
        static string IfAny(string label, IEnumerable<string> ids) =>
            ids.Any() ? $", {label} {Words.Plain($"{ids.ToValueArray()}")}" : "";
        return $"moved {Moved}, added {Words.Plain($"{Added}")}, removed {Words.Plain($"{Removed}")}"
            + IfAny("dropped", Dropped) + IfAny("frozen", Frozen)
            + IfAny("retimed", Retimed.Select(job => job.Now.Job));
    }
}
