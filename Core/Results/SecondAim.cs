namespace OneMachine;

/// <summary>How a schedule does by a second objective, among those that are no worse by the first.</summary>
/// <param name="Objective">
/// The second objective. It orders the jobs that the first chose to run, and leaves out no other.
/// </param>
/// <param name="Value">The schedule's cost by it.</param>
/// <param name="LowerBound">A cost by it that none of those schedules beats.</param>
public sealed record SecondAim(Objective Objective, decimal Value, decimal LowerBound)
{
    /// <summary>Optimal if the bound equals the value, and else feasible.</summary>
    public Status Status => LowerBound == Value ? Status.Optimal : Status.Feasible;

    /// <summary>The objective and its figures, the same in every culture.</summary>
    public override string ToString() =>
        $"{Objective.Name()} {Words.Number(Value)}, {Status.Name()}, lower bound {Words.Number(LowerBound)}";
}
