using OneMachine.TimeIndexing;

namespace OneMachine.Tests.TimeIndexing;

public class TimeIndexedTests
{
    private static readonly IParallelMap OneCore = ParallelMap.Sequential;

    private static readonly Gen<Shape> Shapes =
        from objective in Gen.Elements(Objective.WeightedTardiness, Objective.WeightedTardiness, Objective.WeightedCompletion, Objective.LateJobs)
        from has in Gen.Elements(true, false, false).ArrayOf(6)
        from longest in Gen.Elements(2, 4, 9)
        select new Shape
        {
            Objective = objective,
            Precedence = has[0],
            Releases = has[1],
            Deadlines = has[2],
            Pauses = has[3],
            Lags = has[4],
            Setups = has[5],
            MaxJobs = 6,
            MaxDuration = longest,
        };

    // Little memory rounds the grid. Most problems have no job that would turn the rules on neighbours off.
    private static readonly Gen<Problem> Small =
        Shapes.SelectMany(shape => shape.Problems).SelectMany(problem => Gen.Elements(problem, Full(problem), Full(problem), Full(problem)));

    [Property(MaxTest = 400)]
    public Property It_equals_brute_force_from_any_start_and_the_narrowest_beam() => Laws.ForAll(Small, problem =>
    {
        var instance = problem.Instance;
        var optimum = BruteForce.Optimum(problem);
        var poor = Standing.Start(instance)
            .After(instance.Count % 2 == 0 ? Step.Working : Stages.Offer(instance, Plan.InOrder(instance, instance.Graph.Order)));
        var solutions = Solutions(problem, poor, Context.Pure, firstWidth: 1);
        Assert.DoesNotContain(solutions, solution => solution.LowerBound > optimum);
        Assert.Equal((optimum is null ? Status.Infeasible : Status.Optimal, optimum), (solutions[^1].Status, solutions[^1].Objective));
    });

    // With only the optimum left to find, no good incumbent hides a rule that cuts it off.
    [Property(MaxTest = 500)]
    public Property Every_network_keeps_a_best_schedule_and_a_wide_beam_finds_it() => Laws.ForAll(Small, problem =>
    {
        if (BruteForce.Optimum(problem) is not { } optimum)
        {
            return;
        }

        var random = new Random(Laws.Json(problem).Length);
        var instance = problem.Instance;
        var best = (Int128)optimum;
        var model = TimeModel.Of(instance, null, random.Next(3) > 0 ? 1L << 30 : 128L * (instance.Count + 1) * random.Next(4, 30));
        var multipliers = new Multipliers(model, Plan.InOrder(instance, instance.Graph.Order));
        var starts = model.Starts();
        foreach (var rule in model.KnowsNeighbours ? Enum.GetValues<PairRule>() : [PairRule.None])
        {
            var network = TimeNetwork.Of(Neighbours.Of(model, starts, rule, OneCore), OneCore);
            network = model.Jobs.Where(_ => random.Next(3) == 0).Aggregate(network, (split, job) => split.Tracking(job, model.Rules.Order, OneCore));
            var point = Near(multipliers, model, random);
            Assert.InRange(multipliers.Evaluate(network, point).Value, double.MinValue, model.Units.Of(best));

            var prices = multipliers.PricesAt(point);
            var pruned = network.Within(prices.Penalties, model.Units.Of(best) - prices.Total, OneCore);
            var beam = new PricedPrefixes(model, pruned, prices, best + model.Units.Divisor);
            Assert.Equal(best, beam.Run(1000, OneCore).Last().Best?.Cost);
            Assert.True(beam.Run(1, OneCore).Last().Bound <= best);
            starts = TimeWindows.Around(model, pruned.Starts()).Narrowed().Cut(pruned.Starts());
        }
    });

