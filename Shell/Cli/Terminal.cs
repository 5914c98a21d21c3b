namespace OneMachine.Cli;

/// <summary>The streams of a command, so that tests can run it in process.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="Output">Takes results.</param>
/// <param name="Error">Takes faults, notices and progress.</param>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Output, TextWriter Error)
{
    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>Registers what Ctrl-C does, until the result is disposed.</summary>
    public Func<Action, IDisposable?> OnInterrupt { get; init; } = _ => null;

    /// <summary>The content of a file, or of standard input for <c>-</c>.</summary>
    public ReadOnlyMemory<byte> Read(string path) =>
        (path == "-" ? Input.InputFile.Read(OpenInput(), NameOf(path)) : Input.InputFile.Read(path)).OrThrow();

    /// <summary>Writes to a file, whole or not at all; to standard output if there is no path or it is <c>-</c>.</summary>
    public void Write(string? path, Action<TextWriter> write)
    {
        if (path is null or "-")
        {
            write(Output);
        }
        else
        {
            OneMachine.Output.OutputFile.Write(path, write);
        }
    }

    /// <summary>What messages call a path.</summary>
    public static string NameOf(string path) => path == "-" ? "standard input" : path;
}
