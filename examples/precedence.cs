// A backlog with dependencies. Run it with: dotnet run examples/precedence.cs
#:package OneMachine@1.0.0
#:property PublishAot=false

using OneMachine;
using OneMachine.Precedence;

var problem = Problem.Create(
[
    new("schema", 3, weight: 0),
    new("import", 2, weight: 9, after: ["schema"]),
    new("export", 4, weight: 5, after: ["schema"]),
    new("theme", 5, weight: 4),
    new("dashboard", 3, weight: 8, after: ["import", "theme"]),
]);

Console.WriteLine(problem.Solve().ToTable());
Console.WriteLine(problem.Check(["theme", "schema", "export", "import", "dashboard"]));

Console.WriteLine("\nSidney blocks, each with its iterations (q, T, F):");
foreach (var block in Ichimori.Decompose(problem))
{
    Console.WriteLine(block);
}
