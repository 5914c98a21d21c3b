using OneMachine.TimeIndexing;

namespace OneMachine.Tests.TimeIndexing;

public class TimeIndexedTests
{
    private const long Ample = 1L << 30;

    private static readonly Context OneCore = Context.Pure;

    private static readonly Gen<Shape> Shapes =
        from named in Gen.Elements(Objective.WeightedTardiness, Objective.WeightedCompletion, Objective.LateJobs)
        from objective in Gen.Elements(named, Objective.TotalCost)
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

    // Most problems have no job that would turn the rules on neighbours off.
    private static readonly Gen<Problem> Small = Shapes.SelectMany(Drawn)
        .SelectMany(problem => Gen.Elements(problem, Full(problem), Full(problem), Full(problem)));

    [Property(MaxTest = 250)]
    public Property It_equals_brute_force_from_any_start_and_the_narrowest_beam() => Laws.ForAll(Small, problem =>
    {
        var (instance, optimum) = (problem.Instance, BruteForce.Optimum(problem));
        var poor = instance.Count % 2 == 0 ? Step.Working : Stages.Offer(instance, Guide(instance));
        var solutions = Solutions(problem, OneCore.Knowing(Standing.Start(instance).After(poor)), firstWidth: 1);
        Assert.DoesNotContain(solutions, solution => solution.LowerBound > optimum);
        Assert.Equal(optimum is null ? Status.Infeasible : Status.Optimal, solutions[^1].Status);
        Assert.Equal(optimum, solutions[^1].Objective);
    });

    // With only the optimum left to find, no good incumbent hides a rule that cuts it off. Little memory rounds times.
    [Property(MaxTest = 500)]
    public Property Every_network_keeps_a_best_schedule_and_a_wide_beam_finds_it() => Laws.ForAll(Small, problem =>
    {
        if ((Int128?)BruteForce.Optimum(problem) is not { } best)
        {
            return;
        }

        var random = new Random(Laws.Json(problem).Length);
        var model = Model(problem, random.Next(3) > 0 ? Ample : 128L * (problem.Jobs.Count + 1) * random.Next(4, 30));
        var multipliers = new Multipliers(model, Guide(problem.Instance));
        var (starts, ceiling) = (model.Starts, model.Units.Of(best));
        foreach (var rule in model.KnowsNeighbours ? Enum.GetValues<PairRule>() : [PairRule.None])
        {
            var network = model.Jobs.Where(_ => random.Next(3) == 0).Aggregate(
                Network(model, starts, rule), (split, job) => split.Tracking(job, model.Rules.Order, OneCore));
            var point = Near(multipliers, model, random);
            Assert.InRange(multipliers.Evaluate(network, point).Value, double.MinValue, ceiling);

            var prices = multipliers.PricesAt(point);
            var pruned = network.Within(prices.Penalties, ceiling - prices.Total, OneCore);
            var prefixes = new PricedPrefixes(model, pruned, prices);
            BeamReport<Label, double>[] Pass(int width) =>
                [.. Beam.Pass(prefixes, width, () => ceiling + 1.0, OneCore)];
            Assert.Equal(best, model.Labeling.Best(Pass(1000)[^1].Complete)?.Cost);
            Assert.All(Pass(1)[..^1], report => Assert.True(report.Bound <= ceiling));
            starts = TimeWindows.Around(model, pruned.Starts()).Narrowed().Cut(pruned.Starts());
        }
    });

    [Property]
    public Property An_envelope_is_the_least_cost_by_each_time() => Prop.ForAll(Arb.From(Gen.Choose(0, 99_999)), seed =>
    {
        var random = new Random(seed);
        Label Piece(int _) => new(default, 0, random.Next(20), random.Next(60), 0, 0, null)
        {
            Slack = random.Next(6),
            Slope = -random.Next(1, 5),
        };
        ImmutableArray<Label> labels = [.. Enumerable.Range(0, 8).Select(Piece)];
        var envelope = labels.Aggregate(ImmutableArray<Label>.Empty, Envelope.With);
        Int128? Least(ImmutableArray<Label> some, int time) =>
            some.Where(label => label.End <= time).Min(label => (Int128?)label.CostUntil(time));
        foreach (var time in Enumerable.Range(0, 30))
        {
            Assert.Equal(Least(labels, time), Least(envelope, time));
            var falls = Least(labels, time) != Least(labels, time - 1);
            Assert.Equal(falls ? 1 : 0, envelope.Count(label => label.End <= time && time <= label.LatestEnd));
        }
    });

