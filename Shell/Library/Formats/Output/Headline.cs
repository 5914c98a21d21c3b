namespace OneMachine.Output;

/// <summary>What a chart or a page leads with: the result in the user's words and units, and what it gains over the input's order.</summary>
/// <param name="Title">The result.</param>
/// <param name="Lead">The gain, and whether a better order may exist.</param>
/// <param name="SmallPrint">The objective, the method and the contents.</param>
internal sealed record Headline(string Title, string[] Lead, string[] SmallPrint)
{
    public static Headline Of(Readout result)
    {
        var verdict = Summary.Verdict(result.Solution, timed: false);
        return result.Solution.Objective is { } cost
            ? new(Outcome(result, cost), [$"{Gain(result, cost)}{Proof(result.Solution)}"],
                [.. verdict, .. Summary.Details(result), .. Summary.Rows(result)])
            : new(verdict[0], verdict[1..], []);
    }

    private static string Outcome(Readout result, decimal cost)
    {
        var (problem, words) = (result.Problem, result.Wording);
        var axis = problem.TimeAxis;
        var late = result.Solution.LateJobs;
        var lateCount = $"{Words.Number(late.Count)} of {Words.Count(problem.Jobs.Count, "job")} {(late.Count == 1 ? "is" : "are")} late";
        var isWeighted = problem.Jobs.Any(job => job.Weight != 1);
        return problem.Objective switch
        {
            Objective.WeightedCompletion when TotalWeight(problem) == 0 => $"No job has any {words.Weight}, so every order is as good",
            Objective.WeightedCompletion =>
                $"{(isWeighted ? $"By {words.Weight}, jobs" : "Jobs")} are done after {axis.Length(PhaseGrids.Rounded(cost / TotalWeight(problem)))} on average",
            Objective.CourseDuration => $"{words.CoursesHeader}: {Grouped(cost)} in all, {Waiting(result)}",
            Objective.LateJobs or Objective.WeightedTardiness when late.Count == 0 => "Every job is on time",
            Objective.LateJobs => lateCount + (isWeighted ? $", with a total {words.Weight} of {Grouped(cost)}" : ""),
            Objective.WeightedTardiness =>
                $"{lateCount}, by {axis.Length(late.Sum(job => job.Lateness))} in all{(isWeighted ? $", which costs {Grouped(cost)}" : "")}",
            Objective.MaxLateness => cost > 0 ? $"No job is more than {axis.Length(cost)} late"
                : $"Every job is on time{(cost < 0 ? $", with at least {axis.Length(-cost)} to spare" : "")}",
            Objective.TotalCost => result.Choice?.ToString() ?? $"Total cost: {Grouped(cost)}",
            Objective.Makespan => $"All is done after {axis.Length(cost)}",
        };
    }

    private static string Waiting(Readout result) =>
        result.Problem.Courses.Zip(result.Courses, (course, span) => course.Weight * span.Waiting).Sum() is > 0 and var cost
        ? $"of which {Grouped(cost)} is for waiting"
        : "with no waiting";

    private static string Gain(Readout result, decimal cost)
    {
        var problem = result.Problem;
        if (result.AsListed is not { } plan)
        {
            return "This order meets every deadline, which the input's does not. ";
        }

        var listed = problem.Instance.CostScale.ToDecimal(plan.Cost);
        var order = Enumerable.SequenceEqual(problem.Instance.Graph.Order, problem.Instance.Jobs) ? "the input's order"
            : "the input's order, sorted to respect its links";
        if (listed == cost)
        {
            return $"That is the same as in {order}. ";
        }

        var (difference, isGain) = (Math.Abs(listed - cost), cost < listed);
        var percent = Math.Min(listed, cost) >= 0 && isGain ? Math.Round(difference / listed * 100, 1, MidpointRounding.ToZero) : 0;
        var share = percent > 0 ? $" ({Words.Number(percent)}%)" : "";
        string Time(decimal time, string better, string worse) =>
            $"That is {problem.TimeAxis.Length(time)}{share} {(isGain ? better : worse)} than in {order}. ";
        return problem.Objective switch
        {
            Objective.WeightedCompletion => Time(PhaseGrids.Rounded(difference / TotalWeight(problem)), "sooner", "later"),
            Objective.Makespan => Time(difference, "sooner", "later"),
            Objective.MaxLateness => Time(difference, "better", "worse"),
            Objective.CourseDuration or Objective.LateJobs or Objective.WeightedTardiness or Objective.TotalCost =>
                $"That {(isGain ? "saves" : "loses")} {Grouped(difference)}{share} against {order}. ",
        };
    }

    private static string Proof(Solution solution) => (solution.Status == Status.Optimal, solution.First.Count > 0) switch
    {
        (true, false) => "No order does better.",
        (true, true) => "No order that starts with the pinned jobs does better.",
        (false, _) => "A better order may exist.",
    };

    private static decimal TotalWeight(Problem problem) => problem.Jobs.Sum(job => job.Weight);

    private static string Grouped(decimal number) => number.ToString("#,0.############", System.Globalization.CultureInfo.InvariantCulture);
}
