namespace OneMachine.Tests.Search;

public class BoundedMemoTests
{
    // Small slices make it abandon calls and take them up again.
    [Property]
    public void It_reaches_the_value_of_plain_memoized_recursion(int seed)
    {
        var random = new Random(seed);
        var ways = Enumerable.Range(0, 30).Select(state => ImmutableArray.CreateRange(
            Enumerable.Range(0, random.Next(1, 4))
                .Select(_ => new Way<int>(
                    random.Next(6), random.Next(state), Math.Max(0, state - random.Next(1, 4)))))).ToArray();
        Int128 Value(int goal) =>
            Memo.Solve<int, Int128>(goal, (value, state) =>
                state == 0 ? 0 : ways[state].Min(way => way.Cost + value(way.First) + value(way.Second)));
        var floors = ways.Select((_, state) => Value(state) * random.Next(5) / 4).ToArray();

        var ceiling = Value(29) + random.Next(1, 50);
        var turns = BoundedMemo.Deepen(new Listed(ways, floors), ceiling, random.Next(1, 300), long.MaxValue).ToArray();

        Assert.Equal(turns.Select(turn => turn.Bound).Order(), turns.Select(turn => turn.Bound));
        Assert.Equal((Value(29), Value(29)), (turns[^1].Bound, turns[^1].Solution.Total(choice => choice.Way.Cost)));
    }

    [Fact]
    public void Depth_is_no_limit()
    {
        var chain = Enumerable.Range(0, 2001).Select(state => ImmutableArray.Create(new Way<int>(1, 0, state - 1)))
            .ToArray();
        var recurrence = new Listed(chain, new Int128[chain.Length]);
        var last = BoundedMemo.Deepen(recurrence, 1_000_000, long.MaxValue / 2, long.MaxValue).Last();
        Assert.Equal((2000, 2000), ((int)last.Bound, last.Solution.Length));
    }

    private sealed class Listed(ImmutableArray<Way<int>>[] ways, Int128[] floors) : IRecurrence<int>
    {
        public long Effort => 1;

        public int ExtraBytes => 0;

        public int Goal => ways.Length - 1;

        public bool IsDone(int state) => state == 0;

        public int Key(int state) => state;

        public (Int128 Bound, long Work) Floor(int state) => (floors[state], 1);

        public ImmutableArray<Way<int>> Ways(int state) => ways[state];
    }
}