    // Costs of up to 10^27 must be shifted right, and small ones left.
    [Property(MaxTest = 300)]
    public Property Cost_units_round_down_by_less_than_one() => Prop.ForAll(Arb.From(Gen.Choose(0, 99_999)), seed =>
    {
        var random = new Random(seed);
        var instance = Problem.Create([new("a", 1, random.Next(1, 7))]).Instance;
        var dearest = (Int128)random.NextInt64(1, 1L << 20) << random.Next(70);
        var units = CostUnits.Of(instance, new(1, random.Next(1 << 20), 1), dearest);
        var cost = dearest / random.Next(1, 100) / units.Divisor * units.Divisor;
        Assert.InRange(cost, units.AtLeast(units.Of(cost)), units.AtLeast(units.Of(cost) + 1) - 1);
        Assert.InRange(units.Of(dearest), 0, units.Largest / 8);
        Assert.Equal(units.Largest, units.Of(Int128.MaxValue));
        Assert.True(units.AtLeast(units.Below(cost) + 1) >= cost);
    });

    [Property(MaxTest = 100)]
    public Property The_slope_of_the_bound_is_a_subgradient() => Laws.ForAll(
        Small.Where(problem => BruteForce.Optimum(problem) is not null),
        problem =>
        {
            var (random, model) = (new Random(Laws.Json(problem).Length), Model(problem));
            var multipliers = new Multipliers(model, Guide(problem.Instance));
            var network = Network(model, model.Starts, PairRule.None);
            var here = multipliers.Evaluate(network, Near(multipliers, model, random));
            var there = multipliers.Evaluate(network, Near(multipliers, model, random));
            var rise = here.Subgradient.Select((slope, at) => slope * (there.Multipliers[at] - here.Multipliers[at]));
            var rounding = 4.0 * here.Multipliers.Length * (model.Grid.Ticks + 1);
            Assert.InRange(there.Value, double.MinValue, here.Value + rise.Sum() + rounding);
        });

    // Releases and unequal lengths imply no arcs, which only the explicit rule would see. Thirty jobs fill some lists.
    [Property(MaxTest = 40)]
    public Property Shared_lists_allow_just_the_pairs_that_the_rule_does() => Laws.ForAll(
        from shape in Shapes
        from problem in Drawn(shape with { MaxJobs = 30, Precedence = false, Lags = false, Deadlines = false })
        select problem.WithJobs(
            Full(problem).Jobs.Select((job, at) => job with { Release = job.Release + 1, Duration = at + 1 })),
        problem =>
        {
            var model = Model(problem);
            var multipliers = new Multipliers(model, Guide(problem.Instance));
            var penalties = multipliers.PricesAt(Near(multipliers, model, new(problem.Jobs.Count))).Penalties;
            IEnumerable<double> Values(PairRule rule) => Network(model, model.Starts, rule)
                .CostsToGo(penalties, [.. model.Starts.Select(Periods.Hull)]).SelectMany(values => values);
            Assert.Equal(Values(PairRule.Explicit), Values(PairRule.Shared));
        });

    [Property]
    public Property A_pair_may_meet_in_one_order_and_only_if_no_swap_pays() => Laws.ForAll(Small, problem =>
    {
        var (rules, lengths) = (Model(problem).Rules, problem.Instance.Duration);
        bool MayMeet(int first, int second, long time) =>
            !rules.TimesToFollow(first, second, new(time, time + 1)).IsEmpty;
        foreach (var (a, b) in problem.Instance.Jobs.SelectMany(a => Enumerable.Range(0, a).Select(b => (a, b))))
        {
            var times = Enumerable.Range(0, 50).ToLookup(time => MayMeet(a, b, time));
            var periods = Period.Union(times[true].Select(time => new Period(time, time + 1)));
            Assert.Equal<Period>(periods, rules.TimesToFollow(a, b, new(0, 50)));
            Assert.DoesNotContain(times[true], time => rules.SwapPays(a, b, new(time, time + 1)));
            Assert.All(times[false], time => Assert.True(MayMeet(b, a, time - lengths[a] + lengths[b])));
        }
    });

    [Property(MaxTest = 60)]
    public Property It_equals_the_recursion_over_sets_in_any_units() => Laws.ForAll(
        from shape in Shapes
        from problem in Drawn(shape with { MaxJobs = 10, MaxDuration = 30, Lags = false })
        from unit in Gen.Elements(1, 1_000_000_000)
        select Uneven(Shape.Rescaled(Full(problem), unit, unit / 1000 + 1)),
        problem =>
        {
            var expected = problem.Search("subset-dp").Last();
            var last = Solutions(problem, OneCore, firstWidth: 1)[^1];
            Assert.Equal((expected.Status, expected.Objective), (last.Status, last.Objective));
        });

