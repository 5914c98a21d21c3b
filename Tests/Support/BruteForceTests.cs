namespace OneMachine.Tests.Support;

public class BruteForceTests
{
    [Property]
    public Property The_two_searches_agree_where_idling_and_interrupting_cannot_help() => Laws.ForAll(
        from objective in Gen.Elements(Enum.GetValues<Objective>().Where(aim => aim != Objective.TotalCost))
        from preemptive in Gen.Elements(true, false)
        from problem in new Shape
        {
            Objective = objective,
            Preemptive = preemptive,
            MaxJobs = 4,
            MaxDuration = 3,
        }.Problems
        select problem,
        problem => Assert.Equal(BruteForce.OverOrders(problem), BruteForce.OverSlots(problem)));

    [Property]
    public Property The_search_over_starts_agrees_without_lags_and_setups() => Laws.ForAll(
        from objective in Gen.Elements(Enum.GetValues<Objective>())
        from problem in new Shape
        {
            Objective = objective,
            Releases = true,
            Deadlines = true,
            Pauses = true,
            MaxJobs = 4,
        }.Problems
        select problem,
        problem => Assert.Equal(BruteForce.OverSlots(problem), BruteForce.OverStarts(problem)));
}
