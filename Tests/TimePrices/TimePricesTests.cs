using OneMachine.TimePricing;

namespace OneMachine.Tests.TimePricing;

/// <summary>The bound that prices time, its recursion, and the tree that goes on from it.</summary>
public class TimePricesTests
{
    private static readonly Method Member = TimePrices.Member(Auto);

    private static readonly Gen<Problem> Sums = Gen.Elements(
            from shape in Mixes.All.Concat(Mixes.WithLagsOrSetups).Concat(Mixes.WithCalendar)
            let isPriced = shape.Objective == Objective.TotalCost
            from isOptional in isPriced ? [false, true, false, true] : new[] { false }
            select shape with { Optional = isOptional, MaxJobs = 4 })
        .SelectMany(shape => shape.Problems)
        .Where(problem => !Mixes.IsRefused(problem) && Member.Scope.Admits(problem.Instance));

    private static readonly Gen<Problem> OfCurves = Sums
        .Where(problem => !problem.Preemptive && problem.Setups.Count == 0)
        .Where(problem => !problem.Instance.Features.Has(FeatureSets.Calendar))
        .Where(problem => problem.Objective != Objective.CourseDuration)
        .Select(problem => problem.WithCourses([]).WithMakespanPrice(0));

    // Coarse grids and short extents come with any units, so that costs are scaled both up and down.
    [Property(MaxTest = 400)]
    public Property On_any_grid_it_is_a_bound() => Laws.ForAll(Sums, small =>
    {
        var random = new Random(Laws.Json(small).Length);
        var (time, weight) = random.Next(3) == 0 && !small.Instance.Features.Has(FeatureSets.Calendar)
            ? (1_000_000_007m, 1_000_003m)
            : (1, 1);
        var problem = time == 1 ? small : Shape.Rescaled(small, time, weight);
        var optimum = BruteForce.Optimum(small) * time * weight / problem.Instance.CostScale.Unit;
        if (LagrangianOf(problem, random) is { } lagrangian && optimum is not null)
        {
            var start = Ascent.From(lagrangian, lagrangian.Grid.Windows, lagrangian.Rules.Lowest, stepSize: 0.5);
            Assert.True(start.Onwards(() => (Int128)optimum + 1).Take(60).Last().Bound <= (Int128)optimum);
        }
    });

    [Property(MaxTest = 200)]
    public Property The_recursion_and_the_narrowing_agree_with_trying_all_ends() => Laws.ForAll(OfCurves, problem =>
    {
        var random = new Random(Laws.Json(problem).Length);
        if (LagrangianOf(problem, random, problem.Jobs.Count < 4 ? 24 : 10) is not { Grid: var grid } lagrangian)
        {
            return;
        }

        var forest = new ArcForest(grid, Plan.InOrder(grid.Instance, grid.Instance.Graph.Order));
        var multipliers = lagrangian.Rules.Lowest.Select(_ => random.Next(2) * random.NextDouble());
        var prices = lagrangian.Multipliers.PricesOf([.. multipliers]);
        var all = AllEnds(grid, forest).Select(ends => (Ends: ends, Value: ValueOf(prices, forest, ends))).ToArray();
        var (dp, least, slack) = (new ForestDp(grid, forest), all.Min(one => one.Value), grid.Scaled(3));
        var solved = dp.Solve(prices, grid.Windows);
        Assert.Equal((least, least), (solved.Value, ValueOf(prices, forest, solved.Cells)));
        Assert.All(dp.Narrowed(prices, grid.Windows, slack), (window, job) =>
        {
            var ends = all.Where(one => one.Value <= least + slack).Select(one => one.Ends[job]).ToArray();
            var cells = ends.Where(cell => cell < grid.Cells).ToArray();
            var (first, last) = cells.Length == 0 ? (grid.Cells, -1) : (cells.Min(), cells.Max());
            Assert.Equal(new(first, last, ends.Contains(grid.Cells)), window);
        });
    });

