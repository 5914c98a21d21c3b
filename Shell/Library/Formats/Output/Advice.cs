using OneMachine.Input;

namespace OneMachine.Output;

/// <summary>Notices beside a result, where the user may have meant another problem.</summary>
internal static class Advice
{
    public static string[] Of(Solution solution, OptionNames names) =>
        [.. OnPauses(solution, names), .. OnClash(solution, names)];

    // Too much work for the deadlines is often a question of what to leave out.
    private static string[] OnClash(Solution solution, OptionNames names) =>
        solution is { Status: Status.Infeasible, First.Count: 0, Problem: var problem }
        && (problem.Horizon is not null || problem.Jobs.Any(job => job.Deadline is not null))
        && !problem.Instance.Costs.HasOptionalJobs
            ?
            [
                $"If some jobs may be left out, {names.Until} with no objective picks the most valuable that fit. "
                    + $"Or give those jobs a rejection cost, under {names.TotalCost}.",
            ]
            : [];

    // Speaks up if ready jobs wait for a pause for longer than the pauses last, and for a twentieth of the plan.
    // Days off are most often meant as holidays.
    private static string[] OnPauses(Solution solution, OptionNames names)
    {
        var (problem, pieces) = (solution.Problem, solution.Schedule.Pieces);
        if (problem.Preemptive || problem.Unavailable.Count == 0 || pieces.Count == 0)
        {
            return [];
        }

        var (scale, pauses) = (problem.Instance.TimeScale, problem.Instance.Pauses);
        var clock = new WorkingTime(pauses);
        var ends = pauses.Where(pause => pause.From < pause.To).Select(pause => pause.To).ToHashSet();
        var waits = pieces.Select((piece, at) => (
                From: scale.ToUnits(Math.Max(at == 0 ? 0 : pieces[at - 1].End, problem[piece.Job].Release)),
                To: scale.ToUnits(piece.Start)))
            .Where(wait => ends.Contains(wait.To) && wait.From < wait.To).ToArray();
        var idle = scale.ToDecimal(waits.Sum(wait => clock.Worked(wait.To) - clock.Worked(wait.From)));
        var paused = scale.ToDecimal(waits.Sum(wait => wait.To - wait.From)) - idle;
        var unit = problem.TimeAxis.Unit is { } name ? Words.Plain(name) : "units of time";
        var notice = $"Pauses force {Words.Number(idle)} idle {unit}, since no job may cross one. "
            + $"If work resumes after them, give them as {names.Holidays} instead.";
        return idle > paused && 20 * idle >= pieces[^1].End ? [notice] : [];
    }
}
