using LanguageExt;

namespace OneMachine.WhatIf;

/// <summary>The best schedule, and the best that keeps a previous order; null if there was no such order.</summary>
internal sealed record Revised(Standing Standing, Standing? Kept);

/// <summary>Solves an instance as close to a previous order as costs nothing.</summary>
/// <remarks>
/// The previous order is costed first. The instance is then solved with its jobs listed in that order, which searches
/// start from and ties fall to.
/// </remarks>
internal static class Revising
{
    // Chaining the old jobs can make an easy problem hard, so fitting in the new jobs gets a few seconds at most.
    private const double KeptTimeShare = 0.25;
    private const int KeptSteps = 300;

    /// <summary>
    /// The best schedule that starts with the jobs in <paramref name="first"/>. Either list may be empty.
    /// </summary>
    public static Validation<Fault, Revised> Solve(
        Problem problem, Question question, ImmutableArray<int> first, ValueArray<string> previous, Answerer answer)
    {
        ImmutableArray<int> old = [.. previous.Select(id => problem.Index[id]).Where(job => job >= 0).Distinct()];
        if (old.IsEmpty)
        {
            return previous.Count == 0
                ? Pinning.Solve(question, first, answer).Map(found => new Revised(found, null))
                : new Fault(
                    "--previous",
                    $"none of its jobs, such as {Words.Quote(previous[0] ?? "")}, is in this problem",
                    "Give an earlier result for the same ids.");
        }

        var (instance, unpinned) = (question.Instance, problem.Instance.Assume<Selectable>());
        var share = question.TimeShare * KeptTimeShare;
        var kept = Kept(new(unpinned) { IsComparison = true, TimeShare = share, MostSteps = KeptSteps }, old, answer);
        var pinned = instance.WithArcs(Pinning.Arcs(instance, first));
        var known = kept.Best is { } plan && !pinned.Features.Has(Features.Preemption)
            ? Subset.Running(unpinned, plan).Jobs
            : old;
        var relisted = new Subset(instance, pinned.Graph.OrderLike([.. known.Union(instance.Jobs)]));

        // The kept schedule may have a better timing than its order alone gives.
        Plan?[] candidates =
        [
            kept.Best is { } timed && Keeps(pinned, timed) ? timed : null,
            PlanOf(pinned.Requiring(known), relisted.Jobs),
        ];
        Standing Trying(Standing standing, Plan candidate) =>
            standing.After(Stages.Offer(pinned, candidate) with { By = "the previous order" });
        Revised Nearest(Standing found)
        {
            var standing = candidates.OfType<Plan>().Aggregate(found.Back(relisted), Trying);
            var closest = standing.Best is { } best ? Closest(pinned, best, relisted.Jobs) : null;
            return new(standing with { Best = closest }, kept);
        }

        var inOldOrder = question with { Instance = relisted.Part };
        return Pinning.Solve(inOldOrder, Positions.Identity(first.Length), answer).Map(Nearest);
    }

    public static Revision Compare(Solution solution, Request request, Standing kept)
    {
        var (problem, previous) = (solution.Problem, request.PreviousOrder);
        var (before, skipped) = (new IdIndex(previous), new IdIndex(solution.Skipped));
        var oldPieces = (request.PreviousSchedule?.Pieces ?? []).ToLookup(piece => piece.Job);
        var retimed =
            from now in Figures.WholeJobs(problem, solution.Schedule.Pieces)
            let old = oldPieces[now.Job]
            where old.Any()
            select new Retiming(new(now.Job, old.Min(piece => piece.Start), old.Max(piece => piece.End)), now);
        return new()
        {
            Moved = Moves.Between(previous, solution.Schedule.Order),
            Retimed = retimed.Where(job => job.Before != job.Now).ToValueArray(),
            Added = problem.Instance.Ids.Where(id => before[id] < 0 && skipped[id] < 0).ToValueArray(),
            Removed = previous.Where(id => problem.Index[id] < 0).Distinct().ToValueArray(),
            Dropped = solution.Skipped.Where(id => before[id] >= 0).ToValueArray(),
            KeptObjective = kept.Best is { } plan ? problem.Instance.CostScale.ToDecimal(plan.Cost) : null,
            KeptStatus = kept.Status,
        };
    }

    // The best schedule that runs the old jobs in their old order. With preemption, that is a list of priorities.
    private static Standing Kept(Question question, ImmutableArray<int> old, Answerer answer)
    {
        var (instance, refuted) = (question.Instance.Requiring(old), new Standing(null, 0, IsInfeasible: true));
        var chained = instance.WithArcs(Lineage.Chain(old));
        if (chained.Graph.Order.Length < instance.Count)
        {
            return refuted;
        }

        var plan = PlanOf(instance, chained.Graph.Order);
        if (old.Length == instance.Count && !instance.WaitingCanPay())
        {
            return plan.MeetsDeadlines(instance) ? new(plan, plan.Cost) : refuted;
        }

        var guess = Standing.Start(instance).After(Stages.Offer(instance, plan));
        return instance.Features.Has(Features.Preemption)
            ? guess
            : answer(question with { Instance = chained }).IfFail(guess);
    }

    // The jobs that must run, in an order of all jobs.
    private static Plan PlanOf(Selectable instance, ImmutableArray<int> order)
    {
        var chosen = new Subset(instance, order.RemoveAll(job => instance.Costs.Skip(job) is not null));
        return chosen.Jobs.IsEmpty ? Plan.Of(instance, [])
            : chosen.Back(Reordering.Planner(chosen.Required)(Positions.Identity(chosen.Jobs.Length)));
    }

    private static Plan Closest(Selectable instance, Plan plan, ImmutableArray<int> wanted)
    {
        var chosen = new Subset(instance, [.. wanted.Intersect(plan.Jobs)]);
        var part = chosen.Jobs.IsEmpty ? null : chosen.Required;
        return part is null
            ? plan
            : chosen.Back(Reordering.Towards(part, chosen.Into(part, plan), Positions.Identity(part.Count)));
    }

    private static bool Keeps(Selectable pinned, Plan plan)
    {
        var (first, last) = Positions.FirstAndLast(pinned.Count, plan.Runs.Length, at => plan.Runs[at].Job);
        bool IsInPlace(int job) => first[job] < 0 ? pinned.Costs.Skip(job) is not null
            : plan.Runs[first[job]].Start >= pinned.Release[job]
                && pinned.Graph.Predecessors[job].All(before => last[before] >= 0 && last[before] < first[job]);
        return pinned.Jobs.All(IsInPlace);
    }
}
