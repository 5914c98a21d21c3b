namespace OneMachine.Tests.LocalSearch;

/// <summary>Local search under total cost, where waiting may pay and jobs may be skipped.</summary>
public class PricedMoveTests
{
    private static readonly ImmutableArray<Shape> Shapes =
    [
        .. from shape in Sequenced.Shapes
           where shape.Objective == Objective.WeightedCompletion
           from isOptional in new[] { false, true }
           select shape with { Objective = Objective.TotalCost, Optional = isOptional, MaxJobs = 16 },
    ];

    // A skipped job still counts as opening or closing its courses, so there the merit is only a guess.
    [Property(MaxTest = 300)]
    public Property After_any_moves_the_timing_is_a_schedule_and_the_merit_is_its_cost() => Laws.ForAll(
        Gen.Elements(Shapes.AsEnumerable()).SelectMany(shape => shape.Problems)
            .Select(problem => problem.Instance.Costs.HasOptionalJobs ? problem.WithCourses([]) : problem),
        problem =>
        {
            var (merit, random) = (new MeritFunction(Tight(problem)), new Random(problem.Jobs.Count));
            var timed = new TimedOrder(merit, merit.Completed(merit.Given.Graph.Order));
            foreach (var move in Moves.All(timed.Count).OrderBy(_ => random.Next()).Take(15))
            {
                var (before, allowance) = (timed.Merit, random.Next(2) == 0 ? double.MaxValue : 3);
                var loss = timed.Try(move, allowance);
                var plan = Plan.Of(merit.Given, timed.Runs());
                var overrun = plan.Runs.Sum(run => Math.Max(0, run.End - merit.Given.Deadline[run.Job]));
                Assert.Equal(before + (loss <= allowance ? loss : 0), timed.Merit);
                Assert.Equal((double)plan.Cost + (merit.Penalty * overrun), timed.Merit);
                Assert.Equal(overrun == 0, problem.Check(plan.ToSchedule(merit.Given)).Objective is not null);
            }
        });

    [Property(MaxTest = 300)]
    public Property A_fresh_timing_is_the_best_for_convex_costs() => Laws.ForAll(
        Gen.Elements(Shapes.Where(shape => shape is { Optional: false, Pauses: false, Lags: false }))
            .SelectMany(shape => shape.Problems)
            .Select(problem => problem.WithJobs(problem.Jobs.Select(job => job with { Prices = Convex(job.Prices!) }))),
        problem =>
        {
            var tight = Moves.Tight(problem);
            var (merit, best) = (new MeritFunction(tight), BestTiming.Of(tight, tight.Graph.Order));
            var found = new TimedOrder(merit, tight.Graph.Order).Merit;
            Assert.True(found == (double)best.Cost || !best.MeetsDeadlines(tight) || tight.As<SpanCosts>() is not null);
        });

    [Fact]
    public void It_reaches_the_optimum_of_nine_small_problems_in_ten()
    {
        var random = new Random(24);
        bool Reaches(Shape shape)
        {
            var problem = (shape with { MaxJobs = 4 }).Draw(random);
            var steps = Improvement.Steps(problem.Instance.Assume<Selectable>(), Context.Pure.For(problem.Instance));
            var best = steps.OfType<Step.Found>().MinBy(step => step.Plan.Cost)?.Plan.ToSchedule(problem.Instance);
            return (best is null ? null : problem.Check(best).Objective) == BruteForce.Optimum(problem);
        }

        Assert.InRange(Shapes.Count(Reaches), Shapes.Length * 9 / 10, Shapes.Length);
    }

    private static Selectable Tight(Problem problem) => Improvement.Tightened(problem.Instance.Assume<Selectable>());

    private static Prices Convex(Prices prices) => new(prices.Delay, prices.Tardiness, prices.Earliness);
}
