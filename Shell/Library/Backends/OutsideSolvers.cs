using OneMachine.Search;

namespace OneMachine.Backends;

/// <summary>
/// The solvers of the Google.OrTools package, as the functions that Core takes. Nothing loads until one is called.
/// </summary>
internal static class OutsideSolvers
{
    /// <summary>Context whose solvers stop when the token is cancelled.</summary>
    public static Context Lend(long memoryBytes, CancellationToken stopping) => new(memoryBytes)
    {
        Lp = program => NativeSolve.Reports("HiGHS", (say, stop) => say(Highs.Relax(program, stop)), stopping).Last(),
        CpSat = program => NativeSolve.Reports("CP-SAT", (say, stop) => CpSat.Solve(program, say, stop), stopping),
    };
}
