// Musatova and Lazarev (2023), on the total duration of courses: a small example, Remark 2, and Tables 1 and 2.
// Run it with: dotnet run examples/papers/musatova-lazarev.cs, and add "full" for the whole tables.
#:package OneMachine@1.0.0
#:property PublishAot=false

using OneMachine;
using OneMachine.Courses;

// The paper has no numeric example, so this one is ours.
var example = Problem.Create(
    [new("1", 2), new("2", 1), new("3", 3, after: ["1", "6"]), new("4", 2, after: ["2", "5"]),
        new("5", 4, after: ["1"]), new("6", 5, after: ["2"])],
    Objective.CourseDuration,
    courses: [new("A", ["1", "3"], 3), new("B", ["2", "4"], 2)]);
foreach (var order in ExtremeOrders.Of(example))
{
    Console.WriteLine($"Algorithm 1: the extreme jobs {order} cost {ExtremeOrders.Arrange(example, order).Cost}.");
}

// With equal weights, Theorem 1's construction turns 1|prec|ΣC into unweighted courses.
var flow = Problem.Create(example.Jobs);
var (courses, offset) = CourseHardness.Reduce(flow);
Console.WriteLine($"Remark 2: {courses.Solve().Objective} - {offset} = {flow.Solve().Objective}, the least ΣC.");

// Each published row: the density, n, K, |B|, and the seconds of Algorithm 2 and of CPLEX, which stopped at 600.
(double Density, int Jobs, int Courses, int Orders, double Algorithm2, double? Cplex)[] published =
[
    (0.1, 100, 3, 6, 0.007, 13.218), (0.1, 100, 5, 4299, 5.124, 13.436), (0.1, 100, 7, 26244, 35.191, 12.774),
    (0.1, 200, 3, 6, 0.034, 106.282), (0.1, 200, 5, 150, 0.516, 105.152), (0.1, 200, 7, 870, 3.169, 102.967),
    (0.1, 300, 3, 5, 0.050, 426.563), (0.1, 300, 5, 10, 0.069, 404.386), (0.1, 300, 7, 950, 6.834, 396.179),
    (0.1, 400, 3, 1, 0.022, null), (0.1, 400, 5, 4, 0.051, null), (0.1, 400, 7, 280, 3.362, null),
    (0.1, 500, 3, 2, 0.037, null), (0.1, 500, 5, 2, 0.065, null), (0.1, 500, 7, 96, 1.854, null),
    (0.5, 100, 3, 2, 0.009, 11.144), (0.5, 100, 5, 4, 0.054, 10.717), (0.5, 100, 7, 3, 0.025, 10.777),
    (0.5, 100, 9, 8, 0.048, 10.668), (0.5, 200, 3, 1, 0.028, 94.987), (0.5, 200, 5, 2, 0.071, 95.790),
    (0.5, 200, 7, 2, 0.043, 99.734), (0.5, 200, 9, 4, 0.165, 94.775), (0.5, 300, 3, 1, 0.034, 386.899),
    (0.5, 300, 5, 1, 0.039, 398.339), (0.5, 300, 7, 6, 0.225, 378.841), (0.5, 300, 9, 4, 0.156, 400.153),
    (0.5, 400, 3, 1, 0.062, null), (0.5, 400, 5, 2, 0.135, null), (0.5, 400, 7, 1, 0.094, null),
    (0.5, 400, 9, 2, 0.147, null), (0.5, 500, 3, 1, 0.090, null), (0.5, 500, 5, 1, 0.098, null),
    (0.5, 500, 7, 1, 0.136, null), (0.5, 500, 9, 3, 0.316, null),
];

Console.WriteLine("\nSeconds on our own draws, with the paper's figures in brackets.");
Console.WriteLine($"{"Density",7} {"n",4} {"K",2} {"Optimum",8} {"|B|",16} {"Algorithm 2",18} {"Integer program",20}");
foreach (var row in published.Where(row => args is ["full"] || row is { Density: 0.5, Jobs: 100, Courses: 5 }))
{
    var problem = Generators.Courses(row.Jobs, row.Courses, row.Density, seed: row.Jobs + row.Courses);
    var (enumerated, programmed) = (Solve(problem, "extreme-orders"), Solve(problem, "course-ilp"));
    var areAtOdds = enumerated.LowerBound > programmed.Objective || programmed.LowerBound > enumerated.Objective;
    Console.WriteLine(
        $"{row.Density,7} {row.Jobs,4} {row.Courses,2} {(areAtOdds ? "at odds" : enumerated.Objective),8} "
        + $"{$"{ExtremeOrders.Count(problem)} ({row.Orders})",16} {$"{Seconds(enumerated)} ({row.Algorithm2:F3})",18} "
        + $"{$"{Seconds(programmed)} ({row.Cplex?.ToString("F3") ?? ">600"})",20}");
}

static Solution Solve(Problem problem, string method) =>
    problem.Solve(new() { Method = method, TimeLimit = TimeSpan.FromMinutes(10) });

static string Seconds(Solution solution) =>
    solution.Status == Status.Optimal ? $"{solution.Elapsed.TotalSeconds:F3}" : "unproven";