    // From the worst start. Amid pauses, the grid loses lags and the order of jobs that take no time.
    [Property(MaxTest = 300)]
    public Property The_tree_alone_proves_the_optimum() => Laws.ForAll(
        OfCurves.Where(problem => problem.Unavailable.Count == 0
            || (problem.Lags.Count == 0 && !problem.Instance.Duration.Contains(0))),
        problem =>
        {
            var instance = problem.Instance.Assume<Selectable>();
            var merit = new MeritFunction(instance);
            var plans = instance.Graph.LinearExtensions().Select(merit.PlanOf);
            if (plans.Where(plan => plan.MeetsDeadlines(instance)).MaxBy(plan => plan.Cost) is { } worst)
            {
                var lagrangian = new Lagrangian(new(instance, instance.Horizon(), instance.Horizon(), 1000), worst);
                var root = Ascent.From(lagrangian, lagrangian.Grid.Windows, lagrangian.Rules.Lowest, 0.1);
                var steps = new WindowTree(merit, lagrangian, Auto, Context.Pure).Steps(root, worst);
                var optimum = BruteForce.Optimum(problem) / instance.CostScale.Unit;
                Exactness.Reaches(problem, steps.Prepend(new Step.Found(worst)), (Int128?)optimum);
            }
        });

    [Property(MaxTest = 60)]
    public Property The_method_is_sound() =>
        Laws.ForAll(Sums, problem => Laws.IsSound(problem, "time-prices", BruteForce.Optimum(problem)));

    // With every job late, Smith's order is best, and the relaxation loses only by rounding. It takes several grids.
    [Theory]
    [InlineData(false, 98)]
    [InlineData(true, 95)]
    public void It_comes_close_on_long_times(bool preemptive, int percent)
    {
        var random = new Random(1);
        Job Late(int job) => new($"j{job}", random.Next(1, 999_999), 1 + (job % 9), due: 0);
        Job[] jobs = [.. Enumerable.Range(0, 60).Select(Late)];
        var instance = Problem.Create(jobs, Objective.WeightedTardiness, preemptive).Instance.Assume<Selectable>();
        var best = Plan.InOrder(instance, instance.Jobs.OrderBy(job => jobs[job].Duration / jobs[job].Weight));
        var steps = TimePrices.Steps(instance, Auto, new Context(1 << 20).Knowing(new(best, 0)));
        Assert.InRange(steps.OfType<Step.Bounded>().Max(step => step.Bound), best.Cost * percent / 100, best.Cost);
    }

    private static IEnumerable<Step> Auto(Instance instance, Context context) =>
        MethodTable.Rows.First(row => row.Fits(instance)).Search(instance, context.For(instance));

    private static Lagrangian? LagrangianOf(Problem problem, Random random, int mostCells = 60)
    {
        var instance = problem.Instance.Assume<Selectable>().Simplified();
        var (tight, horizon) = (Improvement.Tightened(instance), instance.Horizon());
        var extent = random.Next(2) == 0 ? horizon : random.NextInt64(horizon + 1);
        var grid = new PriceGrid(TimePrices.CurvesOnly(tight), horizon, extent, random.Next(2, mostCells));
        return grid.Windows.IsDefault ? null : new(grid, Plan.InOrder(tight, tight.Graph.Order));
    }

    // Every choice of ends within the windows that keeps the arcs of the forest.
    private static IEnumerable<ImmutableArray<int>> AllEnds(PriceGrid grid, ArcForest forest)
    {
        IEnumerable<int> Choices(Window window) =>
            Enumerable.Range(window.First, window.Count).Concat(window.MaySkip ? [grid.Cells] : []);
        bool Keeps(ImmutableArray<int> ends, GridArc arc) =>
            ends[arc.To] == grid.Cells || ends[arc.From] + arc.Distance <= ends[arc.To];
        IEnumerable<ImmutableArray<int>> none = [[]];
        return grid.Windows.Aggregate(none, (all, window) => all.SelectMany(ends => Choices(window).Select(ends.Add)))
            .Where(ends => forest.ToParent.All(arc => Keeps(ends, arc)));
    }

    private static long ValueOf(GridPrices prices, ArcForest forest, ImmutableArray<int> ends)
    {
        var (grid, length) = (prices.Grid, GridPrices.RampLength(prices.Grid));
        long OfJob(int cell, int job) => cell == grid.Cells ? grid.Costs[job][^1]
            : grid.Costs[job][cell - grid.Windows[job].First] + prices.OfJob(job, cell);
        long Height(int arc, int cell, int back) => prices.OfArc(arc).ToArray().Index().Sum(ramp => ramp.Item
            * (ramp.Index == GridPrices.Ramps ? (cell == grid.Cells ? 1 : 0)
                : cell == grid.Cells ? length : Math.Clamp(cell - back - (ramp.Index * length), 0, length)));
        long OfArc(GridArc arc, int at) => Height(at, ends[arc.From], 0) - Height(at, ends[arc.To], arc.Distance);
        return ends.Select(OfJob).Sum() + forest.Priced.Select(OfArc).Sum() - prices.UpTo(grid.Capacity);
    }
}
