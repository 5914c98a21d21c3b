namespace OneMachine.Preemptive;

/// <summary>Fomin and Goldengorin's branch and bound on one busy period, as a fold over a tree.</summary>
/// <remarks>
/// A node is the set of cells that a cheaper schedule could still use. The LP solver only guides the search: every
/// bound is computed exactly from its slot prices, every schedule is costed exactly, and a node in which each job has
/// one end left is decided without it.
/// </remarks>
internal sealed class BooleanTree
{
    // What the LP solver needs for a cell, measured generously.
    private const int BytesPerCell = 3000;

    // What a cell takes in a node that waits for its children.
    private const int BytesPerHeldCell = 48;

    // Up to so many cells the linear program is quick. Above, cells are fixed after each round of trials of prices,
    // which must outweigh the exact bound that ends it.
    private const int FewCells = 500;
    private const int AscentRounds = 50;
    private const int TrialsPerRound = 100;

    private readonly Weighted instance;
    private readonly Context context;
    private readonly SlotGrid grid;
    private readonly ImmutableArray<Cell> allCells;

    // A cell's cost is counted in units, above what its job costs at the earliest; the base cost is the sum of those.
    private readonly Int128 baseCost;
    private readonly Int128 unit;

    public BooleanTree(Weighted instance, Context context)
    {
        this.instance = instance;
        this.context = context;
        grid = SlotGrid.Coarse(instance);
        ImmutableArray<Int128> least = [.. instance.Jobs.Select(job => grid.Cost(job, 0))];
        Cell AboveLeast(Cell cell) => IsLast(cell) ? cell with { Cost = cell.Cost - least[cell.Job] } : cell;
        var cells = ImmutableArray.CreateRange(grid.FewestCells(), AboveLeast);
        baseCost = least.Total(cost => cost);
        unit = Divisors.Common(cells.Select(cell => cell.Cost));
        allCells = unit == 1 ? cells : ImmutableArray.CreateRange(cells, cell => cell with { Cost = cell.Cost / unit });
    }

    private int Parts => (int)grid.Parts;

    private ImmutableArray<double> NoPrices => [.. Enumerable.Repeat(0.0, (int)grid.Slots)];

    /// <summary>
    /// Of two plans the cheaper, and at equal cost the one with fewer interruptions; the first, if the second misses a
    /// deadline.
    /// </summary>
    public static Plan Better(Weighted instance, Plan best, Plan other)
    {
        var isBetter = other.Cost != best.Cost ? other.Cost < best.Cost : other.Runs.Length < best.Runs.Length;
        return isBetter && other.MeetsDeadlines(instance) ? other : best;
    }

    /// <summary>
    /// The standing after each node, from one that has a plan on. The last is settled, or says why the search stopped.
    /// </summary>
    public IEnumerable<Standing> Search(Standing start)
    {
        static Standing WithRoot(Standing known, Node root) =>
            known with { Best = root.Best, Bound = Int128.Max(known.Bound, root.Bound) };
        var standing = start;
        var root = Bounded(allCells, start.Best!, NoPrices);
        foreach (var smaller in ByPriceAscent(root))
        {
            root = smaller;
            yield return standing = WithRoot(standing, root);
        }

        root = Solved(root.Cells, root.Best, context.MemoryBytes);
        Standing Visit(Standing known, Node node) =>
            known with { Best = Better(instance, known.Best!, node.Best), Reason = node.Failure };
        var standings = Tree.Unfold(new Branch(baseCost, context.MemoryBytes, new(root)), Branches).Scan(
            WithRoot(standing, root),
            visit: (known, branch) => Visit(known, branch.Node.Value),
            prune: (known, branch) => branch.ParentBound >= known.Best!.Cost);
        foreach (var next in standings)
        {
            yield return standing = next;
            if (standing.Reason is not null)
            {
                yield break;
            }
        }

        yield return standing with { Bound = standing.Best!.Cost };
    }

    // The chosen job ends in the chosen slot, or it does not.
    private IEnumerable<Branch> Branches(Branch parent)
    {
        var node = parent.Node.Value;
        var memoryLeft = parent.MemoryBytes - ((long)node.Cells.Length * BytesPerHeldCell);
        Node Child(Predicate<Cell> isOut) => Solved(node.Cells.RemoveAll(isOut), node.Best, memoryLeft);
        Branch Without(Predicate<Cell> isOut) => new(node.Bound, memoryLeft, new(() => Child(isOut)));
        bool IsOtherEnd(Cell cell, Cell end) => IsLast(cell) && cell.Job == end.Job && cell.Slot != end.Slot;
        return node.BranchOn is { } end ? [Without(cell => IsOtherEnd(cell, end)), Without(cell => cell == end)] : [];
    }

