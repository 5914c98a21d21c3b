using OneMachine.Search;
using OneMachine.Supporting;

namespace OneMachine;

internal static partial class MethodTable
{
    private static Method[] SupportingRows() => [LeastCostLast.Row, FixedJobs.Row, SlotAssignment.Row, FixedTasks.Row, EarlySet.Row, OrderEnumeration.Row];
}
