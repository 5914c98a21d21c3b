using System.Globalization;
using LanguageExt;
using OneMachine.Charts;
using OneMachine.Output;

namespace OneMachine;

/// <summary>
/// Shows and saves solutions. All text is the same in every culture, with <c>\n</c> at the ends of lines; only JSON
/// holds a timing.
/// </summary>
public static class SolutionOutput
{
    /// <summary>The verdict and the whole schedule as aligned plain text.</summary>
    public static string ToTable(this Solution solution) => Text(solution, ResultFormat.Table.Write);

    /// <summary>The JSON result format.</summary>
    public static string ToJson(this Solution solution) => Text(solution, ResultFormat.Json.Write);

    /// <summary>The JSON result format. Without timings it is the same on every run, and so suits a snapshot.</summary>
    public static string ToJson(this Solution solution, bool timings) =>
        Text(writer => ResultFormat.Json.Write(writer, new(Given.NotNull(solution)) { ShowsTimings = timings }));

    /// <summary>The answer as <c>why --format json</c> writes it.</summary>
    public static string ToJson(this Rationale rationale) =>
        Text(writer => RationaleJsonWriter.Write(writer, Given.NotNull(rationale)));

    /// <summary>
    /// A CSV table that is safe to open in a spreadsheet: a row for each piece, then one for each course.
    /// </summary>
    public static string ToCsv(this Solution solution) => Text(solution, ResultFormat.Csv.Write);

    /// <summary>A Gantt chart, as an SVG image.</summary>
    public static string ToSvg(this Solution solution) => Text(solution, ResultFormat.Svg.Write);

    /// <summary>The chart and the tables, as an HTML page that needs no other file.</summary>
    public static string ToHtml(this Solution solution) => Text(solution, ResultFormat.Html.Write);

    /// <summary>The chart and abridged tables as one HTML element, for a notebook or a page of your own.</summary>
    public static string ToHtmlFragment(this Solution solution) => Text(solution, HtmlWriter.WriteFragment);

    /// <summary>Writes a file, whole or not at all: .txt, .json, .csv, .xlsx, .ics, .svg or .html.</summary>
    /// <exception cref="FaultException">The extension is none of these, or the file cannot be written.</exception>
    public static void Save(this Solution solution, string path) => solution.TrySave(path).OrThrow();

    /// <summary>The same under a title, which also keeps the events of a calendar apart from other plans'.</summary>
    /// <exception cref="FaultException">The extension is unknown, or the file cannot be written.</exception>
    public static void Save(this Solution solution, string path, string? title) =>
        solution.TrySave(path, title).OrThrow();

    /// <summary>As <see cref="Save(Solution, string)"/>, giving the path or the faults as values.</summary>
    public static Validation<Fault, string> TrySave(this Solution solution, string path) =>
        solution.TrySave(path, null);

    /// <summary>As <see cref="Save(Solution, string, string)"/>, giving the path or the faults as values.</summary>
    public static Validation<Fault, string> TrySave(this Solution solution, string path, string? title) =>
        ResultFormat.Of(path) is not { } format ? ResultFormat.Unknown(path, ResultFormat.All)
        : format.Misfit(solution.Problem, path, "TimeAxis.Start = new(2027, 3, 1)") is { } fault ? fault
        : OutputFile.WriteBytes(
            path, stream => format.WriteFile(stream, new(Given.NotNull(solution)) { Title = title }));

    /// <summary>What the command says beside a result, such as that pauses force long idle time.</summary>
    public static ValueArray<string> Notices(this Solution solution)
    {
        var (problem, names) = (Given.NotNull(solution).Problem, new Input.OptionNames(AsFlags: false));
        var onFamilies = problem.Setups.Count == 0 ? [] : Input.FamilyAdvice.Of(problem, names);
        return [.. Advice.Of(solution, names), .. onFamilies.Select(note => note?.Notice).OfType<string>()];
    }

    internal static string Text(Action<TextWriter> write)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        write(writer);
        return writer.ToString();
    }

    private static string Text(Solution solution, Action<TextWriter, Readout> write) =>
        Text(writer => write(writer, new(Given.NotNull(solution))));
}
