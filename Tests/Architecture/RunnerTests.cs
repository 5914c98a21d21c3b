using System.Globalization;

namespace OneMachine.Tests.Architecture;

public class RunnerTests
{
    // 80 tasks, each of 160 jobs needing eight: far beyond what any limit here allows.
    private static readonly Problem Hard = Draw(new Random(1));

    [Fact]
    public void A_time_limit_of_nothing_still_gives_a_schedule_and_a_bound() =>
        AssertStopped(Hard.Solve(new() { TimeLimit = TimeSpan.Zero }), "the time limit was reached");

    [Fact]
    public void Only_a_very_large_search_stops_early_to_leave_time_for_the_check()
    {
        var limit = TimeSpan.FromSeconds(10);
        Assert.Equal(limit, Runner.SearchTime(limit, 100_000));
        Assert.InRange(Runner.SearchTime(limit, Limits.Jobs).TotalSeconds, 8, 9);
        Assert.Equal(TimeSpan.MaxValue, Runner.SearchTime(Timeout.InfiniteTimeSpan, Limits.Jobs));
    }

    [Fact]
    public void Progress_is_reported_and_may_cancel()
    {
        using var cancellation = new CancellationTokenSource();
        void Watch(Progress progress) =>
            cancellation.CancelAfter(progress.Objective > progress.LowerBound ? 0 : Timeout.Infinite);
        AssertStopped(Hard.Solve(new() { OnProgress = Watch }, cancellation.Token), "the search was cancelled");
    }

    [Fact]
    public void A_step_limit_repeats_in_any_culture()
    {
        string Run(string culture)
        {
            CultureInfo.CurrentCulture = new(culture);
            var solution = Shape.Rescaled(Hard, 0.5m, 1).Solve(new() { StepLimit = 12 });
            AssertStopped(solution, "the step limit was reached");
            return solution.ToString();
        }

        var original = CultureInfo.CurrentCulture.Name;
        Assert.Single(new[] { Run("de-DE"), Run("tr-TR"), Run(original) }.Distinct());
    }

    [Fact]
    public void A_step_limit_stands_alone_unless_a_time_limit_is_given()
    {
        var minute = TimeSpan.FromMinutes(1);
        Assert.Equal(minute, new SolveOptions().TimeLimit);
        Assert.Equal(Timeout.InfiniteTimeSpan, new SolveOptions { StepLimit = 5 }.TimeLimit);
        Assert.Equal(minute, (new SolveOptions { TimeLimit = minute } with { StepLimit = 5 }).TimeLimit);
    }

    [Fact]
    public void A_solve_does_not_answer_for_the_memory_of_its_host()
    {
        var options = new SolveOptions { MemoryLimitMegabytes = 16, StepLimit = 40 };
        var hoard = new List<byte[]>();
        void Grow(Progress _) => hoard.Add(hoard.Count < 3 ? [.. Enumerable.Repeat((byte)1, 40 << 20)] : []);
        var crowded = Hard.Solve(options with { OnProgress = Grow });
        AssertStopped(crowded, "the step limit was reached");
        Assert.Equal(Hard.Solve(options).ToString(), crowded.ToString());
    }

    [Fact]
    public Task Bad_options_are_faults() => Verify(string.Join('\n', new SolveOptions[]
    {
        new() { TimeLimit = TimeSpan.FromSeconds(-2), MemoryLimitMegabytes = 0, StepLimit = 0 },
        new() { Method = "paircut" },
        new() { Method = "wsrpt" },
    }.SelectMany(options => Hard.TrySolve(options).FaultList())));

    private static void AssertStopped(Solution solution, string reason)
    {
        Assert.Equal((Status.Feasible, reason), (solution.Status, solution.Reason));
        Assert.True(solution.LowerBound < solution.Objective);
    }

    private static Problem Draw(Random random) => Problem.Create(Enumerable.Range(0, 240).Select(j => new Job(
        $"j{j}",
        random.Next(1, 100),
        j < 80 ? 0 : random.Next(1, 10),
        Enumerable.Range(0, j < 80 ? 0 : 8).Select(_ => $"j{random.Next(80)}"))));
}
