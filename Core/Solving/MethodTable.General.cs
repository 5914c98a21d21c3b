using OneMachine.General;
using OneMachine.Search;

namespace OneMachine;

internal static partial class MethodTable
{
    private static Method[] GeneralRows() =>
    [
        GeneralMethods.Lawler,
        GeneralMethods.Carlier,
        GeneralMethods.LateStart(AutoSearch),
        GeneralMethods.Subsets,
        GeneralMethods.Lagrangian(AutoSearch),
        GeneralMethods.CpSat(AutoSearch),
        GeneralMethods.Local(AutoSearch),
    ];

    private static IEnumerable<Step> AutoSearch(Instance instance, Resources resources) => Solver.Choose(instance, Solver.Auto).OrThrow().Search(instance, resources);
}
