namespace OneMachine.Search;

/// <summary>All that a search has learnt so far: the fold of its steps.</summary>
/// <param name="Best">The cheapest schedule.</param>
/// <param name="Bound">The highest lower bound.</param>
/// <param name="IsInfeasible">Whether no schedule exists.</param>
/// <param name="Reason">Why none exists, or why the search ended without a proof.</param>
internal sealed record Standing(Plan? Best, Int128 Bound, bool IsInfeasible = false, string? Reason = null)
{
    public bool IsSettled => IsInfeasible || Best?.Cost <= Bound;

    public Status Status =>
        IsInfeasible ? Status.Infeasible : Best is null ? Status.Unknown : IsSettled ? Status.Optimal : Status.Feasible;

    /// <summary>The time that the search took, where the shell has measured it.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>The cost of the best schedule, or the greatest number if there is none.</summary>
    public Int128 ToBeat => Best?.Cost ?? Int128.MaxValue;

    /// <summary>
    /// The method that first reached the cost of <see cref="Best"/>; null for the one that was asked for.
    /// </summary>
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
        Step.Found(var plan) when Best is null || plan.Cost < Best.Cost =>
            this with { Best = plan, ScheduleBy = step.By },
        Step.Found(var plan) when plan.Cost == Best.Cost => this with { Best = plan },
        Step.Bounded(var bound) when bound > Bound => this with { Bound = bound, BoundBy = step.By },
        Step.Proven(var plan) =>
            After(new Step.Found(plan) { By = step.By }).After(new Step.Bounded(plan.Cost) { By = step.By }),
        Step.Infeasible(var reason) => this with { IsInfeasible = true, Reason = reason, BoundBy = step.By },
        Step.GaveUp(var reason) => this with { Reason = reason },
        _ => this,
    };

    /// <summary>
    /// The same, with all put down to the method that gave the proof or the schedule, or else the one asked for.
    /// </summary>
    public Standing CreditedTo(string? asked)
    {
        var method = (IsSettled ? BoundBy ?? ScheduleBy : ScheduleBy) ?? asked;
        return this with { ScheduleBy = method, BoundBy = method };
    }

    /// <summary>
    /// The standing in the user's terms. Its schedule is checked, so a defect throws instead of misleading.
    /// </summary>
    public Solution ToSolution(Problem problem, string? asked = null)
    {
        var (method, scale) = (CreditedTo(asked).ScheduleBy!, problem.Instance.CostScale);
        if (Best is not null && (Bound > Best.Cost || IsInfeasible))
        {
            throw new InvalidOperationException(
                $"{method} ruled out a schedule of cost {Best.Cost}, with the bound {Bound}.");
        }

        return new(problem, method)
        {
            Status = Status,
            Objective = Best is null ? null : scale.ToDecimal(Best.Cost),
            LowerBound = IsInfeasible ? null : scale.ToDecimal(Bound),
            Schedule = Best?.ToCheckedSchedule(problem) ?? new([]),
            Reason = Status == Status.Optimal ? null : Reason,
            Elapsed = Elapsed,
        };
    }
}
