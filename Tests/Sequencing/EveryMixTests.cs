namespace OneMachine.Tests.Sequencing;

/// <summary>The whole table of methods against brute force.</summary>
public class EveryMixTests
{
    private const int Draws = 4;

    private static readonly string[] Heuristics = ["wsrpt", "local-search", "time-prices"];

    private static IEnumerable<Shape> EveryOther => Mixes.WithLagsOrSetups.Where((_, at) => at % 2 == 0);

    [Fact]
    public void Auto_and_every_exact_method_that_applies_equal_brute_force() =>
        OnEveryMix(Mixes.All, seed: 1, Draws, problem => IsSolvedByAll(problem, BruteForce.Optimum(problem)));

    [Fact]
    public void So_they_do_with_lags_and_set_ups() =>
        OnEveryMix(
            Mixes.WithLagsOrSetups, seed: 3, draws: 1, problem => IsSolvedByAll(problem, BruteForce.Optimum(problem)));

    [Fact]
    public void So_they_do_with_optional_jobs() =>
        OnEveryMix(
            Mixes.WithOptionalJobs, seed: 4, Draws, problem => IsSolvedByAll(problem, BruteForce.Optimum(problem)));

    [Fact]
    public void And_by_a_real_calendar() =>
        OnEveryMix(
            Mixes.WithCalendar, seed: 4, draws: 2, problem => IsSolvedByAll(problem, BruteForce.Optimum(problem)));

    [Fact]
    public void Huge_and_decimal_units_change_nothing() => OnEveryMix(
        [.. Mixes.All, .. EveryOther, .. Mixes.WithOptionalJobs], seed: 2, draws: 1, problem =>
    {
        // A fee is scaled by both, and may have no more decimal places than any other number.
        var (time, weight) =
            (problem.Objective == Objective.TotalCost ? 1_000_000_000.001m : 1_000_000_000.000001m, 1_000.001m);
        var scale = problem.Objective switch
        {
            Objective.LateJobs => weight,
            Objective.MaxLateness or Objective.Makespan => time,
            _ => time * weight,
        };
        Laws.IsExact(Shape.Rescaled(problem, time, weight), Solver.Auto, BruteForce.Optimum(problem) * scale);
    });

    // A method that needs an outside solver must be sound without one; if that leaves it short of a proof, it runs
    // again with one.
    private static void IsSolvedByAll(Problem problem, decimal? optimum)
    {
        Laws.IsExact(problem, Solver.Auto, optimum);
        foreach (var method in problem.Explain().Methods.Where(fit => fit.Obstacle is null).Select(fit => fit.Name))
        {
            var pure = Laws.IsSound(problem, method, optimum);
            var last = pure.Status is Status.Optimal or Status.Infeasible || Heuristics.Contains(method)
                ? pure
                : problem.Solve(new() { Method = method });
            Assert.True(
                Heuristics.Contains(method) ? (last.Objective is null) == (optimum is null)
                    : last.Objective == optimum
                        && last.Status == (optimum is null ? Status.Infeasible : Status.Optimal),
                $"The optimum is {optimum}, but {method} gives:\n{last}");
        }
    }

    private static void OnEveryMix(ImmutableArray<Shape> mixes, int seed, int draws, Action<Problem> law)
    {
        var random = new Random(seed);
        foreach (var problem in mixes.SelectMany(shape => Enumerable.Range(0, draws).Select(_ => shape.Draw(random))))
        {
            var failure = Record.Exception(() =>
            {
                if (Mixes.IsRefused(problem))
                {
                    Assert.Contains(
                        problem.Class,
                        Assert.Throws<FaultException>(() => problem.Search()).Message,
                        StringComparison.Ordinal);
                }
                else
                {
                    law(problem);
                }
            });
            Assert.True(failure is null, failure is null ? null : $"{Laws.Json(problem)}\n{failure}");
        }
    }
}
