namespace OneMachine.Search;

/// <summary>Builds one search out of several.</summary>
internal static class Stages
{
    /// <summary>A search and then, unless it settles the problem, another that starts from what it learnt.</summary>
    public static IEnumerable<Step> Then(
        this IEnumerable<Step> first, Instance instance, Func<Standing, IEnumerable<Step>> next) =>
        first.Then(Standing.Start(instance), next);

    /// <summary>The same, from what was known before the first.</summary>
    public static IEnumerable<Step> Then(
        this IEnumerable<Step> first, Standing known, Func<Standing, IEnumerable<Step>> next)
    {
        var standing = known;
        foreach (var step in first)
        {
            yield return step;
            standing = standing.After(step);
            if (standing.IsSettled)
            {
                break;
            }
        }

        // The caller may not have this bound, which can come from the tightened windows alone.
        yield return new Step.Bounded(standing.Bound) { By = standing.BoundBy ?? standing.ScheduleBy };
        foreach (var step in standing.IsSettled ? [] : next(standing))
        {
            yield return step;
        }
    }

    /// <summary>The steps of searches that take <see cref="Turns"/> and share their schedules and bounds.</summary>
    public static IEnumerable<Step> InTurns(
        Standing known, Context context, params IEnumerable<Contender<Standing, Step>> contenders)
    {
        static Standing Learn(Standing before, Step step)
        {
            var after = before.After(step);
            return after.Bound > before.Bound || after.Best?.Cost != before.Best?.Cost ? after : before;
        }

        return Turns.Take(contenders, known, Learn, context.Parallel);
    }

    /// <summary>The same steps, with those that name no method put down to this one.</summary>
    public static IEnumerable<Step> CreditedTo(this IEnumerable<Step> steps, string method) =>
        steps.Select(
            step => step.By is null && !ReferenceEquals(step, Step.Working) ? step with { By = method } : step);

    /// <summary>The step that reports a plan, if there is one.</summary>
    public static Step OfferIfAny(Plan? plan) => plan is null ? Step.Working : new Step.Found(plan);

    /// <summary>The step that reports a plan, if it meets the deadlines.</summary>
    public static Step Offer(Instance instance, Plan plan) =>
        plan.MeetsDeadlines(instance) ? new Step.Found(plan) : Step.Working;
}
