using OneMachine.Cells;
using OneMachine.Output;

namespace OneMachine.Input;

/// <summary>What a result says beyond its times. These follow from the times, so they must agree with them.</summary>
/// <param name="Dates">The start date and end date beside each piece, as written; empty where there is none.</param>
internal sealed record Claims((string Start, string End)[] Dates)
{
    public decimal? Objective { get; init; }

    public decimal? LowerBound { get; init; }

    /// <summary>The class of the problem that was solved. The costs of another objective are no false claims.</summary>
    public string? Class { get; init; }

    /// <summary>Whether it says that jobs are left out, so that a result without pieces is still a plan.</summary>
    public bool LeavesOut { get; init; }

    /// <summary>The verdict with a fault for each false claim.</summary>
    public Verdict Judged(Verdict verdict, Problem problem)
    {
        var axis = problem.TimeAxis;
        var dates = verdict.Schedule.Pieces.Zip(axis.Start is null ? [] : Dates, (piece, written) => new[]
        {
            DateFault(piece.Job, "start", written.Start, axis.FirstDay(piece.Start, piece.End)),
            DateFault(piece.Job, "end", written.End, axis.LastDay(piece.End)),
        });
        var areTimesSound =
            verdict.Schedule.Pieces.All(piece => Math.Max(Math.Abs(piece.Start), Math.Abs(piece.End)) <= Limits.Total);
        var costs = verdict.Objective is { } cost && IsAbout(problem) ? CostFaults(cost) : [];
        Fault[] faults = [.. (areTimesSound ? dates.SelectMany(pair => pair) : []).Concat(costs).OfType<Fault>()];
        return faults.Length == 0 ? verdict
            : verdict with { Objective = null, Faults = [.. verdict.Faults, .. faults] };
    }

    private bool IsAbout(Problem problem) => Class is null || Class.Split('|')[^1] == problem.Class.Split('|')[^1];

    private Fault?[] CostFaults(decimal cost)
    {
        Fault False(string key, decimal claim) => new(
            key,
            $"it is given as {Words.Number(claim)}, but the schedule costs {Words.Number(cost)}",
            "Solve the problem again, or remove the key.");
        return Objective is { } objective && objective != cost ? [False("objective", objective)]
            : LowerBound is { } bound && bound > cost ? [False("lowerBound", bound)]
            : [];
    }

    // A spreadsheet may have saved the date in any form, and without its time of day.
    private static Fault? DateFault(string job, string side, string written, string expected)
    {
        if (written.Length == 0 || DateText.Parse(expected) is not { Certain: { } day } meant)
        {
            return null;
        }

        var serial = NumberText.Parse(written, '.') is { } number ? DateText.OfNumber(number) : null;
        var date = DateText.Parse(written, day) ?? new(serial, serial, null);
        var isSameTime = date.Time is not { } time || meant.Time is not { } own
            || (time.Hour, time.Minute) == (own.Hour, own.Minute);
        return (date.DayFirst == day || date.MonthFirst == day) && isSameTime ? null : new(
            Faults.AtJob(job),
            $"its {side} date is {Words.Quote(written)}, but its {side} falls on {expected}",
            "Change the time and the date together, or remove the dates; and give the options that the plan had.");
    }
}
