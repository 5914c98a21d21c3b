using LanguageExt;

namespace OneMachine.Supporting;

/// <summary>
/// Section 5 of Kononov, Lin and Fang: tries each of the k! orders of the smaller side, and completes it by fixed-jobs
/// or fixed-tasks.
/// </summary>
/// <remarks>All orders of the jobs are tried, not only those by due date, since a late job may best go last.</remarks>
internal static class OrderEnumeration
{
    // Only a side that precedence nearly fixes can be finished at this size.
    private const int LargestSide = 1000;

    // Tardiness has no better method here, and 8! orders take seconds at most.
    private const int MostJobsForAuto = 8, FewestTasksForAuto = 16;

    public static Method<Weighted> Row { get; } = new(
        "order-enumeration",
        "few supporting tasks or few jobs: every order of the smaller side, each completed optimally",
        new(Features.Precedence, Roles.Have(roles => roles.TwoLevels())),
        (instance, context) => Search(new(instance), context))
    {
        Suits = instance =>
            new Roles(instance) is { Jobs.Length: <= MostJobsForAuto, Tasks.Length: >= FewestTasksForAuto },
        Structure = instance => new Roles(instance).Describe(),
    };

    public static Option<Obstacle> CanList(Roles roles) => Obstacle.Unless(
        Side(roles).Length <= LargestSide,
        () => $"the orders of {Words.Count(Side(roles).Length, OrdersTasks(roles) ? "task" : "job")} "
            + "are too many to list");

    /// <summary>The orders of the smaller side that precedence allows, lazily.</summary>
    public static IEnumerable<ImmutableArray<int>> Orders(Roles roles)
    {
        var side = Side(roles);
        var orders = roles.Instance.Only(side).Graph.LinearExtensions();
        return orders.Select(order => ImmutableArray.CreateRange(order, at => side[at]));
    }

    /// <summary>The search for the best schedule that keeps one order of the smaller side.</summary>
    public static IEnumerable<Step> Complete(Roles roles, ImmutableArray<int> order, Context context)
    {
        if (!OrdersTasks(roles))
        {
            return [new Step.Proven(roles.Serve(order))];
        }

        var (instance, place) = (roles.Instance, Positions.Of(roles.Instance.Count, order));
        ImmutableArray<int> Before(int node) => place[node] > 0 ? [order[place[node] - 1]] : roles.Needs(node);
        var chained = Dag.FromPredecessors([.. instance.Jobs.Select(Before)]);
        return FixedTasks.Search(new(instance.With(graph: chained)), context);
    }

    private static ImmutableArray<int> Side(Roles roles) => OrdersTasks(roles) ? roles.Tasks : roles.Jobs;

    private static bool OrdersTasks(Roles roles) =>
        roles.Tasks.Length < roles.Jobs.Length
            && FixedTasks.Costs.Any(costs => roles.Instance.Costs.Shape.IsWithin(costs));

    // A bound under one order is no bound on the problem, but the least over all orders is.
    private static IEnumerable<Step> Search(Roles roles, Context context)
    {
        if (CanList(roles) is { IsSome: true } obstacle)
        {
            yield return new Step.Found(roles.Serve(roles.Jobs));
            yield return new Step.GaveUp($"{((Obstacle)obstacle).Clause}; use auto");
            yield break;
        }

        var (least, reason) = (Int128.MaxValue, default(string));
        Plan? best = null;
        foreach (var order in Orders(roles))
        {
            var standing = new Standing(null, Int128.MinValue);
            foreach (var step in Complete(roles, order, context))
            {
                standing = standing.After(step);
                var improves = standing.Best is { } plan && !(plan.Cost >= best?.Cost);
                best = improves ? standing.Best : best;
                yield return improves ? new Step.Found(best!) : Step.Working;
                if (standing.IsSettled || standing.Bound >= best?.Cost)
                {
                    break;
                }
            }

            (least, reason) = (Int128.Min(least, standing.Bound), reason ?? standing.Reason);
        }

        yield return new Step.Bounded(least);
        if (reason is not null)
        {
            yield return new Step.GaveUp(reason);
        }
    }
}
