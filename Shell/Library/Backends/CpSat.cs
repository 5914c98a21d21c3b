using System.Globalization;
using Google.OrTools.Sat;
using OneMachine.Search;
using Constraint = OneMachine.Search.Constraint;

namespace OneMachine.Backends;

/// <summary>
/// Integer and constraint programs by CP-SAT: silent, on one thread and with no clock, so that a solve repeats exactly.
/// </summary>
internal static class CpSat
{
    // Ctrl-C belongs to the host. The gap limit would compare doubles, where the search itself compares integers.
    // Presolve is off because it can lose the optimum when large coefficients nearly cancel. The full linear relaxation
    // gives far better bounds.
    private const string Parameters =
        "num_workers:1 catch_sigint_signal:false absolute_gap_limit:0 cp_model_presolve:false linearization_level:2";

    // Its cuts over intervals cut off optima, and even every solution, from times of about 2^28 on. They are used only
    // well below that.
    private const long LatestTimeForCuts = 1 << 20;

    // Its searches for symmetry and by probing do not listen for a stop, and take seconds on a large model.
    private const int MostRowsToProbe = 50_000;

    /// <summary>Says each better solution and each higher bound. All sums in the program must fit in 53 bits.</summary>
    public static void Solve(ConstraintProgram program, Action<Report> say, CancellationToken stop)
    {
        // Once it has a solution, CP-SAT looks only for better ones, and its bound on those may pass the one that it
        // has.
        var best = double.PositiveInfinity;
        using var solver = new SolveWrapper();
        using var bounds = new BoundListener(bound => say(new Report.Bound(Math.Min(bound, best))));
        using var listener = new Listener(found =>
        {
            best = Math.Min(best, found.ObjectiveValue);
            say(new Report.Point([.. found.Solution]));
        });
        var cuts = HasLateTimes(program) ? " cut_level:0" : "";
        var probing = program.Linear.Constraints.Length + program.Conditionals.Length > MostRowsToProbe
            ? " symmetry_level:0 cp_model_probing_level:0"
            : "";
        var limit = program.Effort is { } effort
            ? string.Create(CultureInfo.InvariantCulture, $" max_deterministic_time:{effort:R}")
            : "";
        solver.SetStringParameters(Parameters + cuts + probing + limit);
        solver.AddSolutionCallback(listener);
        solver.AddBestBoundCallbackFromClass(bounds);
        using var link = stop.Register(solver.StopSearch);
        var model = Model(program, stop);
        var response = stop.IsCancellationRequested ? new() : solver.Solve(model);
        if (response.Status == CpSolverStatus.Optimal)
        {
            say(new Report.Point([.. response.Solution]));
        }

        say(response.Status switch
        {
            CpSolverStatus.Optimal => new Report.Bound(response.ObjectiveValue),
            CpSolverStatus.Infeasible => new Report.Infeasible(),
            CpSolverStatus.ModelInvalid =>
                throw new InvalidOperationException($"CP-SAT refused a model: {response.SolutionInfo}"),
            _ when program.Effort is not null && !stop.IsCancellationRequested => new Report.Spent(),
            _ => new Report.Failed("CP-SAT stopped without a proof; try another method"),
        });
    }

    private static bool HasLateTimes(ConstraintProgram program) =>
        program.Disjoint.SelectMany(group => group)
            .Any(interval => program.Linear.Variables[interval.Start].High + interval.Length > LatestTimeForCuts);

    // A stop leaves the model unfinished.
    private static CpModelProto Model(ConstraintProgram program, CancellationToken stop)
    {
        var (linear, model) = (program.Linear, new CpModelProto());
        var priced = Enumerable.Range(0, linear.Variables.Length).Where(at => linear.Variables[at].Cost != 0).ToArray();
        model.Variables.Add(
            linear.Variables.Select(variable => new IntegerVariableProto { Domain = { variable.Low, variable.High } }));
        model.Objective =
            new() { Vars = { priced }, Coeffs = { priced.Select(at => (long)linear.Variables[at].Cost) } };
        model.Objective.Domain.Add(
            program.LeastCost is { } least && priced.Length > 0 ? [long.CreateSaturating(least), long.MaxValue] : []);
        model.SolutionHint = linear.Start.IsEmpty
            ? null
            : new() { Vars = { Enumerable.Range(0, linear.Start.Length) }, Values = { linear.Start } };
        model.Constraints.Add(
            linear.Constraints.TakeWhile(_ => !stop.IsCancellationRequested).Select(row => Row(linear, row)));
        model.Constraints.Add(program.Conditionals.Select(row =>
            new ConstraintProto
            {
                Linear = Linear(row.Constraint),
                EnforcementLiteral = { row.WhenOn ? row.Switch : ~row.Switch },
            }));
        model.Constraints.Add(
            program.Circuit.IsEmpty ? [] : [new ConstraintProto { Circuit = Circuit(program.Circuit) }]);
        foreach (var group in program.Disjoint)
        {
            var first = model.Constraints.Count;
            model.Constraints.Add(group.Select(Span));
            model.Constraints.Add(
                new ConstraintProto { NoOverlap = new() { Intervals = { Enumerable.Range(first, group.Length) } } });
        }

        return model;
    }

    // "At least one of these" is a clause, which takes a fraction of the time and memory of a sum.
    private static ConstraintProto Row(LinearProgram program, Constraint row) =>
        row is { Relation: Relation.AtLeast, Limit: 1 }
            && row.Terms.All(term => term.Coefficient == 1 && program.Variables[term.Variable] is { Low: 0, High: 1 })
            ? new() { BoolOr = new() { Literals = { row.Terms.Select(term => term.Variable) } } }
            : new() { Linear = Linear(row) };

    private static ConstraintProto Span(Interval interval) => new()
    {
        EnforcementLiteral = { interval.OnlyIf is { } present ? [present] : Array.Empty<int>() },
        Interval = new()
        {
            Start = After(interval.Lead?.Start ?? interval.Start, 0),
            Size = interval.Lead is { } lead ? After(lead.Length, interval.Length) : new() { Offset = interval.Length },
            End = After(interval.Start, interval.Length),
        },
    };

    private static CircuitConstraintProto Circuit(ImmutableArray<CircuitArc> arcs) =>
        new()
        {
            Tails = { arcs.Select(arc => arc.From) },
            Heads = { arcs.Select(arc => arc.To) },
            Literals = { arcs.Select(arc => arc.Taken) },
        };

    private static LinearExpressionProto After(int variable, long offset) =>
        new() { Vars = { variable }, Coeffs = { 1 }, Offset = offset };

    private static LinearConstraintProto Linear(Constraint row) => new()
    {
        Vars = { row.Terms.Select(term => term.Variable) },
        Coeffs = { row.Terms.Select(term => term.Coefficient) },
        Domain =
        {
            row.Relation == Relation.AtMost ? long.MinValue : row.Limit,
            row.Relation == Relation.AtLeast ? long.MaxValue : row.Limit,
        },
    };

    private sealed class Listener(Action<CpSolverResponse> hear) : SolutionCallback
    {
        public override void OnSolutionCallback() => hear(Response());
    }

    private sealed class BoundListener(Action<double> hear) : BestBoundCallback
    {
        public override void NewBestBound(double bound) => hear(bound);
    }
}
