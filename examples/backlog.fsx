// A backlog from F#. Run it with: dotnet fsi examples/backlog.fsx
#r "nuget: OneMachine, 1.0.0"

open OneMachine

let problem =
  Problem.Create [
    Job("reports", 4m, weight = 3m)
    Job("search", 6m, weight = 8m)
    Job("payments", 4m, weight = 0m)
    Job("checkout", 3m, weight = 20m, after = [ "payments" ])
  ]

let solution = problem.Solve()
for phase in solution.Phases do
  printfn "Value %M by day %M: %s" phase.Weight phase.End (String.concat ", " phase.Jobs)

let pinned = problem.Solve(SolveOptions(First = [ "reports" ]))
printfn "The best order costs %M, and %M with reports first." solution.Objective.Value pinned.Objective.Value

let longer = problem.WithJob(problem["search"].With(duration = 9m))
printfn "A longer search makes it %M." (longer.Solve().Objective.Value)

let dated = problem.WithTimeAxis(problem.TimeAxis.With(unit = "hours", start = System.DateOnly(2027, 3, 1)))
printfn "In hours, it all ends on day %d." (Seq.last (dated.Solve().Rows)).EndDate.Value.Day
