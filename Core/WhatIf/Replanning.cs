using LanguageExt;

namespace OneMachine.WhatIf;

/// <summary>
/// Answers a <see cref="Request"/>: fix the start, solve, and then choose among the equally good schedules.
/// </summary>
internal static class Replanning
{
    // A second aim, or the plan without a frozen start, is a solve of its own, and the first leaves it time.
    private const double ShareOfFirst = 0.6;

    /// <summary>Whether one search answers all.</summary>
    public static bool IsPlain(Problem problem, Request request) =>
        request == new Request() && problem.Horizon is null && problem.Setups.Count == 0
            && !problem.Instance.Costs.HasOptionalJobs;

    public static Validation<Fault, Solution> Solve(
        Problem problem, Request request, Answerer answer, double timeShare = 1) =>
        from _ in Solver.Choose(problem, Solver.Auto)
        from whole in Question.About(problem, "solve")
        from other in WithSecondAim(problem, request.Then)
        let second = request.Then is null ? null : other.Instance.Assume<Selectable>()
        from start in Start.Of(problem, whole.Instance, request)
        let question = whole with
        {
            Instance = start.Instance,
            TimeShare = timeShare * (second is not null || request.Freeze is not null ? ShareOfFirst : 1),
            StepsToLeave = second is null && TieBreaks.MayApply(start.Instance) ? TieBreaks.MostSteps : 0,
        }
        from revised in Revising.Solve(problem, question, start.Jobs, request.PreviousOrder, answer)
        let comparison = whole with { Instance = start.Pinned, IsComparison = true, TimeShare = timeShare }
        select Completed(problem, request, start, revised, comparison, second, answer);

    private static Validation<Fault, Problem> WithSecondAim(Problem problem, Objective? then) => then is not { } aim
        ? problem
        : problem.TryWithObjective(aim).MapFail(fault => fault with { Place = "--then" });

    private static Solution Completed(
        Problem problem,
        Request request,
        Start start,
        Revised revised,
        Question comparison,
        Selectable? second,
        Answerer answer)
    {
        var (standing, secondAim) = (revised.Standing, default(SecondAim));
        if (standing.Best is { } best && second is not null)
        {
            var (plan, value, bound) = Lexicographic.Improved(comparison, best, second, answer);
            standing = standing with { Best = plan };
            secondAim = new(request.Then!.Value, second.CostScale.ToDecimal(value), second.CostScale.ToDecimal(bound));
        }
        else if (standing.Best is not null && revised.Kept is null)
        {
            standing = standing with { Best = TieBreaks.Improved(problem, comparison, standing.Best, answer) };
        }

        var advised = standing.IsInfeasible
            ? standing with { Reason = standing.Reason + Horizons.Needed(problem, answer) }
            : standing;
        var solution = advised.ToSolution(problem) with { First = start.FirstIds, Then = secondAim };
        var unfrozen = start.FrozenIds.Count == 0 ? null
            : answer(comparison with { Instance = problem.Instance.Assume<Selectable>() }).SuccessAsEnumerable()
                .FirstOrDefault();
        return revised.Kept is null ? solution : solution with
        {
            Revision = Revising.Compare(solution, request, revised.Kept) with
            {
                Frozen = start.FrozenIds,
                Unfrozen = unfrozen?.After(Stages.OfferIfAny(standing.Best)).ToSolution(problem),
            },
        };
    }
}
