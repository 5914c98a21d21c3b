using LanguageExt;

namespace OneMachine.WhatIf;

/// <summary>Solves a problem with some jobs pinned at the start, and as close to a previous order as costs nothing.</summary>
/// <remarks>
/// The previous order is costed first. The problem is then solved with its jobs listed in that order, which searches
/// start from and ties fall to.
/// </remarks>
internal static class Replanning
{
    private const string Place = "--previous";

    // Chaining the old jobs can make an easy problem hard, so fitting in the new jobs gets a few seconds at most.
    private const double KeptTimeShare = 0.25;
    private const int KeptSteps = 300;

    /// <summary>The best schedule that starts with the jobs in <paramref name="first"/>. Either list may be empty.</summary>
    public static Validation<Fault, Solution> Solve(
        Problem problem, ValueArray<string> first, ValueArray<string> previous, Answerer answer, double timeShare = 1) =>
        from _ in Solver.Choose(problem, Solver.Auto)
        from whole in Question.About(problem, previous.Count > 0 ? Place : Pinning.Place)
        let question = whole with { TimeShare = timeShare }
        from pinned in Pinning.Jobs(problem, first)
        from solution in previous.Count > 0 ? Revise(problem, question, pinned, previous, answer)
            : Pinning.Solve(question, pinned, answer).Map(found => found.ToSolution(problem))
        select solution with { First = problem.Instance.IdsOf(pinned) };

    private static Validation<Fault, Solution> Revise(
        Problem problem, Question question, ImmutableArray<int> first, ValueArray<string> previous, Answerer answer)
    {
        ImmutableArray<int> old = [.. previous.Select(id => problem.Index[id]).Where(job => job >= 0).Distinct()];
        if (old.IsEmpty)
        {
            var cause = $"none of its jobs, such as {Words.Quote(previous[0] ?? "")}, is in this problem";
            return new Fault(Place, cause, "Give an earlier result for the same ids.");
        }

        var instance = question.Instance;
        var comparison = question with { IsComparison = true, TimeShare = question.TimeShare * KeptTimeShare, MostSteps = KeptSteps };
        var kept = Kept(comparison, old, answer);
        var pinned = instance.WithArcs(Pinning.Arcs(instance, first));
        var known = kept.Best is { } plan && !pinned.Features.Has(Features.Preemption) ? Dispatching.ByEnd(pinned.Count, plan.Runs) : old;
        var wanted = pinned.Graph.OrderLike([.. known.Union(instance.Jobs)]);

        // The kept schedule may have a better timing than its order alone gives.
        Plan?[] candidates = [kept.Best is { } timed && Keeps(pinned.Graph, timed) ? timed : null, Reordering.Planner(pinned)(wanted)];
        Standing Trying(Standing standing, Plan candidate) =>
            standing.After(Stages.Offer(pinned, candidate) with { By = "the previous order" });
        Plan? Renumbered(Plan? found) => found is null ? null
            : found with { Runs = ImmutableArray.CreateRange(found.Runs, run => run with { Job = wanted[run.Job] }) };
        return Pinning.Solve(question with { Instance = instance.Only(wanted) }, Positions.Identity(first.Length), answer).Map(found =>
        {
            var standing = candidates.OfType<Plan>().Aggregate(found with { Best = Renumbered(found.Best) }, Trying);
            var closest = standing.Best is null ? null : Reordering.Towards(pinned, standing.Best, wanted);
            var solution = (standing with { Best = closest }).ToSolution(problem);
            return solution with { Revision = Compare(solution, previous, kept) };
        });
    }

    // The best schedule that has the old jobs in their old order. With preemption, that order is a list of priorities.
    private static Standing Kept(Question question, ImmutableArray<int> old, Answerer answer)
    {
        var (instance, chained) = (question.Instance, question.Linked(Lineage.Chain(old)));
        var (order, refuted) = (chained.Instance.Graph.Order, new Standing(null, 0, IsInfeasible: true));
        if (order.Length < instance.Count)
        {
            return refuted;
        }

        var plan = Reordering.Planner(instance)(order);
        if (old.Length == instance.Count && !instance.WaitingCanPay())
        {
            return plan.MeetsDeadlines(instance) ? new(plan, plan.Cost) : refuted;
        }

        var guess = Standing.Start(instance).After(Stages.Offer(instance, plan));
        return instance.Features.Has(Features.Preemption) ? guess : answer(chained).IfFail(guess);
    }

    private static bool Keeps(Dag graph, Plan plan)
    {
        var (first, last) = Positions.FirstAndLast(graph.Count, plan.Runs.Length, at => plan.Runs[at].Job);
        return graph.Arcs().All(arc => last[arc.From] < first[arc.To]);
    }

    private static Revision Compare(Solution solution, ValueArray<string> previous, Standing kept)
    {
        var (problem, before) = (solution.Problem, new IdIndex(previous));
        return new()
        {
            Moved = Moves.Between(previous, solution.Schedule.Order),
            Added = problem.Instance.Ids.Where(id => before[id] < 0).ToValueArray(),
            Removed = previous.Where(id => problem.Index[id] < 0).Distinct().ToValueArray(),
            KeptObjective = kept.Best is { } plan ? problem.Instance.CostScale.ToDecimal(plan.Cost) : null,
            KeptStatus = kept.Status,
        };
    }
}
