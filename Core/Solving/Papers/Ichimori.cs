using System.Numerics;

namespace OneMachine.Precedence;

/// <summary>A set of jobs that holds the predecessors of all its members.</summary>
/// <param name="Jobs">The ids, in input order.</param>
/// <param name="Gain">Their total gain.</param>
public sealed record InitialSet(ValueArray<string> Jobs, Fraction Gain)
{
    /// <summary>The jobs and the gain.</summary>
    public override string ToString() => $"{Jobs} gains {Gain}";
}

/// <summary>One iteration of Dinkelbach's method: the paper's (q, T, F).</summary>
/// <param name="Ratio">q, the ratio of weight to duration that was tried.</param>
/// <param name="Best">T, the largest initial set with the greatest Σ (weight − q × duration), and F, that sum.</param>
public sealed record Iteration(Fraction Ratio, InitialSet Best)
{
    /// <summary>The triple (q, T, F).</summary>
    public override string ToString() => $"({Ratio}, {Best.Jobs}, {Best.Gain})";
}

/// <summary>The largest initial set of greatest ratio among the jobs that remain.</summary>
/// <param name="Jobs">The ids, in input order.</param>
/// <param name="Iterations">The trace that found it; empty for a block that takes no time.</param>
public sealed record SidneyBlock(ValueArray<string> Jobs, ValueArray<Iteration> Iterations)
{
    /// <summary>The jobs and the trace.</summary>
    public override string ToString() => $"{Jobs}: {string.Join(", ", Iterations)}";
}

/// <summary>
/// The algorithms of Ichimori, Ishii and Nishida (1981) for 1|prec|ΣwC, and the rules that they build on.
/// </summary>
/// <remarks>
/// A function throws <see cref="FaultException"/> on a problem outside its case; <see cref="Solver.Explain"/> tells
/// beforehand.
/// </remarks>
public static class Ichimori
{
    /// <summary>
    /// The largest initial set whose jobs' gains have the greatest sum, by one minimum cut. Any objective will do.
    /// </summary>
    /// <param name="problem">The jobs and their precedence.</param>
    /// <param name="gain">A job's gain, of either sign. It is taken exactly, with all its decimal places.</param>
    public static InitialSet MaximumClosure(Problem problem, Func<Job, decimal> gain)
    {
        var (gains, unit) = InUnits([.. Given.NotNull(problem).Jobs.Select(gain)]);
        var (jobs, total) = LargestClosure(problem, gains);
        return new(problem.Instance.IdsOf(jobs), new(total, unit));
    }

    /// <summary>
    /// The paper's Algorithm 1, Dinkelbach's method, over the initial sets, lazily. The last iteration has the greatest
    /// ratio of weight to duration, and the largest set that reaches it.
    /// </summary>
    /// <param name="problem">The jobs and their precedence. Every duration must be positive.</param>
    /// <param name="weight">A job's weight, of either sign.</param>
    public static IEnumerable<Iteration> Dinkelbach(Problem problem, Func<Job, decimal> weight)
    {
        var (weights, weightUnit) = InUnits([.. Given.NotNull(problem).Jobs.Select(weight)]);
        var (times, timeUnit) = problem.Jobs.Where(job => job.Duration == 0)
            .Select(job => new Fault(Faults.AtJob(job.Id), "it takes no time, and so has no ratio", "Use Decompose."))
            .OrElse(() => InUnits([.. problem.Jobs.Select(job => job.Duration)]))
            .OrThrow();
        Fraction RatioOf(IEnumerable<int> jobs) => new(
            jobs.Aggregate(BigInteger.Zero, (sum, job) => sum + weights[job]),
            jobs.Aggregate(BigInteger.Zero, (sum, job) => sum + times[job]));
        IEnumerable<Iteration> From(Fraction ratio)
        {
            for (var isLast = false; !isLast;)
            {
                var (p, q) = (ratio.Numerator, ratio.Denominator);
                var (jobs, gain) = LargestClosure(problem, [.. weights.Zip(times, (w, time) => (w * q) - (p * time))]);
                yield return new(
                    new(p * timeUnit, q * weightUnit), new(problem.Instance.IdsOf(jobs), new(gain, q * weightUnit)));
                (ratio, isLast) = (RatioOf(jobs), gain.IsZero);
            }
        }

        var least = problem.Instance.Jobs.Aggregate((one, other) =>
            weights[other] * times[one] < weights[one] * times[other] ? other : one);
        return From(RatioOf([least]));
    }