    [Property(MaxTest = 100)]
    public Property A_breach_is_a_subgradient() => Laws.ForAll(Small.Where(problem => BruteForce.Optimum(problem) is not null), problem =>
    {
        var random = new Random(Laws.Json(problem).Length);
        var model = TimeModel.Of(problem.Instance, null, 1L << 30);
        var multipliers = new Multipliers(model, Plan.InOrder(problem.Instance, problem.Instance.Graph.Order));
        var network = TimeNetwork.Of(Neighbours.Of(model, model.Starts(), PairRule.None, OneCore), OneCore);
        var (here, there) = (multipliers.Evaluate(network, Near(multipliers, model, random)), multipliers.Evaluate(network, Near(multipliers, model, random)));
        var tangent = here.Value + here.Subgradient.Select((slope, at) => slope * (there.Multipliers[at] - here.Multipliers[at])).Sum();
        var rounding = 4.0 * here.Multipliers.Length * (model.Grid.Ticks + 1);
        Assert.True(there.Value <= tangent + rounding, $"{there.Value} lies above the tangent's {tangent}.");
    });

    // Releases keep Emmons's arcs out, which only the explicit rule would see. Thirty jobs fill several suffixes.
    [Property(MaxTest = 40)]
    public Property Shared_lists_allow_just_the_pairs_that_the_rule_does() => Laws.ForAll(
        Shapes.SelectMany(shape => (shape with { MaxJobs = 30, Precedence = false, Lags = false, Deadlines = false }).Problems)
            .Select(problem => Full(problem).WithJobs(Full(problem).Jobs.Select(job => job with { Release = job.Release + 1 }))),
        problem =>
        {
            var model = TimeModel.Of(problem.Instance, null, 1L << 30);
            var multipliers = new Multipliers(model, Plan.InOrder(problem.Instance, problem.Instance.Graph.Order));
            var penalties = multipliers.PricesAt(Near(multipliers, model, new(problem.Jobs.Count))).Penalties;
            IEnumerable<double> Values(PairRule rule) => TimeNetwork.Of(Neighbours.Of(model, model.Starts(), rule, OneCore), OneCore)
                .Outlook(penalties, [.. model.Starts().Select(Periods.Hull)]).SelectMany(values => values);
            Assert.Equal(Values(PairRule.Explicit), Values(PairRule.Shared));
        });

    [Property]
    public Property The_times_to_follow_are_those_at_which_a_job_may() => Laws.ForAll(Small, problem =>
    {
        var rules = new Dominance(problem.Instance);
        foreach (var (first, second) in problem.Instance.Jobs.SelectMany(first => problem.Instance.Jobs.Select(second => (first, second))))
        {
            var times = Enumerable.Range(0, 50).Where(time => rules.MayFollow(first, second, time));
            Assert.Equal<Period>(Period.Union(times.Select(time => new Period(time, time + 1))), rules.TimesToFollow(first, second, new(0, 50)));
        }
    });

    [Property(MaxTest = 60)]
    public Property It_equals_the_recursion_over_sets_in_any_units() => Laws.ForAll(
        from shape in Shapes
        from problem in (shape with { MaxJobs = 11, MaxDuration = 30, Lags = false, Setups = false }).Problems
        from unit in Gen.Elements(1, 1_000_000_000)
        select Uneven(Shape.Rescaled(Full(problem), unit, unit / 1000 + 1)),
        problem =>
        {
            var expected = problem.Search("subset-dp").Last();
            var last = Solutions(problem, Standing.Start(problem.Instance), Context.Pure, firstWidth: 1)[^1];
            Assert.Equal((expected.Status, expected.Objective), (last.Status, last.Objective));
        });

