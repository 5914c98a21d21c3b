using System.Runtime.InteropServices;

namespace OneMachine.Shapes;

/// <summary>One way to solve a state: pay a cost that is not negative, and solve two smaller states.</summary>
internal readonly record struct Way<T>(Int128 Cost, T First, T Second);

/// <summary>A state of a solution, and the way that solves it.</summary>
internal sealed record Choice<T>(T State, Way<T> Way);

/// <summary>
/// The recurrence value(state) = min over its ways of cost + value(first) + value(second), with value 0 where nothing
/// is left to do.
/// </summary>
/// <remarks>Floors and ways need only be right for the states and ways of one optimal solution.</remarks>
internal interface IRecurrence<T>
{
    /// <summary>About how many elementary steps it takes to scan a state for its ways.</summary>
    long Effort { get; }

    /// <summary>The memory that a state holds beyond its own fields.</summary>
    int ExtraBytes { get; }

    T Goal { get; }

    bool IsDone(T state);

    /// <summary>The state under which a value is filed; states of one key have one value.</summary>
    T Key(T state);

    /// <summary>A lower bound on the value, and about how many elementary steps it took.</summary>
    (Int128 Bound, long Work) Floor(T state);

    ImmutableArray<Way<T>> Ways(T state);
}

/// <summary>
/// A lower bound on the goal's value and, once that is exact, the choices of a solution, each between those of its two
/// parts.
/// </summary>
internal readonly record struct Deepening<T>(Int128 Bound, ImmutableArray<Choice<T>> Solution = default);

/// <summary>
/// Memoized recursion under a budget: the table holds exact values, and lower bounds for the states that cost too much.
/// </summary>
internal static class BoundedMemo
{
    // Deeper calls are set aside, so that a small stack is enough.
    private const int DeepestRecursion = 150;

    // An entry of the table, counting the old and the new array while it grows.
    private const int BytesPerKey = 160;

    /// <summary>Above every cost, and safe to add to.</summary>
    public static Int128 Infinity => Int128.One << 120;

    /// <summary>
    /// Rising bounds, one after each slice of work, and last a solution. It ends early if memory runs out or the bound
    /// reaches the ceiling.
    /// </summary>
    /// <remarks>
    /// The budget rises in rounds, by a stride that adapts so that each round takes a few times the work of the one
    /// before.
    /// </remarks>
    public static IEnumerable<Deepening<T>> Deepen<T>(
        IRecurrence<T> recurrence, Int128 ceiling, long workPerSlice, long memoryBytes)
        where T : struct, IEquatable<T>
    {
        var (table, goal) = (new Table<T>(recurrence) { PauseAt = workPerSlice }, recurrence.Goal);
        var bound = table.Known(goal);
        var mostKeys = Math.Min(1 << 29, memoryBytes / (BytesPerKey + recurrence.ExtraBytes));
        var (stride, lastWork) = (((ceiling - bound) >> 3) + 1, workPerSlice / 16);
        while (bound < ceiling && !table.IsExact(goal))
        {
            var start = table.Work;
            for (table.Open.Push(new(goal, Int128.Min(ceiling, bound + stride))); table.Open.Count > 0; table.Advance())
            {
                if (table.Work >= table.PauseAt)
                {
                    yield return new(bound);
                    table.PauseAt = table.Work + workPerSlice;
                }

                if (table.Count > mostKeys)
                {
                    yield break;
                }
            }

            var work = table.Work - start;
            stride = work < 4 * lastWork ? Int128.Min(ceiling, stride + (stride >> 1) + 1)
                : work > 12 * lastWork ? (stride >> 1) + 1
                : stride;
            (bound, lastWork) = (Int128.Min(ceiling, table.Known(goal)), Math.Max(work, lastWork));
        }

        yield return new(bound, table.IsExact(goal) ? table.Solution(goal) : default);
    }

    private sealed record Call<T>(T State, Int128 Budget);

