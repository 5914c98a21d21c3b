using OneMachine.Courses;
using OneMachine.General;
using OneMachine.Precedence;
using OneMachine.Preemptive;
using OneMachine.Search;
using OneMachine.Supporting;

namespace OneMachine;

/// <summary>Every method, in the order in which <c>auto</c> considers them. It drives <c>--method</c>, <c>explain</c> and the help.</summary>
internal static class MethodTable
{
    public static ImmutableArray<Method> Rows { get; } =
    [
        PairCut.Row,
        SignedWeights.Row,
        Sidney.Row,

        SpanDp.Row,
        ExtremeOrders.Row,
        CourseIlp.Row,

        LeastCostLast.Row,
        FixedJobs.Row,
        SlotAssignment.Row,
        FixedTasks.Row,
        EarlySet.Row,
        OrderEnumeration.Row,

        NestedDp.Row,
        Branching.Row,
        SparseDp.Row,
        Wsrpt.Row,
        BooleanSearch.Row,

        GeneralMethods.Lawler,
        GeneralMethods.Carlier,
        GeneralMethods.LateStart(AutoSearch),
        GeneralMethods.Subsets,
        GeneralMethods.Lagrangian(AutoSearch),
        GeneralMethods.CpSat(AutoSearch),
        GeneralMethods.Local(AutoSearch),
    ];

    // The general methods take their bounds from easier problems, which any row may solve.
    private static IEnumerable<Step> AutoSearch(Instance instance, Resources resources) =>
        Solver.Choose(instance, Solver.Auto).OrThrow().Search(instance, resources);
}
