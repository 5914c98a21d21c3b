namespace OneMachine;

/// <summary>Puts plans into the user's own names and numbers.</summary>
internal static class Plans
{
    public static Schedule ToSchedule(this Plan plan, Instance instance)
    {
        var time = instance.TimeScale;
        Piece PieceOf(Run run) => new(instance.Ids[run.Job], time.ToDecimal(run.Start), time.ToDecimal(run.End));
        return new(new ValueArray<Piece>(ImmutableArray.CreateRange(plan.Runs, PieceOf)));
    }

    /// <summary>
    /// The schedule for a caller. It is checked, so a defect in a method throws instead of misleading.
    /// </summary>
    public static Schedule ToCheckedSchedule(this Plan plan, Problem problem)
    {
        var verdict = problem.Check(plan.ToSchedule(problem.Instance));
        return verdict.Objective == problem.Instance.CostScale.ToDecimal(plan.Cost) ? verdict.Schedule
            : throw new InvalidOperationException(
                $"A plan claims to cost {plan.Cost} units, but the checker says: {verdict}");
    }
}
