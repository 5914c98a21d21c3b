using OneMachine.Output;

namespace OneMachine.Charts;

/// <summary>What a chart says and shows about a job or a course.</summary>
internal static class Details
{
    private const int LongestName = 200;
    private const int MostListed = 6;

    /// <summary>The id, followed by the name if there is one.</summary>
    public static string Caption(Job job) => Words.Plain(job.OwnName() is { } name ? $"{job.Id} · {name}" : job.Id);

    /// <summary>A job is grey if it only serves others: it has no weight and no due date, under an objective that counts jobs.</summary>
    public static Ink InkAt(Report report, int piece) =>
        report.LatenessAt(piece) is not null ? Ink.Late
        : report.JobAt(piece) is { Weight: 0, Due: null } && report.Problem.Objective != Objective.CourseDuration ? Ink.Support
        : Ink.Work;

    /// <summary>The lines on the job that runs, or runs in part, from one piece to another.</summary>
    public static string?[] OfJob(Report report, int first, int last)
    {
        var (job, axis, pieces) = (report.JobAt(first), report.Problem.TimeAxis, report.PiecesOf(report.JobIndexAt(first)).Length);
        var part = pieces == 1 ? "" : first == last ? $", piece {report.PartAt(first)}" : $", in {Words.Count(pieces, "piece")}";
        return
        [
            Labels.Cut(Caption(job), LongestName),
            Times(report.Pieces[first].Start, report.Pieces[last].End, axis) + part,
            $"Duration {Words.Number(job.Duration)}, weight {Words.Number(job.Weight)}",
            job.Release > 0 ? $"Released at {Dated(job.Release, axis.DayFrom(job.Release))}" : null,
            job.Due is { } due ? $"Due at {Dated(due, axis.LastDay(due))}: {Lateness(report, last) ?? "on time"}" : null,
            job.Deadline is { } deadline ? $"Deadline at {Dated(deadline, axis.LastDay(deadline))}" : null,
            job.After.Count > 0 ? $"After {Words.List(job.After.Select(Words.Quote), most: MostListed)}" : null,
        ];
    }

    /// <summary>The lines on a run of pieces that are too narrow to draw one by one.</summary>
    public static string?[] OfRun(Report report, int first, int last)
    {
        var late = Enumerable.Range(first, last - first + 1).Count(at => report.LatenessAt(at) is not null);
        return
        [
            $"{Words.Count(last - first + 1, report.Interruptions > 0 ? "piece" : "job")}, from {Words.Quote(report.Pieces[first].Job)} to {Words.Quote(report.Pieces[last].Job)}",
            Times(report.Pieces[first].Start, report.Pieces[last].End, report.Problem.TimeAxis),
            late > 0 ? $"{Words.Number(late)} late" : null,
        ];
    }

    public static string?[] OfCourse(Report report, int course) =>
    [
        Labels.Cut(report.Courses[course].Course, LongestName),
        Times(report.Courses[course].Start, report.Courses[course].End, report.Problem.TimeAxis),
        $"Weight {Words.Number(report.Problem.Courses[course].Weight)}, {CourseFigures(report, course)}",
        $"Jobs {Words.List(report.Problem.Courses[course].Jobs.Select(Words.Quote), most: MostListed)}",
    ];

    public static string CourseFigures(Report report, int course) =>
        $"span {Words.Number(report.Courses[course].Span)}, waiting {Words.Number(report.Courses[course].Waiting)}"
        + (report.Problem.Objective == Objective.CourseDuration ? $", cost {Words.Number(report.Courses[course].Cost)}" : "");

    public static string? Lateness(Report report, int piece) => report.LatenessAt(piece) is { } lateness ? $"late by {Words.Number(lateness)}" : null;

    private static string Times(decimal start, decimal end, TimeAxis axis) => $"From {Dated(start, axis.FirstDay(start, end))} to {Dated(end, axis.LastDay(end))}";

    private static string Dated(decimal time, string day) => day == "" ? Words.Number(time) : $"{Words.Number(time)} ({day})";
}
