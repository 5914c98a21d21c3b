namespace OneMachine.Supporting;

/// <summary>
/// Moore and Hodgson's rule for equal weights: take the jobs by due date, and drop the longest whenever one is late.
/// O(n log n).
/// </summary>
internal static class MooreHodgson
{
    /// <summary>The most items that can be early, of some that are given by due date.</summary>
    public static Selection Select(ImmutableArray<Item> items)
    {
        Progress Take(Progress before, int at)
        {
            var kept = before.Kept.Add(new(items[at].Duration, at));
            var time = before.Time + items[at].Duration;
            return time <= items[at].Due
                ? new(kept, time, before.Dropped)
                : new(kept.Pop(), time - kept.Top.Duration, before.Dropped.Push(kept.Top.Place));
        }

        var end = Enumerable.Range(0, items.Length).Aggregate(new Progress(default, 0, []), Take);
        var dropped = Positions.Of(items.Length, [.. end.Dropped]);
        return items.Where((_, at) => dropped[at] < 0).Aggregate(Selection.None, (early, item) => early.With(item));
    }

    private readonly record struct Progress(Heap<LongestFirst> Kept, long Time, ImmutableStack<int> Dropped);

    // Of equally long items, the last is dropped first.
    private readonly record struct LongestFirst(long Duration, int Place) : IComparable<LongestFirst>
    {
        public int CompareTo(LongestFirst other) =>
            Duration != other.Duration ? other.Duration.CompareTo(Duration) : other.Place.CompareTo(Place);
    }
}
