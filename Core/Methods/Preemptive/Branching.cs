using LanguageExt;

namespace OneMachine.Preemptive;

/// <summary>
/// Lyashkova and Servakh's finite set of schedules for preemptive jobs of equal length, which holds an optimal one.
/// </summary>
/// <remarks>
/// The set depends on the order of the weights, not on their values. Listing, counting and solving are folds over one
/// lazy tree.
/// </remarks>
public static class Branching
{
    private const int WorkPerNode = 500;

    internal static Method<Linear> Row { get; } = new(
        "branching",
        "preemption with equal durations: Lyashkova and Servakh's tree of schedules; exponential",
        PreemptiveScope.EqualLengths,
        (instance, context) =>
            BlockSearch.Of(instance, context.Meter, Reduction.Reduced, block => Search(block, context.Meter)))
    {
        Suits = _ => false,
    };

    /// <summary>
    /// The candidate schedules of the problem as it stands, lazily. At each choice, running on comes before
    /// interrupting.
    /// </summary>
    /// <exception cref="FaultException">The problem is not 1|r,pmtn,p=p|ΣwC.</exception>
    public static IEnumerable<Schedule> Candidates(Problem problem) =>
        Leaves(Block.Whole(Admit(problem))).Select(leaf => PlanOf(problem.Instance, leaf).ToCheckedSchedule(problem));

    /// <summary>The number of candidates, the paper's Q, in time proportional to it.</summary>
    /// <exception cref="FaultException">The problem is not 1|r,pmtn,p=p|ΣwC.</exception>
    public static long Count(Problem problem) =>
        PartialSchedule.TreeOf(Block.Whole(Admit(problem)))
            .Fold(0L, (count, node) => node.IsComplete ? count + 1 : count);

    /// <summary>An optimal schedule: the best candidate of each reduced problem.</summary>
    /// <exception cref="FaultException">The problem is not 1|r,pmtn,p=p|ΣwC.</exception>
    public static Schedule Solve(Problem problem) => TrySolve(problem).OrThrow();

    /// <summary>As <see cref="Solve"/>, with the faults as values.</summary>
    public static Validation<Fault, Schedule> TrySolve(Problem problem) => BlockSearch.Solve(problem, Row);

    internal static IEnumerable<PartialSchedule> Leaves(Block block) =>
        PartialSchedule.TreeOf(block).Nodes().Where(node => node.IsComplete);

    /// <summary>A leaf of the tree of all an instance's jobs, as a plan of that instance.</summary>
    internal static Plan PlanOf(Instance instance, PartialSchedule leaf) =>
        Plan.Of(instance, leaf.Block.InInstance(leaf.Plan.Runs));

    // A leaf's bound is its cost, so a leaf that is not pruned is the cheapest so far.
    private static IEnumerable<Step> Search(Block block, Meter meter)
    {
        var incumbents = PartialSchedule.TreeOf(block).Scan(
            default(PartialSchedule),
            visit: (cheapest, node) => node.IsComplete ? node : cheapest,
            prune: (cheapest, node) => node.Bound >= cheapest?.Bound);
        return BlockSearch.Proving(meter.Sample(incumbents, _ => WorkPerNode), best => best!.Plan);
    }

    private static Linear Admit(Problem problem) =>
        PreemptiveScope.EqualLengths.Admit(problem, "method branching").OrThrow();
}
