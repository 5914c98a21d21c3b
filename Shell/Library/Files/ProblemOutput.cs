using LanguageExt;
using OneMachine.Output;

namespace OneMachine;

/// <summary>Saves problems.</summary>
public static class ProblemOutput
{
    /// <summary>
    /// The JSON problem format, which <see cref="ProblemFile.Parse"/> reads back as an equal problem.
    /// </summary>
    public static string ToJson(this Problem problem) =>
        SolutionOutput.Text(writer => ProblemJsonWriter.Write(writer, Given.NotNull(problem)));

    /// <summary>
    /// Writes a .json file that <see cref="ProblemFile"/> reads back as an equal problem, whole or not at all.
    /// </summary>
    /// <exception cref="FaultException">The extension is not .json, or the file cannot be written.</exception>
    public static void Save(this Problem problem, string path) => problem.TrySave(path).OrThrow();

    /// <summary>As <see cref="Save"/>, giving the path or the faults as values.</summary>
    public static Validation<Fault, string> TrySave(this Problem problem, string path) => ResultFormat.Of(path)
        == ResultFormat.Json
        ? OutputFile.Write(path, writer => ProblemJsonWriter.Write(writer, Given.NotNull(problem)))
        : ResultFormat.Unknown(path, ResultFormat.Json);
}
