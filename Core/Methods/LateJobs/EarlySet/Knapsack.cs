namespace OneMachine.Supporting;

/// <summary>A job that could be early, with its number in the instance.</summary>
internal readonly record struct Item(int Job, long Duration, long Weight, long Due)
{
    /// <summary>Whether it stands for work that must be done by its due date, and not for a job.</summary>
    public bool IsForced => Job < 0;

    public static Item Forced(long duration, long due) => new(-1, duration, 0, due);
}

/// <summary>An item with the tasks that must be done by its due date if it is taken.</summary>
internal sealed record Demand(Item Item, ImmutableArray<int> Tasks);

/// <summary>Early jobs in no particular order, by their numbers in the instance, with their weight.</summary>
internal sealed record Selection(ImmutableStack<int> Jobs, long Weight)
{
    public static Selection None { get; } = new([], 0);

    public Selection With(Item item) => new(Jobs.Push(item.Job), Weight + item.Weight);
}

/// <summary>
/// An item's need of a task, with the needs of the same task just before and after it (−1 where there is none).
/// </summary>
internal readonly record struct Need(int Number, int Item, int Task, long Duration, int Previous, int Next)
{
    public bool IsFirst => Previous < 0;

    public bool IsLast => Next < 0;
}

/// <summary>
/// The choice of early jobs, as a knapsack with a capacity at each due date and with tasks that items share. The items
/// that are taken run by due date, each just after the tasks that it still lacks.
/// </summary>
/// <remarks>
/// As a program, it has a 0-1 variable for each item (it is taken) and then one for each need (the task is done by the
/// end of that item). An item is at most each of its needs, a task's needs never fall, and the work up to each item
/// fits within its due date.
/// </remarks>
/// <param name="Items">The items by due date, none of which is negative.</param>
/// <param name="Needs">The needs by item.</param>
/// <param name="FirstNeed">Where each item's needs start, and where the last item's end.</param>
/// <param name="Tasks">The number of tasks.</param>
/// <param name="Settled">Other jobs that are early in any case. Their work is already taken off the due dates.</param>
internal sealed record Knapsack(
    ImmutableArray<Item> Items, ImmutableArray<Need> Needs, ImmutableArray<int> FirstNeed, int Tasks, Selection Settled)
{
    public int Variables => Items.Length + Needs.Length;

    /// <summary>The weight of <see cref="Items"/>.</summary>
    public long TotalWeight { get; } = Items.Sum(item => item.Weight);

    public double MeanWeight => (TotalWeight + 1.0) / (Items.Length + 1);

    public ImmutableArray<Need> NeedsOf(int item) => Needs[FirstNeed[item]..FirstNeed[item + 1]];

    /// <summary>The settled jobs, and those of the items that are taken.</summary>
    public Selection Selecting(Func<int, bool> isTaken) =>
        Items.Where((item, at) => !item.IsForced && isTaken(at)).Aggregate(Settled, (early, item) => early.With(item));

    /// <summary>
    /// The knapsack of some demands by due date; null if the forced work overruns a due date. O(demands + needs log
    /// needs).
    /// </summary>
    /// <remarks>
    /// A task that takes no time or has one user becomes part of its users, and forced work that shares no task is
    /// taken off the due dates.
    /// </remarks>
    public static Knapsack? Of(ImmutableArray<Demand> demands, ImmutableArray<long> taskDuration, Selection settled)
    {
        var users =
            Positions.Transposed(taskDuration.Length, ImmutableArray.CreateRange(demands, demand => demand.Tasks));
        ImmutableArray<int> shared =
            [.. Enumerable.Range(0, users.Length).Where(task => users[task].Length > 1 && taskDuration[task] > 0)];
        var number = Positions.Of(users.Length, shared);
        Demand WithOwnTasks(Demand demand) => new(
            demand.Item with
            {
                Duration = demand.Item.Duration + demand.Tasks.Sum(task => number[task] < 0 ? taskDuration[task] : 0),
            },
            [.. demand.Tasks.Select(task => number[task]).Where(task => task >= 0)]);

        var merged =
            ImmutableArray.CreateRange(demands, demand => demand.Tasks.IsEmpty ? demand : WithOwnTasks(demand));
        bool IsCertain(int at) => merged[at].Item.IsForced && merged[at].Tasks.IsEmpty;
        var certainWork = RunningSums.Of(merged.Length, at => IsCertain(at) ? merged[at].Item.Duration : 0);
        var room = Tabulation.InOrder<long>(merged.Length, Enumerable.Range(0, merged.Length).Reverse(), (roomAt, at) =>
            Math.Min(
                merged[at].Item.Due - certainWork[at + 1], at + 1 < merged.Length ? roomAt(at + 1) : long.MaxValue));
        ImmutableArray<int> open = [.. Enumerable.Range(0, merged.Length).Where(at => !IsCertain(at))];
        return room is [< 0, ..] ? null : Linked(
            ImmutableArray.CreateRange(open, at => merged[at].Item with { Due = room[at] }),
            ImmutableArray.CreateRange(open, at => merged[at].Tasks),
            ImmutableArray.CreateRange(shared, task => taskDuration[task]),
            settled);
    }

    private static Knapsack Linked(
        ImmutableArray<Item> items, ImmutableArray<ImmutableArray<int>> tasksOf, ImmutableArray<long> taskDuration,
        Selection settled)
    {
        ImmutableArray<(int Item, int Task)> pairs =
            [.. Enumerable.Range(0, items.Length).SelectMany(item => tasksOf[item], (item, task) => (item, task))];
        var needsOfTask = Positions.Grouped(taskDuration.Length, pairs.Length, at => pairs[at].Task);
        Need Link((int Item, int Task) pair, int number)
        {
            var siblings = needsOfTask[pair.Task];
            var place = siblings.BinarySearch(number);
            int At(int at) => at >= 0 && at < siblings.Length ? siblings[at] : -1;
            return new(number, pair.Item, pair.Task, taskDuration[pair.Task], At(place - 1), At(place + 1));
        }

        var firstNeed =
            ImmutableArray.CreateRange(RunningSums.Of(items.Length, item => tasksOf[item].Length), count => (int)count);
        return new(items, [.. pairs.Select(Link)], firstNeed, taskDuration.Length, settled);
    }
}
