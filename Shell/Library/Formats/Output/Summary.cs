using System.Globalization;

namespace OneMachine.Output;

/// <summary>The sentences that open every table and chart.</summary>
internal static class Summary
{
    /// <summary>
    /// The verdict; how it was reached; the saving against the input's order; and what the schedule holds.
    /// </summary>
    /// <param name="result">The result.</param>
    /// <param name="timed">Whether to give the solving time, which makes the text differ between runs.</param>
    public static string[] Of(Readout result, bool timed) => result.Solution.Objective is { } cost
        ? [.. Verdict(result.Solution, timed), .. Choice(result), .. Saving(result, cost), .. Details(result)]
        : Verdict(result.Solution, timed);

    /// <summary>How many of the jobs are taken, where there is a choice.</summary>
    public static string[] Choice(Readout result) => result.Choice is { } selection ? [$"{selection}."] : [];

    /// <summary>What changed since a previous order, and what the schedule holds.</summary>
    public static string[] Details(Readout result) =>
    [
        .. RevisionText.Of(result.Solution),
        .. result.Pieces.Count > 0 ? [Contents(result)] : Array.Empty<string>(),
        .. result.HasSetups ? [Changeovers(result.Changeovers, result.Problem)] : Array.Empty<string>(),
    ];

    /// <summary>The account of the rows that the jobs came from, if there is one.</summary>
    public static string[] Rows(Readout result) => result.Rows is null ? [] : [$"{result.Rows}"];

    /// <summary>How many set-ups a schedule has, and the time spent on them.</summary>
    public static string Changeovers(ValueArray<Changeover> setups, Problem problem) => setups.Count == 0
        ? problem.Setups.Any(row => row is { Duration: 0, Price: > 0 })
            ? "No changeover takes any time."
            : "No changeover is needed."
        : $"{Words.Count(setups.Count, "changeover")} take{(setups.Count == 1 ? "s" : "")} "
            + $"{problem.TimeAxis.Length(setups.Sum(setup => setup.Duration))} in all.";

    /// <summary>What is proven, and by what method or why not.</summary>
    public static string[] Verdict(Solution solution, bool timed) =>
        [.. FirstAim(solution, timed), .. SecondAim(solution)];

    /// <summary>
    /// How the schedule does by a second objective, if one was asked for, and whether that is proven.
    /// </summary>
    public static string[] SecondAim(Solution solution) => solution.Then is not { } aim ? [] :
    [
        $"Then: {aim.Objective.Measure()} {Words.Number(aim.Value)}, " + (aim.Status == Status.Optimal
            ? "proven least among the schedules that are as good."
            : $"not proven least: the lower bound is {Words.Number(aim.LowerBound)}."),
    ];

    /// <summary>
    /// The distance from a bound up to a cost. Its share is rounded up, so an open gap never reads as 0%.
    /// </summary>
    public static string Gap(decimal cost, decimal bound) =>
        Difference(cost, bound, MidpointRounding.ToPositiveInfinity);

    private static string[] FirstAim(Solution solution, bool timed)
    {
        var measure = solution.Problem.Objective.Measure();
        var by = solution.Method
            + (timed && solution.Elapsed > TimeSpan.Zero ? $" in {Duration(solution.Elapsed)}" : "");
        var (cost, bound) = (solution.Objective.GetValueOrDefault(), solution.LowerBound.GetValueOrDefault());
        var stop = solution.Reason ?? "the method gives no proof";
        var pinned = solution.Revision is { Frozen.Count: > 0 and var frozen }
            ? $" with {Words.Count(frozen, "job")} frozen"
            : solution.First.Count == 0 ? ""
            : $" with {Words.List(solution.First.Select(Words.Quote), most: 5)} first";
        return solution.Status switch
        {
            Status.Optimal => [$"Optimal: {measure} {Words.Number(cost)}{pinned}, proven by {by}."],
            Status.Feasible =>
            [
                $"Feasible: {measure} {Words.Number(cost)}{pinned}, found by {by}.",
                $"Not proven best: the lower bound is {Words.Number(bound)}, a gap of {Gap(cost, bound)}.",
                Sentence("Stopped: ", stop),
            ],
            Status.Infeasible =>
            [
                $"Infeasible: no schedule exists{pinned}, as proven by {by}.",
                Sentence("Reason: ", solution.Reason ?? "the rules conflict"),
            ],
            _ =>
            [
                $"Unknown: no schedule{pinned} was found, or ruled out, by {by}.",
                $"No schedule{pinned} has a {measure} below {Words.Number(bound)}.",
                Sentence("Stopped: ", stop),
            ],
        };
    }

    private static string[] Saving(Readout result, decimal cost)
    {
        if (!result.IsListedByLinks || result.CostAsListed is not { } own)
        {
            return [];
        }

        var isCut = result.AsListed!.Runs.DistinctBy(run => run.Job).Count() < result.Problem.Jobs.Count;
        var order = isCut ? "input's own order, as far as it fits," : "input's own order";
        var saving = Difference(own, cost, MidpointRounding.ToZero);
        return own > cost ? [$"Saves {saving} against the {order.TrimEnd(',')}, which gives {Words.Number(own)}."]
            : own < cost ? [$"The {order} is better: it gives {Words.Number(own)}."]
            : [$"The {order} is just as good."];
    }

    // A share means nothing where lateness is negative.
    private static string Difference(decimal high, decimal low, MidpointRounding rounding)
    {
        var share = low >= 0 && high > low ? Math.Round((high - low) / high * 100, 1, rounding) : 0;
        return Words.Number(high - low) + (share > 0 ? $" ({Words.Number(share)}%)" : "");
    }

    private static string Contents(Readout result)
    {
        var (problem, end) = (result.Problem, result.Pieces[^1].End);
        string?[] facts =
        [
            Words.Count(result.Planned.Length, "job"),
            result.HasDueDates ? Late(result.Solution.LateJobs.Count) : null,
            result.Interruptions is { } count ? Words.Count(count, "interruption") : null,
            result.Courses.Count > 0 ? Words.Count(result.Courses.Count, "course") : null,
        ];
        var day = problem.TimeAxis.LastDay(end) is { Length: > 0 } date ? $", on {date}" : "";
        var unit = problem.TimeAxis.Unit is { } name ? $" Times are in {Words.Plain(name)}." : "";
        return $"{string.Join(", ", facts.OfType<string>())}; all done at {Words.Number(end)}{day}.{unit}";
    }

    private static string Late(int count) =>
        count > 0 ? string.Create(CultureInfo.InvariantCulture, $"{count:N0} late") : "none late";

    private static string Sentence(string opening, string clause) => $"{opening}{Words.Plain(clause).TrimEnd('.')}.";

    private static string Duration(TimeSpan time) =>
        time.TotalSeconds < 0.999
            ? $"{Words.Number((int)Math.Ceiling(time.TotalMilliseconds))} ms"
            : $"{Words.Number(Math.Round((decimal)time.TotalSeconds, 1))} s";
}
