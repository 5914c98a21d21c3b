namespace OneMachine.Supporting;

/// <summary>A partial selection.</summary>
/// <param name="Loss">The sum of its reduced costs, each rounded down.</param>
/// <param name="Time">The work that it has done.</param>
/// <param name="Weight">The weight of its jobs.</param>
/// <param name="Recent">Which items it has taken since the last checkpoint, the newest in the lowest bit.</param>
/// <param name="Origin">The place of its ancestor among the labels of that checkpoint.</param>
internal readonly record struct Packing(long Loss, long Time, long Weight, uint Recent = 0, int Origin = 0);

/// <summary>
/// The states of the dynamic program between two items, in flat arrays. A state is a set of tasks that are done, with a
/// Pareto front of labels.
/// </summary>
/// <param name="Words">The words of bits in one set.</param>
/// <param name="Sets">The distinct sets, one after another.</param>
/// <param name="FirstLabel">Where each state's labels start, and where the last state's end.</param>
/// <param name="Labels">The fronts, each by rising time and weight; none is empty.</param>
internal sealed record Layer(
    int Words, ReadOnlyMemory<ulong> Sets, ReadOnlyMemory<int> FirstLabel, ReadOnlyMemory<Packing> Labels)
{
    public int States => FirstLabel.Length - 1;

    /// <summary>One state, in which none of so many tasks is done, with one label.</summary>
    public static Layer Start(int tasks, Packing label)
    {
        var words = (tasks + 63) / 64;
        return new(
            words, new ulong[words], ImmutableArray.Create(0, 1).AsMemory(), ImmutableArray.Create(label).AsMemory());
    }
}

/// <summary>What something adds to a label.</summary>
internal readonly record struct Change(long Loss, long Time = 0);

/// <summary>What a choice does about one task, by whether the task is done.</summary>
/// <param name="Task">The task.</param>
/// <param name="IfDone">The change if it is done.</param>
/// <param name="IfNotDone">The change if it is not.</param>
/// <param name="IsDoneAfter">Whether the next state holds it; null to leave that as it is.</param>
internal readonly record struct TaskRule(int Task, Change IfDone, Change IfNotDone, bool? IsDoneAfter);

/// <summary>Skipping or taking an item: a change to every label, and more for each of its tasks.</summary>
internal sealed record Choice(bool Takes, long Weight, Change Change, ImmutableArray<TaskRule> Rules);

/// <summary>The decision on one item.</summary>
/// <param name="Choices">What may be done.</param>
/// <param name="Due">The time that no label may pass afterwards.</param>
/// <param name="LossIfUnused">What a label loses by leaving so much of that time unused; null if nothing.</param>
internal sealed record Stage(ImmutableArray<Choice> Choices, long Due, Func<long, long>? LossIfUnused);

/// <summary>A label's claim to be kept: less loss first, and then an earlier place in its layer.</summary>
internal readonly record struct Rank(long Loss, int Place) : IComparable<Rank>
{
    public int CompareTo(Rank other) => Loss != other.Loss ? Loss.CompareTo(other.Loss) : Place.CompareTo(other.Place);
}
