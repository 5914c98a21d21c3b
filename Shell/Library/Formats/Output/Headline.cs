namespace OneMachine.Output;

/// <summary>
/// What a page, a chart, a workbook or a calendar opens with, for a reader who knows nothing of solvers.
/// </summary>
/// <param name="Title">The user's title, or else the result in a sentence.</param>
/// <param name="Subtitle">That sentence, under the user's title.</param>
/// <param name="Facts">The figures that matter.</param>
/// <param name="Lead">Whether a better plan may exist, and then what has changed.</param>
/// <param name="SmallPrint">The objective, the method and the contents.</param>
internal sealed record Headline(string Title, string? Subtitle, Fact[] Facts, string[] Lead, string[] SmallPrint)
{
    public static Headline Of(Readout result)
    {
        var (solution, verdict) = (result.Solution, Summary.Verdict(result.Solution, timed: false));
        var outcome = solution.Objective is not null ? Outcome(result)
            : solution.Status == Status.Infeasible ? "No plan is possible"
            : "No plan was found";
        var (title, subtitle) = string.IsNullOrWhiteSpace(result.Title) ? (outcome, null) : (result.Title, outcome);
        return solution.Objective is not { } cost ? new(title, subtitle, [], verdict[1..], verdict[..1]) : new(
            title,
            subtitle,
            new Facts(result, cost).All(),
            [Proof(solution, cost), .. Summary.SecondAim(solution), .. RevisionText.Of(solution)],
            [.. verdict.Except(Summary.SecondAim(solution)), .. Summary.Rows(result)]);
    }

    private static string Outcome(Readout result) => result.Choice?.ToString()
        ?? $"{Words.Count(result.Planned.Length, "job")}, "
            + $"done {Prose.By(result.Problem.TimeAxis, result.Pieces[^1].End)}";

    private static string Proof(Solution solution, decimal cost)
    {
        var rival = solution.First.Count > 0 || solution.Revision?.Frozen.Count > 0
            ? "plan that starts with the same jobs"
            : "other plan";
        var bound = solution.LowerBound.GetValueOrDefault();
        var gap = bound > 0 ? Math.Round((cost - bound) / cost * 100, 1, MidpointRounding.ToPositiveInfinity) : 0;
        return solution.Status == Status.Optimal ? $"Proven best: no {rival} does better."
            : gap > 0 ? $"Not proven best, but no {rival} is more than {Words.Number(gap)}% better."
            : "Not proven best: a better plan may exist.";
    }
}
