using OneMachine.Input;
using static OneMachine.Output.JsonLines;

namespace OneMachine.Output;

/// <summary>
/// Writes the JSON result format. Keys that say nothing about a problem, such as its late jobs where it has no due
/// dates, are left out.
/// </summary>
internal static class ResultJsonWriter
{
    public static void Write(TextWriter writer, Readout result)
    {
        var (solution, axis) = (result.Solution, result.Problem.TimeAxis);
        JsonList?[] lists =
        [
            result.Courses.Count == 0 ? null : new("courses", result.Courses.Select((course, at) =>
                CourseRecord(course, axis, result.HasBilling ? result.PaidTimeAt(at) : null))),
            result.HasDueDates ? new("lateJobs", solution.LateJobs.Select(LateRecord)) : null,
            result.HasSetups
                ? new("setups", result.Changeovers.Select(setup => JobRecord(setup.Job, setup.Start, setup.End, axis)))
                : null,
            result.Phases.Count == 0 ? null : new("phases", result.Phases.Select(phase => PhaseRecord(phase, axis))),
            solution.Revision is { Retimed: { Count: > 0 } jobs } ? new("retimed", jobs.Select(RetimingRecord)) : null,
            result.Bill is null ? null : new("jobCharges", JobChargesRecords(result, result.Bill)),
            AlternativeList.Json(solution),
            new("schedule", result.Pieces.Select((piece, at) =>
                JobRecord(piece.Job, piece.Start, piece.End, axis, result.JobAt(at).OwnName()))),
        ];
        JsonLines.Write(
            writer,
            [
                Field("title", result.Title is null ? null : Text(result.Title)),
                Field("status", Text(solution.Status.Name())),
                Field("objective", Number(solution.Objective) ?? "null"),
                Field("lowerBound", Number(solution.LowerBound) ?? "null"),
                Field("class", Text(solution.Problem.Class)),
                Field("method", Text(solution.Method)),
                Field("seconds",
                    result.ShowsTimings ? Number(Math.Round((decimal)solution.Elapsed.TotalSeconds, 4)) : null),
                Field("reason", solution.Reason is null ? null : Text(solution.Reason)),
                Field("interruptions", Number(result.Interruptions)),
                Field("changeovers", result.HasSetups ? Number(result.Changeovers.Count) : null),
                Field("setupTime", result.HasSetups ? Number(result.SetupTime) : null),
                Field("skipped", result.Problem.Instance.Costs.HasOptionalJobs ? List(solution.Skipped) : null),
                Field("selection", result.Choice is { } selection ? SelectionRecord(result, selection) : null),
                Field("charges", ChargesRecord(result.Bill?.Whole)),
                Field("chargesAsListed", ChargesRecord(result.BillAsListed?.Whole)),
                Field("then", solution.Then is { } aim ? SecondAimRecord(aim) : null),
                Field("first", solution.First.Count == 0 ? null : List(solution.First)),
                Field("previous", solution.Revision is { } revision ? RevisionRecord(revision) : null),
                Field("rows", result.Rows is null ? null : RowsRecord(result.Rows)),
                Field("warnings", result.Wording.Warnings is { Count: > 0 } warnings ? List(warnings) : null),
            ],
            lists.OfType<JsonList>());
    }

    private static string JobRecord(string job, decimal start, decimal end, TimeAxis axis, string? name = null) =>
        $"{{ \"job\": {Text(job)}, {(name is null ? "" : $"\"name\": {Text(name)}, ")}{Times(start, end, axis)} }}";

    private static string SelectionRecord(Readout result, JobChoice selection) => Record(
        Field("jobs", Number(result.Problem.Jobs.Count)),
        Field("chosen", Number(result.Planned.Length)),
        Field("value", Number(selection.WholeValue)),
        Field("chosenValue", Number(selection.ChosenValue)),
        Field("horizon", Number(result.Problem.Horizon)),
        Field("summary", Text($"{selection}")));

    private static string? ChargesRecord(Charges? charges) => charges is null ? null : Record(
    [
        .. charges.Kinds.Where(kind => kind.Cost != 0).Select(kind => Field(kind.Key, Number(kind.Cost))),
        Field("total", Number(charges.Total)),
    ]);

    private static IEnumerable<string> JobChargesRecords(Readout result, Bill bill) =>
        result.Problem.Jobs.Select((job, at) => Record(
            Field("job", Text(job.Id)),
            Field("charges", ChargesRecord(bill.Jobs[at])),
            Field("chargesAsListed", ChargesRecord(result.BillAsListed?.Jobs[at]))));

    private static string RowsRecord(RowAccount rows) => Record(
    [
        Field("all", Number(rows.Counts.Sum())),
        .. rows.Counts.Select((count, use) => count == 0 ? null : Field(RowReport.Key((RowUse)use), Number(count))),
    ]);

    private static string PhaseRecord(Phase phase, TimeAxis axis) => Record(
        Times(phase.Start, phase.End, axis), Field("weight", Number(phase.Weight)), Field("jobs", List(phase.Jobs)));

    private static string RevisionRecord(Revision revision) => Record(
        Field("status", Text(revision.KeptStatus.Name())),
        Field("objective", Number(revision.KeptObjective) ?? "null"),
        Field("moved", List(revision.Moved.Select(move => move.Job))),
        Field("added", List(revision.Added)),
        Field("removed", List(revision.Removed)),
        Field("dropped", revision.Dropped.Count == 0 ? null : List(revision.Dropped)),
        Field("frozen", revision.Frozen.Count == 0 ? null : List(revision.Frozen)),
        Field("unfrozen", revision.Unfrozen is not { } free ? null : Record(
            Field("status", Text(free.Status.Name())),
            Field("objective", Number(free.Objective) ?? "null"),
            Field("lowerBound", Number(free.LowerBound) ?? "null"))));

    private static string RetimingRecord(Retiming job) => Record(
        Field("job", Text(job.Now.Job)),
        Field("startLaterBy", Number(job.Now.Start - job.Before.Start)),
        Field("endLaterBy", Number(job.Now.End - job.Before.End)));

    private static string SecondAimRecord(SecondAim aim) => Record(
        Field("objective", Text(aim.Objective.Name())),
        Field("status", Text(aim.Status.Name())),
        Field("value", Number(aim.Value)),
        Field("lowerBound", Number(aim.LowerBound)));

    private static string LateRecord(LateJob late) =>
        Record(Field("job", Text(late.Job)), Field("lateness", Number(late.Lateness)));

    private static string CourseRecord(CourseSpan course, TimeAxis axis, decimal? paid) => Record(
        Field("course", Text(course.Course)),
        Times(course.Start, course.End, axis),
        Field("span", Number(course.Span)),
        Field("waiting", Number(course.Waiting)),
        Field("paidTime", Number(paid)),
        Field("cost", Number(course.Cost)));

    private static string Times(decimal start, decimal end, TimeAxis axis) =>
        $"\"start\": {Number(start)}, \"end\": {Number(end)}"
        + (axis.Start is null ? ""
            : $", \"startDate\": {Date(axis.FirstDay(start, end))}, \"endDate\": {Date(axis.LastDay(end))}");

    private static string Date(string day) => day == "" ? "null" : Text(day);
}
