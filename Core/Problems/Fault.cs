using LanguageExt;

namespace OneMachine;

/// <summary>One thing that is wrong with a problem, a file, a schedule or a request.</summary>
/// <param name="Place">Where it is.</param>
/// <param name="Cause">What is wrong there.</param>
/// <param name="Mend">What to do about it, as a sentence.</param>
public sealed record Fault(string Place, string Cause, string Mend)
{
    /// <summary>The place, the cause and the mend on one line.</summary>
    public override string ToString() => $"{Place}: {Cause}. {Mend}";
}

/// <summary>Carries faults out of the calls that throw. Their <c>Try</c> twins return them as values.</summary>
public sealed class FaultException : Exception
{
    internal FaultException(ValueArray<Fault> faults)
        : base(string.Join('\n', faults.Lines())) => Faults = faults;

    /// <summary>Every root fault that was found.</summary>
    public ValueArray<Fault> Faults { get; }
}

/// <summary>Moves between lists of faults, validations and exceptions.</summary>
internal static class Faults
{
    /// <summary>The most faults that a message lists.</summary>
    public const int Shown = 20;

    /// <summary>The place of a fault that concerns one job.</summary>
    public static string AtJob(string? id) => $"job {Words.Quote(id ?? "")}";

    public static Fault TooManyJobs(string place, int count) =>
        new(
            place,
            $"{Words.Count(count, "job")} are past the limit of {Words.Count(Limits.Jobs, "job")}",
            "Split the problem.");

    /// <summary>The value when there are no faults; it is not computed otherwise.</summary>
    public static Validation<Fault, T> OrElse<T>(this IEnumerable<Fault> faults, Func<T> value) =>
        faults.ToArray() is { Length: > 0 } found
            ? Validation<Fault, T>.Fail(found.ToSeq())
            : Validation<Fault, T>.Success(value());

    public static T OrThrow<T>(this Validation<Fault, T> result) =>
        result.IsSuccess ? (T)result : throw new FaultException(result.FaultList());

    public static ValueArray<Fault> FaultList<T>(this Validation<Fault, T> result) =>
        result.IsSuccess ? [] : result.FailToSeq().ToValueArray();

    /// <summary>One line for each of the first faults, and one that counts the rest.</summary>
    public static IEnumerable<string> Lines(this ValueArray<Fault> faults) =>
        faults.Take(Shown).Select(fault => fault.ToString())
            .Concat(faults.Count > Shown ? [$"... and {Words.Count(faults.Count - Shown, "more fault")}."] : []);
}
