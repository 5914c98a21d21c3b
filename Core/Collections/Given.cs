using System.Runtime.CompilerServices;

namespace OneMachine;

/// <summary>Checks the arguments of public functions within an expression.</summary>
internal static class Given
{
    public static T NotNull<T>(T value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? throw new ArgumentNullException(name);
}
