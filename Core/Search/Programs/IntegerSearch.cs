namespace OneMachine.Search;

/// <summary>Turns CP-SAT's reports on an integer program into steps that can be trusted.</summary>
/// <remarks>
/// The program's optimum must be the problem's. No cost is ever taken from the solver: each point is rebuilt as a plan
/// and costed exactly. The solver proves its bounds in integers, and is not asked unless the numbers, divided by their
/// common factors, fit those.
/// </remarks>
internal static class IntegerSearch
{
    // CP-SAT reports its bounds as doubles, which hold every whole number up to 2^53.
    private const double LargestSum = 9e15;

    private const string TooManyDigits =
        "the numbers have too many digits for CP-SAT to prove anything; round the times or the weights";

    /// <summary>
    /// Schedules and bounds, lazily, until they meet; else the last step is a <see cref="Step.GaveUp"/> or a
    /// <see cref="Step.Infeasible"/>.
    /// </summary>
    /// <param name="program">The integer program.</param>
    /// <param name="context">The solver.</param>
    /// <param name="rebuild">
    /// A feasible plan from the variables' values, no dearer than they are; null passes a point over.
    /// </param>
    /// <remarks>If the effort is limited, the steps may also just end.</remarks>
    public static IEnumerable<Step> Steps(
        ConstraintProgram program, Context context, Func<ImmutableArray<long>, Plan?> rebuild)
    {
        var given = program.Linear;
        var unit = Divisors.Common(given.Variables.Select(variable => variable.Cost));
        var reduced = program with
        {
            Linear = given with
            {
                Variables = [.. given.Variables.Select(variable => variable with { Cost = variable.Cost / unit })],
                Constraints = ImmutableArray.CreateRange(given.Constraints, InLowestTerms),
                Constant = 0,
            },
            LeastCost = program.LeastCost is { } least ? Exact.Ceiling(least - given.Constant, unit) : null,
        };
        Step Judge(Report report) => report switch
        {
            Report.Point(var values) => rebuild(values) is { } plan ? new Step.Found(plan) : Step.Working,
            Report.Bound(var bound) => Math.Abs(bound) <= LargestSum
                ? new Step.Bounded(given.Constant + (unit * (Int128)Math.Round(bound)))
                : Step.Working,
            Report.Infeasible => Step.Refuted,
            Report.Spent => Step.Working,
            _ => new Step.GaveUp(report.Trouble),
        };

        return Fits(reduced) ? context.CpSat(reduced).Select(Judge)
            : [new Step.GaveUp(TooManyDigits)];
    }

    private static Constraint InLowestTerms(Constraint row)
    {
        var unit = Divisors.Common(row.Terms.Select(term => term.Coefficient));
        if (unit == 1 || (row.Relation == Relation.Exactly && row.Limit % unit != 0))
        {
            return row;
        }

        var limit = row.Relation == Relation.AtMost ? -Exact.Ceiling(-row.Limit, unit) : Exact.Ceiling(row.Limit, unit);
        var terms = row.Terms.Select(term => term with { Coefficient = term.Coefficient / unit });
        return new([.. terms], row.Relation, (long)limit);
    }

    // Whether all that the objective, the variables together or any row can sum to is within the limit.
    private static bool Fits(ConstraintProgram program)
    {
        var variables = program.Linear.Variables;
        double Reach(Variable variable) => Math.Max(1, Math.Max(Math.Abs(variable.Low), Math.Abs(variable.High)));
        double Most(Term term) => Math.Abs((double)term.Coefficient) * Reach(variables[term.Variable]);
        return variables.Sum(variable => Math.Max(1, Math.Abs((double)variable.Cost)) * Reach(variable)) <= LargestSum
            && program.Disjoint.All(group => group.Sum(interval => (double)interval.Length) <= LargestSum)
            && program.Linear.Constraints.Concat(program.Conditionals.Select(conditional => conditional.Constraint))
                .All(row => row.Terms.Sum(Most) <= LargestSum);
    }
}
