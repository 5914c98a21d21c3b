using System.Runtime.InteropServices;
using OneMachine.Search;
using static OneMachine.Backends.HighsApi;

namespace OneMachine.Backends;

/// <summary>
/// Linear programs by HiGHS's interior point method: silent, on one thread and with no clock, so that a solve repeats
/// exactly.
/// </summary>
/// <remarks>
/// Its branch and cut is not used: that prints to standard output whatever the options say, and proves only to a
/// tolerance.
/// </remarks>
internal static class Highs
{
    // HiGHS's tolerances are absolute, so costs are scaled down to about 2^24 at most.
    private const int CostBits = 24;

    /// <summary>An optimal vertex of the program without its integrality, or why there is none.</summary>
    public static Report Relax(LinearProgram program, CancellationToken stop)
    {
        var dearest =
            program.Variables.Aggregate(1.0, (most, variable) => Math.Max(most, Math.Abs((double)variable.Cost)));
        var (costUnit, highs) = (Math.ScaleB(1, Math.Max(0, Math.ILogB(dearest) - CostBits)), Create());
        Callback interrupt = (_, _, _, answer, _) => Marshal.WriteInt32(answer, stop.IsCancellationRequested ? 1 : 0);
        try
        {
            Check(SetOption(highs, "output_flag", "false"));
            Check(SetOption(highs, "threads", "1"));
            Check(SetOption(highs, "solver", "ipm"));
            Check(Pass(highs, program, costUnit));
            Check(SetCallback(highs, interrupt, 0));
            Check(StartCallback(highs, Event.SimplexInterrupt));
            Check(StartCallback(highs, Event.InteriorPointInterrupt));
            return (Run(highs) < 0 ? default : Status(highs)) switch
            {
                ModelStatus.Optimal => Vertex(highs, program, costUnit),
                ModelStatus.Infeasible => new Report.Infeasible(),
                _ => new Report.Failed("HiGHS stopped without an answer; try another method"),
            };
        }
        finally
        {
            Destroy(highs);
            GC.KeepAlive(interrupt);
        }
    }

    private static int Pass(nint highs, LinearProgram program, double costUnit)
    {
        var (variables, rows) = (program.Variables, program.Constraints);
        var starts = new int[rows.Length + 1];
        for (var row = 0; row < rows.Length; row++)
        {
            starts[row + 1] = starts[row] + rows[row].Terms.Length;
        }

        return PassModel(
            highs, variables.Length, rows.Length, starts[^1], RowWise, Minimise, 0,
            [.. variables.Select(variable => (double)variable.Cost / costUnit)],
            [.. variables.Select(variable => (double)variable.Low)],
            [.. variables.Select(variable => (double)variable.High)],
            [.. rows.Select(row => row.Relation == Relation.AtMost ? double.NegativeInfinity : row.Limit)],
            [.. rows.Select(row => row.Relation == Relation.AtLeast ? double.PositiveInfinity : row.Limit)],
            starts,
            [.. rows.SelectMany(row => row.Terms, (_, term) => term.Variable)],
            [.. rows.SelectMany(row => row.Terms, (_, term) => (double)term.Coefficient)]);
    }

    private static Report.Vertex Vertex(nint highs, LinearProgram program, double costUnit)
    {
        var (values, prices) = (new double[program.Variables.Length], new double[program.Constraints.Length]);
        Check(GetSolution(highs, values, 0, 0, prices));
        return new([.. values], [.. prices.Select(price => price * costUnit)]);
    }

    private static void Check(int status)
    {
        if (status < 0)
        {
            throw new InvalidOperationException("HiGHS refused a call.");
        }
    }
}
