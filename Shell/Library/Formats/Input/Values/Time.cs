using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>A length of time, or a time from the start, as a cell gave it.</summary>
/// <param name="Value">The number; in seconds of work if there is a unit.</param>
/// <param name="Unit">The longest unit that the cell or its header names.</param>
internal sealed record Time(decimal Value, TimeUnit Unit)
{
    /// <summary>All the units that it is written in, as bits; none for a date.</summary>
    public uint Named { get; init; } = Units.Bit(Unit);

    /// <summary>Its length in seconds if its days were of 24 hours; null where that is <see cref="Value"/>.</summary>
    public decimal? WallSeconds { get; init; }

    /// <summary>Whether it runs through time off.</summary>
    public bool IsElapsed { get; init; }

    public bool IsDate { get; init; }

    /// <summary>Whether it is a lag given as a share of the earlier task's duration.</summary>
    public bool IsShare { get; init; }
}

/// <summary>A number that a cell gave.</summary>
internal sealed record Amount(decimal Value);
