using OneMachine.TimeIndexing;

namespace OneMachine.TimePricing;

/// <summary>A search of any instance.</summary>
internal delegate IEnumerable<Step> Solve(Instance instance, Context context);

/// <summary>The method <c>time-prices</c>: a Lagrangian bound on any sum of curves that sees the arcs.</summary>
/// <remarks>
/// Jobs may overlap, but pay for the time that they fill, and the price of all time is paid back. Prices are sought
/// on ever finer grids. The relaxed ends give orders to local search. On an exact grid a <see cref="WindowTree"/>
/// goes on to a proof.
/// </remarks>
internal static class TimePrices
{
    // The first grid has two cells for each job, since the search stalls on cells that hold several.
    private const int FewestCells = 256, CellsPerJob = 2, Refinement = 4;

    // With so many cells for each job, rounding loses far less than the relaxation. A trial on the largest table
    // takes some 30 ms.
    private const int MostCellsPerJob = 256, LargestTable = 1 << 24, BytesPerEntry = 16;

    // With more jobs, the grid is so coarse that the quick bounds do better.
    private const int MostJobs = 20_000;

    // A coarse grid only warms up the next. On the finest, the search usually ends by itself.
    private const int CoarseTrials = 200, FinestTrials = 600;

    // Building a grid takes as long as so many trials.
    private const int TrialsPerGrid = 10;

    /// <summary>The method, given a search for the leaves of its tree.</summary>
    public static Method<Selectable> Member(Solve solve) => new(
        "time-prices",
        "any sum of costs over the jobs' ends, by a Lagrangian bound that sees precedence",
        new(
            FeatureSets.Usual | Features.SetupPrices | Features.Optional | FeatureSets.Calendar,
            Conditions.InterruptsOnlyRegular,
            instance => Obstacle.Unless(
                instance.Count <= MostJobs, () => $"it takes at most {Words.Count(MostJobs, "job")}"))
        {
            Costs = [CostShapes.AnySum],
        },
        (instance, context) => Steps(instance, solve, context))
    {
        // Late jobs, courses and makespan have stronger bounds. So has an exact grid, unless arcs are what is hard.
        Suits = instance => !instance.Costs.Shape.IsWithin(CostShapes.OneStep | CostShape.Spans | CostShape.Makespan)
            && ((instance.Graph.ArcCount > 0 && instance.Setups.IsEmpty) || !TimeIndexed.HasExactGrid(instance)),

        // It starts from a schedule that local search has had a few steps on. A leaf may take long, yet end in a proof.
        Claim = _ => new() { Delay = 4, Patience = 100, LongestPeriod = 8 },
    };

    /// <summary>Rising bounds and some schedules, for an instance with the user's own dates.</summary>
    public static IEnumerable<Step> Steps(Selectable instance, Solve solve, Context context)
    {
        var tight = Improvement.Tightened(instance);
        var (relaxed, horizon) = (CurvesOnly(tight), Math.Clamp(tight.Deadline.Max(), 0, instance.Horizon()));

        // Some schedule tells which arcs bind, what time is worth, and how much of the horizon matters.
        var guide = context.Known.Best ?? Plan.InOrder(tight, tight.Graph.Order);
        var lastEnd = guide.Runs.LastOrDefault().End;
        var extent = tight.Costs.HasOptionalJobs ? horizon
            : Math.Min(horizon, lastEnd + (lastEnd / 16) + tight.Duration.Max());

        Ascent? last = null;
        var sizes = GridSizes(relaxed.Count, context.MemoryBytes);
        foreach (var grid in sizes.Select(cells => new PriceGrid(relaxed, horizon, extent, cells)))
        {
            if (grid.Windows.IsDefault)
            {
                yield break;
            }

            var lagrangian = new Lagrangian(grid, guide);
            var start = last is null ? lagrangian.Multipliers.From(guide)
                : lagrangian.Multipliers.From(last.Lagrangian.Grid, last.Volume.Best.Multipliers);
            var trials = grid.Step == 1 || grid.Cells > sizes[^1] / 2 ? FinestTrials : CoarseTrials;
            var ascents = Ascent.From(lagrangian, grid.Windows, start, stepSize: 0.1)
                .Onwards(() => context.Known.Best?.Cost);
            var work = lagrangian.WorkPerTrial(grid.Windows);
            long Work(Ascent ascent) => ascent.Trials == 0 ? TrialsPerGrid * work : work;
            foreach (var ascent in context.Meter.Sample(ascents.Take(trials), Work))
            {
                last = ascent;
                yield return new Step.Bounded(ascent.Bound);
            }

            foreach (var step in Rounding.Steps(instance, last!.Order(tight), solve, context))
            {
                yield return step;
            }

            if (trials == FinestTrials)
            {
                break;
            }
        }

        // Only a relaxation that loses nothing but the overlaps can lead to a proof.
        var isExact = ReferenceEquals(relaxed, tight) && last!.Lagrangian.Grid.Step == 1 && !tight.Preemptive;
        var proof = isExact && context.Known.Best is { } best
            ? new WindowTree(new(instance), last!.Lagrangian, solve, context).Steps(last, best)
            : [];
        foreach (var step in proof)
        {
            yield return step;
        }
    }

    /// <summary>A relaxation in which only the jobs' curves cost. Any further jobs come last.</summary>
    public static Selectable CurvesOnly(Selectable instance)
    {
        var costs = instance.Costs;
        if (instance.Features.IsWithin((FeatureSets.Usual & ~Features.Setups) | Features.Optional)
            && costs.Shape.IsWithin(CostShapes.NeverFalling | CostShape.Falling))
        {
            return instance;
        }

        // The makespan and a job's courses last at least as long as it does.
        var coursesOf = Positions.Transposed(instance.Count, [.. costs.Courses.Select(course => course.Jobs)]);
        Curve CurveOf(int job)
        {
            var rate = costs.Makespan + coursesOf[job].Sum(course => costs.Courses[course].Weight);
            var curve = costs.Curves[job];
            return curve with { Constant = curve.Constant + Math.BigMul(rate, instance.Duration[job]) };
        }

        // A family need not be entered if all its jobs are skipped.
        var costless = instance.RunningAll().Without(FeatureSets.Calendar).WithoutCosts();
        var work = SetupWork.AsJobs(costless.Assume<Regular>());
        Int128? SkipOf(int job) => job < instance.Count ? costs.Skip(job)
            : work.Graph.Successors[job].All(next => costs.Skip(next) is not null) ? 0 : null;
        ImmutableArray<Curve> curves = [.. work.Jobs.Select(job => job < instance.Count ? CurveOf(job) : Curve.Zero)];
        return work.WithCosts(Costs.Sum(costs.Scale, curves, skip: [.. work.Jobs.Select(SkipOf)])).Assume<Selectable>();
    }

    private static ImmutableArray<int> GridSizes(int jobs, long memoryBytes)
    {
        var affordable = Math.Min(LargestTable, memoryBytes / BytesPerEntry) / jobs;
        var finest = (int)Math.Clamp(affordable, 2, MostCellsPerJob * jobs);
        var rising = Enumerable.Range(0, 8)
            .Select(level => Math.Max(FewestCells, CellsPerJob * jobs) * (int)Math.Pow(Refinement, level));
        return [.. rising.TakeWhile(cells => 2 * cells <= finest), finest];
    }
}
