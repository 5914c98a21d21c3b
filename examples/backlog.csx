// Loads a spreadsheet, solves it and draws it. It needs the OneMachine package in a feed: see docs/library.md.
#r "nuget: OneMachine, 1.0.0"

using OneMachine;

var solution = ProblemFile.Load("backlog.csv").Solve();
solution.Save("backlog.html");
Console.WriteLine(solution.ToTable());
