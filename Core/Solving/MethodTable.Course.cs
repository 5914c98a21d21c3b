using OneMachine.Courses;
using OneMachine.Search;

namespace OneMachine;

internal static partial class MethodTable
{
    private static Method[] CourseRows() => [SpanDp.Row, ExtremeOrders.Row, CourseIlp.Row];
}
