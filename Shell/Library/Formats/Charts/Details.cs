using OneMachine.Output;

namespace OneMachine.Charts;

/// <summary>What a chart says and shows about a job or a course.</summary>
internal static class Details
{
    private const int LongestName = 200;
    private const int MostListed = 6;

    /// <summary>Its family's colour; else grey if it only serves others, with no weight and no due date.</summary>
    public static Ink InkAt(Readout result, int piece) => Palette.Of(result).InkOf(result.JobAt(piece)) ?? (
        result.LatenessAt(piece) is not null ? Ink.Late
        : result.JobAt(piece) is { Weight: 0, Due: null } && !result.PaysCourses ? Ink.Support
        : Ink.Work);

    /// <summary>The lines on the job that runs, or runs in part, from one piece to another.</summary>
    public static string?[] OfJob(Readout result, int first, int last)
    {
        var (job, axis, pieces) =
            (result.JobAt(first), result.Problem.TimeAxis, result.PiecesOf(result.JobIndexAt(first)).Length);
        var part = pieces == 1 ? "" : first == last ? $", piece {result.PartAt(first)}"
            : $", in {Words.Count(pieces, "piece")}";
        return
        [
            Labels.Cut(Words.Plain(job.Caption()), LongestName),
            Times(result.Pieces[first].Start, result.Pieces[last].End, axis) + part,
            $"Duration {Words.Number(job.Duration)}, " + (result.Bill is { } bill
                ? $"cost {Prose.Amount(bill.Jobs[result.JobIndexAt(first)].Total)}"
                : $"{result.Wording.Weight} {Words.Number(result.Wording.Shown(job.Weight))}"),
            result.HasSetups && job.Family is { } family
                ? $"Family {Words.Quote(family)}{Setup(result.SetupAt(first))}"
                : null,
            result.LagAt(first) is var (lag, from)
                ? $"Waits after {Words.Quote(lag.From)} until "
                    + $"{Dated(from + lag.Duration, axis.FirstDay(from + lag.Duration))}"
                : null,
            job.Release > 0 ? $"Released at {Dated(job.Release, axis.FirstDay(job.Release))}" : null,
            job.Due is { } due
                ? $"Due at {Dated(due, axis.LastDay(due))}: {Lateness(result, last) ?? "on time"}"
                : null,
            job.Deadline is { } deadline ? $"Deadline at {Dated(deadline, axis.LastDay(deadline))}" : null,
            job.After.Count > 0 ? $"After {Listed(job.After)}" : null,
        ];
    }

    /// <summary>The lines on a run of pieces that are too narrow to draw one by one.</summary>
    public static string?[] OfRun(Readout result, int first, int last)
    {
        var count = Words.Count(last - first + 1, result.Interruptions > 0 ? "piece" : "job");
        var late = Enumerable.Range(first, last - first + 1).Count(at => result.LatenessAt(at) is not null);
        return
        [
            $"{count}, from {Words.Quote(result.Pieces[first].Job)} to {Words.Quote(result.Pieces[last].Job)}",
            Times(result.Pieces[first].Start, result.Pieces[last].End, result.Problem.TimeAxis),
            late > 0 ? $"{Words.Number(late)} late" : null,
        ];
    }

    public static string?[] OfCourse(Readout result, int index)
    {
        var (course, span) = (result.CourseAt(index), result.Courses[index]);
        return
        [
            Labels.Cut(course.Id, LongestName),
            Times(span.Start, span.End, result.Problem.TimeAxis),
            $"Span {Words.Number(span.Span)}, waiting {Words.Number(span.Waiting)}, "
                + $"weight {Words.Number(result.Wording.ShownOfCourse(course.Weight))}",
            $"Jobs {Listed(course.Jobs)}",
        ];
    }

    public static string?[] OfPhase(Readout result, int index)
    {
        var phase = result.Phases[index];
        return
        [
            $"Phase {Words.Number(index + 1)}: "
                + $"{result.Wording.Weight} {Words.Number(result.Wording.Shown(phase.Weight))}",
            Times(phase.Start, phase.End, result.Problem.TimeAxis),
            $"Jobs {Listed(phase.Jobs)}",
        ];
    }

    public static string? Lateness(Readout result, int piece) =>
        result.LatenessAt(piece) is { } lateness ? $"late by {Prose.Length(result.Problem.TimeAxis, lateness)}" : null;

    private static string Setup(Changeover? setup) => setup is null ? ""
        : $", after a changeover of {Words.Number(setup.Duration)}"
            + (setup.From is null ? "" : $" from {Words.Quote(setup.From)}");

    private static string Listed(ValueArray<string> ids) => Words.List(ids.Select(Words.Quote), most: MostListed);

    private static string Times(decimal start, decimal end, TimeAxis axis) =>
        $"From {Dated(start, axis.FirstDay(start, end))} to {Dated(end, axis.LastDay(end))}";

    private static string Dated(decimal time, string day) =>
        day == "" ? Words.Number(time) : $"{Words.Number(time)} ({day})";
}
