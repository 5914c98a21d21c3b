using OneMachine.Preemptive;
using OneMachine.Search;

namespace OneMachine;

internal static partial class MethodTable
{
    private static Method[] PreemptiveRows() => [NestedDp.Row, Branching.Row, SparseDp.Row, Wsrpt.Row];
}