    private sealed class Table<T>(IRecurrence<T> recurrence)
        where T : struct, IEquatable<T>
    {
        // Twice a lower bound, plus 1 if it is the value.
        private readonly Dictionary<T, Int128> entries = [];
        private readonly Stack<Call<T>> abandoned = new();

        /// <summary>Calls that were set aside for a pause or for their depth, the innermost on top.</summary>
        public Stack<Call<T>> Open { get; } = new();

        public long Work { get; private set; }

        public long PauseAt { get; set; }

        public int Count => entries.Count;

        public Int128 Known(T state) => Entry(state) >> 1;

        public bool IsExact(T state) => Int128.IsOddInteger(Entry(state));

        public void Advance()
        {
            var (state, budget) = Open.Pop();
            Value(state, budget, 0);
            while (abandoned.TryPop(out var call))
            {
                Open.Push(call);
            }
        }

        public ImmutableArray<Choice<T>> Solution(T goal)
        {
            var (path, solution) = (new Stack<Choice<T>>(), new List<Choice<T>>());
            for (var state = goal; !recurrence.IsDone(state) || path.Count > 0;)
            {
                if (recurrence.IsDone(state))
                {
                    solution.Add(path.Peek());
                    state = path.Pop().Way.Second;
                    continue;
                }

                var value = Known(state);
                bool IsBest(Way<T> way) => IsExact(way.First) && IsExact(way.Second) && Estimate(way) <= value;
                path.Push(new(state, recurrence.Ways(state).First(IsBest)));
                state = path.Peek().Way.First;
            }

            return [.. solution];
        }

        // The value if it is below the budget, and else a bound that is not. Meaningless once a call is abandoned.
        private Int128 Value(T state, Int128 budget, int depth)
        {
            var entry = Entry(state);
            if (Int128.IsOddInteger(entry) || entry >> 1 >= budget)
            {
                return entry >> 1;
            }

            var least = depth > 0 && (depth > DeepestRecursion || Work >= PauseAt)
                ? null
                : Least(recurrence.Ways(state), budget, depth + 1);
            if (least is not { } value)
            {
                abandoned.Push(new(state, budget));
                return Infinity;
            }

            entries[recurrence.Key(state)] = (value << 1) + (value < budget ? 1 : 0);
            return value;
        }

        // Tries the ways from the most promising on; null if a call is abandoned.
        private Int128? Least(ImmutableArray<Way<T>> ways, Int128 budget, int depth)
        {
            var (least, estimates) = (Infinity, new Int128[ways.Length]);
            Work += recurrence.Effort + (32 * ways.Length);
            for (var at = 0; at < ways.Length; at++)
            {
                estimates[at] = ways[at].Cost >= budget ? ways[at].Cost : Estimate(ways[at]);
            }

            while (ways.Length > 0 && abandoned.Count == 0)
            {
                var (next, limit) = (PlaceOfLeast(estimates), Int128.Min(budget, least));
                if (estimates[next] >= limit)
                {
                    return Int128.Min(least, estimates[next]);
                }

                var ((cost, first, second), rest) = (ways[next], Known(ways[next].Second));
                cost += Value(first, limit - cost - rest, depth);
                least = Int128.Min(least, cost + (cost + rest < limit ? Value(second, limit - cost, depth) : rest));
                estimates[next] = Infinity;
            }

            return abandoned.Count == 0 ? least : null;
        }

        private static int PlaceOfLeast(Int128[] values)
        {
            var place = 0;
            for (var at = 1; at < values.Length; at++)
            {
                place = values[at] < values[place] ? at : place;
            }

            return place;
        }

        private Int128 Estimate(Way<T> way) => way.Cost + Known(way.First) + Known(way.Second);

        private Int128 Entry(T state)
        {
            if (recurrence.IsDone(state))
            {
                return 1;
            }

            var key = recurrence.Key(state);
            ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(entries, key, out var exists);
            if (!exists)
            {
                var (bound, work) = recurrence.Floor(state);
                (entry, Work) = (bound << 1, Work + work);
            }

            return entry;
        }
    }
}
