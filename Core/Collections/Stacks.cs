namespace OneMachine.Collections;

internal static class Stacks
{
    /// <summary>The stack with some items pushed in turn, so that the last is on top.</summary>
    public static ImmutableStack<T> PushAll<T>(this ImmutableStack<T> stack, IEnumerable<T> items) =>
        items.Aggregate(stack, (below, item) => below.Push(item));
}
