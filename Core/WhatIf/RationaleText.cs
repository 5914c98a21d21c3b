namespace OneMachine.WhatIf;

/// <summary>
/// Puts a <see cref="Rationale"/> into sentences. A figure that is not proven says so, and is never subtracted from
/// another.
/// </summary>
internal static class RationaleText
{
    private const int MostNamed = 8;

    public static IEnumerable<string> Sentences(Rationale why)
    {
        var (job, solution, problem) = (why.Job, why.Solution, why.Solution.Problem);
        var row = solution.Rows.FirstOrDefault(row => row.Id == job.Id);
        string?[] sentences =
        [
            row is not null ? Place(solution, job, row)
                : $"{Caption(job)} {(solution.Objective is null ? "has no place yet" : "is left out")}.",
            row?.Charges is { Total: > 0 } charges ? $"It pays {Words.Number(charges.Total)} ({charges})." : null,
            why.WaitsFor.Count == 0 ? "It waits for no other job."
                : $"It waits for {Named(problem, why.WaitsFor)}, {Work(problem, why.WaitsFor)}.",
            why.Unlocks.Count == 0 ? "No job waits for it."
                : $"It unlocks {Named(problem, why.Unlocks)}{Worth(problem, why.Unlocks)}.",
            $"As things stand, {Outcome(solution, null)}.",
            why.IfTaken is { } taken ? OtherChoice(why, "taken", taken, "push out", why.PushesOut) : null,
            why.IfDropped is { } dropped
                ? OtherChoice(why, "dropped", dropped, "make room for", why.MakesRoomFor)
                : null,
            row is not null && problem.Instance.Costs.HasOptionalJobs && why.IfDropped is null ? "It must run." : null,
            solution.Status == Status.Infeasible || (row is null && why.IfTaken is not null) ? null : First(why),
            why.WithoutDeadline is { } lifted ? $"Without its deadline, {Outcome(lifted, solution)}." : null,
            why.WeightForEarlierPhase is { } weight
                ? $"With a {problem.Wording.Weight} of about {Words.Number(problem.Wording.AtLeast(weight))} "
                    + $"instead of {Words.Number(problem.Wording.Shown(job.Weight))}, "
                    + $"it would join phase {Words.Number(row!.Phase!.Value - 1)}."
                : null,
        ];
        return sentences.OfType<string>();
    }

    private static string Caption(Job job) => Wording.Caption(job.Id, job.Name);

    private static string Named(Problem problem, ValueArray<string> ids) =>
        Words.List(ids.Select(id => Caption(problem[id])), most: MostNamed);

    private static string Place(Solution solution, Job job, ScheduledJob row)
    {
        static string Dated(decimal time, DateOnly? day) =>
            Words.Number(time) + (day is { } date ? $" ({date:O})" : "");
        var phase = row.Phase is { } number
            ? $", in phase {Words.Number(number)} of {Words.Number(solution.Phases.Count)}"
            : "";
        var late = row.Tardiness > 0 ? $", late by {Words.Number(row.Tardiness)}" : "";
        var (position, count) = (Words.Number(row.Position), Words.Number(solution.Problem.Jobs.Count));
        return $"{Caption(job)} is job {position} of {count}{phase}. "
            + $"It runs from {Dated(row.Start, row.StartDate)} to {Dated(row.End, row.EndDate)}{late}.";
    }

    private static string Work(Problem problem, ValueArray<string> ids) =>
        $"which {(ids.Count == 1 ? "takes" : "take")} {problem.TimeAxis.Length(ids.Sum(id => problem[id].Duration))}";

    private static string Worth(Problem problem, ValueArray<string> ids) =>
        problem.Objective == Objective.WeightedCompletion
            ? $", with a {problem.Wording.Weight} of "
                + $"{Words.Number(problem.Wording.Shown(ids.Sum(id => problem[id].Weight)))} in all"
            : "";

    private static string OtherChoice(Rationale why, string done, Solution other, string effect, ValueArray<string> ids)
    {
        var jobs = ids.Count == 0 ? "no other job" : Named(other.Problem, ids);
        var consequence = other.Objective is null ? "" : $" That would {effect} {jobs}.";
        return $"If it were {done}, {Outcome(other, why.Solution)}.{consequence}";
    }

    private static string First(Rationale why)
    {
        if (ReferenceEquals(why.IfFirst, why.Solution))
        {
            return why.WaitsFor.Count == 0 ? "It already goes first." : "Only what it waits for goes before it.";
        }

        var end = why.IfFirst.Objective is null
            ? ""
            : $" It would end at {Words.Number(why.IfFirst.Schedule[why.Job.Id].End)}.";
        var subject = why.WaitsFor.Count == 0 ? "it" : "it and what it waits for";
        return $"If {subject} went first, {Outcome(why.IfFirst, why.Solution)}.{end}";
    }

    // A variant is compared with the solution as things stand, which itself has none to compare with.
    private static string Outcome(Solution solution, Solution? compared)
    {
        var measure = solution.Problem.Objective.Measure();
        var (cost, bound) = (Words.Number(solution.Objective ?? 0), Words.Number(solution.LowerBound ?? 0));
        var verb = compared is null ? "is" : "would be";
        var reason = Words.Plain(solution.Reason ?? "the method gives no proof").TrimEnd('.');
        var change = compared?.Status == Status.Optimal ? Change(solution.Objective - compared.Objective ?? 0) : "";
        return solution.Status switch
        {
            Status.Optimal => $"the least {measure} {verb} {cost}{change}",
            Status.Feasible =>
                $"the least {measure} {verb} between {bound} and {cost}. That is not proven further: {reason}",
            Status.Infeasible => $"there {verb} no schedule: {reason}",
            Status.Unknown => $"no schedule was found, and it is not proven that there is none: {reason}",
        };
    }

    private static string Change(decimal by) =>
        by == 0 ? ", the same" : $", which is {Words.Number(Math.Abs(by))} {(by > 0 ? "more" : "less")}";
}
