using LanguageExt;
using OneMachine.Backends;
using OneMachine.Search;

namespace OneMachine.Preemptive;

/// <summary>
/// The linear relaxation of Fomin and Goldengorin's Boolean model, by the HiGHS solver. <see cref="BooleanLp"/> rounds
/// its solution.
/// </summary>
public static class BooleanRelaxation
{
    /// <summary>An optimal vertex of the relaxation, and the bound that it proves.</summary>
    /// <exception cref="FaultException">
    /// The model cannot state the problem or is too large, no schedule exists, or the solver did not load.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static RelaxedSolution Solve(Problem problem, CancellationToken cancellation = default) =>
        TrySolve(problem, cancellation).OrThrow();

    /// <summary>As <see cref="Solve"/>, with the faults as values.</summary>
    public static Validation<Fault, RelaxedSolution> TrySolve(Problem problem, CancellationToken cancellation = default)
    {
        var result = RelaxedSolution.Of(problem, OutsideSolvers.Lend(Context.Pure.MemoryBytes, cancellation));
        cancellation.ThrowIfCancellationRequested();
        return result;
    }
}
