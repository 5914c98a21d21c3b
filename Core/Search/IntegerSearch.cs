namespace OneMachine.Search;

/// <summary>Turns an outside solver's reports on an integer program into steps that can be trusted.</summary>
/// <remarks>
/// The program's optimum must be the problem's. No cost is ever taken from the solver: each point is rebuilt as a plan and costed exactly.
/// Its bounds and verdicts count only where the numbers, divided by their common factors, are small enough for its arithmetic.
/// </remarks>
internal static class IntegerSearch
{
    // Floating point works to tolerances of 10^-6 and below. Within these sizes they stay far from one whole unit of a row or of the objective.
    private const double FloatingCoefficient = 1e5;
    private const double FloatingSum = 1e8;

    // CP-SAT computes in integers, but reports bounds as doubles, which are whole up to 2^53.
    private const double WholeSum = 9e15;

    /// <summary>
    /// Schedules and bounds, lazily, until they meet; else the last step says why they did not (<see cref="Step.GaveUp"/>, <see cref="Step.Infeasible"/>).
    /// Small numbers go to the floating-point solver; larger ones, and whatever it leaves unproven, to CP-SAT.
    /// </summary>
    /// <param name="program">The integer program.</param>
    /// <param name="resources">The solvers.</param>
    /// <param name="rebuild">A feasible plan from the variables' values, no dearer than they are; null if rounding has spoilt them.</param>
    public static IEnumerable<Step> Steps(LinearProgram program, Resources resources, Func<ImmutableArray<long>, Plan?> rebuild)
    {
        var reduced = program with { Constraints = ImmutableArray.CreateRange(program.Constraints, InLowestTerms) };
        var (unit, standing) = (program.CostUnit, new Standing(null, Int128.MinValue));
        if (reduced.InUnitsOf(unit) is var small && Fits(small, FloatingCoefficient, FloatingSum))
        {
            foreach (var step in resources.Mip(small).Select(report => Judge(report, rebuild, bound => program.Constant + (unit * RoundUp(bound)))))
            {
                standing = standing.After(step);
                yield return step;
            }
        }

        if (!standing.IsSettled && standing.Reason is null)
        {
            foreach (var step in Steps(new ConstraintProgram(reduced), resources, rebuild))
            {
                yield return step;
            }
        }
    }

    /// <summary>The same for a constraint program, by CP-SAT.</summary>
    public static IEnumerable<Step> Steps(ConstraintProgram program, Resources resources, Func<ImmutableArray<long>, Plan?> rebuild)
    {
        var unit = program.Linear.CostUnit;
        var linear = program.Linear.InUnitsOf(unit);
        return Fits(linear with { Constraints = [.. linear.Constraints, .. program.Waivables.Select(waivable => waivable.Constraint)] }, WholeSum, WholeSum)
            ? resources.CpSat(program with { Linear = linear })
                .Select(report => Judge(report, rebuild, bound => program.Linear.Constant + (unit * (Int128)Math.Ceiling(bound))))
            : [new Step.GaveUp("the numbers have too many digits for an outside solver to prove anything; round the times or the weights")];
    }

    private static Step Judge(Report report, Func<ImmutableArray<long>, Plan?> rebuild, Func<double, Int128> cost) => report switch
    {
        Report.Point(var values) when rebuild(values) is { } plan => new Step.Found(plan),
        Report.Bound(var bound) when Math.Abs(bound) <= WholeSum => new Step.Bounded(cost(bound)),
        Report.Infeasible => new Step.Infeasible("no schedule meets every deadline"),
        Report.Failed(var reason) => new Step.GaveUp(reason),
        _ => Step.Working,
    };

    // The optimum is whole, so a bound rounds up; but first it gives back what the solver's tolerances could have added.
    private static Int128 RoundUp(double bound) => (Int128)Math.Ceiling(bound - 1e-3 - (1e-9 * Math.Abs(bound)));

    private static Constraint InLowestTerms(Constraint row) =>
        Divisors.Common(row.Terms.Select(term => term.Coefficient)) is var unit && (unit == 1 || (row.Relation == Relation.Exactly && row.Limit % unit != 0))
            ? row
            : new(
                ImmutableArray.CreateRange(row.Terms, term => term with { Coefficient = term.Coefficient / unit }),
                row.Relation,
                row.Relation == Relation.AtMost ? Divisors.Floor(row.Limit, unit) : (long)Exact.Ceiling(row.Limit, unit));

    // Whether every coefficient of a row, and all that a row, the objective or the variables can sum to, are within the limits.
    private static bool Fits(LinearProgram program, double coefficient, double sum) =>
        program.Variables.Sum(variable => Math.Max(1, Math.Abs((double)variable.Cost)) * Math.Max(1, variable.Reach)) <= sum
        && program.Constraints.All(row =>
            row.Terms.All(term => Math.Abs(term.Coefficient) <= coefficient)
            && row.Terms.Sum(term => Math.Abs((double)term.Coefficient) * program.Variables[term.Variable].Reach) <= sum);
}