    // Prices found without the solver already rule out most cells, and the time for a linear program grows faster than
    // its size.
    private IEnumerable<Node> ByPriceAscent(Node root)
    {
        var node = root;
        PriceAscent? ascent = null;
        for (var round = 0; round < AscentRounds && node.Cells.Length > FewCells && ascent?.HasStalled != true; round++)
        {
            var paths = new CheapestPaths(node.Cells, instance.Count, Parts);
            ascent = (ascent ?? PriceAscent.Start(paths, (int)grid.Slots))
                .Continue(paths, (double)Units(node.Best), TrialsPerRound);
            var best = Better(instance, node.Best, MeanRounding.PlanOf(instance, ascent));
            yield return node = Bounded(node.Cells, best, ascent.Prices);
        }
    }

    // A node by its linear program, whose solution is rounded by both algorithms, and whose prices give the bound.
    private Node Solved(ImmutableArray<Cell> cells, Plan best, long memoryBytes)
    {
        var usable = Bounded(cells, best, NoPrices);
        if (usable.Cells.IsEmpty)
        {
            return usable;
        }

        var variables = Words.Count(usable.Cells.Length, "variable");
        var report = (long)usable.Cells.Length * BytesPerCell > memoryBytes
            ? new Report.Failed($"the linear program has {variables}, too many for the memory limit")
            : context.Lp(BooleanProgram.Elastic(usable.Cells, instance.Count, Parts, penalty: 4 * Units(best)));
        if (report is not Report.Vertex(var values, var prices))
        {
            return usable with { Failure = report.Trouble };
        }

        var positive = CellValue.In(usable.Cells, values);
        var rounding = new Rounding(grid, positive);
        var rounded = Better(instance, Better(instance, best, rounding.ByLatestEnd()), rounding.ByEarliestEnd());
        return WithBranchingCell(Bounded(usable.Cells, rounded, prices), positive);
    }

    // The node with the bound that these prices give, and without the cells that they rule out.
    private Node Bounded(ImmutableArray<Cell> cells, Plan best, ImmutableArray<double> prices)
    {
        var (bound, live) = SlotPrices.Bound(cells, instance.Count, Parts, prices[..(int)grid.Slots], Units(best));
        return new(baseCost + (bound * unit), best, live);
    }

    // The largest fractional value of a last part, as in the paper, but first of one that is late or not; failing that,
    // any end of a job that has another.
    private Node WithBranchingCell(Node node, ImmutableArray<CellValue> positive)
    {
        var ends = node.Cells.Where(IsLast).ToLookup(cell => cell.Job);
        var values = positive.Where(value => value.Part == Parts - 1).ToLookup(value => value.Job);
        double Score(Cell end) => values[end.Job].FirstOrDefault(value => value.Slot == end.Slot).Value switch
        {
            > 1 - CellValue.Tolerance => CellValue.Tolerance,
            > 0 and var share when end.Slot == grid.Slots => 1 + share,
            var share => share,
        };

        ImmutableArray<Cell> undecided = [.. ends.Where(own => own.Count() > 1).SelectMany(own => own)];
        return node.Cells.IsEmpty ? node
            : undecided.IsEmpty ? Leaf(node.Best, [.. instance.Jobs.OrderBy(job => ends[job].Single().Slot)])
            : node with { BranchOn = undecided.MaxBy(Score) };
    }

    // Each job has one end left. If any schedule has these ends, then priorities in their order end no job later.
    private Node Leaf(Plan best, ImmutableArray<int> byEnd)
    {
        var plan = Better(instance, best, Dispatching.PlanOf(instance, byEnd));
        return new(plan.Cost, plan, []);
    }

    private bool IsLast(Cell cell) => cell.Part == Parts - 1;

    private Int128 Units(Plan plan) => Exact.Ceiling(plan.Cost - baseCost, unit);

    // A node that is solved only if its parent's bound does not already prune it, within the memory that its ancestors
    // leave.
    private sealed record Branch(Int128 ParentBound, long MemoryBytes, Lazy<Node> Node);

    // No schedule on the node's cells costs less than the bound, unless it also costs no less than the best plan.
    private sealed record Node(
        Int128 Bound, Plan Best, ImmutableArray<Cell> Cells, Cell? BranchOn = null, string? Failure = null);
}