    /// <summary>
    /// The Sidney decomposition by the paper's Algorithm 2, lazily. Some optimal schedule runs the blocks one after
    /// another.
    /// </summary>
    public static IEnumerable<SidneyBlock> Decompose(Problem problem)
    {
        var instance = Sidney.Row.Scope.Admit(problem, "Sidney's decomposition").OrThrow();
        var time = BigInteger.Pow(10, instance.TimeScale.Places);
        var weight = BigInteger.Pow(10, instance.WeightScale.Places);
        Iteration Shown(Trial trial) => new(
            new(trial.Weight * time, trial.Duration * weight),
            new(instance.IdsOf(trial.Jobs), new(trial.Gain, trial.Duration * weight)));
        return Sidney.Blocks(Block.Of(instance)).Select(found =>
            new SidneyBlock(instance.IdsOf(found.Block.Jobs.Order()), found.Trials.Select(Shown).ToValueArray()));
    }

    /// <summary>
    /// The whole method, <c>sidney</c>: Lawler's rule on series-parallel blocks, and the heuristic, with a true bound,
    /// on others.
    /// </summary>
    public static Solution Solve(Problem problem) => problem.Search(Sidney.Row.Name).Last();

    /// <summary>Whether the precedence is series-parallel, implied arcs allowed. Expected O(n + arcs).</summary>
    public static bool IsSeriesParallel(Problem problem) =>
        SeriesParallel.Of(Given.NotNull(problem).Instance.Graph) is not null;

    /// <summary>An optimal schedule of jobs without precedence, in O(n log n).</summary>
    public static Solution SmithRule(Problem problem) =>
        Optimal(
            problem,
            "Smith's rule",
            instance => (Sidney.Row.Scope with { Features = Features.None }).Obstacle(instance),
            Smith.Order);

    /// <summary>An optimal schedule of an in-forest or an out-forest, in O(n log n).</summary>
    public static Solution HornRule(Problem problem) => Optimal(
        problem,
        "Horn's rule",
        instance => Obstacle.Unless(Horn.IsForest(instance.Graph), () => "it needs an in-forest or an out-forest"),
        Horn.Order);

    /// <summary>An optimal schedule under series-parallel precedence, in expected O(n log n).</summary>
    public static Solution LawlerRule(Problem problem) => Optimal(
        problem,
        "Lawler's rule",
        _ => Obstacle.Unless(IsSeriesParallel(problem), () => "it needs series-parallel precedence"),
        block => Lawler.Order(block, SeriesParallel.Of(block.Graph)!));

    /// <summary>
    /// A good schedule under any precedence, by a heuristic of Morton and Dharan's kind, with Smith's rule as its
    /// bound.
    /// </summary>
    public static Solution MortonDharanHeuristic(Problem problem)
    {
        const string Name = "Morton and Dharan's heuristic";
        var whole = Whole(problem, Name);
        return new Standing(Plan.InOrder(problem.Instance, MortonDharan.Improve(whole).Jobs), Smith.Bound(whole))
            .ToSolution(problem, Name);
    }

    // Some numbers in units of their finest decimal place, and how many of those make 1.
    private static (ImmutableArray<BigInteger> Units, BigInteger One) InUnits(ImmutableArray<decimal> numbers)
    {
        var places = numbers.Max(number => Scale.Trim(number).Scale);
        var one = (decimal)BigInteger.Pow(10, places);
        BigInteger Units(decimal number) => ((BigInteger)number * (BigInteger)one) + (BigInteger)(number % 1 * one);
        return ([.. numbers.Select(Units)], (BigInteger)one);
    }

    private static (ImmutableArray<int> Jobs, BigInteger Gain) LargestClosure(
        Problem problem, ImmutableArray<BigInteger> gains)
    {
        // The flow's sums must fit an Int128.
        if (gains.Aggregate(BigInteger.Zero, (sum, gain) => sum + BigInteger.Abs(gain)) > BigInteger.Pow(10, 37))
        {
            throw new FaultException(
                [new("gains", "together they need more than 37 digits", "Round them to fewer decimal places.")]);
        }

        var (jobs, total) = Sidney.LargestClosure(problem.Instance.Graph, [.. gains.Select(gain => (Int128)gain)]);
        return (jobs, total);
    }

    private static Block Whole(Problem problem, string name, params ImmutableArray<Condition<Linear>> more) =>
        Block.Of(Sidney.Row.Scope.And(more).Admit(problem, name).OrThrow());

    private static Solution Optimal(
        Problem problem, string name, Condition<Linear> need, Func<Block, ImmutableArray<int>> rule)
    {
        var whole = Whole(problem, name, need);
        var plan = Plan.InOrder(problem.Instance, whole.Settled(rule(whole)).Jobs);
        return new Standing(plan, plan.Cost).ToSolution(problem, name);
    }
}
