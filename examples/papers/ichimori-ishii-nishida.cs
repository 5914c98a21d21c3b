// Ichimori, Ishii and Nishida (1981), on Sidney's decomposition by minimum cuts: its example, and Algorithm 1.
// The paper has no experiment. Run it with: dotnet run examples/papers/ichimori-ishii-nishida.cs
#:package OneMachine@1.0.0
#:property PublishAot=false

using OneMachine;
using OneMachine.Precedence;

var problem = Problem.Create(
[
    new("1", 5), new("2", 8), new("3", 3, after: ["1"]), new("4", 5, after: ["1", "2"]), new("5", 3, after: ["2"]),
    new("6", 7, after: ["4", "5"]), new("7", 6, after: ["3", "6"]),
]);

Console.WriteLine("Algorithm 2: each block, with its iterations (q, T, F).");
Console.WriteLine(string.Join('\n', Ichimori.Decompose(problem)));
var solution = Ichimori.Solve(problem);
Console.WriteLine($"{solution.Schedule.Order} costs {solution.Objective}. Published: [1, 3, 2, 5, 4, 6, 7].");

// A problem's own weights cannot be negative, so Algorithm 1 takes them as a function.
static decimal Weight(Job job) => job.Id switch { "1" => -1, "2" => -0.5m, "5" => 4.25m, _ => 1 };
Console.WriteLine($"Algorithm 1, with signed weights: {string.Join(", ", Ichimori.Dinkelbach(problem, Weight))}");
var closure = Ichimori.MaximumClosure(problem, job => Weight(job) - (job.Duration / 3));
Console.WriteLine($"At q = 1/3, the best initial set is {closure.Jobs}.");
