using LanguageExt;
using OneMachine.Input;

namespace OneMachine;

/// <summary>Loads problems from files.</summary>
public static class ProblemFile
{
    /// <summary>Reads and validates a problem file.</summary>
    /// <exception cref="FaultException">The file cannot be read or has faults; all are listed.</exception>
    public static Problem Load(string path, ReadOptions? options = null) => TryLoad(path, options).OrThrow();

    /// <summary>As <see cref="Load"/>, with the faults as values.</summary>
    public static Validation<Fault, Problem> TryLoad(string path, ReadOptions? options = null) =>
        InputFile.Read(path).Bind(bytes => Read(bytes, path, options ?? new()));

    /// <summary>Reads a file's content; its name hints at the format.</summary>
    internal static Validation<Fault, Problem> Read(ReadOnlyMemory<byte> bytes, string name, ReadOptions options) =>
        ProblemJsonReader.Read(bytes, options).In(name);
}
