namespace OneMachine.Courses;

/// <summary>
/// Musatova and Lazarev's auxiliary problem: the best schedule for a given order of the extreme jobs. It is prepared
/// once for all orders.
/// </summary>
/// <remarks>
/// Extreme jobs are numbered from 0 in input order, and an order lists these numbers. Cell q follows the first q
/// extreme jobs.
/// </remarks>
internal sealed class AuxiliaryProblem
{
    private readonly ImmutableArray<long> opened;
    private readonly ImmutableArray<long> closed;

    public AuxiliaryProblem(SpanCosts instance)
    {
        Instance = instance;
        var ends = CourseEnds.Of(instance);
        Extremes = [.. ends.First.Concat(ends.Last).Order().Distinct()];
        Number = Positions.Of(instance.Count, Extremes);
        ImmutableArray<long> AtExtremes(ImmutableArray<long> weights) =>
            ImmutableArray.CreateRange(Extremes, job => weights[job]);
        opened = AtExtremes(ends.WeightOpened(instance));
        closed = AtExtremes(ends.WeightClosed(instance));

        var earlier = Nearest(instance.Graph.Order, instance.Graph.Predecessors);
        var later = Nearest(instance.Graph.Order.Reverse(), instance.Graph.Successors);
        ExtremeGraph = Dag.FromPredecessors(
            ImmutableArray.CreateRange(Extremes, job => earlier[job].ToImmutableArray()));
        Kinds =
        [
            .. from job in instance.Jobs
               where Number[job] < 0
               group job by new Neighbours(earlier[job], later[job]) into jobs
               select new Kind(
                   [.. jobs], jobs.Sum(job => instance.Duration[job]), [.. jobs.Key.Earlier], [.. jobs.Key.Later]),
        ];
    }

    public SpanCosts Instance { get; }

    /// <summary>The jobs that are first or last in some course, ascending.</summary>
    public ImmutableArray<int> Extremes { get; }

    /// <summary>Each job's place in <see cref="Extremes"/>, or −1.</summary>
    public ImmutableArray<int> Number { get; }

    /// <summary>The precedence among the extreme jobs, with that which passes through other jobs.</summary>
    public Dag ExtremeGraph { get; }

    /// <summary>The other jobs, in groups that have the same range of cells in every order.</summary>
    public ImmutableArray<Kind> Kinds { get; }

    /// <summary>Each cell's price: the weight of the courses that are open in it.</summary>
    public ImmutableArray<long> Prices(ImmutableArray<int> order) =>
        RunningSums.Of(order.Length, at => opened[order[at]] - closed[order[at]]);

    /// <summary>
    /// The cells of each kind. Ties go to the earliest cell for all, which is what keeps precedence between cells.
    /// </summary>
    public ImmutableArray<Range> Ranges(ImmutableArray<int> order, ImmutableArray<long> prices)
    {
        var position = Positions.Of(order.Length, order);
        return ImmutableArray.CreateRange(Kinds, kind => kind.RangeIn(position, prices));
    }

    /// <summary>
    /// The least cost under an order. An extreme job pays the price of the cell before it, and for the courses that it
    /// opens.
    /// </summary>
    public Int128 Cost(ImmutableArray<int> order)
    {
        var prices = Prices(order);
        var ranges = Ranges(order, prices);
        long PaidBy(int at) => prices[at] + opened[order[at]];
        return Exact.Sum(order.Length, at => Math.BigMul(Instance.Duration[Extremes[order[at]]], PaidBy(at)))
            + Exact.Sum(Kinds.Length, kind => Math.BigMul(Kinds[kind].Length, prices[ranges[kind].Best]));
    }

    /// <summary>Algorithm 1: every job in its best cell, and each cell in topological order.</summary>
    public Plan Arrange(ImmutableArray<int> order)
    {
        var position = Positions.Of(order.Length, order);
        var ranges = Ranges(order, Prices(order));
        var kindOf = KindOf();

        // Cells take the even places, and the extreme jobs between them the odd ones.
        int Place(int job) => Number[job] >= 0 ? (2 * position[Number[job]]) + 1 : 2 * ranges[kindOf[job][0]].Best;
        return Plan.InOrder(Instance, Instance.Graph.Order.OrderBy(Place));
    }

    /// <summary>For each job, its one kind, or none if it is extreme.</summary>
    public ImmutableArray<ImmutableArray<int>> KindOf() =>
        Positions.Transposed(Instance.Count, ImmutableArray.CreateRange(Kinds, kind => kind.Jobs));

    // For each job, the extreme jobs that lead to it through no other. The order lists each job after its neighbours.
    private ImmutableArray<JobSet> Nearest(IEnumerable<int> order, ImmutableArray<ImmutableArray<int>> neighbours) =>
        Tabulation.InOrder<JobSet>(Instance.Count, order, (nearest, job) => neighbours[job].Aggregate(
            default(JobSet), (found, other) => Number[other] >= 0 ? found.Add(Number[other]) : found | nearest(other)));

    /// <summary>The first and the last cell that a job may take, and the cheapest between them.</summary>
    public readonly record struct Range(int First, int Last, int Best);

    /// <summary>
    /// Jobs of a total length, with the extreme jobs that must precede them and those that must follow.
    /// </summary>
    public sealed record Kind(
        ImmutableArray<int> Jobs, long Length, ImmutableArray<int> Earlier, ImmutableArray<int> Later)
    {
        public Range RangeIn(ImmutableArray<int> position, ImmutableArray<long> prices)
        {
            var (first, last) = (0, position.Length);
            foreach (var extreme in Earlier)
            {
                first = Math.Max(first, position[extreme] + 1);
            }

            foreach (var extreme in Later)
            {
                last = Math.Min(last, position[extreme]);
            }

            var best = first;
            for (var cell = first + 1; cell <= last; cell++)
            {
                best = prices[cell] < prices[best] ? cell : best;
            }

            return new(first, last, best);
        }
    }

    private sealed record Neighbours(JobSet Earlier, JobSet Later);
}
