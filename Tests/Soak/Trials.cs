using OneMachine.Tests.Input;

namespace OneMachine.Tests.Soak;

/// <summary>One kind of random trial, which throws if it fails.</summary>
/// <param name="Kind">Its name.</param>
/// <param name="OneIn">It runs on one seed in so many, as its cost allows.</param>
/// <param name="Run">The trial.</param>
internal sealed record Trial(string Kind, int OneIn, Action<Random> Run);

/// <summary>The trials of the soak run.</summary>
internal static class Trials
{
    public static ImmutableArray<Trial> All { get; } =
    [
        new("brute-force", 1, random => On(Draw(random, mostJobs: 6, mostDuration: 4), problem =>
            Laws.IsExact(problem, Solver.Auto, BruteForce.Optimum(problem)))),
        new("every-method", 10, random => On(Draw(random, mostJobs: 6, mostDuration: 4), EveryMethodIsRight)),
        new("agreement", 100, random => On(Draw(random, mostJobs: 22, mostDuration: 30), MethodsAgree)),
        new("damaged-files", 1, DamagedFileTests.ReadDamagedSample),
        new("parallel", 500, random => On(Draw(random, mostJobs: 50, mostDuration: 30), CompanyChangesNothing)),
        new(
            "cancellation",
            200,
            random =>
                On(Draw(random, mostJobs: 60, mostDuration: 30), problem => CancellingLosesNothing(problem, random))),
    ];

    private static Problem Draw(Random random, int mostJobs, int mostDuration)
    {
        bool OneIn(int count) => random.Next(count) == 0;
        var preemptive = OneIn(5);
        var problem = new Shape
        {
            Objective = random.GetItems(Enum.GetValues<Objective>(), 1)[0],
            MaxJobs = preemptive ? mostJobs * 5 / 6 : mostJobs,
            MaxDuration = preemptive ? mostDuration * 3 / 4 : mostDuration,
            Preemptive = preemptive,
            Precedence = OneIn(2),
            Releases = OneIn(2),
            Deadlines = OneIn(3),
            Pauses = OneIn(3),
            Lags = !preemptive && OneIn(3),
            Setups = !preemptive && OneIn(3),
        }.Draw(random);
        return Mixes.IsRefused(problem) ? Draw(random, mostJobs, mostDuration) : problem;
    }

    private static void On(Problem problem, Action<Problem> law)
    {
        if (Record.Exception(() => law(problem)) is { } failure)
        {
            throw new InvalidOperationException(Laws.Json(problem), failure);
        }
    }

    private static IEnumerable<string> MethodsFor(Problem problem) =>
        problem.Explain().Methods.Where(fit => fit.Obstacle is null).Select(fit => fit.Name);

    private static void EveryMethodIsRight(Problem problem)
    {
        var optimum = BruteForce.Optimum(problem);
        Assert.All(MethodsFor(problem).Select(method => problem.Solve(new() { Method = method, StepLimit = 2000, Threads = 1 })), solution =>
        {
            Assert.False(
                solution.LowerBound > optimum || (solution.Status == Status.Infeasible && optimum is not null),
                $"{optimum} but {solution}");
            Assert.False(
                solution.Objective < optimum || (solution.Objective is not null && optimum is null),
                $"{optimum} but {solution}");
        });
    }

    // Past the reach of brute force, no method's bound may pass another's schedule.
    private static void MethodsAgree(Problem problem) => AssertConsistent(
        [
            .. MethodsFor(problem).Append(Solver.Auto)
            .Select(method => problem.Solve(new() { Method = method, TimeLimit = TimeSpan.FromSeconds(0.3) })),
        ]);

    private static void CompanyChangesNothing(Problem problem)
    {
        string Solve(int threads) =>
            problem.Solve(new() { StepLimit = 60, MemoryLimitMegabytes = 64, Threads = threads }).ToString();
        var alone = Solve(1);
        Assert.All(
            Enumerable.Range(1, 4).AsParallel().WithDegreeOfParallelism(4).Select(Solve).ToArray(),
            crowded => Assert.Equal(alone, crowded));
    }

    private static void CancellingLosesNothing(Problem problem, Random random)
    {
        using var cancellation = new CancellationTokenSource(random.Next(60));
        var cancelled = problem.Solve(
            new() { Method = random.GetItems([.. MethodsFor(problem), Solver.Auto], 1)[0] }, cancellation.Token);
        Assert.True(
            cancelled.Status is Status.Optimal or Status.Infeasible || cancelled.Reason is not null, $"{cancelled}");
        AssertConsistent([cancelled, problem.Solve(new() { StepLimit = 20 })]);
    }

    private static void AssertConsistent(Solution[] solutions)
    {
        var best = solutions.Min(solution => solution.Objective);
        Assert.All(solutions, solution =>
            Assert.False(
                solution.LowerBound > best || (solution.Status == Status.Infeasible && best is not null),
                $"{best} is reached, but {solution}"));
    }
}
