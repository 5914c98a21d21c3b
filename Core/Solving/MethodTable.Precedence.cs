using OneMachine.Search;

namespace OneMachine;

internal static partial class MethodTable
{
    private static Method[] PrecedenceRows() => [Precedence.PairCut.Row, Courses.SignedWeights.Row, Precedence.Sidney.Row];
}
