// Kononov, Lin and Fang (2015), on supporting tasks. The paper has no experiment, so this tries each of its
// reductions on a question whose answer is yes, and on one whose answer is no.
// Run it with: dotnet run examples/papers/kononov-lin-fang.cs
#:package OneMachine@1.0.0
#:property PublishAot=false

using OneMachine;
using OneMachine.Supporting;

int[][] cover = [[1, 2, 3], [4, 5, 6], [1, 2, 4]], noCover = [[1, 2, 3], [3, 4, 5], [1, 5, 6]];
int[][] triangle = [[1, 2], [2, 3], [1, 3], [3, 4]], square = [[1, 2], [2, 3], [3, 4], [1, 4]];
Show("Clique", Reductions.Clique(3, triangle), Reductions.Clique(3, square));
Show("Theorem 2", Reductions.ExactCoverWithUnitTimes(6, cover), Reductions.ExactCoverWithUnitTimes(6, noCover));
Show("Theorem 3", Reductions.ThreePartition([2, 2, 2, 2, 2, 2]), Reductions.ThreePartition([4, 4, 4, 4, 4, 6]));
Show(
    "Theorem 4, repaired",
    Reductions.ExactCoverWithThreeJobsPerTask(6, cover),
    Reductions.ExactCoverWithThreeJobsPerTask(6, noCover));
Show("Theorem 5", Reductions.EqualPartition([1, 1]), Reductions.EqualPartition([1, 3]));

var chain = Problem.Create([new("x", 1), new("y", 1, after: ["x"]), new("z", 1, weight: 3, after: ["y"])]);
var expansion = Reductions.UnitCompletion(chain);
var predicted = expansion.OptimumFrom(chain.Solve().Objective!.Value);
Console.WriteLine($"Theorem 6: the optimum is {expansion.Problem.Solve().Objective}, and it predicts {predicted}.");

// Lemma 3 would have both jobs on time. It overlooks that a job also waits for the tasks of the jobs before it.
var twoJobs = SupportingProblem.Create(
    tasks: [new("a1", 1), new("a2", 1)],
    jobs: [new("b1", 1, due: 3), new("b2", 1, due: 3)],
    needs: [("b1", "a1"), ("b2", "a2")],
    Objective.LateJobs);
Console.WriteLine($"Against Lemma 3: {KononovLinFang.FixedTasks(twoJobs, ["a1", "a2"]).Objective} job is late.");

static void Show(string name, Reduction yes, Reduction no) => Console.WriteLine(
    $"{name}: yes gives {yes.Problem.Solve().Objective} for the target {yes.Target}, "
    + $"and no gives {no.Problem.Solve().Objective} for {no.Target}.");
