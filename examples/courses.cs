// Rented equipment, paid for from its first job to its last. Run it with: dotnet run examples/courses.cs
#:package OneMachine@1.0.0
#:property PublishAot=false

using OneMachine;
using OneMachine.Courses;

var problem = Problem.Create(
    [
        new("columns", 2),
        new("scaffold", 1),
        new("roof", 3, after: ["columns", "cladding"]),
        new("paint", 2, after: ["scaffold", "floors"]),
        new("floors", 4, after: ["columns"]),
        new("cladding", 5, after: ["scaffold"]),
    ],
    Objective.CourseDuration,
    courses: [new("crane", ["columns", "roof"], weight: 300), new("scaffolding", ["scaffold", "paint"], weight: 200)]);

Console.WriteLine(problem.Solve().ToTable());

Console.WriteLine($"The {ExtremeOrders.Count(problem)} orders of first and last jobs:");
foreach (var order in ExtremeOrders.Of(problem))
{
    Console.WriteLine($"{order} costs {ExtremeOrders.Arrange(problem, order).Cost}");
}
