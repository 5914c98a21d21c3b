using OneMachine.LocalSearch;

namespace OneMachine.Tests.LocalSearch;

public class SwapDescentTests
{
    private static readonly Gen<Problem> Problems =
        new Shape { Objective = Objective.WeightedTardiness, Setups = true, Precedence = false, MaxJobs = 6 }.Problems
            .Where(problem => TardyTours.Covers(problem.Instance.Assume<Hinged>()));

    [Property(MaxTest = 200)]
    public Property A_descent_ends_by_itself_no_dearer_and_knows_its_cost() => Laws.ForAll(Problems, problem =>
    {
        const long Limit = 1_000_000;
        var instance = problem.Instance.Assume<Hinged>();
        var (tours, start) = (new TardyTours(instance), instance.Graph.Order);
        foreach (var grace in new[] { 0, 2 })
        {
            var eased = instance.WithCurves(job => Curve.Hinge(instance.Weight[job], instance.Due[job] + grace));
            var descended = SwapDescent.From(tours, start, grace, Limit);
            Assert.True(descended.Cost <= (double)Plan.InOrder(eased, start).Cost);
            foreach (var end in new[] { descended, SwapDescent.Kicked(tours, start, grace, new(7), Limit) })
            {
                Assert.Equal(instance.Jobs, end.Order.Order());
                Assert.Equal((double)Plan.InOrder(eased, end.Order).Cost, end.Cost);
                Assert.True(end.Work < Limit);
            }
        }
    });

    [Property(MaxTest = 100)]
    public Property On_a_few_jobs_the_walk_reaches_the_optimum() => Laws.ForAll(Problems, problem =>
    {
        var instance = problem.Instance.Assume<Hinged>();
        var (tours, merit) = (new TardyTours(instance), new MeritFunction(instance));
        var orders = Annealing.Run<ImmutableArray<int>, Walk>(
            instance.Graph.Order,
            Enumerable.Repeat(new AnnealingRound(1, Slices: 4), 8),
            order => new SwapWalk(tours, order),
            (walk, slice) => walk.After(merit, new(slice, 4_000)),
            (_, walk) => walk.Best);
        Assert.Equal(Exactness.ByRecursion(instance), orders.Min(order => Plan.InOrder(instance, order).Cost));
    });
}
