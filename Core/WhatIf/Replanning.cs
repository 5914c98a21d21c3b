using LanguageExt;

namespace OneMachine.WhatIf;

/// <summary>Solves a problem again, with some jobs pinned at the start, and as close to a previous order as costs nothing.</summary>
/// <remarks>
/// The previous order is costed first. The problem is then solved with its jobs listed in that order, which searches start from and ties fall to.
/// </remarks>
internal static class Replanning
{
    // Chaining the old jobs can turn an easy problem into a hard one, so fitting in the new jobs gets a few seconds at most.
    private const double KeptTimeShare = 0.25;
    private const int KeptSteps = 300;

    /// <summary>The best schedule that starts with the jobs in <paramref name="first"/>. Either list may be empty.</summary>
    public static Validation<Fault, Solution> Solve(Question question, ValueArray<string> first, ValueArray<string> previous, Answerer answer) =>
        first.Count == 0 && previous.Count == 0 ? answer(question)
        : Solver.Choose(question.Problem, Solver.Auto).Bind(_ => Pinning.Jobs(question.Problem, first)).Bind(pinned =>
            previous.Count == 0 ? Pinning.Solve(question, pinned, answer) : Revise(question, pinned, previous, answer));

    private static Validation<Fault, Solution> Revise(Question question, ImmutableArray<int> first, ValueArray<string> previous, Answerer answer)
    {
        var problem = question.Problem;
        ImmutableArray<int> old = [.. previous.Select(id => problem.Index[id]).Where(job => job >= 0).Distinct()];
        if (old.IsEmpty)
        {
            return new Fault(
                "--previous", $"none of its jobs, such as {Words.Quote(previous[0] ?? "")}, is in this problem", "Give an earlier result for the same ids.");
        }

        var kept = Kept(question with { IsComparison = true, TimeShare = question.TimeShare * KeptTimeShare, MostSteps = KeptSteps }, old, answer);
        var pinned = problem.Instance.WithArcs(Pinning.Arcs(problem.Instance, first));
        var wanted = Completed(pinned, kept.Best is { } plan && !pinned.Features.Has(Features.Preemption) ? Dispatching.ByEnd(pinned.Count, plan.Runs) : old);
        var relisted = problem.WithJobs(wanted.Select(job => problem.Jobs[job]));

        // The kept schedule may have a better timing than its order alone gives.
        Plan[] candidates = [.. kept.Best is { } timed && Keeps(pinned.Graph, timed) ? [timed] : Array.Empty<Plan>(), Reordering.Planner(pinned)(wanted)];
        Standing Trying(Standing known, Plan candidate) => known.After(Stages.Offer(pinned, candidate) with { By = "the previous order" });
        return Pinning.Solve(question with { Problem = relisted }, Positions.Identity(first.Length), answer).Map(found =>
        {
            var standing = candidates.Aggregate(found.StandingIn(problem), Trying);
            var closest = standing.Best is { } best ? standing with { Best = Reordering.Towards(pinned, best, wanted) } : standing;
            var solution = closest.ToSolution(problem, found.Method);
            return solution with { First = found.First, Revision = Compare(solution, previous, kept) };
        });
    }

    // The best schedule that has the old jobs in their old order. With preemption, that order is a list of priorities.
    private static Standing Kept(Question question, ImmutableArray<int> old, Answerer answer)
    {
        var instance = question.Problem.Instance;
        var refuted = new Standing(null, 0, IsInfeasible: true);
        var chained = instance.WithArcs(Answers.Chain(old));
        if (chained.Graph.Order.Length < instance.Count)
        {
            return refuted;
        }

        var plan = Reordering.Planner(instance)(chained.Graph.Order);
        var isOnlyChoice = old.Length == instance.Count && instance.Objective != Objective.CourseDuration;
        if (isOnlyChoice)
        {
            return plan.MeetsDeadlines(instance) ? new(plan, plan.Cost) : refuted;
        }

        var guess = Standing.Start(instance).After(Stages.Offer(instance, plan));
        return instance.Features.Has(Features.Preemption) ? guess
            : Pinning.SolveLinked(question, Answers.Chain(old), answer).Match(found => found.StandingIn(question.Problem), _ => guess);
    }

    private static bool Keeps(Dag graph, Plan plan)
    {
        var (first, last) = Positions.FirstAndLast(graph.Count, plan.Runs.Length, at => plan.Runs[at].Job);
        return graph.Arcs().All(arc => last[arc.From] < first[arc.To]);
    }

    // All jobs, in an order that respects the arcs and otherwise follows that of some of them.
    private static ImmutableArray<int> Completed(Instance instance, ImmutableArray<int> some) => instance.Graph.OrderLike([.. some.Union(instance.Jobs)]);

    private static Revision Compare(Solution solution, ValueArray<string> previous, Standing kept)
    {
        var (problem, before) = (solution.Problem, new IdIndex(previous));
        return new()
        {
            Moved = Moves.Between(previous, solution.Schedule.Order),
            Added = problem.Instance.Ids.Where(id => before[id] < 0).ToValueArray(),
            Removed = previous.Where(id => problem.Index[id] < 0).Distinct().ToValueArray(),
            KeptObjective = kept.Best is { } plan ? problem.Instance.CostScale.ToDecimal(plan.Cost) : null,
            KeptStatus = kept.IsInfeasible ? Status.Infeasible : kept.Best is null ? Status.Unknown : kept.IsSettled ? Status.Optimal : Status.Feasible,
        };
    }
}
