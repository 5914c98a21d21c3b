namespace OneMachine.Search;

/// <summary>All that a search has learnt so far: the fold of its steps.</summary>
/// <param name="Best">The cheapest schedule.</param>
/// <param name="Bound">The highest lower bound.</param>
/// <param name="IsInfeasible">Whether no schedule exists.</param>
/// <param name="Reason">Why none exists, or why the search ended without a proof.</param>
internal sealed record Standing(Plan? Best, Int128 Bound, bool IsInfeasible = false, string? Reason = null)
{
    public bool IsSettled => IsInfeasible || Best?.Cost <= Bound;

    /// <summary>The cost of the best schedule, or the greatest number if there is none.</summary>
    public Int128 ToBeat => Best?.Cost ?? Int128.MaxValue;

    /// <summary>The method that first reached the cost of <see cref="Best"/>; null for the one that was asked for.</summary>
    public string? ScheduleBy { get; init; }

    /// <summary>The same for <see cref="Bound"/>, or for the finding that no schedule exists.</summary>
    public string? BoundBy { get; init; }

    /// <summary>What is known before any search.</summary>
    public static Standing Start(Instance instance) => new(null, instance.LeastCost);

    /// <summary>The standing after each step, lazily, up to the first that is settled.</summary>
    public static IEnumerable<Standing> Follow(Instance instance, IEnumerable<Step> steps)
    {
        var standing = Start(instance);
        foreach (var step in steps)
        {
            yield return standing = standing.After(step);
            if (standing.IsSettled)
            {
                yield break;
            }
        }
    }

    /// <summary>The same object when the step brings nothing new.</summary>
    public Standing After(Step step) => step switch
    {
        Step.Found(var plan) when Best is null || plan.Cost < Best.Cost => this with { Best = plan, ScheduleBy = step.By },
        Step.Found(var plan) when plan.Cost == Best.Cost => this with { Best = plan },
        Step.Bounded(var bound) when bound > Bound => this with { Bound = bound, BoundBy = step.By },
        Step.Proven(var plan) => After(new Step.Found(plan) { By = step.By }).After(new Step.Bounded(plan.Cost) { By = step.By }),
        Step.Infeasible(var reason) => this with { IsInfeasible = true, Reason = reason, BoundBy = step.By },
        Step.GaveUp(var reason) => this with { Reason = reason },
        _ => this,
    };

    /// <summary>The standing in the user's terms. Its schedule goes through the checker, so a defect in a method throws instead of misleading.</summary>
    public Solution ToSolution(Problem problem, string asked)
    {
        var method = (IsSettled ? BoundBy ?? ScheduleBy : ScheduleBy) ?? asked;
        var scale = problem.Instance.CostScale;
        if (Best is null)
        {
            return new(problem, method)
            {
                Status = IsInfeasible ? Status.Infeasible : Status.Unknown,
                LowerBound = IsInfeasible ? null : scale.ToDecimal(Bound),
                Reason = Reason,
            };
        }

        var verdict = problem.Check(Best.ToSchedule(problem.Instance));
        return verdict.Objective == scale.ToDecimal(Best.Cost) && Bound <= Best.Cost && !IsInfeasible
            ? new(problem, method)
            {
                Status = IsSettled ? Status.Optimal : Status.Feasible,
                Objective = verdict.Objective,
                LowerBound = scale.ToDecimal(Bound),
                Schedule = verdict.Schedule,
                Reason = IsSettled ? null : Reason,
            }
            : throw new InvalidOperationException($"{method} claimed cost {Best.Cost} and bound {Bound} in scaled units, but the checker says: {verdict}");
    }
}
