using System.Text;
using LanguageExt;
using OneMachine.Output;

namespace OneMachine.Input;

/// <summary>Reads a schedule in any of its forms, and judges it.</summary>
internal static class ScheduleReader
{
    // How the other forms of a result begin.
    private static readonly string[] OtherOpenings =
        ["Optimal: ", "Feasible: ", "Infeasible: ", "Unknown: ", "<svg ", "<!DOCTYPE ", "BEGIN:VCALENDAR"];

    /// <summary>
    /// Judges a file's content, whose form is told from the content alone. The options are those of the problem's own
    /// file.
    /// </summary>
    public static Validation<Fault, Verdict> Check(
        Problem problem, ReadOnlyMemory<byte> bytes, string name, ReadOptions? options = null) =>
        Read(problem, bytes, name, options ?? new(), isEarlier: false).Map(written => written.JudgedBy(problem));

    /// <summary>
    /// The ids in a file's content, in order. It may be the result of an earlier problem, with other jobs.
    /// </summary>
    public static Validation<Fault, ValueArray<string>> Order(
        Problem problem, ReadOnlyMemory<byte> bytes, string name, ReadOptions options) =>
        Earlier(problem, bytes, name, options).Map(written => written.Order);

    /// <summary>The same, with its times if it has them.</summary>
    public static Validation<Fault, WrittenSchedule> Earlier(
        Problem problem, ReadOnlyMemory<byte> bytes, string name, ReadOptions options) =>
        Read(problem, bytes, name, options, isEarlier: true).Bind<WrittenSchedule>(written =>
            written.Order.Count > 0 || written.Claims.LeavesOut ? written
            : new Fault(Words.Plain(name), "it holds no schedule", "Give a result that has one."));

    private static Validation<Fault, WrittenSchedule> Read(
        Problem problem, ReadOnlyMemory<byte> bytes, string name, ReadOptions options, bool isEarlier) =>
        (Workbook.IsOne(bytes.Span)
            ? Workbook.Read(bytes).Bind(sheets => Read(problem, PlanAlone(sheets), options, isEarlier))
            : Decode(problem, bytes, options)
                .Bind(text => Read(problem, ProblemReader.WithoutFence(text), options, isEarlier))).In(name);

    // The other sheets of a result's workbook list jobs too.
    private static Sheet[] PlanAlone(Sheet[] sheets) =>
        sheets is [{ Name: WorkbookSheets.Summary }, { Name: WorkbookSheets.Plan } plan, ..] ? [plan] : sheets;

    // Results are UTF-8 whatever the problem's encoding. One that was saved again has the code page that shows most of
    // the ids.
    private static Validation<Fault, string> Decode(
        Problem problem, ReadOnlyMemory<byte> bytes, ReadOptions options) => TextDecoder.Decode(
        bytes,
        new(TextDecoder.IsUtf8(bytes.Span) ? options with { Encoding = null } : options),
        sense: text => ScheduleList.Read(problem, text).Count(id => problem.Index[id] >= 0)).Report(notice: null);

    private static Validation<Fault, WrittenSchedule> Read(
        Problem problem, Sheet[] sheets, ReadOptions options, bool isEarlier) =>
        !ScheduleTable.HasTimes(sheets) && TaskOrder.Read(problem, sheets, options) is { } order
            ? WrittenSchedule.Of(order)
            : ScheduleTable.Read(problem, sheets, options.OnNotice, isEarlier);

    private static Validation<Fault, WrittenSchedule> Read(
        Problem problem, string text, ReadOptions options, bool isEarlier)
    {
        const string Forms = "Give a result in JSON or CSV, or a list of job ids.";
        var opening = DelimitedText.Lines(text).Select(Row.Trim).FirstOrDefault(line => line != "");
        if (opening is null)
        {
            return new Fault("line 1", "the file is empty", Forms);
        }

        var (isId, mayBeJson) = (problem.Index[opening] >= 0, opening is ['{', ..] or ['/', '/' or '*', ..]);
        if ((opening[0] == '{' && !isId) || (mayBeJson && text.Contains("\"schedule\"", StringComparison.Ordinal)))
        {
            return ReadJson(text);
        }

        if (opening[0] == '[' && Row.Trim(text).AsSpan(1).TrimStart() is ['{', ..]
            && text.Contains("\"job\"", StringComparison.Ordinal))
        {
            return ReadJson($"{{\"schedule\": {text}}}");
        }

        if (!isId && Array.Exists(OtherOpenings, other => opening.StartsWith(other, StringComparison.Ordinal)))
        {
            return new Fault("line 1", "this is a table, a chart or a calendar, which is only for reading", Forms);
        }

        if (ScheduleTable.HasHeader(problem, text))
        {
            return DelimitedText.Split(text, sense: ScheduleTable.HeaderScore)
                .Bind(sheet => Read(problem, [sheet], options, isEarlier));
        }

        var list = DelimitedText.Split(text, options.Separator, Vocabulary.Score);
        var order = list.IsSuccess ? TaskOrder.Read(problem, [(Sheet)list], options) : null;
        return WrittenSchedule.Of(order ?? ScheduleList.Read(problem, text));
    }

    // Unknown keys are passed over, so that results from later releases and from other programs can be checked.
    private static Validation<Fault, WrittenSchedule> ReadJson(string text) =>
        JsonSource.Read(Encoding.UTF8.GetBytes(text), ReadJson);

    private static Validation<Fault, WrittenSchedule> ReadJson(JsonFields root, List<Fault> faults)
    {
        var pieces = root.Objects("schedule", "piece", fields =>
            (fields.Text("job"), fields.Number("start"), fields.Number("end")) is ({ } job, { } start, { } end)
                ? new Piece(job, start, end)
                : null);
        Fault Incomplete(int at) =>
            new(Draft.Numbered("piece", at, null), "it lacks a job, a start or an end",
                "Write it like {\"job\": \"a\", \"start\": 0, \"end\": 5}.");
        const string Mend = "Give the result that solve wrote, after the problem's own file.";
        IEnumerable<Fault> missing = pieces.Count == 0 && root.Text("status") is null
            ? [new("schedule", "it is missing or empty", Mend)]
            : Enumerable.Range(0, pieces.Count).Where(at => pieces[at] is null).Select(Incomplete);
        Fault[] found = [.. faults.Count > 0 ? faults : missing];

        // Another program may mean something else by these keys, so their faults do not count.
        var dates = root.Objects("schedule", "piece", piece =>
            (piece.Text("startDate") ?? "", piece.Text("endDate") ?? ""));
        var claims = new Claims([.. dates])
        {
            Objective = root.Number("objective"),
            LowerBound = root.Number("lowerBound"),
            Class = root.Text("class"),
            LeavesOut = root.Number("objective") is not null && pieces.Count == 0,
        };
        return found.OrElse(() => WrittenSchedule.Of(new Schedule([.. pieces.OfType<Piece>()]), claims));
    }
}
