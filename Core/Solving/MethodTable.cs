using OneMachine.Search;

namespace OneMachine;

/// <summary>Every method, in the order in which <c>auto</c> considers them. It drives <c>--method</c>, <c>explain</c> and the help.</summary>
internal static partial class MethodTable
{
    public static ImmutableArray<Method> Rows { get; } =
        [.. PrecedenceRows(), .. CourseRows(), .. SupportingRows(), .. PreemptiveRows(), .. BooleanRows(), .. GeneralRows()];
}
