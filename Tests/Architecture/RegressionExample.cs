namespace OneMachine.Tests.Architecture;

/// <summary>How a user keeps a plan under a snapshot. The snapshot also pins the stable text form.</summary>
public class RegressionExample
{
    [Fact]
    public Task The_plan_is_unchanged() =>
        Verify(
            ProblemFile.Load(CommandLine.File("examples/backlog.csv")).Solve(new() { StepLimit = 10_000 }).ToString());
}
