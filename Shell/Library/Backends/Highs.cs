using System.Runtime.InteropServices;
using OneMachine.Search;
using static OneMachine.Backends.HighsApi;

namespace OneMachine.Backends;

/// <summary>Linear and integer programs by HiGHS: silent, on one thread and with no clock, so that a solve repeats exactly.</summary>
internal static class Highs
{
    // HiGHS's tolerances are absolute, so the costs of a linear program are scaled down to about 2^24 at most.
    private const int CostBits = 24;

    /// <summary>Says an optimal vertex of the program without its integrality, or why there is none.</summary>
    public static void Relax(LinearProgram program, Action<Report> say, CancellationToken stop)
    {
        var dearest = program.Variables.Aggregate(1.0, (most, variable) => Math.Max(most, Math.Abs((double)variable.Cost)));
        var costUnit = Math.ScaleB(1, Math.Max(0, Math.ILogB(dearest) - CostBits));
        Solve(program, costUnit, isInteger: false, (_, _) => { }, say, highs =>
        {
            var (values, prices) = (new double[program.Variables.Length], new double[program.Constraints.Length]);
            Check(GetSolution(highs, values, 0, 0, prices));
            say(new Report.Vertex([.. values], [.. prices.Select(price => price * costUnit)]));
        }, stop);
    }

    /// <summary>Says each better solution and each higher bound of an integer program, as branch and cut finds them.</summary>
    public static void Branch(LinearProgram program, Action<Report> say, CancellationToken stop)
    {
        var (values, highest) = (new double[program.Variables.Length], double.NegativeInfinity);
        void SayPoint() => say(new Report.Point([.. values.Select(value => (long)Math.Round(value))]));

        void Hear(Event kind, nint data)
        {
            if (kind == Event.ImprovingSolution)
            {
                Marshal.Copy(Item(data, "mip_solution"), values, 0, values.Length);
                SayPoint();
            }
            else if (kind == Event.BranchingInterrupt && Marshal.PtrToStructure<double>(Item(data, "mip_dual_bound")) is var bound && bound > highest)
            {
                say(new Report.Bound(highest = bound));
            }
        }

        Solve(program, 1, isInteger: true, Hear, say, highs =>
        {
            Check(GetSolution(highs, values, 0, 0, null));
            Check(GetInfo(highs, program.Variables.Any(variable => variable.IsInteger) ? "mip_dual_bound" : "objective_function_value", out var bound));
            SayPoint();
            say(new Report.Bound(bound));
        }, stop);
    }

    private static void Solve(
        LinearProgram program, double costUnit, bool isInteger, Action<Event, nint> hear, Action<Report> say, Action<nint> sayOptimum, CancellationToken stop)
    {
        var highs = Create();
        Callback callback = (kind, _, data, answer, _) =>
        {
            hear(kind, data);
            if (kind != Event.ImprovingSolution && stop.IsCancellationRequested)
            {
                Marshal.WriteInt32(answer, 1);
            }
        };
        try
        {
            Check(SetOption(highs, "output_flag", "false"));
            Check(SetOption(highs, "threads", "1"));
            Check(isInteger ? SetOption(highs, "mip_rel_gap", "0") : SetOption(highs, "solver", "ipm"));
            Pass(highs, program, costUnit, isInteger);
            Check(SetCallback(highs, callback, 0));
            Array.ForEach(Enum.GetValues<Event>(), kind => Check(StartCallback(highs, kind)));
            switch (Run(highs) < 0 ? default : Status(highs))
            {
                case ModelStatus.Optimal or ModelStatus.Empty:
                    sayOptimum(highs);
                    break;
                case ModelStatus.Infeasible or ModelStatus.UnboundedOrInfeasible:
                    say(new Report.Infeasible());
                    break;
                default:
                    say(new Report.Failed("HiGHS stopped without an answer; try another method"));
                    break;
            }
        }
        finally
        {
            Destroy(highs);
            GC.KeepAlive(callback);
        }
    }

    private static void Pass(nint highs, LinearProgram program, double costUnit, bool isInteger)
    {
        var (variables, rows) = (program.Variables, program.Constraints);
        var starts = new int[rows.Length + 1];
        for (var row = 0; row < rows.Length; row++)
        {
            starts[row + 1] = starts[row] + rows[row].Terms.Length;
        }

        Check(PassModel(
            highs, variables.Length, rows.Length, starts[^1], RowWise, Minimise, 0,
            [.. variables.Select(variable => (double)variable.Cost / costUnit)],
            [.. variables.Select(variable => (double)variable.Low)],
            [.. variables.Select(variable => (double)variable.High)],
            [.. rows.Select(row => row.Relation == Relation.AtMost ? double.NegativeInfinity : row.Limit)],
            [.. rows.Select(row => row.Relation == Relation.AtLeast ? double.PositiveInfinity : row.Limit)],
            starts,
            [.. rows.SelectMany(row => row.Terms, (_, term) => term.Variable)],
            [.. rows.SelectMany(row => row.Terms, (_, term) => (double)term.Coefficient)],
            [.. variables.Select(variable => isInteger && variable.IsInteger ? 1 : 0)]));
        if (isInteger && !program.Start.IsEmpty)
        {
            Check(SetSolution(highs, [.. program.Start.Select(value => (double)value)], 0, 0, 0));
        }
    }

    private static void Check(int status) => _ = status >= 0 ? status : throw new InvalidOperationException("HiGHS refused a call.");
}
