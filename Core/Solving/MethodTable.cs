using OneMachine.ConstraintProgramming;
using OneMachine.Courses;
using OneMachine.Days;
using OneMachine.Precedence;
using OneMachine.Preemptive;
using OneMachine.Rewrites;
using OneMachine.Selecting;
using OneMachine.Sequencing;
using OneMachine.Supporting;
using OneMachine.TimeIndexing;
using OneMachine.TimePricing;

namespace OneMachine;

/// <summary>
/// Every method, in the order in which <c>auto</c> considers them. It drives <c>--method</c>, <c>explain</c> and the
/// help.
/// </summary>
/// <remarks>Rows may share a name; asking for it runs the first of them that applies.</remarks>
internal static class MethodTable
{
    private static readonly Relaxed Relaxed = new(AutoSearch);
    private static readonly Method PricedTime = TimePrices.Member(AutoSearch);
    private static readonly Portfolio Portfolio = new(Relaxed);
    private static readonly WholeDays WholeDays = new(AutoSearch);
    private static readonly Method Subsets = SubsetBranching.Member(AutoSearch);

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
        BooleanSearch.Row with { Suits = _ => false },
        Relaxed.Ahead(BooleanSearch.Row),

        ClosureKnapsack.Row(AutoSearch),
        AsLateJobs.Row(AutoSearch),

        MaxLateness.Lawler,
        LateStart.Row(AutoSearch),
        BinPacking.Row,
        WholeDays.Alone,
        SubsetMethod.Alone,
        TimeIndexed.Alone,

        Portfolio.LedBy(MaxLateness.Carlier),
        Portfolio.LedBy(BranchAndCut.Member),
        Portfolio.LedBy(MirroredSearch.Member),
        Portfolio.LedBy(SubsetMethod.Member),
        Portfolio.LedBy(SubsetMethod.Selecting),
        Portfolio.LedBy(Subsets),
        Portfolio.LedBy(TimedOrders.Member),
        Portfolio.LedBy(BranchAndPrice.Member),
        Portfolio.LedBy(PricedCourses.Member),
        Portfolio.LedBy(TimeIndexed.Member),
        Portfolio.LedBy(PricedTime),
        Portfolio.LedBy(IntervalSearch.Member),
        Portfolio.LedBy(LocalSearchMethod.Member),

        Portfolio.Of(
            MaxLateness.Carlier,
            EarlySet.Member,
            BranchAndCut.Member,
            MirroredSearch.Member,
            SubsetMethod.Member,
            KnapsackRelaxation.Member(AutoSearch),
            SubsetMethod.Selecting,
            Subsets,
            TimedOrders.Member,
            WholeDays.Member,
            BranchAndPrice.Member,
            PricedCourses.Member,
            TimeIndexed.Member,
            PricedTime,
            IntervalSearch.Member),
    ];

    // Rewrites and bounds lead to easier problems, which any row may solve.
    private static IEnumerable<Step> AutoSearch(Instance instance, Context context)
    {
        var row = Rows.First(row => row.Fits(instance));
        return row.Search(instance, context.For(instance)).CreditedTo(row.Name);
    }
}
