using System.Numerics;
using LanguageExt;

namespace OneMachine.Courses;

/// <summary>
/// Musatova and Lazarev's algorithms for courses whose first and last jobs, the extreme jobs, are fixed by precedence.
/// </summary>
/// <remarks>
/// The orders of the extreme jobs are a lazy sequence. Under each, every other job takes the cheapest place between two
/// of them that precedence allows. Each function needs the objective course-duration, such courses, and no releases,
/// deadlines, pauses, lags or set-ups.
/// </remarks>
public static class ExtremeOrders
{
    // The most (jobs + arcs) × words in a set of extreme jobs, which measures the time and memory of preparing the
    // auxiliary problem.
    private const long MostPreparation = 50_000_000;

    internal static Method<SpanCosts> Row { get; } = new(
        "extreme-orders",
        "courses with a first and a last job, by trying every order of those jobs (Musatova and Lazarev)",
        new(Features.Precedence, CourseEnds.AreFixed, CanPrepare),
        Search)
    {
        Suits = _ => false,
    };

    /// <summary>
    /// The paper's set B: each order of the extreme jobs that precedence allows, once. It is lazy, and keeps no order
    /// that it has yielded.
    /// </summary>
    /// <exception cref="FaultException">The problem is not of this kind.</exception>
    public static IEnumerable<ValueArray<string>> Of(Problem problem) => Prepare(problem)
        .Map(auxiliary => auxiliary.ExtremeGraph.LinearExtensions().Select(order => Ids(auxiliary, order)))
        .OrThrow();

    /// <summary>
    /// |B|, without listing it. The time grows with the number of initial sets of extreme jobs, and unrelated groups
    /// are counted apart.
    /// </summary>
    /// <exception cref="FaultException">The problem is not of this kind.</exception>
    public static BigInteger Count(Problem problem) => OrderCount.Of(Prepare(problem).OrThrow().ExtremeGraph);

    /// <summary>
    /// Algorithm 1: solves the auxiliary problem, in which the extreme jobs run in a given order. O(K·(n + arcs) + n
    /// log n) for K courses.
    /// </summary>
    /// <exception cref="FaultException">
    /// The problem is not of this kind, or the order is not one of <see cref="Of"/>.
    /// </exception>
    public static Arrangement Arrange(Problem problem, IEnumerable<string> order) =>
        TryArrange(problem, order).OrThrow();

    /// <summary>As <see cref="Arrange"/>, with the faults as values.</summary>
    public static Validation<Fault, Arrangement> TryArrange(Problem problem, IEnumerable<string> order) =>
        Prepare(problem).Bind(auxiliary =>
            Read(problem, auxiliary, order.ToValueArray()).Map(numbers => Described(problem, auxiliary, numbers)));

    /// <summary>
    /// Algorithm 2: the optimum, as the first cheapest arrangement over all orders. O(|B|·K·n) time, in memory that
    /// does not grow with |B|.
    /// </summary>
    /// <exception cref="FaultException">The problem is not of this kind.</exception>
    public static Arrangement Solve(Problem problem) => TrySolve(problem).OrThrow();

    /// <summary>As <see cref="Solve"/>, with the faults as values.</summary>
    public static Validation<Fault, Arrangement> TrySolve(Problem problem) =>
        Prepare(problem).Map(auxiliary => Described(problem, auxiliary, Cheapest(auxiliary, Meter.Usual).Last().Order));

    // The cheapest order so far, after each step.
    private static IEnumerable<Priced> Cheapest(AuxiliaryProblem auxiliary, Meter meter)
    {
        Priced? best = null;
        var extremes = auxiliary.Extremes.Length;
        var workPerOrder = 5 * (auxiliary.Kinds.Length + 32L) * extremes * (1 + (extremes / 64));
        var priced = auxiliary.ExtremeGraph.LinearExtensions()
            .Select(order => new Priced(order, auxiliary.Cost(order)));
        foreach (var slice in priced.Chunk(meter.PerStep(workPerOrder)))
        {
            yield return best = slice.Aggregate(
                best ?? slice[0], (least, next) => next.Cost < least.Cost ? next : least);
        }
    }

    // Each job keeps a set of the extreme jobs before it, and one of those after it.
    private static IEnumerable<Step> Search(SpanCosts instance, Context context) =>
        2L * sizeof(ulong) * instance.Count * WordsPerSet(instance) <= context.MemoryBytes
            ? Search(new AuxiliaryProblem(instance), context.Meter)
            :
            [
                new Step.Found(Plan.InOrder(instance, instance.Graph.Order)),
                new Step.GaveUp("the sets of extreme jobs do not fit the memory limit"),
            ];

