using OneMachine.Preemptive;

namespace OneMachine.Benchmarks.Peers;

/// <summary>
/// The Boolean model's relaxation on HiGHS, for the whole problem at once. An integral vertex is an optimal schedule.
/// </summary>
internal static class BooleanPeer
{
    public static Answer Solve(Problem problem, double seconds)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(seconds));
        try
        {
            var relaxed = BooleanRelaxation.Solve(problem, limit.Token);
            return relaxed.IsIntegral ? Answer.Proven(Math.Round(relaxed.Value)) : new(false, null, relaxed.LowerBound);
        }
        catch (OperationCanceledException)
        {
            return Answer.None;
        }
    }
}
