namespace OneMachine.Shapes;

/// <summary>Memoized recursion. The table belongs to one call, and the recurrence sees only a function.</summary>
internal static class Memo
{
    // Deeper calls are set aside, so that a small stack is enough.
    private const int DeepestRecursion = 200;

    /// <summary>The value of a recurrence at a goal, computing each key once. Depth is no limit.</summary>
    public static TValue Solve<TKey, TValue>(TKey goal, Func<Func<TKey, TValue>, TKey, TValue> recurrence)
        where TKey : notnull =>
        Stream([goal], recurrence, int.MaxValue).First(turn => turn.IsDone).Value;

    /// <summary>
    /// The goals' values in order, over one table. A turn that is not done comes after every
    /// <paramref name="keysPerTurn"/> keys, counting
    /// those that are finished and those that are left open for their depth.
    /// </summary>
    /// <remarks>
    /// A turn ends, and a recursion that grows too deep is unwound, by abandoning the open calls; they start again
    /// later and find
    /// their finished subproblems in the table. So the recurrence must be pure. Listing subproblems first as goals
    /// keeps it shallow.
    /// </remarks>
    public static IEnumerable<Pending<TValue>> Stream<TKey, TValue>(
        IEnumerable<TKey> goals, Func<Func<TKey, TValue>, TKey, TValue> recurrence, int keysPerTurn)
        where TKey : notnull
    {
        var table = new Table<TKey, TValue>(recurrence, keysPerTurn);
        foreach (var goal in goals)
        {
            for (table.Open.Push(goal); table.Open.Count > 0;)
            {
                if (!table.Advance())
                {
                    yield return new(false, default!, table.Known.Count);
                }
            }

            yield return new(true, table.Known[goal], table.Known.Count);
        }
    }

    private sealed class Table<TKey, TValue>(Func<Func<TKey, TValue>, TKey, TValue> recurrence, int keysPerTurn)
        where TKey : notnull
    {
        private Func<TKey, TValue>? recurse;
        private int depth;
        private long spent;

        public Dictionary<TKey, TValue> Known { get; } = [];

        public Stack<TKey> Open { get; } = new();

        private bool TurnIsOver => spent >= keysPerTurn;

        // Works on the innermost open key. False when the turn ran out.
        public bool Advance()
        {
            try
            {
                depth = 0;
                Value(Open.Peek());
                Open.Pop();
                return true;
            }
            catch (UnwindException)
            {
                var over = TurnIsOver;
                spent = over ? 0 : spent;
                return !over;
            }
        }

        private TValue Value(TKey key)
        {
            if (Known.TryGetValue(key, out var value))
            {
                return value;
            }

            if (TurnIsOver)
            {
                throw new UnwindException();
            }

            // A long descent finishes no key, yet takes its time.
            if (++depth > Math.Min(DeepestRecursion, keysPerTurn))
            {
                spent += depth;
                Open.Push(key);
                throw new UnwindException();
            }

            value = recurrence(recurse ??= Value, key);
            (depth, spent) = (depth - 1, spent + 1);
            return Known[key] = value;
        }
    }

    private sealed class UnwindException : Exception;
}