    // These are large enough for cores of the network, for work to be shared, and for sets of more than one word.
    [Property(MaxTest = 3)]
    public Property One_thread_and_two_take_the_same_steps_to_the_optimum_of_any_order_of_the_jobs() => Prop.ForAll(Arb.From(Gen.Choose(0, 1000)), seed =>
    {
        var problem = Tardy(70, 30, new(seed));
        IEnumerable<(decimal?, decimal?, Schedule)> On(IParallelMap cores) =>
            Solutions(problem, Standing.Start(problem.Instance), Context.Pure with { Parallel = cores })
                .Select(step => (step.Objective, step.LowerBound, step.Schedule));
        var alone = On(OneCore).ToArray();
        Assert.Equal(alone, On(new Cores(2)));

        var reversed = problem.WithJobs(problem.Jobs.Reverse()).Search().Last();
        Assert.Equal(
            (Status.Optimal, "time-indexed", alone[^1].Item1, alone[^1].Item2), (reversed.Status, reversed.Method, reversed.Objective, reversed.LowerBound));
    });

    [Fact]
    public void With_too_little_memory_it_names_the_limit_and_keeps_a_true_bound()
    {
        var problem = Tardy(30, 100, new(1));
        var last = Solutions(problem, Standing.Start(problem.Instance), new(100_000))[^1];
        Assert.Contains("memory limit", last.Reason, StringComparison.Ordinal);
        Assert.InRange(problem.Search().Last().Objective!.Value, last.LowerBound!.Value, last.Objective!.Value);
    }

    [Fact]
    public Task The_example_of_the_manual()
    {
        var problem = Problem.Create([new("a", 2, 2, due: 2), new("b", 3, 3, due: 3), new("c", 1, 1, due: 4)], Objective.WeightedTardiness);
        var model = TimeModel.Of(problem.Instance, null, 1L << 30);
        string Bound(PairRule rule, params long[] prices)
        {
            var network = TimeNetwork.Of(Neighbours.Of(model, model.Starts(), rule, OneCore), OneCore);
            var path = network.Cheapest([.. prices.Select(price => new Penalty(-model.Units.Of(price), 0))]);
            var bound = (path.Cost / model.Units.Of(1)) + prices.Sum();
            return $"{rule}, prices {string.Join(' ', prices)}: {string.Join(' ', path.Visits.Select(visit => problem.Jobs[visit.Job].Id))} gives {bound}";
        }

        string[] bounds = [Bound(PairRule.None, 0, 0, 0), Bound(PairRule.None, 5, 6, 0), Bound(PairRule.Explicit, 0, 0, 0)];
        return Verify(string.Join('\n', bounds.Append(problem.Search("time-indexed").Last().ToString())));
    }

    private static Solution[] Solutions(Problem problem, Standing start, Context context, int firstWidth = 16) =>
    [
        .. Standing.Follow(problem.Instance, TimeIndexed.Steps(problem.Instance, () => start, context, firstWidth))
            .Select(standing => standing.ToSolution(problem, "time-indexed")),
    ];

    // A guess, with each multiplier moved at random; that of a job which is in no path must stay.
    private static ImmutableArray<double> Near(Multipliers multipliers, TimeModel model, Random random) =>
    [
        .. multipliers.Guesses()[random.Next(4)].Select((guess, at) => at < model.Lengths.Length && model.Lengths[at] == 0 ? guess
            : Math.Clamp(guess + (random.Next(-3, 4) * model.Units.Of(model.Units.Divisor) * (at < model.Lengths.Length ? 1 : 30)),
                multipliers.Ranges.Lowest[at], multipliers.Ranges.Highest[at])),
    ];

    // Every job takes time, and has a family if any has.
    private static Problem Full(Problem problem) =>
        problem.WithJobs(problem.Jobs.Select(job => job with { Duration = job.Duration + 1, Family = problem.Setups.Count == 0 ? null : job.Family ?? "f0" }));

    private static Problem Uneven(Problem problem) =>
        problem.WithJobs(problem.Jobs.Select((job, at) => job with { Duration = job.Duration + (at % 3), Weight = job.Weight + (at % 2) }));

    private static Problem Tardy(int count, int longest, Random random) => Problem.Create(
        [.. Enumerable.Range(0, count).Select(job => new Job($"j{job}", random.Next(1, longest), random.Next(1, 11), due: random.Next(count * longest / 3)))],
        Objective.WeightedTardiness);
}
