namespace OneMachine.Tests.Search;

public class MemoTests
{
    [Fact]
    public void Depth_is_no_limit() =>
        Assert.Equal(20_000, Memo.Solve<int, int>(20_000, (count, n) => n == 0 ? 0 : count(n - 1) + 1));

    [Fact]
    public void A_stream_pauses_and_still_reaches_the_value()
    {
        var turns = Memo.Stream<int, long>(
            [80], (fibonacci, n) => n < 2 ? n : fibonacci(n - 2) + fibonacci(n - 1), keysPerTurn: 5).ToArray();
        Assert.Equal(new Pending<long>(true, 23416728348467685, 81), turns[^1]);
        Assert.InRange(turns.Count(turn => !turn.IsDone), 5, 40);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(500)]
    public void A_long_descent_pauses_too(int keysPerTurn)
    {
        var calls = 0;
        var turns = Memo.Stream<int, int>(
            [2000], (count, n) => ++calls > 0 && n > 0 ? count(n - 1) + 1 : 0, keysPerTurn);
        Assert.False(turns.First().IsDone);
        Assert.InRange(calls, 1, 2 * keysPerTurn);
        Assert.Equal(2000, turns.Last().Value);
    }
}
