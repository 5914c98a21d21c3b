using Google.OrTools.LinearSolver;
using Mip = Google.OrTools.LinearSolver.Solver;

namespace OneMachine.Benchmarks.Peers;

/// <summary>Integer programs on HiGHS, solved to a gap of 0.</summary>
internal static class Highs
{
    /// <summary>
    /// Minimises the program that <paramref name="build"/> states; it returns the constant of the objective.
    /// </summary>
    public static Answer Minimise(double seconds, Func<Mip, Int128> build)
    {
        using var highs = Mip.CreateSolver("HIGHS");
        using var exact = new MPSolverParameters();
        highs.SuppressOutput();
        highs.SetSolverSpecificParametersAsString("output_flag=false\nmip_rel_gap=0");
        highs.SetTimeLimit((long)(1000 * seconds));
        exact.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        var constant = (decimal)build(highs);
        return highs.Solve(exact) == Mip.ResultStatus.OPTIMAL
            ? Answer.Proven(constant + (decimal)Math.Round(highs.Objective().Value()))
            : Answer.None;
    }
}
