namespace OneMachine.Search;

/// <summary>The time from the value of the variable <paramref name="Start"/> on, for a fixed length.</summary>
internal readonly record struct Interval(int Start, long Length)
{
    /// <summary>
    /// The variables of a stretch directly before the start that belongs to the interval too: its own start, and its
    /// length.
    /// </summary>
    public (int Start, int Length)? Lead { get; init; }

    /// <summary>A binary variable without which the interval is absent.</summary>
    public int? OnlyIf { get; init; }
}

/// <summary>
/// A constraint that must hold only while the binary variable <paramref name="Switch"/> is 1, or only while it is 0.
/// </summary>
internal readonly record struct Conditional(Constraint Constraint, int Switch, bool WhenOn);

/// <summary>
/// An arc between nodes that are numbered from 0, and the binary variable that says whether it is taken.
/// </summary>
internal readonly record struct CircuitArc(int From, int To, int Taken);

/// <summary>An integer program with the further constraints that a constraint solver knows.</summary>
internal sealed record ConstraintProgram(LinearProgram Linear)
{
    /// <summary>
    /// Groups in which, of any two intervals, one ends by the start of the other; so one of length 0 is never inside
    /// another.
    /// </summary>
    public ImmutableArray<ImmutableArray<Interval>> Disjoint { get; init; } = [];

    public ImmutableArray<Conditional> Conditionals { get; init; } = [];

    /// <summary>Arcs of which those taken form one cycle through all their nodes; or none.</summary>
    public ImmutableArray<CircuitArc> Circuit { get; init; } = [];

    /// <summary>A cost that no solution beats, where that is known from elsewhere.</summary>
    public Int128? LeastCost { get; init; }

    /// <summary>
    /// The work after which the solver stops with <see cref="Report.Spent"/>, in its own count, which repeats exactly.
    /// </summary>
    public double? Effort { get; init; }
}