    private static IEnumerable<Step> Search(AuxiliaryProblem auxiliary, Meter meter)
    {
        var plan = auxiliary.Arrange(auxiliary.ExtremeGraph.Order);
        yield return new Step.Found(plan);
        foreach (var best in Cheapest(auxiliary, meter))
        {
            var improves = best.Cost < plan.Cost;
            plan = improves ? auxiliary.Arrange(best.Order) : plan;
            yield return improves ? new Step.Found(plan) : Step.Working;
        }

        yield return new Step.Proven(plan);
    }

    private static Option<Obstacle> CanPrepare(SpanCosts instance) => Obstacle.Unless(
        ((long)instance.Count + instance.Graph.ArcCount) * WordsPerSet(instance) <= MostPreparation,
        () => $"{Words.Count(instance.Courses.Length, "course")} are too many for a graph of this size");

    private static int WordsPerSet(SpanCosts instance) =>
        1 + (Math.Min(instance.Count, 2 * instance.Courses.Length) / 64);

    private static Validation<Fault, AuxiliaryProblem> Prepare(Problem problem) =>
        Row.Scope.Admit(problem, $"method {Row.Name}").Map(instance => new AuxiliaryProblem(instance));

    // The ids as numbers of extreme jobs, if they list each once and keep precedence.
    private static Validation<Fault, ImmutableArray<int>> Read(
        Problem problem, AuxiliaryProblem auxiliary, ValueArray<string> ids)
    {
        int NumberOf(string id) => problem.Index[id] < 0 ? -1 : auxiliary.Number[problem.Index[id]];
        var numbers = ImmutableArray.CreateRange(ids.Items, NumberOf);
        var listed = numbers.RemoveAll(number => number < 0);
        var (first, last) = Positions.FirstAndLast(auxiliary.Extremes.Length, listed.Length, at => listed[at]);
        string Name(int extreme) => problem.Instance.Name(auxiliary.Extremes[extreme]);
        static Fault Wrong(string cause, string fix) => new("order", cause, fix);
        IEnumerable<Fault> Misplaced(int extreme) =>
            from earlier in auxiliary.ExtremeGraph.Predecessors[extreme]
            where first[earlier] > first[extreme]
            let cause = $"{Name(extreme)} is listed before {Name(earlier)}, which must precede it"
            select Wrong(cause, "Take an order from ExtremeOrders.Of.");
        IEnumerable<Fault> FaultsOf(int extreme) =>
            first[extreme] < 0
                ? [Wrong($"the extreme job {Name(extreme)} is missing", "List every first and last job of a course.")]
            : first[extreme] != last[extreme] ? [Wrong($"{Name(extreme)} is listed more than once", "List it once.")]
            : Misplaced(extreme).Take(1);
        static Fault NotExtreme(string id) =>
            Wrong($"{Words.Quote(id ?? "")} is not the first or last job of a course", "List only those jobs.");

        return ids.Where((_, at) => numbers[at] < 0).Select(NotExtreme)
            .Concat(Enumerable.Range(0, auxiliary.Extremes.Length).SelectMany(FaultsOf))
            .OrElse(() => numbers);
    }

    private static Arrangement Described(Problem problem, AuxiliaryProblem auxiliary, ImmutableArray<int> order)
    {
        var instance = auxiliary.Instance;
        var weightScale = new Scale(instance.CostScale.Places - instance.TimeScale.Places);
        var prices = auxiliary.Prices(order);
        var ranges = auxiliary.Ranges(order, prices);
        var kindOf = auxiliary.KindOf();
        var plan = auxiliary.Arrange(order);
        var placements =
            from job in instance.Jobs
            from kind in kindOf[job]
            select new Placement(instance.Ids[job], ranges[kind].First, ranges[kind].Last, ranges[kind].Best);
        return new(
            Ids(auxiliary, order),
            prices.Select(price => weightScale.ToDecimal(price)).ToValueArray(),
            placements.ToValueArray(),
            plan.ToCheckedSchedule(problem),
            instance.CostScale.ToDecimal(plan.Cost));
    }

    private static ValueArray<string> Ids(AuxiliaryProblem auxiliary, ImmutableArray<int> order) =>
        auxiliary.Instance.IdsOf(order.Select(extreme => auxiliary.Extremes[extreme]));

    private sealed record Priced(ImmutableArray<int> Order, Int128 Cost);
}
