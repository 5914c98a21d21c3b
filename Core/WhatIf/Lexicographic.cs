namespace OneMachine.WhatIf;

/// <summary>
/// A schedule, its cost by a second objective, and a bound on that among those no worse by the first.
/// </summary>
internal readonly record struct Refined(Plan Plan, Int128 Value, Int128 Bound);

/// <summary>Among the schedules that are no worse than a given one, finds the best by a second objective.</summary>
/// <remarks>
/// A maximum becomes deadlines. Two sums become one, in which a unit of the first outweighs all that the second can
/// still gain. The same jobs run, listed in their present order, which searches start from.
/// </remarks>
internal static class Lexicographic
{
    // Each trial of a bisection leaves time for those to come.
    private const double ShareOfTrial = 0.3;

    /// <param name="question">The instance with its first costs, and the limits.</param>
    /// <param name="plan">The schedule to match.</param>
    /// <param name="other">An instance of the same jobs with the second costs.</param>
    /// <param name="answer">The solver.</param>
    public static Refined Improved(Question question, Plan plan, Selectable other, Answerer answer)
    {
        var chosen = Subset.Running(question.Instance, plan);
        var (first, ofOther) =
            plan.Runs.IsEmpty ? default : (chosen.Required, (chosen with { Whole = other }).Required);
        if (first is null || ofOther.AsMaximum()?.Due.All(due => due == Instance.Never) == true)
        {
            return new(plan, 0, 0);
        }

        var second = new Instance(first, costs: ofOther.Costs, setups: ofOther.Setups).Assume<Compulsory>();
        Standing? Solve(Compulsory instance, double share) =>
            answer(question with { Instance = instance, TimeShare = question.TimeShare * share }).SuccessAsEnumerable()
                .FirstOrDefault();
        var own = chosen.Into(first, plan);
        var start = new Refined(own, Plan.Of(second, own.Runs).Cost, second.LeastCost);
        var end = start.Bound >= start.Value ? start
            : first.AsMaximum() is { } maximum
                ? Direct(start, second.With(deadline: maximum.DeadlinesFor((long)own.Cost)), Solve)
            : IsIndifferent(first) ? Direct(start, second, Solve)
            : second.AsMaximum() is { } lateness ? Bisected(start, first, lateness, Solve)
            : Weighted(start, first, second, Solve);
        return end with { Plan = chosen.Back(end.Plan) };
    }

    /// <summary>Whether every schedule of the same jobs costs the same.</summary>
    public static bool IsIndifferent(Instance instance) =>
        instance.Costs.Shape == CostShape.JobSum && !instance.Setups.HasPrices;

    private static Refined Direct(Refined start, Compulsory second, Func<Compulsory, double, Standing?> solve) =>
        solve(second, 1) is not { } found ? start
        : found.ToBeat < start.Value ? new(found.Best!, found.ToBeat, found.Bound)
        : start with { Bound = Int128.Max(start.Bound, found.Bound) };

    // The schedule is often the best already, so one unit less is tried first.
    private static Refined Bisected(
        Refined start, Compulsory first, Bottleneck second, Func<Compulsory, double, Standing?> solve)
    {
        var (state, cost) = (start, start.Plan.Cost);
        for (var trial = start.Value - 1; state.Bound < state.Value; trial = (state.Bound + state.Value - 1) >> 1)
        {
            var found = solve(first.With(deadline: second.DeadlinesFor((long)trial)), ShareOfTrial);
            if (found is null || !(found.ToBeat <= cost || found.IsInfeasible || found.Bound > cost))
            {
                break;
            }

            state = found.ToBeat > cost ? state with { Bound = trial + 1 }
                : state with { Plan = found.Best!, Value = Plan.Of(second, found.Best!.Runs).Cost };
        }

        return state;
    }

    private static Refined Weighted(
        Refined start, Compulsory first, Compulsory second, Func<Compulsory, double, Standing?> solve)
    {
        var (factor, horizon) = (start.Value - start.Bound + 1, (double)Math.Max(first.Horizon(), second.Horizon()));
        var rates = ((double)factor * first.Costs.TotalRate) + second.Costs.TotalRate;
        var most = (rates * horizon) + ((double)factor * (first.TotalFees + 1)) + second.TotalFees;
        if (rates > (double)Limits.Total || most > (double)Limits.Product || factor > long.MaxValue)
        {
            return start;
        }

        var setups = first.Setups.HasPrices
            ? first.Setups.Select(row => row with { Price = row.Price * factor })
            : second.Setups;
        var both = new Instance(first, costs: first.Costs.Times((long)factor).Plus(second.Costs), setups: setups)
            .Assume<Compulsory>();
        if ((first.Setups.HasPrices && second.Setups.HasPrices) || solve(both, 1) is not { } found)
        {
            return start;
        }

        var plan = found.ToBeat < (factor * start.Plan.Cost) + start.Value
            ? Plan.Of(first, found.Best!.Runs)
            : start.Plan;
        return new(plan, Plan.Of(second, plan.Runs).Cost, Int128.Max(start.Bound, found.Bound - (factor * plan.Cost)));
    }
}
