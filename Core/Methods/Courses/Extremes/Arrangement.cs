namespace OneMachine.Courses;

/// <summary>The cells that a job may take among an order of extreme jobs. Cell q follows the first q of them.</summary>
/// <param name="Job">The id of a job that is not extreme.</param>
/// <param name="FirstCell">The first cell that precedence allows: the paper's q₁.</param>
/// <param name="LastCell">The last cell that precedence allows: q₂.</param>
/// <param name="BestCell">The cheapest from the first to the last, and the earliest of equals: q*.</param>
public sealed record Placement(string Job, int FirstCell, int LastCell, int BestCell)
{
    /// <summary>The job, its best cell and its range.</summary>
    public override string ToString() =>
        $"{Words.Plain(Job)} in {Words.Number(BestCell)} of {Words.Number(FirstCell)}..{Words.Number(LastCell)}";
}

/// <summary>The best schedule that keeps the extreme jobs in a given order, and how it was found.</summary>
/// <param name="ExtremeOrder">The ids of the extreme jobs, in that order.</param>
/// <param name="Prices">For each cell from 0, the weight of the courses that are open in it.</param>
/// <param name="Placements">The cells of every other job, in the order of the input.</param>
/// <param name="Schedule">The schedule, without idle time.</param>
/// <param name="Cost">Its total weighted course duration.</param>
public sealed record Arrangement(
    ValueArray<string> ExtremeOrder,
    ValueArray<decimal> Prices,
    ValueArray<Placement> Placements,
    Schedule Schedule,
    decimal Cost)
{
    /// <summary>Everything but the schedule's times, the same in every culture.</summary>
    public override string ToString() =>
        $"extreme jobs {Ids(ExtremeOrder)}, prices {Prices}, cells {Placements}: "
        + $"order {Ids(Schedule.Order)}, cost {Words.Number(Cost)}";

    private static ValueArray<string> Ids(ValueArray<string> ids) => ids.Select(Words.Plain).ToValueArray();
}
