namespace OneMachine.WhatIf;

/// <summary>Brings a schedule closer to a wanted order, by changes that cost nothing.</summary>
internal static class Reordering
{
    // Each of the two stages times so many jobs in all, which takes a tenth of a second or two.
    private const int MostWork = 1_500_000, WorkOfBestTiming = 10;

    /// <summary>
    /// The schedule of each order that respects the arcs. With preemption the order is a list of priorities.
    /// </summary>
    public static Func<ImmutableArray<int>, Plan> Planner(Compulsory instance)
    {
        var simple = instance.Simplified();
        var tight = simple.Preemptive ? simple.Tightened() : simple;
        return order => Dispatching.PlanOf(tight, order);
    }

    /// <summary>
    /// A plan that is no dearer. Neighbours are turned to the wanted order, and then jobs that are still out of place
    /// are put back.
    /// </summary>
    /// <remarks>
    /// Both orders respect the arcs. It is a local search: finding the closest of all equally good orders is as hard as
    /// solving.
    /// </remarks>
    public static Plan Towards(Compulsory instance, Plan plan, ImmutableArray<int> wanted)
    {
        var (rank, planOf) = (Positions.Of(instance.Count, wanted), Planner(instance));
        Descent Trying(Descent descent, ImmutableArray<int> order)
        {
            var tried = planOf(order);
            var spent = descent with { TrialsLeft = descent.TrialsLeft - 1 };
            return tried.Cost <= descent.Plan.Cost && tried.MeetsDeadlines(instance)
                ? spent with { Order = order, Plan = tried }
                : spent;
        }

        var trials = MostWork / instance.Count / (instance.WaitingCanPay() ? WorkOfBestTiming : 1);
        var turned = Turned(new(Dispatching.ByEnd(instance.Count, plan.Runs), plan, trials), rank, Trying);
        return PutBack(instance.Graph, turned with { TrialsLeft = trials }, wanted, rank, Trying).Plan;
    }

    // Each change only turns pairs of jobs to the wanted order. So the sweeps end, and keep to the arcs.
    private static Descent Turned(
        Descent start, ImmutableArray<int> rank, Func<Descent, ImmutableArray<int>, Descent> trying)
    {
        Descent At(Descent descent, int at) => Changes(descent.Order, rank, at).Take(descent.TrialsLeft)
            .Aggregate(descent, (best, order) => best.Order == descent.Order ? trying(best, order) : best);

        for (var current = start; ;)
        {
            var swept = Enumerable.Range(1, rank.Length - 1).Aggregate(current, At);
            if (swept.Order == current.Order)
            {
                return swept;
            }

            current = swept;
        }
    }

    // Each job that counts as moved is tried directly after the last unmoved job that should precede it.
    private static Descent PutBack(
        Dag graph,
        Descent start,
        ImmutableArray<int> wanted,
        ImmutableArray<int> rank,
        Func<Descent, ImmutableArray<int>, Descent> trying)
    {
        var unmoved = Moves.LongestIncreasing(start.Order.Select(job => rank[job]));
        (Descent Descent, int Anchor) Visit((Descent Descent, int Anchor) state, int job)
        {
            if (unmoved.BinarySearch(rank[job]) >= 0 || state.Descent.TrialsLeft == 0)
            {
                return (state.Descent, job);
            }

            var others = state.Descent.Order.Remove(job);
            var order = others.Insert(others.IndexOf(state.Anchor) + 1, job);
            var place = Positions.Of(order.Length, order);
            var keepsArcs = graph.Predecessors[job].All(before => place[before] < place[job])
                && graph.Successors[job].All(after => place[after] > place[job]);
            var next = keepsArcs
                ? trying(state.Descent, order)
                : state.Descent with { TrialsLeft = state.Descent.TrialsLeft - 1 };
            return (next, next.Order == order ? job : state.Anchor);
        }

        return wanted.Aggregate((Descent: start, Anchor: -1), Visit).Descent;
    }

    // Where the job at a position should come before its left neighbour: it goes left past all that should follow it,
    // or the neighbour goes right past all that should precede it, or both groups are sorted, or just the two swap.
    private static IEnumerable<ImmutableArray<int>> Changes(ImmutableArray<int> order, ImmutableArray<int> rank, int at)
    {
        var (left, right) = (order[at - 1], order[at]);
        if (rank[left] < rank[right])
        {
            yield break;
        }

        var from = at - Enumerable.Range(1, at).TakeWhile(back => rank[order[at - back]] > rank[right]).Count();
        var to = at + Enumerable.Range(at, order.Length - at).TakeWhile(next => rank[order[next]] < rank[left]).Count();
        var (passesLeft, passesRight) = (from < at - 1, to > at + 1);
        if (passesLeft && passesRight)
        {
            yield return [.. order[..from], .. order[from..to].OrderBy(job => rank[job]), .. order[to..]];
        }

        if (passesLeft)
        {
            yield return order.RemoveAt(at).Insert(from, right);
        }

        if (passesRight)
        {
            yield return order.RemoveAt(at - 1).Insert(to - 1, left);
        }

        yield return order.RemoveAt(at).Insert(at - 1, right);
    }

    private sealed record Descent(ImmutableArray<int> Order, Plan Plan, int TrialsLeft);
}
