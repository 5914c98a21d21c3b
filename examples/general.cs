// Releases, deadlines and a pause together, with faults as values. Run it with: dotnet run examples/general.cs
#:package OneMachine@1.0.0
#:property PublishAot=false

using OneMachine;

Job[] jobs =
[
    new("calibrate", 2, weight: 0),
    new("sample A", 3, weight: 2, after: ["calibrate"], due: 6),
    new("sample B", 4, weight: 5, after: ["calibrate"], release: 3, due: 9),
    new("audit", 2, release: 1, deadline: 8),
];

string Report(IEnumerable<Job> plan) => Problem.TryCreate(plan, Objective.WeightedTardiness, unavailable: [new(8, 10)])
    .Bind(problem => problem.TrySolve(new() { TimeLimit = TimeSpan.FromSeconds(5) }))
    .Match(solution => solution.ToTable(), faults => string.Join('\n', faults));

Console.WriteLine(Report(jobs));
Console.WriteLine(Report([.. jobs, new("inspection", 7, deadline: 8)]));
Console.WriteLine(Report([.. jobs, new("sample C", 1, after: ["calibarte"])]));