    // These are large enough for cores of the network, for work to be shared, and for sets of more than one word.
    [Property(MaxTest = 4)]
    public Property One_thread_and_two_take_the_same_steps() => Prop.ForAll(Arb.From(Gen.Choose(0, 1000)), seed =>
    {
        var (tardy, random) = (Tardy(70, 30, new(seed)), new Random(seed));
        Job Priced(Job job) => job with { Prices = new(0, job.Weight, random.Next(1, 6)) };
        var problem = seed % 2 == 0 ? tardy : Problem.Create([.. tardy.Jobs.Select(Priced)], Objective.TotalCost);
        IEnumerable<(decimal? Cost, decimal? Bound, Schedule)> On(IParallelMap cores) =>
            Solutions(problem, OneCore with { Parallel = cores })
                .Select(at => (at.Objective, at.LowerBound, at.Schedule));
        var alone = On(ParallelMap.Sequential).ToArray();
        Assert.Equal(alone, On(new Cores(2)));

        var reversed = problem.WithJobs(problem.Jobs.Reverse()).Search().Last();
        Assert.Equal((Status.Optimal, "time-indexed"), (reversed.Status, reversed.Method));
        Assert.Equal((alone[^1].Cost, alone[^1].Bound), (reversed.Objective, reversed.LowerBound));
    });

    [Fact]
    public void With_too_little_memory_it_names_the_limit_and_keeps_a_true_bound()
    {
        var problem = Tardy(30, 100, new(1));
        var last = Solutions(problem, new Context(100_000).Knowing(new(Guide(problem.Instance), 0)))[^1];
        Assert.Contains("memory limit", last.Reason, StringComparison.Ordinal);
        Assert.InRange(problem.Search().Last().Objective!.Value, last.LowerBound!.Value, last.Objective!.Value);
    }

    [Fact]
    public Task The_example_of_the_manual()
    {
        var problem = Problem.Create(
            [new("a", 2, 2, due: 2), new("b", 3, 3, due: 3), new("c", 1, 1, due: 4)], Objective.WeightedTardiness);
        var model = Model(problem);
        string Bound(PairRule rule, params long[] prices)
        {
            var path = Network(model, model.Starts, rule)
                .Cheapest([.. prices.Select(at => new Penalty(-model.Units.Of(at), Ramp.None, Ramp.None, 0))]);
            var jobs = string.Join(' ', path.Visits.Select(visit => problem.Jobs[visit.Job].Id));
            var bound = (path.Cost / model.Units.Of(1)) + prices.Sum();
            return $"{rule}, prices {string.Join(' ', prices)}: {jobs} gives {bound}";
        }

        string[] bounds =
            [Bound(PairRule.None, 0, 0, 0), Bound(PairRule.None, 5, 6, 0), Bound(PairRule.Explicit, 0, 0, 0)];
        return Verify(string.Join('\n', bounds.Append(problem.Search("time-indexed").Last().ToString())));
    }

    private static Gen<Problem> Drawn(Shape shape) => shape.Problems.Select(problem => problem.WithCourses([]))
        .Where(problem => TimeIndexed.Member.Scope.Admits(problem.Instance));

    private static TimeModel Model(Problem problem, long bytes = Ample) =>
        new(problem.Instance.Assume<Compulsory>(), null, bytes);

    private static Plan Guide(Instance instance) => Plan.InOrder(instance, instance.Graph.Order);

    private static TimeNetwork Network(TimeModel model, ImmutableArray<ImmutableArray<Period>> starts, PairRule rule) =>
        TimeNetwork.Of(Neighbours.Of(model, starts, rule, OneCore), OneCore);

    private static Solution[] Solutions(Problem problem, Context context, int firstWidth = 16)
    {
        var steps = TimeIndexed.Steps(problem.Instance.Assume<Compulsory>(), context, firstWidth);
        return [.. Standing.Follow(problem.Instance, steps).Select(known => known.ToSolution(problem, "time-indexed"))];
    }

    // A guess, with each multiplier moved at random; that of a job which is in no path must stay.
    private static ImmutableArray<double> Near(Multipliers multipliers, TimeModel model, Random random)
    {
        double Reach(int at) => at >= model.Lengths.Length ? 30 : Math.Sign(model.Lengths[at]);
        double Moved(double guess, int at) => Math.Clamp(
            guess + (random.Next(-3, 4) * Reach(at) * model.Units.Of(model.Units.Divisor)),
            multipliers.Ranges.Lowest[at],
            multipliers.Ranges.Highest[at]);
        return [.. multipliers.Guesses()[random.Next(4)].Select(Moved)];
    }

    // Every job takes time, and has a family if any has.
    private static Problem Full(Problem problem) => problem.WithJobs(problem.Jobs.Select(job =>
        job with { Duration = job.Duration + 1, Family = problem.Setups.Count == 0 ? null : job.Family ?? "f0" }));

    private static Problem Uneven(Problem problem) => problem.WithJobs(problem.Jobs.Select((job, at) =>
        job with { Duration = job.Duration + (at % 3), Weight = job.Weight + (at % 2) }));

    private static Problem Tardy(int count, int longest, Random random)
    {
        Job JobOf(int job) =>
            new($"j{job}", random.Next(1, longest), random.Next(1, 11), due: random.Next(count * longest / 3));
        return Problem.Create([.. Enumerable.Range(0, count).Select(JobOf)], Objective.WeightedTardiness);
    }
}
