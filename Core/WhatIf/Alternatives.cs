using LanguageExt;

namespace OneMachine.WhatIf;

/// <summary>The orders of a problem from the cheapest up, by Lawler's partition.</summary>
/// <remarks>
/// Once the best order of a part is listed, every other order there agrees with it up to some point: in the choice of
/// optional jobs, or else in the sequence of the jobs that run. So the rest splits into O(n) parts, each the same
/// problem with more arcs or fewer choices. A part is solved only when no other has a lower bound.
/// </remarks>
internal static class Alternatives
{
    private const string Place = "alternatives";
    private const Features Allowed =
        FeatureSets.Whole | FeatureSets.Calendar | Features.SetupPrices | Features.Optional;

    /// <summary>The instance whose orders are ranked: the problem's own, with the start that a request fixes.</summary>
    public static Validation<Fault, Selectable> Admit(Problem problem, Request request) =>
        from whole in Question.About(problem, Place)
        from start in Start.Of(problem, whole.Instance, request)
        from ranked in Obstacles(start.Instance).OrElse(() => start.Pinned.Simplified())
        select ranked;

    /// <summary>A solution and then the next best, lazily. Each bound holds for all orders not yet listed.</summary>
    /// <remarks>It ends with the last order, or with the first solution that is not proven.</remarks>
    public static IEnumerable<Solution> From(Solution best, Selectable instance, Answerer answer)
    {
        if (best.Status != Status.Infeasible)
        {
            yield return best;
        }

        if (best.Status != Status.Optimal)
        {
            yield break;
        }

        var plan = PlanOf(best, instance);
        var open = Split(default, new(instance, [.. instance.Jobs]), plan, rank: 0);
        for (var rank = 1; !open.IsEmpty;)
        {
            (var part, open) = (open.Top, open.Pop());
            if (!part.IsSolved)
            {
                open = Solved(part, answer) is { Known.IsInfeasible: false } solved ? open.Add(solved) : open;
                continue;
            }

            var found = part.Known.IsSettled ? part.Known
                : part.Known with { Best = CheapestFound(open.Add(part)) };
            yield return found.ToSolution(best.Problem, Solver.Auto) with { First = best.First };
            if (!part.Known.IsSettled)
            {
                yield break;
            }

            open = Split(open, part.Jobs(), found.Best!, rank++);
        }
    }

    private static IEnumerable<Fault> Obstacles(Selectable instance)
    {
        const string Mend = "Let the jobs run whole, so that an order is a plan.";
        var refused = instance.Features & ~Allowed;
        return refused == Features.None ? [] : [new(Place, FeatureSets.Refusal(refused, instance), Mend)];
    }

    private static Plan PlanOf(Solution solution, Selectable instance)
    {
        var time = instance.TimeScale;
        return Plan.Of(instance, solution.Schedule.Pieces.Select(piece =>
            new Run(solution.Problem.Index[piece.Job], time.ToUnits(piece.Start), time.ToUnits(piece.End))));
    }

    private static Plan? CheapestFound(Heap<Part> parts) =>
        parts.Ascending().MinBy(part => part.Known.ToBeat)!.Known.Best;

    private static Part Solved(Part part, Answerer answer)
    {
        var jobs = part.Jobs();
        var own = jobs.Jobs.IsEmpty ? new Standing(new([], 0), 0)
            : answer(new(jobs.Part) { IsComparison = true }).Match(
                found => found, faults => Standing.Start(jobs.Part) with { Reason = faults.Head.Cause });
        var whole = own.Back(jobs);
        var known = whole with
        {
            Best = whole.Best is { } plan ? ListedByArcs(jobs.Whole, plan) : null,
            Bound = Int128.Max(whole.Bound, part.Known.Bound),
        };
        return part with { Known = known, IsSolved = true };
    }

    // Jobs that take no time may share an instant, and then only their listing tells two orders apart.
    private static Plan ListedByArcs(Selectable instance, Plan plan)
    {
        var order = instance.Graph.OrderLike([.. plan.Jobs.Union(instance.Jobs)]);
        var place = Positions.Of(instance.Count, order);
        return plan with { Runs = [.. plan.Runs.OrderBy(run => (run.Start, run.End, place[run.Job]))] };
    }

    private static Heap<Part> Split(Heap<Part> open, Subset part, Plan best, int rank)
    {
        var order = ListedByArcs(part.Whole, best).Jobs;
        return OtherChoices(part, order).Concat(OtherSequences(part.Whole, order))
            .Select((jobs, at) => new Part(jobs, new(null, best.Cost), rank, at))
            .Aggregate(open, (heap, next) => heap.Add(next));
    }

    // A part for each optional job that can be the first, in an order of the arcs, to be decided the other way.
    private static IEnumerable<Func<Subset>> OtherChoices(Subset part, ImmutableArray<int> order)
    {
        var whole = part.Whole;
        var (place, allowed) = (Positions.Of(whole.Count, order), Positions.Of(whole.Count, part.Jobs));
        ImmutableArray<int> free = [.. whole.Graph.Order.Where(job => allowed[job] >= 0 && whole.Costs.Skip(job) >= 0)];
        bool Runs(int job) => place[job] >= 0;
        Subset FirstChangeAt(int at)
        {
            var decided = Positions.Of(whole.Count, free[..(at + 1)]);
            bool IsDecided(int job, bool runs) => decided[job] >= 0 && (Runs(job) != (job == free[at])) == runs;
            var isOut = Tabulation.InOrder<bool>(whole.Count, whole.Graph.Order, (known, job) =>
                IsDecided(job, runs: false) || whole.Graph.Predecessors[job].Any(known));
            return new(whole.Requiring(job => IsDecided(job, runs: true)), part.Jobs.RemoveAll(job => isOut[job]));
        }

        return from at in Enumerable.Range(0, free.Length)
               where whole.Graph.Predecessors[free[at]].All(Runs)
               select (Func<Subset>)(() => FirstChangeAt(at));
    }

    // A part for each two neighbours that can be the first to come the other way round.
    private static IEnumerable<Func<Subset>> OtherSequences(Selectable whole, ImmutableArray<int> order)
    {
        Subset FirstSwapAt(int at) => new(
            whole.Requiring(order).WithArcs(Lineage.Chain(order[..at]).Append((order[at], order[at - 1]))),
            order.Sort());
        return from at in Enumerable.Range(0, order.Length).Skip(1)
               where !whole.Graph.Predecessors[order[at]].Contains(order[at - 1])
               select (Func<Subset>)(() => FirstSwapAt(at));
    }

    // Of equal bounds a proven part comes first. An unproven one ends the list, and so must not wait for the unsolved.
    private sealed record Part(Func<Subset> Jobs, Standing Known, int Rank, int Position) : IComparable<Part>
    {
        public bool IsSolved { get; init; }

        private (Int128, bool, bool, int, int) Key => (Known.Bound, !Known.IsSettled, !IsSolved, Rank, -Position);

        public int CompareTo(Part? other) => Key.CompareTo(other!.Key);
    }
}
