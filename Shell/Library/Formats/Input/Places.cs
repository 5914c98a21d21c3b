using LanguageExt;

namespace OneMachine.Input;

/// <summary>Says where faults are.</summary>
internal static class Places
{
    /// <summary>Puts a file's name in front of the place of a fault.</summary>
    public static Fault In(this Fault fault, string name) =>
        fault with { Place = $"{Words.Plain(name)}: {fault.Place}" };

    /// <summary>Puts a file's name in front of the place of each fault.</summary>
    public static Validation<Fault, T> In<T>(this Validation<Fault, T> result, string name) =>
        result.IsSuccess ? result : result.FaultList().Select(fault => fault.In(name)).ToSeq();
}
