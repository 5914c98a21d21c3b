// Three exact solvers for a cost of your own. Run it with: dotnet run examples/shapes.cs
#:package OneMachine@1.0.0
#:property PublishAot=false

using OneMachine;

var problem = Problem.Create(
    [new("cut", 3, weight: 2), new("weld", 4, weight: 5, after: ["cut"]), new("drill", 2, weight: 3), new("pack", 1)]);

// Any cost that never falls with time will do. This one grows with the square of the wait.
decimal Cost(Job job, decimal end) => job.Weight * end * end;
decimal Total(Schedule schedule) => schedule.Pieces.Sum(piece => Cost(problem[piece.Job], piece.End));

// Permutations are a lazy sequence.
var best = problem.Orders().MinBy(Total)!;

// Branch and bound is a fold over a tree.
var byTree = problem.Tree().Fold(
    decimal.MaxValue,
    visit: (least, prefix) => prefix.IsComplete ? Total(prefix.Schedule) : least,
    prune: (least, prefix) => Total(prefix.Schedule) >= least);

// A dynamic program is memoized recursion. With no idle time, the last job of a set ends at its total duration.
var bySets = problem.OverSubsets<decimal>((least, jobs) =>
    jobs.Count == 0 ? 0 : jobs.Sinks.Min(last => least(jobs.Without(last)) + Cost(last, jobs.Duration)));

Console.WriteLine($"{best.Order} costs {Total(best)}; the tree finds {byTree}, and the recursion {bySets}.");
