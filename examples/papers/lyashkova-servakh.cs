// Lyashkova and Servakh (2024), on the preemptive schedules that some weights make optimal: examples and counts.
// Run it with: dotnet run examples/papers/lyashkova-servakh.cs, and add "full" to count up to 12 jobs.
#:package OneMachine@1.0.0
#:property PublishAot=false

using OneMachine;
using OneMachine.Preemptive;

var example = Generators.Rivals(jobs: 5, duration: 5, spacing: 3);
var analysis = Analysis.Of(example);
Console.WriteLine($"p = 5, r = 0, 3, 6, 9, 12: {analysis.Count} candidates (49), {analysis.Opt.Count()} in OPT (25).");
var mixed = analysis.Candidates.First(candidate => candidate.Ends.SequenceEqual([20m, 18, 11, 25, 17]));
Console.WriteLine($"Only a mix dominates {mixed}");
Console.WriteLine($"A schedule of our own, with no preemption, is {analysis.JudgeSchedule(example.Orders().First())}");

// Section 5's recurrence needs r(i) ≥ r(i − 1) + p from the third job on, which the paper's own example breaks.
static Problem Sparse(int[] releases) => Problem.Create(
    releases.Zip([8, 12, 18, 30, 33, 50], (release, weight) => new Job($"w{weight}", 10, weight, release: release)),
    preemptive: true);
var (printed, spaced) = (Sparse([0, 6, 10, 25, 34, 44]), Sparse([0, 4, 14, 25, 36, 47]));
Console.WriteLine($"Section 5's example costs {printed.Solve().Objective}.");
Console.WriteLine($"With spaced releases, the recurrence gives {spaced.Check(SparseDp.Solve(spaced)).Objective}.");

// The paper's 1532 at 12 jobs is 1536 in exact arithmetic, as its own formula 3 × 2^(n − 3) says.
int[] candidates = [4, 9, 21, 51, 127, 323, 835, 2188, 5798, 15511];
int[] optima = [3, 6, 12, 24, 48, 96, 192, 384, 768, 1532];
Console.WriteLine($"\n{"n",2} {"Q (published)",16} {"OPT (published)",16}");
foreach (var jobs in Enumerable.Range(3, args is ["full"] ? 10 : 5))
{
    var rivals = Analysis.Of(Generators.Rivals(jobs));
    Console.WriteLine(
        $"{jobs,2} {$"{rivals.Count} ({candidates[jobs - 3]})",16} {$"{rivals.Opt.Count()} ({optima[jobs - 3]})",16}");
}
