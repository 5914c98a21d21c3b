using System.Text;
using LanguageExt;
using OneMachine.Input;

namespace OneMachine;

/// <summary>
/// Loads problems from JSON, CSV and its kin, Excel, MS Project XML, GanttProject, PSPLIB and Patterson. The content
/// tells which.
/// </summary>
public static class ProblemFile
{
    /// <summary>Reads and validates a problem file.</summary>
    /// <exception cref="FaultException">The file cannot be read or has faults; all are listed.</exception>
    public static Problem Load(string path, ReadOptions? options = null) => TryLoad(path, options).OrThrow();

    /// <summary>Reads and validates the rest of a stream, and leaves it open.</summary>
    /// <exception cref="FaultException">The content has faults; all are listed.</exception>
    public static Problem Load(Stream stream, ReadOptions? options = null) => TryLoad(stream, options).OrThrow();

    /// <summary>Reads and validates the text of a problem file.</summary>
    /// <exception cref="FaultException">The text has faults; all are listed.</exception>
    public static Problem Parse(string text, ReadOptions? options = null) => TryParse(text, options).OrThrow();

    /// <summary>
    /// As <see cref="Load(string, ReadOptions)"/>, with the notices that the command gives: <c>var (problem, notices) =
    /// ...</c>.
    /// </summary>
    /// <exception cref="FaultException">The file cannot be read or has faults; all are listed.</exception>
    public static LoadedProblem LoadWithNotices(string path, ReadOptions? options = null) =>
        InputFile.Read(path).Bind(bytes => ReadWithNotices(bytes, path, options ?? new())).OrThrow();

    /// <summary>As <see cref="Load(string, ReadOptions)"/>, with the faults as values.</summary>
    public static Validation<Fault, Problem> TryLoad(string path, ReadOptions? options = null) =>
        InputFile.Read(path).Bind(bytes => Read(bytes, path, options ?? new()));

    /// <summary>As <see cref="Load(Stream, ReadOptions)"/>, with the faults as values.</summary>
    public static Validation<Fault, Problem> TryLoad(Stream stream, ReadOptions? options = null) =>
        InputFile.Read(stream, "stream").Bind(bytes => Read(bytes, "stream", options ?? new()));

    /// <summary>As <see cref="Parse"/>, with the faults as values.</summary>
    public static Validation<Fault, Problem> TryParse(string text, ReadOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), "text", (options ?? new()) with { Encoding = null });

    /// <summary>Reads every problem of a file. Only some benchmark files hold more than one.</summary>
    /// <exception cref="FaultException">The file cannot be read or has faults; all are listed.</exception>
    public static ValueArray<Problem> LoadAll(string path, ReadOptions? options = null)
    {
        var bytes = InputFile.Read(path).OrThrow();
        LoadedProblem At(int number) =>
            ReadWithNotices(bytes, path, (options ?? new()) with { Instance = number }).OrThrow();
        var first = At(1);
        return [first.Problem, .. Enumerable.Range(2, first.ProblemCount - 1).Select(number => At(number).Problem)];
    }

    /// <summary>Reads a file's content; its name hints at the format.</summary>
    internal static Validation<Fault, Problem> Read(ReadOnlyMemory<byte> bytes, string name, ReadOptions options) =>
        ReadWithNotices(bytes, name, options).Map(loaded => loaded.Problem);

    /// <summary>As <see cref="Read"/>, with the notices and the table that the jobs came from.</summary>
    internal static Validation<Fault, LoadedProblem> ReadWithNotices(
        ReadOnlyMemory<byte> bytes, string name, ReadOptions options)
    {
        var read = ProblemReader.Read(bytes, name, new(options) { Open = InputFile.Read });
        ValueArray<string> notices = [.. Note.Notices(read.Notes)];
        ValueArray<string> warnings =
            [.. notices.Where(text => text.StartsWith(BindingColumns.Prefix, StringComparison.Ordinal))];
        Problem Warned(Problem problem) => problem with { Wording = problem.Wording with { Warnings = warnings } };
        return read.Select(loaded => loaded with { Problem = Warned(loaded.Problem), Notices = notices })
            .Report(options.OnNotice);
    }
}
