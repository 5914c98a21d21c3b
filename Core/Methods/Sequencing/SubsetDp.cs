namespace OneMachine.Sequencing;

/// <summary>Memoized recursion over the sets of jobs that can come first.</summary>
/// <remarks>
/// A set's value is its undominated labels, found by trying each job last. O(n × sets × labels²), with up to 2^n sets.
/// </remarks>
internal static class SubsetDp
{
    // Trying one job last after one label; and an entry of the table with its labels for one family.
    private const int WorkPerChoice = 100, BytesPerSet = 600;

    /// <summary>
    /// Busy steps, and then the best schedule, the finding that none exists, or that memory is short.
    /// </summary>
    public static IEnumerable<Step> Steps(Compulsory instance, Context context)
    {
        var later = ImmutableArray.CreateRange(instance.Graph.Successors, next => JobSet.Of(next));
        var labeling = new Labeling(instance.With(deadline: Windows.PulledBack(instance, instance.Deadline)));
        ImmutableArray<Label> Front(Func<JobSet, ImmutableArray<Label>> frontOf, JobSet set)
        {
            IEnumerable<Label> EndingWith(int last)
            {
                var rest = set.Remove(last);
                var next = labeling.Extend(rest, last);
                return frontOf(rest).SelectMany(label => labeling.Then(label, next));
            }

            var lastJobs = set.Reverse().Where(last => !later[last].Overlaps(set));
            return set.IsEmpty ? [labeling.Empty] : Pareto.Front(lastJobs.SelectMany(EndingWith), labeling.Beats);
        }

        var timings = labeling.MayWait ? 1 + instance.Courses.Length + instance.Pauses.Length : 1;
        var families = Math.Max(1, instance.Setups.FamilyCount);
        var setsPerStep = context.Meter.PerStep((double)WorkPerChoice * instance.Count * timings * families);
        return Memo.Stream<JobSet, ImmutableArray<Label>>([JobSet.All(instance.Count)], Front, setsPerStep)
            .Within(context, (BytesPerSet * families) + (instance.Count / 8), fronts => labeling.Best(fronts.Single()));
    }

    /// <summary>
    /// A number that the sets cannot exceed: the ways of cutting each chain of a greedy cover. O(arcs).
    /// </summary>
    public static double MostSets(Dag graph)
    {
        // A job continues the chain of a predecessor whose first successor it is.
        int FirstSuccessor(int job) => graph.Successors[job].FirstOrDefault(-1);
        int Parent(int job) => graph.Predecessors[job].FirstOrDefault(before => FirstSuccessor(before) == job, -1);
        ImmutableArray<int> parent = [.. Enumerable.Range(0, graph.Count).Select(Parent)];
        var length = Tabulation.InOrder<int>(
            graph.Count, graph.Order, (lengthTo, job) => parent[job] < 0 ? 1 : 1 + lengthTo(parent[job]));
        var chainEnds = graph.Order.Where(job => FirstSuccessor(job) < 0 || parent[FirstSuccessor(job)] != job);
        return chainEnds.Aggregate(1.0, (sets, job) => sets * (length[job] + 1));
    }

    /// <summary>
    /// The steps of a recursion whose goals' values make the best schedule, or null if there is none.
    /// </summary>
    public static IEnumerable<Step> Within<T>(
        this IEnumerable<Pending<T>> turns, Context context, int bytesPerKey, Func<IEnumerable<T>, Plan?> conclude)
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
