namespace OneMachine.Search;

/// <summary>What an outside solver says, before any of it is trusted.</summary>
internal abstract record Report
{
    private Report()
    {
    }

    /// <summary>What to tell the user when this is not the answer that the program must have.</summary>
    public string Trouble =>
        this is Failed(var reason) ? reason : "the outside solver lost its way in rounding errors; try another method";

    /// <summary>A solution of an integer program.</summary>
    public sealed record Point(ImmutableArray<long> Values) : Report;

    /// <summary>
    /// A whole objective value that no solution beats. A solver that finishes ends with the optimum as its bound.
    /// </summary>
    public sealed record Bound(double Value) : Report;

    /// <summary>An optimal vertex of a linear program, and the dual price of each constraint.</summary>
    public sealed record Vertex(ImmutableArray<double> Values, ImmutableArray<double> Prices) : Report;

    /// <summary>The program has no solution.</summary>
    public sealed record Infeasible : Report;

    /// <summary>The solver has used the effort that it was allowed.</summary>
    public sealed record Spent : Report;

    /// <summary>The solver is missing, was stopped or broke down; the reason is a clause for the user.</summary>
    public sealed record Failed(string Reason) : Report;
}
