namespace OneMachine.TimePricing;

/// <summary>An arc, and the cells that it puts between the ends of its jobs.</summary>
internal readonly record struct GridArc(int From, int To, int Distance)
{
    public int Other(int job) => From + To - job;
}

/// <summary>The arcs of a grid, split into a spanning forest that is kept exactly and others that are priced.</summary>
internal sealed class ArcForest
{
    /// <summary>The forest of the arcs that have least slack in a schedule.</summary>
    /// <remarks>Of the other arcs, as many as there are jobs are priced, and the rest are dropped.</remarks>
    public ArcForest(PriceGrid grid, Plan guide)
    {
        var (graph, count) = (grid.Instance.Graph, grid.Instance.Count);
        var (first, last) = Positions.FirstAndLast(count, guide.Runs.Length, at => guide.Runs[at].Job);
        long Slack(int from, int to) =>
            last[from] < 0 || first[to] < 0 ? Instance.Never : guide.Runs[first[to]].Start - guide.Runs[last[from]].End;
        ImmutableArray<GridArc> arcs =
        [
            .. from arc in graph.Arcs()
               orderby Slack(arc.From, arc.To)
               select new GridArc(arc.From, arc.To, grid.Distance(arc.From, arc.To)),
        ];
        var (trees, parentArc) = SpanningForest.Of(count, arcs.Length, at => (arcs[at].From, arcs[at].To));
        Trees = trees;
        ToParent = ImmutableArray.CreateRange(parentArc, at => at < 0 ? default : arcs[at]);
        Children = Positions.Grouped(count + 1, count, job => parentArc[job] < 0 ? count : ToParent[job].Other(job));
        Priced = [.. Enumerable.Range(0, arcs.Length).Except(parentArc).Take(count).Select(at => arcs[at])];
        PricedAt = Positions.Transposed(count, [.. Priced.Select(arc => ImmutableArray.Create(arc.From, arc.To))]);
    }

    /// <summary>The jobs of each tree, parents before children.</summary>
    public ImmutableArray<ImmutableArray<int>> Trees { get; }

    /// <summary>For each job but a root, the arc to or from its parent.</summary>
    public ImmutableArray<GridArc> ToParent { get; }

    public ImmutableArray<ImmutableArray<int>> Children { get; }

    public ImmutableArray<GridArc> Priced { get; }

    /// <summary>For each job, the numbers of its priced arcs.</summary>
    public ImmutableArray<ImmutableArray<int>> PricedAt { get; }
}
