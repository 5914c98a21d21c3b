namespace OneMachine.LocalSearch;

/// <summary>Iterated dynasearch: local search for weighted tardiness or completion on a machine that never waits.</summary>
/// <remarks>
/// One move makes the best set of swaps and insertions that do not overlap (Congram, Potts and van de Velde; Grosso, Della Croce and Tadei).
/// Unlike theirs, a kick and the descent after it stay within a stretch of random length, so that most are cheap on a long order.
/// </remarks>
internal static class Dynasearch
{
    private const int PairsPerStep = 1_500_000, SwapsPerKick = 6, ShortestStretch = 16, LongestStretch = 1_000;

    /// <summary>Whether an instance is of its kind. Ask before <see cref="Windows.Tightened"/>, whose releases it may then ignore.</summary>
    public static bool Applies(Instance instance) => instance.Objective is Objective.WeightedTardiness or Objective.WeightedCompletion
        && (instance.Features & ~(Features.Precedence | Features.Deadlines)) == Features.None;

    /// <summary>Ever better schedules, without end, from one that meets the deadlines. Each step first takes up a better one from elsewhere.</summary>
    /// <param name="instance">An instance to which it <see cref="Applies"/>.</param>
    /// <param name="incumbent">The best schedule that the caller knows.</param>
    /// <param name="seed">Searches with different seeds kick differently.</param>
    /// <param name="pairsPerStep">The pairs of jobs that a step looks at; the default takes about 10 ms.</param>
    public static IEnumerable<Step> Steps(Instance instance, Func<Plan> incumbent, int seed = 0, int pairsPerStep = PairsPerStep)
    {
        var best = incumbent();
        var work = 0L;
        for (var kick = 0L; ; kick++)
        {
            var stretch = Stretch(instance, best, kick, SeededRandom.Seeded(seed)[kick]);
            var start = kick == 0 ? stretch : Kicked(instance, stretch, SeededRandom.Seeded(~seed)[kick]);
            var reached = start;
            foreach (var next in Descent(instance, start))
            {
                reached = next;
                work += (next.Jobs.Length * (next.Jobs.Length + 32L) / 2) + instance.Count;
                if (work >= pairsPerStep)
                {
                    work = 0;
                    var known = incumbent();
                    var cheapest = Cheaper(instance, best, stretch, reached);
                    yield return cheapest.Cost < known.Cost ? new Step.Found(cheapest) : Step.Working;
                }
            }

            best = Cheaper(instance, best, stretch, reached);
            best = incumbent() is var other && other.Cost < best.Cost ? other : best;
        }
    }

    /// <summary>A schedule that no dynasearch move improves, from one that meets the deadlines. O(n²) for each move, as a rule.</summary>
    public static Plan Descend(Instance instance, Plan plan) => Plan.InOrder(instance, Descent(instance, new(0, 0, plan.Jobs)).Last().Jobs);

    // The stretch as it is, and then after each move. Moves are chosen in floating point, so the exact cost decides when to stop.
    private static IEnumerable<Subsequence> Descent(Instance instance, Subsequence start)
    {
        for (var (current, cost) = (start, start.Cost(instance)); ;)
        {
            yield return current;
            var next = current with { Jobs = DynasearchMove.Best(instance, current.Start, current.Jobs) };
            var nextCost = next.Cost(instance);
            if (nextCost >= cost)
            {
                yield break;
            }

            (current, cost) = (next, nextCost);
        }
    }

    // The first stretch is as long as may be. Later lengths are drawn on a log scale.
    private static Subsequence Stretch(Instance instance, Plan plan, long kick, SeededRandom random)
    {
        var longest = Math.Min(instance.Count, LongestStretch);
        var drawn = ShortestStretch * Math.Pow(1.5 * longest / ShortestStretch, random[0].Fraction);
        var length = kick == 0 ? longest : Math.Clamp((int)drawn, 1, longest);
        var first = Math.Clamp(random[1].Between(-length / 2, instance.Count - (length / 2)), 0, instance.Count - length);
        return new(first, plan.Runs[first].Start, ImmutableArray.CreateRange(plan.Runs, first, length, run => run.Job));
    }

    private static Subsequence Kicked(Instance instance, Subsequence stretch, SeededRandom random) =>
        Enumerable.Range(0, SwapsPerKick).Aggregate(stretch, (current, swap) =>
        {
            var jobs = current.Jobs;
            var one = random[swap][0].Between(0, jobs.Length - 1);
            var other = random[swap][1].Between(0, jobs.Length - 1);
            var swapped = current with { Jobs = jobs.SetItem(one, jobs[other]).SetItem(other, jobs[one]) };
            return swapped.IsFeasible(instance) ? swapped : current;
        });

    // Of two equals the new one stays, which lets the search drift among the many orders of jobs that are on time.
    private static Plan Cheaper(Instance instance, Plan plan, Subsequence old, Subsequence replacement) =>
        replacement.Cost(instance) > old.Cost(instance) ? plan
        : Plan.InOrder(instance, plan.Jobs.RemoveRange(old.Place, old.Jobs.Length).InsertRange(old.Place, replacement.Jobs));

    // Jobs that run back to back from a place in the order, and from a time.
    private sealed record Subsequence(int Place, long Start, ImmutableArray<int> Jobs)
    {
        public Int128 Cost(Instance instance)
        {
            var (end, cost) = (Start, Int128.Zero);
            foreach (var job in Jobs)
            {
                end += instance.Duration[job];
                cost += instance.CostAt(job, end);
            }

            return cost;
        }

        public bool IsFeasible(Instance instance)
        {
            var place = instance.Graph.ArcCount == 0 ? [] : Positions.Of(instance.Count, Jobs);
            var end = Start;
            for (var at = 0; at < Jobs.Length; at++)
            {
                end += instance.Duration[Jobs[at]];
                if (end > instance.Deadline[Jobs[at]] || DynasearchMove.LastPlace(instance.Graph.Predecessors[Jobs[at]], place) > at)
                {
                    return false;
                }
            }

            return true;
        }
    }
}
