using System.Runtime.InteropServices;

namespace OneMachine.Collections;

/// <summary>Hands a kernel's scratch array to its caller.</summary>
internal static class Scratch
{
    /// <summary>The array as an immutable one, without a copy. The kernel must not write to it afterwards.</summary>
    public static ImmutableArray<T> AsImmutable<T>(this T[] array) =>
        ImmutableCollectionsMarshal.AsImmutableArray(array);
}
