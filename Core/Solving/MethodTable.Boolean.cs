using OneMachine.Preemptive;
using OneMachine.Search;

namespace OneMachine;

internal static partial class MethodTable
{
    private static Method[] BooleanRows() => [BooleanSearch.Row];
}
