namespace OneMachine.Tests.Backends;

/// <summary>Integer programs by plain evaluation.</summary>
internal static class Programs
{
    /// <summary>The objective at a point; null if the point breaks a bound or a constraint.</summary>
    public static Int128? ValueAt(LinearProgram program, IReadOnlyList<long> values) =>
        program.Variables.Select((variable, at) => variable.Low <= values[at] && values[at] <= variable.High)
            .All(isWithin => isWithin)
        && program.Constraints.All(row =>
            Holds(row.Relation, row.Terms.Total(term => (Int128)term.Coefficient * values[term.Variable]) - row.Limit))
            ? program.Constant + Exact.Sum(program.Variables.Length, at => program.Variables[at].Cost * values[at])
            : null;

    /// <summary>The least objective over all whole points; null if there is none.</summary>
    public static Int128? Optimum(LinearProgram program) => program.Variables
        .Aggregate((IEnumerable<long[]>)[[]], (points, variable) =>
            from point in points
            from value in Enumerable.Range((int)variable.Low, (int)(variable.High - variable.Low + 1))
            select (long[])[.. point, value])
        .Min(point => ValueAt(program, point));

    private static bool Holds(Relation relation, Int128 excess) => relation switch
    {
        Relation.AtMost => excess <= 0,
        Relation.Exactly => excess == 0,
        _ => excess >= 0,
    };
}
