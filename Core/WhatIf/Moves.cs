namespace OneMachine.WhatIf;

/// <summary>
/// Tells the jobs that moved from those that only shifted: as in a diff, the longest common subsequence of two orders
/// stood still.
/// </summary>
internal static class Moves
{
    /// <summary>The fewest moves that lead from one order to another, among the ids that both have.</summary>
    public static ValueArray<Move> Between(ValueArray<string> previous, ValueArray<string> order)
    {
        var (before, now) = (new IdIndex(previous), new IdIndex(order));
        var still = LongestIncreasing(order.Select(id => before[id]).Where(place => place >= 0));
        Move? MoveOf(string id, int at)
        {
            if (before[id] < 0 || still.BinarySearch(before[id]) >= 0)
            {
                return null;
            }

            var stillAheadThen = ~still.BinarySearch(before[id]);
            return new(
                id,
                before[id] + 1,
                at + 1,
                IsEarlier: stillAheadThen > 0 && at < now[previous[still[stillAheadThen - 1]]]);
        }

        return order.Select(MoveOf).OfType<Move>().ToValueArray();
    }

    /// <summary>A longest increasing subsequence of distinct numbers, by patience sorting. O(n log² n).</summary>
    public static ImmutableArray<int> LongestIncreasing(IEnumerable<int> numbers)
    {
        // The k-th stack is the increasing run of k + 1 numbers that ends lowest.
        static ImmutableList<ImmutableStack<int>> Add(ImmutableList<ImmutableStack<int>> runs, int number)
        {
            if (runs.IsEmpty || runs[^1].Peek() < number)
            {
                return runs.Add(runs.IsEmpty ? [number] : runs[^1].Push(number));
            }

            var length = Bisection.First(runs.Count, k => runs[k].Peek() > number);
            return runs.SetItem(length, length == 0 ? [number] : runs[length - 1].Push(number));
        }

        return numbers.Aggregate(ImmutableList<ImmutableStack<int>>.Empty, Add) is [.., var longest]
            ? [.. longest.Reverse()]
            : [];
    }
}
