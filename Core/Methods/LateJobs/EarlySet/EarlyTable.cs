namespace OneMachine.Supporting;

/// <summary>
/// Weighted late jobs with the tasks in a fixed order, by memoized recursion. With no tasks it is Lawler and Moore's
/// program.
/// </summary>
/// <remarks>
/// This replaces Lemma 3 of Kononov, Lin and Fang, whose shifted due dates forget that a job also waits for the tasks
/// of the jobs before it. For n jobs and m tasks it takes O(mn·min(Σw, latest due date)), so O(mn²) with equal weights.
/// </remarks>
internal static class EarlyTable
{
    // Past this many entries, pruning by bounds repays the cost of finding them.
    private const double MostEntries = 1e6;
    private const int EntriesPerKey = 20;

    /// <summary>Whether the whole table is sure to be quick to fill.</summary>
    public static bool IsSmall(ImmutableArray<Item> jobs, int tasks) =>
        jobs.IsEmpty || jobs.Length * (tasks + 1.0) * (EntriesPerKey + LongestFront(jobs)) <= MostEntries;

    /// <summary>The heaviest set of early jobs, when the tasks are in a fixed order.</summary>
    public static Selection Select(EarlySetModel model)
    {
        var depth = model.Roles.TaskDepths();
        return Select(model.Items, job => depth[job], model.TaskWork());
    }

    /// <summary>The heaviest set of early jobs, given by due date, that need no task.</summary>
    public static Selection Select(ImmutableArray<Item> jobs) => Select(jobs, _ => 0, [0]);

    // Job j needs the first needs(j) tasks, and the first k tasks take taskWork[k].
    private static Selection Select(ImmutableArray<Item> jobs, Func<int, int> needs, ImmutableArray<long> taskWork)
    {
        // The undominated selections among the first jobs that need at most the first tasks, by rising load and weight.
        ImmutableArray<Entry> Front(Func<Key, ImmutableArray<Entry>> front, Key key)
        {
            if (key.Jobs == 0)
            {
                return [new(0, Selection.None)];
            }

            var (job, without) = (jobs[key.Jobs - 1], front(key with { Jobs = key.Jobs - 1 }));
            if (needs(job.Job) > key.Tasks)
            {
                return without;
            }

            ImmutableArray<Entry> early =
            [
                .. without.TakeWhile(entry => taskWork[key.Tasks] + entry.Load + job.Duration <= job.Due)
                    .Select(entry => new Entry(entry.Load + job.Duration, entry.Early.With(job))),
            ];
            var mayNeedFewer = needs(job.Job) < key.Tasks;
            var others = mayNeedFewer ? Undominated(front(key with { Tasks = key.Tasks - 1 }), early) : early;
            return Undominated(without, others);
        }

        var keys = Enumerable.Range(0, jobs.Length + 1)
            .SelectMany(count => Enumerable.Range(0, taskWork.Length).Select(tasks => new Key(count, tasks)));
        return Memo.Stream<Key, ImmutableArray<Entry>>(keys, Front, int.MaxValue).Last().Value[^1].Early;
    }

    private static double LongestFront(ImmutableArray<Item> jobs) =>
        Math.Min(1L << Math.Min(jobs.Length, 62), Math.Min(jobs.Sum(job => job.Weight), jobs[^1].Due));

    private static ImmutableArray<Entry> Undominated(ImmutableArray<Entry> first, ImmutableArray<Entry> second) =>
        [.. Pareto.Staircase(Merged(first, second), entry => -entry.Early.Weight)];

    // Of two equal entries, the first front's comes first.
    private static IEnumerable<Entry> Merged(ImmutableArray<Entry> first, ImmutableArray<Entry> second)
    {
        for (var (a, b) = (0, 0); a < first.Length || b < second.Length;)
        {
            var isFirstNext = b == second.Length || (a < first.Length && !second[b].Precedes(first[a]));
            yield return isFirstNext ? first[a++] : second[b++];
        }
    }

    private readonly record struct Key(int Jobs, int Tasks);

    // The load is the duration of the early jobs, without their tasks.
    private sealed record Entry(long Load, Selection Early)
    {
        public bool Precedes(Entry other) =>
            Load < other.Load || (Load == other.Load && Early.Weight > other.Early.Weight);
    }
}
