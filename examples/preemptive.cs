// Equal jobs that arrive over time and may be interrupted. Run it with: dotnet run examples/preemptive.cs
#:package OneMachine@1.0.0
#:property PublishAot=false

using OneMachine;
using OneMachine.Preemptive;

var problem = Problem.Create(
    [new("backup", 4, weight: 1), new("report", 4, weight: 3, release: 2), new("invoice", 4, weight: 4, release: 4), new("alert", 4, weight: 9, release: 7)],
    preemptive: true);

Console.WriteLine(problem.Solve().ToTable());
Console.WriteLine($"WSRPT: {problem.Check(Wsrpt.Schedule(problem))}");

var analysis = Analysis.Of(problem);
Console.WriteLine($"Of {analysis.Count} candidate schedules, {analysis.Opt.Count()} are the only optimum for some weights in this order.");
