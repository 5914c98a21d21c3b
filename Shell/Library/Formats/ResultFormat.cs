using System.Globalization;
using System.Text;
using OneMachine.Charts;
using OneMachine.Output;

namespace OneMachine;

/// <summary>A form in which a result can be written.</summary>
/// <param name="Name">Its name for <c>--format</c>.</param>
/// <param name="Extensions">The endings of files that hold it.</param>
/// <param name="Write">Writes it to a stream.</param>
internal sealed record ResultFormat(string Name, string[] Extensions, Action<TextWriter, Readout> Write)
{
    public static ResultFormat Table { get; } =
        new("table", [".txt"], (writer, result) => TableWriter.Write(writer, result, timed: false));

    public static ResultFormat Json { get; } = new("json", [".json"], ResultJsonWriter.Write);

    public static ResultFormat Csv { get; } =
        new("csv", [".csv"], ResultCsvWriter.Write) { WriteFile = InUtf8(ResultCsvWriter.WriteFile) };

    public static ResultFormat Svg { get; } = new("svg", [".svg"], Gantt.Write);

    public static ResultFormat Html { get; } = new("html", [".html", ".htm"], HtmlWriter.WritePage);

    // The lambdas keep the libraries from being loaded until they are needed.
    public static ResultFormat Workbook { get; } = OfSheets(result => WorkbookSheets.Of(result));

    public static ResultFormat Calendar { get; } =
        new("ics", [".ics"], (writer, result) => CalendarWriter.Write(writer, result));

    public static ResultFormat[] All { get; } = [Table, Json, Csv, Workbook, Calendar, Svg, Html];

    /// <summary>Writes it as the whole content of a file.</summary>
    public Action<Stream, Readout> WriteFile { get; private init; } = InUtf8(Write);

    /// <summary>Whether it can only go to a file. Its <see cref="Write"/> then gives the table.</summary>
    public bool IsBinary { get; private init; }

    /// <summary>The same CSV or workbook, with the columns of the user's own table.</summary>
    public ResultFormat Keeping(SourceTable source, Action<string> warn) => IsBinary
        ? OfSheets(result => OwnSheets(result, source, warn))
        : Csv with
        {
            Write = (writer, result) => OwnTableWriter.Write(writer, result, source, isFile: false, warn),
            WriteFile = InUtf8((writer, result) => OwnTableWriter.Write(writer, result, source, isFile: true, warn)),
        };

    /// <summary>Why it cannot hold a problem's result; null if it can.</summary>
    public Fault? Misfit(Problem problem, string place, string start) =>
        this == Calendar && problem.TimeAxis.Start is null
            ? new(Words.Plain(place), "a calendar needs dates", $"Give the first day of work, as in {start}.")
            : null;

    /// <summary>A writer of text as one of bytes, with no byte-order mark of its own.</summary>
    public static Action<Stream> Utf8(Action<TextWriter> write) => stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        write(writer);
    };

    /// <summary>The format that a path's extension names, in any case; null if there is none.</summary>
    public static ResultFormat? Of(string path) =>
        Array.Find(
            All, format => format.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase));

    /// <summary>The fault of a path whose extension is not that of any of some formats.</summary>
    public static Fault Unknown(string path, params ResultFormat[] formats) =>
        Unknown(path, Array.ConvertAll(formats, format => format.Extensions[0]));

    /// <summary>The fault of a path whose extension is none of these.</summary>
    public static Fault Unknown(string path, string[] extensions) =>
        new(Words.Plain(path), "its extension names no format that can be written here",
            $"End the name in {Words.List(extensions, "or")}.");

    private static ResultFormat OfSheets(Func<Readout, WorkbookSheet[]> sheets) => new("xlsx", [".xlsx"], Table.Write)
    {
        IsBinary = true,
        WriteFile = (stream, result) => WorkbookWriter.Write(stream, sheets(result)),
    };

    private static WorkbookSheet[] OwnSheets(Readout result, SourceTable source, Action<string> warn)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        OwnTableWriter.Write(text, result, source, isFile: false, warn);
        return WorkbookSheets.Of(result, text.ToString(), source.Written.Sheet.Separator == ';' ? ';' : ',');
    }

    private static Action<Stream, Readout> InUtf8(Action<TextWriter, Readout> write) =>
        (stream, result) => Utf8(writer => write(writer, result))(stream);
}
