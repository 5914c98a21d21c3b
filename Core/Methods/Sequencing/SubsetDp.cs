namespace OneMachine.Sequencing;

/// <summary>Memoized recursion over the sets of jobs that can come first, for any objective without preemption or lags.</summary>
/// <remarks>
/// A set's value is its undominated prefixes for each family that the machine can be left set for, found by trying each job last.
/// O(n × sets × prefixes²), with up to 2^n sets.
/// </remarks>
internal static class SubsetDp
{
    private const int ChoicesPerStep = 100_000, BytesPerSet = 600;

    /// <summary>Busy steps, and then the best schedule, the finding that none exists, or that memory is short.</summary>
    public static IEnumerable<Step> Steps(Instance tight, Context context)
    {
        var later = ImmutableArray.CreateRange(tight.Graph.Successors, next => JobSet.Of(next));
        var horizon = tight.Horizon();
        var courses = new OpenCourses(tight);

        ImmutableArray<TimedPrefix> Front(Func<JobSet, ImmutableArray<TimedPrefix>> frontOf, JobSet set)
        {
            IEnumerable<TimedPrefix> EndingWith(int last)
            {
                var rest = set.Remove(last);
                var rates = courses.Around(rest, set);
                return frontOf(rest).SelectMany(prefix => prefix.Then(tight, last, rates, horizon));
            }

            return set.IsEmpty
                ? [TimedPrefix.Empty(tight)]
                : TimedPrefix.Undominated(set.Reverse().Where(last => !later[last].Overlaps(set)).SelectMany(EndingWith), courses.Weight(set, set));
        }

        var timings = tight.Objective == Objective.CourseDuration ? 1 + tight.Courses.Length + tight.Pauses.Length : 1;
        var families = Math.Max(1, tight.Setups.FamilyCount);
        var setsPerStep = Math.Max(1, ChoicesPerStep / tight.Count / timings / families);
        return Memo.Stream<JobSet, ImmutableArray<TimedPrefix>>([JobSet.All(tight.Count)], Front, setsPerStep)
            .Within(context, (BytesPerSet * families) + (tight.Count / 8), fronts => fronts.Single().MinBy(prefix => prefix.Cost)?.ToPlan(tight));
    }

    /// <summary>A number that the sets cannot exceed: the ways of cutting each chain of a greedy cover of the arcs. O(arcs).</summary>
    public static double MostSets(Dag graph)
    {
        // A job continues the chain of a predecessor whose first successor it is.
        var firstSuccessor = ImmutableArray.CreateRange(graph.Successors, next => next.FirstOrDefault(-1));
        var parent = ImmutableArray.CreateRange(
            Enumerable.Range(0, graph.Count).Select(job => graph.Predecessors[job].FirstOrDefault(before => firstSuccessor[before] == job, -1)));
        var length = Tabulation.InOrder<int>(graph.Count, graph.Order, (lengthTo, job) => parent[job] < 0 ? 1 : 1 + lengthTo(parent[job]));
        return graph.Order.Where(job => firstSuccessor[job] < 0 || parent[firstSuccessor[job]] != job).Aggregate(1.0, (sets, job) => sets * (length[job] + 1));
    }

    /// <summary>The steps of a recursion whose goals' values make the best schedule, or null if there is none; it stops short of the memory limit.</summary>
    public static IEnumerable<Step> Within<T>(this IEnumerable<Pending<T>> turns, Context context, int bytesPerKey, Func<IEnumerable<T>, Plan?> conclude)
    {
        var values = ImmutableQueue<T>.Empty;
        foreach (var turn in turns)
        {
            if (turn.IsDone)
            {
                values = values.Enqueue(turn.Value);
            }
            else if ((long)turn.Keys * bytesPerKey > context.MemoryBytes)
            {
                yield return new Step.GaveUp("the sets of jobs do not fit within the memory limit");
                yield break;
            }
            else
            {
                yield return Step.Working;
            }
        }

        yield return conclude(values) is { } plan ? new Step.Proven(plan) : Step.Refuted;
    }
}
