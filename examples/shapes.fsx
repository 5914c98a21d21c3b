// Three exact solvers for a cost of your own. Run it with: dotnet fsi examples/shapes.fsx
#r "nuget: OneMachine, 1.0.0"

open OneMachine

let problem =
  Problem.Create [
    Job("cut", 3m, weight = 2m)
    Job("weld", 4m, weight = 5m, after = [ "cut" ])
    Job("drill", 2m, weight = 3m)
    Job("pack", 1m)
  ]

// Any cost that never falls with time will do. This one grows with the square of the wait.
let cost (job: Job) (time: decimal) = job.Weight * time * time
let total (schedule: Schedule) = schedule.Pieces |> Seq.sumBy (fun piece -> cost problem[piece.Job] piece.End)

// Permutations are a lazy sequence.
let best = problem.Orders() |> Seq.minBy total

// Branch and bound is a fold over a tree.
let byTree =
  problem.Tree().Fold(
    System.Decimal.MaxValue,
    visit = (fun least prefix -> if prefix.IsComplete then total prefix.Schedule else least),
    prune = (fun least prefix -> total prefix.Schedule >= least))

// A dynamic program is memoized recursion. With no idle time, the last job of a set ends at its total duration.
let bySets =
  problem.OverSubsets<decimal>(fun least jobs ->
    if jobs.Count = 0 then 0m
    else jobs.Sinks |> Seq.map (fun last -> least.Invoke(jobs.Without last) + cost last jobs.Duration) |> Seq.min)

printfn "%O costs %M; the tree finds %M, and the recursion %M." best.Order (total best) byTree bySets
