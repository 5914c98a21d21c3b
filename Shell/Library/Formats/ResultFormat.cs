using OneMachine.Charts;
using OneMachine.Output;

namespace OneMachine;

/// <summary>A form in which a result can be written.</summary>
/// <param name="Name">Its name for <c>--format</c>.</param>
/// <param name="Extensions">The endings of files that hold it.</param>
/// <param name="Write">Writes it to a stream.</param>
internal sealed record ResultFormat(string Name, string[] Extensions, Action<TextWriter, Readout> Write)
{
    public static ResultFormat Table { get; } = new("table", [".txt"], (writer, result) => TableWriter.Write(writer, result, timed: false));

    public static ResultFormat Json { get; } = new("json", [".json"], ResultJsonWriter.Write);

    public static ResultFormat Csv { get; } = new("csv", [".csv"], ResultCsvWriter.Write) { WriteFile = ResultCsvWriter.WriteFile };

    public static ResultFormat Svg { get; } = new("svg", [".svg"], Gantt.Write);

    public static ResultFormat Html { get; } = new("html", [".html", ".htm"], HtmlWriter.WritePage);

    public static ResultFormat[] All { get; } = [Table, Json, Csv, Svg, Html];

    /// <summary>Writes it as the whole content of a file.</summary>
    public Action<TextWriter, Readout> WriteFile { get; private init; } = Write;

    /// <summary>CSV that keeps the columns of the user's own table.</summary>
    public static ResultFormat OwnTable(SourceTable source, Action<string> warn) => Csv with
    {
        Write = (writer, result) => OwnTableWriter.Write(writer, result, source, isFile: false, warn),
        WriteFile = (writer, result) => OwnTableWriter.Write(writer, result, source, isFile: true, warn),
    };

    /// <summary>The format that a path's extension names, in any case; null if there is none.</summary>
    public static ResultFormat? Of(string path) =>
        Array.Find(All, format => format.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase));

    /// <summary>The fault of a path whose extension is not that of any of some formats.</summary>
    public static Fault Unknown(string path, params ResultFormat[] formats) => Unknown(path, Array.ConvertAll(formats, format => format.Extensions[0]));

    /// <summary>The fault of a path whose extension is none of these.</summary>
    public static Fault Unknown(string path, string[] extensions) =>
        new(Words.Plain(path), "its extension names no format that can be written here", $"End the name in {Words.List(extensions, "or")}.");
}
