namespace OneMachine.TimePricing;

/// <summary>The best cell for each job to end in at some prices, and the bound that this proves on the grid.</summary>
internal sealed record RelaxedEnds(long Value, ImmutableArray<int> Cells);

/// <summary>The relaxed problem: jobs may overlap and break the priced arcs, but keep those of the forest.</summary>
/// <remarks>
/// least(job, cell) = own(job, cell) + Σ over its children of the least of least(child, c) over the cells c that the
/// arc allows. It is tabulated from the leaves up, in O(cells of all windows). The table is scratch for one search.
/// </remarks>
internal sealed class ForestDp(PriceGrid grid, ArcForest forest)
{
    private readonly long[] table = new long[forest.Trees.Max(tree => tree.Sum(job => grid.Windows[job].Count + 1))];
    private readonly int[] rowStart = new int[grid.Instance.Count];

    public RelaxedEnds Solve(GridPrices prices, ImmutableArray<Window> windows)
    {
        var (cells, value) = (new int[windows.Length], -prices.UpTo(grid.Capacity));
        foreach (var tree in forest.Trees)
        {
            value += Tabulate(tree, prices, windows);
            foreach (var job in tree)
            {
                var parentCell = job == tree[0] ? grid.Cells : cells[forest.ToParent[job].Other(job)];
                cells[job] = BestCell(job, job == tree[0], parentCell, windows);
            }
        }

        return new(value, cells.AsImmutable());
    }

    /// <summary>The windows without the outer cells in which a job adds more than a slack to the bound.</summary>
    /// <remarks>From the root down, each row becomes the least cost of its tree with the job in each cell.</remarks>
    public ImmutableArray<Window> Narrowed(GridPrices prices, ImmutableArray<Window> windows, long slack)
    {
        var narrowed = new Window[windows.Length];
        foreach (var tree in forest.Trees)
        {
            var limit = Tabulate(tree, prices, windows) + slack;
            foreach (var job in tree)
            {
                var outside = job == tree[0] ? [] : Outside(job, windows);
                var row = Subtree(job, prices, windows);
                if (job != tree[0])
                {
                    AddNeighbour(row, job, outside, forest.ToParent[job], windows);
                }

                var (first, maySkip) = (windows[job].First, windows[job].MaySkip && row[^1] <= limit);
                narrowed[job] = row[..^1].IndexOfAnyInRange(long.MinValue, limit) is >= 0 and var from
                    ? new(first + from, first + row[..^1].LastIndexOfAnyInRange(long.MinValue, limit), maySkip)
                    : new(grid.Cells, -1, maySkip);
            }
        }

        return narrowed.AsImmutable();
    }

    // The running minima, towards a job, of the least cost of its tree without its own subtree.
    private long[] Outside(int job, ImmutableArray<Window> windows)
    {
        var (arc, parent) = (forest.ToParent[job], forest.ToParent[job].Other(job));
        var whole = Row(parent, windows);
        var outside = new long[whole.Length];
        AddNeighbour(outside, parent, Row(job, windows), arc, windows);
        for (var at = 0; at < outside.Length; at++)
        {
            outside[at] = whole[at] - outside[at];
        }

        Rows.RunningMinima(outside, upTo: arc.From == parent);
        return outside;
    }

    // Leaves each job's running minima towards its parent in its row, and gives the tree's least cost.
    private long Tabulate(ImmutableArray<int> tree, GridPrices prices, ImmutableArray<Window> windows)
    {
        for (var (at, used) = (tree.Length - 1, 0); at >= 0; at--)
        {
            var job = tree[at];
            (rowStart[job], used) = (used, used + windows[job].Count + 1);
            Rows.RunningMinima(Subtree(job, prices, windows), upTo: at == 0 || forest.ToParent[job].From == job);
        }

        return Row(tree[0], windows)[^1];
    }

    private Span<long> Subtree(int job, GridPrices prices, ImmutableArray<Window> windows)
    {
        var row = Row(job, windows);
        Rows.Fill(row, prices, job, windows[job]);
        foreach (var number in forest.PricedAt[job])
        {
            var arc = forest.Priced[number];
            var (firstCell, sign) = arc.From == job ? (windows[job].First, 1) : (windows[job].First - arc.Distance, -1);
            Rows.AddRamps(row, prices.OfArc(number), GridPrices.RampLength(grid), firstCell, sign);
        }

        foreach (var child in forest.Children[job])
        {
            AddNeighbour(row, job, Row(child, windows), forest.ToParent[child], windows);
        }

        return row;
    }

    // The nearest cell to its parent's at which the job's running minimum is reached.
    private int BestCell(int job, bool isRoot, int parentCell, ImmutableArray<Window> windows)
    {
        var row = Row(job, windows);
        var (arc, window) = (forest.ToParent[job], windows[job]);
        var comesFirst = isRoot || arc.From == job;
        var allowed = parentCell + (comesFirst ? -arc.Distance : arc.Distance) - window.First;
        var reach = parentCell == grid.Cells ? window.Count : Rows.Reach(row.Length, allowed, comesFirst);
        var place = comesFirst ? row[..reach].LastIndexOfAnyExcept(row[reach]) + 1
            : row[reach..].IndexOfAnyExcept(row[reach]) is >= 0 and var beyond ? reach + beyond - 1 : window.Count;
        return place == window.Count ? grid.Cells : window.First + place;
    }

    private static void AddNeighbour(
        Span<long> row, int job, ReadOnlySpan<long> minima, GridArc arc, ImmutableArray<Window> windows)
    {
        var comesFirst = arc.To == job;
        var offset = windows[job].First + (comesFirst ? -arc.Distance : arc.Distance) - windows[arc.Other(job)].First;
        Rows.AddLeast(row, minima, offset, comesFirst);
    }

    private Span<long> Row(int job, ImmutableArray<Window> windows) =>
        table.AsSpan(rowStart[job], windows[job].Count + 1);
}
