using OneMachine.Output;

namespace OneMachine.Cli;

/// <summary>The streams and files of one run of a command, so that tests can run it in process.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="Output">Takes results.</param>
/// <param name="Error">Takes faults, notices and progress.</param>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Output, TextWriter Error)
{
    private readonly List<string> inputs = [];

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>Whether the command is all that its process runs.</summary>
    public bool OwnsProcess { get; init; }

    /// <summary>The width of the screen, in characters.</summary>
    public Func<int> Width { get; init; } = () => 80;

    /// <summary>Registers what Ctrl-C and SIGTERM do, until the result is disposed.</summary>
    public Func<Action, IDisposable?> OnInterrupt { get; init; } = _ => null;

    /// <summary>
    /// The content of a file, or of standard input for <c>-</c>. The file is never written to afterwards.
    /// </summary>
    public ReadOnlyMemory<byte> Read(string path)
    {
        Protect(path == "-" ? "/dev/stdin" : path);
        return (path is "-" or "/dev/stdin" ? InputFile.Read(OpenInput(), NameOf(path)) : InputFile.Read(path))
            .OrThrow();
    }

    /// <summary>Marks a file as input, which <see cref="Write"/> refuses to overwrite.</summary>
    public void Protect(string path) => inputs.Add(path);

    /// <summary>Why <see cref="Write"/> would fail, as far as that can be known without writing.</summary>
    public IEnumerable<Fault> Obstacles(string? path) =>
        IsOutput(path) || path == "/dev/stderr" ? [] : Overwrite(path) is { } fault ? [fault]
            : OutputFile.Probe(path).FaultList();

    /// <summary>
    /// Finds out before any long work that a path can be written, and that its name fits the extensions of what it will
    /// hold.
    /// </summary>
    /// <exception cref="FaultException">It cannot, or does not.</exception>
    public void Demand(string? path, params string[] extensions) =>
        (OutputName.Faults(path, extensions) is [var misfit] ? [misfit] : Obstacles(path)).OrElse(() => true).OrThrow();

    /// <summary>
    /// Writes to a file, whole or not at all; to standard output if there is no path or it is <c>-</c>.
    /// </summary>
    /// <exception cref="FaultException">The file was read by this command, or cannot be written.</exception>
    public void Write(string? path, Action<TextWriter> write)
    {
        if (IsOutput(path) || path == "/dev/stderr")
        {
            write(IsOutput(path) ? Output : Error);
        }
        else
        {
            (Overwrite(path) is { } fault ? fault : OutputFile.Write(path, write)).OrThrow();
        }
    }

    /// <summary>As <see cref="Write"/>, in a format of results.</summary>
    public void Save(string path, ResultFormat format, Readout result)
    {
        if (path == "/dev/stderr")
        {
            format.Write(Error, result);
        }
        else
        {
            (Overwrite(path) is { } fault ? fault
                : OutputFile.WriteBytes(path, stream => format.WriteFile(stream, result))).OrThrow();
        }
    }

    /// <summary>Writes lines to standard error, if it can be written.</summary>
    public void Tell(IEnumerable<string> lines) => Tell(string.Concat(lines.Select(line => $"{line}\n")));

    /// <summary>
    /// Writes text to standard error. A notice that cannot be written is dropped, since the result matters more.
    /// </summary>
    public void Tell(string text)
    {
        try
        {
            Error.Write(text);
        }
        catch (Exception error) when (StandardStreams.IsFailure(error))
        {
            // There is nowhere left to say so.
        }
    }

    /// <summary>Whether a path stands for standard output.</summary>
    public static bool IsOutput([System.Diagnostics.CodeAnalysis.NotNullWhen(false)] string? path) =>
        path is null or "-" or "/dev/stdout";

    /// <summary>What messages call a path.</summary>
    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    private Fault? Overwrite(string path) =>
        inputs.Exists(input => RealPath.Same(input, path))
            ? new(Words.Plain(path), "this is the input, which would be overwritten", "Choose another name.")
            : null;
}
