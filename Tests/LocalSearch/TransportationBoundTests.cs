namespace OneMachine.Tests.LocalSearch;

public class TransportationBoundTests
{
    private static readonly Gen<Problem> Problems = Mixes.Problems(shape => shape.Objective == Objective.WeightedTardiness);

    [Property(MaxTest = 60)]
    public Property It_is_a_bound() => Laws.ForAll(Problems, problem =>
    {
        var tight = problem.Instance.Assume<Hinged>().Tightened();
        var bounds = TransportationBound.Steps(tight, Context.Pure).OfType<Step.Bounded>().Take(3);
        Assert.All(bounds, step => Assert.False(step.Bound > (Int128?)BruteForce.Optimum(problem)));
    });

    [Property]
    public Property Floating_point_agrees_with_integers() => Laws.ForAll(Problems, problem =>
    {
        var random = new Random(Laws.Json(problem).Length);
        var knots = new TransportationBound.Knots(problem.Instance.Assume<Hinged>().Tightened(), random.Next(1, 9));
        ImmutableArray<double> prices = [.. Enumerable.Range(0, knots.Pieces + 1).Select(_ => 10 * random.NextDouble())];
        Assert.InRange((double)TransportationBound.Exactly(knots, prices) - Math.Max(0, TransportationBound.At(knots, prices).Value), -0.01, 1.01);
    });

    // With every job late, the work is best placed in Smith's order, and the relaxation loses nothing.
    [Fact]
    public void It_comes_close_where_the_relaxation_is_exact()
    {
        var random = new Random(1);
        Job[] jobs = [.. Enumerable.Range(0, 300).Select(job => new Job($"j{job}", random.Next(1, 1_000_000), random.Next(1, 10), due: 0))];
        var tight = Problem.Create(jobs, Objective.WeightedTardiness).Instance.Assume<Hinged>();
        var best = Plan.InOrder(tight, tight.Jobs.OrderBy(job => jobs[job].Duration / jobs[job].Weight));
        var bound = TransportationBound.Steps(tight, Context.Pure.Knowing(new(best, 0))).OfType<Step.Bounded>().Max(step => step.Bound);
        Assert.InRange(bound, best.Cost * 99 / 100, best.Cost);
    }
}
