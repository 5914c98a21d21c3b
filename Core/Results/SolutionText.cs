namespace OneMachine;

/// <summary>
/// The stable text form of a solution. Users keep it in snapshots, so a change here breaks their checks.
/// </summary>
internal static class SolutionText
{
    public static string Name(this Status status) => status switch
    {
        Status.Optimal => "optimal",
        Status.Feasible => "feasible",
        Status.Infeasible => "infeasible",
        Status.Unknown => "unknown",
    };

    public static string Of(Solution solution)
    {
        string?[] heading =
        [
            $"status: {solution.Status.Name()}",
            solution.Objective is { } cost ? $"objective: {Words.Number(cost)}" : null,
            solution.LowerBound is { } bound ? $"lower bound: {Words.Number(bound)}" : null,
            solution.Then is { } then ? $"then: {then}" : null,
            $"class: {solution.Problem.Class}",
            $"method: {solution.Method}",
            solution.Reason is { } reason ? $"reason: {reason}" : null,
            solution.First.Count > 0 ? $"first: {string.Join(", ", solution.First.Select(Words.Plain))}" : null,
            solution.Skipped is { Count: > 0 } skipped
                ? $"skipped: {string.Join(", ", skipped.Select(Words.Plain))}"
                : null,
            solution.Revision is { } revision ? $"revision: {revision}" : null,
            solution.Schedule.Pieces.Count > 0 ? "schedule:" : null,
        ];
        var changeovers = solution.Changeovers;
        return string.Join('\n', heading.OfType<string>()
            .Concat(solution.Schedule.Pieces.Select(piece => $"  {piece}"))
            .Concat(
                changeovers.Count == 0 ? [] : changeovers.Select(changeover => $"  {changeover}").Prepend("set-ups:")));
    }
}
