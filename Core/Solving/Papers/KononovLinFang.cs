namespace OneMachine.Supporting;

/// <summary>An order of one side of a problem, with the best schedule that keeps it.</summary>
/// <param name="Order">The ids of the tasks, or of the jobs.</param>
/// <param name="Objective">The schedule's cost.</param>
/// <param name="Schedule">The schedule of all tasks and jobs.</param>
public sealed record CompletedOrder(ValueArray<string> Order, decimal Objective, Schedule Schedule)
{
    /// <summary>The order and its cost, the same in every culture.</summary>
    public override string ToString() => $"{Order}: {Words.Number(Objective)}";
}

/// <summary>
/// The algorithms of Kononov, Lin and Fang (2015) for m supporting tasks and n jobs, and the rules that they build on.
/// </summary>
/// <remarks>
/// A function throws <see cref="FaultException"/> on a problem outside its case. <see cref="Solver.TrySearch"/> runs
/// the same methods by name and returns the faults as values.
/// </remarks>
public static class KononovLinFang
{
    /// <summary>
    /// Theorem 1: weighted late jobs when tasks are equally long, jobs take no time, and each needs one task at most.
    /// O(n + m³).
    /// </summary>
    public static Solution Assignment(Problem problem) => Run(problem, SlotAssignment.Row);

    /// <summary>
    /// Algorithm 1: the best schedule for any regular objective when the order of the jobs is fixed. Linear in the
    /// arcs.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="order">
    /// The order, unless precedence already fixes it. The solution is then of <see cref="SupportingProblem.InOrder"/>.
    /// </param>
    public static Solution FixedJobs(Problem problem, IEnumerable<string>? order = null) =>
        Run(Ordered(problem, order), Supporting.FixedJobs.Row);

    /// <summary>
    /// Theorem 7, corrected: the best schedule for weighted completion or weighted late jobs when the order of the
    /// tasks is fixed.
    /// </summary>
    /// <inheritdoc cref="FixedJobs" path="/param"/>
    public static Solution FixedTasks(Problem problem, IEnumerable<string>? order = null) =>
        Run(Ordered(problem, order), Supporting.FixedTasks.Row);

    /// <summary>Each order of the smaller side with its best schedule, lazily. The cheapest is optimal.</summary>
    /// <remarks>For tardiness and lateness the side is always the jobs.</remarks>
    public static IEnumerable<CompletedOrder> Orders(Problem problem)
    {
        var name = OrderEnumeration.Row.Name;
        var listable = OrderEnumeration.Row.Scope.And(Roles.Have(OrderEnumeration.CanList));
        var roles = SupportingProblem.Admit(problem, name, listable);
        return
            from order in OrderEnumeration.Orders(roles)
            let steps = OrderEnumeration.Complete(roles, order, Context.Pure)
            let best = Standing.Follow(roles.Instance, steps).Last().ToSolution(problem, name)
            select best.Status == Status.Optimal
                ? new CompletedOrder(roles.Instance.IdsOf(order), best.Objective!.Value, best.Schedule)
                : throw new FaultException([new(
                    name, $"an order could not be completed, because {best.Reason}", "Solve the problem with auto.")]);
    }

    /// <summary>
    /// Lawler's rule: the least maximum lateness under any precedence and deadlines. O(arcs + n log n).
    /// </summary>
    public static Solution Lawler(Problem problem) => Run(problem, LeastCostLast.Row);

    /// <summary>Moore and Hodgson's rule: the fewest late jobs, with equal weights and no tasks. O(n log n).</summary>
    public static Solution MooreHodgson(Problem problem) =>
        WithoutTasks(problem, "Moore and Hodgson's rule", instance =>
            Obstacle.Unless(new Roles(instance).HasEqualWeights, () => "it needs equal weights"));

    /// <summary>
    /// Lawler and Moore's dynamic program: the least late weight, with no tasks. O(n·min(Σw, latest due date)); bounds
    /// prune large tables.
    /// </summary>
    public static Solution LawlerMoore(Problem problem) => WithoutTasks(problem, "Lawler and Moore's program");

    private static Solution Run(Problem problem, Method method) => problem.Search(method.Name).Last();

    private static Problem Ordered(Problem problem, IEnumerable<string>? order) =>
        order is null ? problem : SupportingProblem.InOrder(problem, order);

    // Without tasks, early-set is these two rules.
    private static Solution WithoutTasks(Problem problem, string name, params ImmutableArray<Condition<OneStep>> more)
    {
        var roles = SupportingProblem.Admit(problem, name, new Scope<OneStep>(Features.None, more));
        var steps = EarlySet.Search(new(roles), Context.Pure);
        return Standing.Follow(roles.Instance, steps).Last().ToSolution(problem, name);
    }
}
