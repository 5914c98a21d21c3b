// Fomin and Goldengorin (2020), on a Boolean model of preemptive jobs: both examples, Table 4 and Figures 5 to 7.
// Run it with: dotnet run examples/papers/fomin-goldengorin.cs, and add "full" for the paper's range of sizes.
#:package OneMachine@1.0.0
#:property PublishAot=false

using OneMachine;
using OneMachine.Preemptive;

// The paper lists each job's first slot, which is its release plus 1.
static Problem Example(int duration, int[] slots, int[] weights) => Problem.Create(
    slots.Select((slot, job) => new Job($"{job + 1}", duration, weights[job], release: slot - 1)), preemptive: true);

Console.WriteLine($"The first example costs {Example(3, [1, 3], [1, 3]).Solve().Objective} (published: 21).");

// Our copy of the paper lacks Table 2, so these data are inferred from its text. The shares are Table 3.
var second = Example(2, [1, 4, 3, 2], [4, 9, 12, 9]);
(string Job, int Part, int Slot, int Other)[] halves =
[
    ("1", 2, 2, 8), ("2", 1, 5, 7), ("2", 2, 6, 8), ("3", 1, 3, 4), ("3", 2, 4, 5), ("4", 1, 2, 6), ("4", 2, 3, 7),
];
Share[] shares =
[
    new("1", 1, 1, 1),
    .. halves.SelectMany(half => new[] { half.Slot, half.Other }, (half, at) =>
        new Share(half.Job, half.Part, at, 0.5m)),
];
Console.WriteLine(
    $"The second has the bound {BooleanRelaxation.Solve(second).LowerBound} (182). "
    + $"Algorithm 1 gives {Cost(second, BooleanLp.Algorithm1(second, shares))} (188), "
    + $"and Algorithm 2 {Cost(second, BooleanLp.Algorithm2(second, shares))} (182).");

// Table 4's columns. Figure 5 is WSRPT by n, Figure 6 the time by n × p, and Figure 7 the preemptions by n.
(int Jobs, int Duration)[] sizes = args is ["full"]
    ? [(10, 2), (10, 5), (10, 20), (20, 2), (20, 10), (30, 5), (50, 2), (50, 10),
        (100, 2), (100, 8), (200, 4), (350, 2)]
    : [(10, 2), (10, 5), (20, 2)];
var draws = args is ["full"] ? 100 : 10;
Console.WriteLine($"\nOf {draws} draws: how often WSRPT is optimal, the LP integral, or else a rounding optimal.");
Console.WriteLine("   n   p  n×p  WSRPT  Mean gap  Integral  Alg. 1  Alg. 2  Preemptions  Seconds");
foreach (var (jobs, duration) in sizes)
{
    var trials = (
        from seed in Enumerable.Range(1, draws)
        let problem = Generators.EqualLength(jobs, duration, seed: seed)
        let exact = problem.Solve(new() { Method = "blp" })
        let relaxed = BooleanRelaxation.Solve(problem)
        let optimum = exact.Status == Status.Optimal ? exact.Objective : throw new TimeoutException(exact.Reason)
        select (
            Exact: exact,
            Gap: (Cost(problem, Wsrpt.Schedule(problem)) / optimum) - 1,
            relaxed.IsIntegral,
            ByFirst: !relaxed.IsIntegral && Cost(problem, BooleanLp.Algorithm1(problem, relaxed.Shares)) == optimum,
            BySecond: !relaxed.IsIntegral && Cost(problem, BooleanLp.Algorithm2(problem, relaxed.Shares)) == optimum))
        .ToArray();
    Console.WriteLine(
        $"{jobs,4} {duration,3} {jobs * duration,4} {trials.Count(trial => trial.Gap == 0),6} "
        + $"{trials.Average(trial => trial.Gap),9:P3} {trials.Count(trial => trial.IsIntegral),9} "
        + $"{trials.Count(trial => trial.ByFirst),7} {trials.Count(trial => trial.BySecond),7} "
        + $"{trials.Average(trial => trial.Exact.Schedule.Interruptions),12:F2} "
        + $"{trials.Average(trial => trial.Exact.Elapsed.TotalSeconds),8:F3}");
}

// Our copy lacks the table and the figures too. These are the findings of its text.
Console.WriteLine("""
    Published: all but 449 of over a million relaxations are integral. WSRPT is optimal less often as n grows, with a
    mean gap of at most 0.03%. Preemptions grow with n and p. The paper counts the fewest among the optima that it
    finds, and we count those of one optimum.
    """);

static decimal? Cost(Problem problem, Schedule? schedule) =>
    schedule is null ? null : problem.Check(schedule).Objective;
