using static OneMachine.Output.Prose;

namespace OneMachine.Output;

/// <summary>One thing that the reader of a plan wants to know first.</summary>
/// <param name="Label">What it is about.</param>
/// <param name="Value">The figure.</param>
/// <param name="Note">A sentence on it.</param>
/// <param name="IsWarning">Whether it is bad news.</param>
internal sealed record Fact(string Label, string Value, string Note, bool IsWarning = false)
{
    public override string ToString() => $"{Label}: {Value}. {Note}";
}

/// <summary>When a plan is done, what is late or left out, and what it costs and saves, in the user's words.</summary>
internal sealed class Facts(Readout result, decimal cost)
{
    public const string LongDate = "ddd d MMM yyyy";

    private const int MostNamed = 3;

    private readonly Problem problem = result.Problem;
    private readonly TimeAxis axis = result.Problem.TimeAxis;

    private bool IsWeighted => problem.Jobs.Any(job => job.Weight != 1);

    private bool IsOnlyValueLost => result.Bill?.Whole is { Skip: > 0 } charges && charges.Skip == charges.Total;

    private decimal TotalWeight => problem.Jobs.Sum(job => job.Weight);

    public Fact[] All() => [.. new[] { Finish(), Late(), LeftOut(), Changeovers(), Cost(), Saving() }.OfType<Fact>()];

    private Fact? Finish()
    {
        if (result.Pieces.Count == 0)
        {
            return null;
        }

        var end = result.Pieces[^1].End;
        return axis.LastDay(end) is { Length: > 0 } day
            ? new("Finish", Date(day, LongDate), $"Work starts on {Date(axis.FirstDay(result.Start), LongDate)}.")
            : new("Finish", $"After {Length(axis, end)}", $"The last job is {Name(result.Pieces[^1].Job)}.");
    }

    private Fact? Late()
    {
        var late = result.Solution.LateJobs;
        var worst = late.OrderByDescending(job => job.Lateness)
            .Select(job => $"{Name(job.Job)} by {Length(axis, job.Lateness)}");
        return !result.Planned.Any(job => problem.Jobs[job].Due is not null) ? null
            : late.Count == 0 ? new("Late", "None", "Every job in the plan is on time.")
            : new("Late", OutOf(late.Count, result.Planned.Length), Sentence(worst), IsWarning: true);
    }

    private Fact? LeftOut()
    {
        if (result.Choice is not { } choice)
        {
            return null;
        }

        var names = choice.LeftOut.Select(job => problem.Jobs[job]).OrderByDescending(JobChoice.ValueOf)
            .Select(job => Name(job.Id));
        return choice.LeftOut.IsEmpty ? new("Left out", "None", "Every job is in the plan.")
            : new("Left out", OutOf(choice.LeftOut.Length, problem.Jobs.Count), Sentence(names), IsWarning: true);
    }

    private Fact? Changeovers() => result.Changeovers.Count == 0 ? null
        : new("Changeovers", Grouped(result.Changeovers.Count), $"{Length(axis, result.SetupTime)} in all.");

    private Fact? Cost() => problem.Objective switch
    {
        Objective.WeightedCompletion => TotalWeight == 0 ? null : new(
            "Average wait",
            Length(axis, PhaseGrids.Rounded(cost / TotalWeight)),
            $"Until a job is done{(IsWeighted ? $", counting each by its {result.Wording.Weight}" : "")}."),
        Objective.CourseDuration => new($"Cost of {result.Wording.Courses}", Amount(cost), Waiting()),
        Objective.LateJobs => !IsWeighted ? null
            : new("Cost of lateness", Amount(cost), $"The {result.Wording.Weight} of the late jobs."),
        Objective.WeightedTardiness => IsWeighted
            ? new("Cost of lateness", Amount(cost), $"Each job's {result.Wording.Weight} times its lateness.")
            : new("Lateness", Length(axis, cost), "Over all jobs."),
        Objective.MaxLateness => cost > 0 ? new("Worst lateness", Length(axis, cost), "No job is later than this.")
            : new("Time to spare", Length(axis, -cost), "No job ends closer to its due date."),
        Objective.Makespan => null,
        Objective.TotalCost => IsOnlyValueLost
            ? new("Value left out", Amount(cost), $"Of {Amount(result.Choice!.WholeValue)} in all.")
            : new("Total cost", Amount(cost), cost == 0 ? "No price is paid." : Sentence(Kinds(result.Bill!.Whole))),
    };

    private IEnumerable<string> Kinds(Charges charges) => charges.Kinds.Where(kind => kind.Cost > 0)
        .OrderByDescending(kind => kind.Cost)
        .Select(kind => $"{Amount(kind.Cost)} for {Bill.Name(kind.Key, result.Wording).ToLowerInvariant()}");

    private string Waiting()
    {
        var idle = Enumerable.Range(0, result.Courses.Count).Sum(result.IdleCostAt);
        return idle > 0 ? $"Of this, {Amount(idle)} is for idle time." : "No idle time is paid for.";
    }

    private Fact? Saving()
    {
        if (result.CostAsListed is not { } listed
            || (problem.Objective == Objective.WeightedCompletion && TotalWeight == 0))
        {
            return null;
        }

        var difference = Math.Abs(listed - cost);
        var figure = problem.Objective switch
        {
            Objective.WeightedCompletion => Length(axis, PhaseGrids.Rounded(difference / TotalWeight)),
            Objective.Makespan or Objective.MaxLateness => Length(axis, difference),
            Objective.WeightedTardiness when !IsWeighted => Length(axis, difference),
            Objective.LateJobs when !IsWeighted => Words.Count((long)difference, "late job"),
            _ => Amount(difference),
        };
        const string Listed = "working down the original list";
        return listed == cost ? new("Saving", "None", $"This is the same as {Listed}.")
            : listed < cost ? new("Loss", figure, $"Against {Listed}.", IsWarning: true)
            : IsOnlyValueLost ? new("Gain", figure, $"Against {Listed}.")
            : new("Saving", figure, $"Against {Listed}{(cost < 0 ? "" : $": {Share(difference, listed)}")}.");
    }

    private string Name(string id) => Labels.Cut(problem[id].Title(), 40);

    private static string OutOf(int some, int all) => $"{Grouped(some)} of {Words.Count(all, "job")}";

    private static string Sentence(IEnumerable<string> items) => $"{Words.List(items, most: MostNamed)}.";
}
