namespace OneMachine.Input;

/// <summary>Links between jobs, and the further rows that are planned as milestones to join many of them.</summary>
internal sealed record JobLinks(RowLink[] Links, int[] Milestones);

/// <summary>
/// Keeps the order through rows left out: if c waits for b and b for a, c waits for a in a plan without b.
/// </summary>
internal sealed class Bridges(RowLink[] links, Mapping mapping, Dag graph)
{
    private const int FewSources = 8;

    private readonly ILookup<int, RowLink> into = links.ToLookup(link => link.Later);

    /// <summary>The links between planned rows, and those that paths through others imply. O(rows + links).</summary>
    public static Noted<JobLinks> Add(JobLinks stated, Mapping mapping)
    {
        bool IsDirect(RowLink link) =>
            mapping.Selection.IsPlanned(link.Earlier) && mapping.Selection.IsPlanned(link.Later);
        if (Array.TrueForAll(stated.Links, IsDirect))
        {
            return stated;
        }

        // A start-to-finish link puts neither task first, and one with a lag may be met already.
        var ordering = Array.FindAll(stated.Links, link =>
            IsDirect(link) ? link.Link.IsPlain : link.Link.Kind != LinkKind.StartToFinish);
        var graph = Dag.FromArcs(mapping.Table.Rows.Length, ordering.Select(link => (link.Earlier, link.Later)));
        if (graph.Cycles() is [var cycle, ..])
        {
            var rows = Listing.Quoted(cycle.Select(row => mapping.Names.Ids[row]));
            return mapping.Table.At(cycle[0], null)
                .Fault($"the links of {rows} form a cycle", "Remove one of these links.");
        }

        var bridges = new Bridges(ordering, mapping, graph);
        var added = bridges.Through(int.MaxValue, Precedences.FewLinks + (4L * ordering.Length))
            ?? bridges.Through(FewSources, budget: long.MaxValue)!;
        return new JobLinks([.. stated.Links.Where(IsDirect), .. added.Links],
            [.. stated.Milestones, .. added.Milestones]);
    }

    // A row that is left out stands for the last planned rows before it; past so many, it stays as a milestone.
    // Null if the budget of steps runs out.
    private JobLinks? Through(int mostSources, long budget)
    {
        var (isPlanned, leadsOn) = ((Func<int, bool>)mapping.Selection.IsPlanned, new bool[graph.Count]);
        foreach (var row in graph.Order.Reverse())
        {
            leadsOn[row] = isPlanned(row) || graph.Successors[row].Any(next => leadsOn[next]);
        }

        var (sources, awaited) = (new int[graph.Count][], new int[graph.Count][]);
        var (added, milestones) = (new List<RowLink>(), new List<int>());
        foreach (var row in graph.Order.Where(row => leadsOn[row]))
        {
            if ((budget -= into[row].Sum(link => (long)sources[link.Earlier].Length)) < 0)
            {
                return null;
            }

            var paths = into[row].SelectMany(link =>
                sources[link.Earlier].Select(source => (Source: source, Link: link)))
                .DistinctBy(path => path.Source).ToArray();
            var implied = isPlanned(row) ? [] : paths.SelectMany(path => awaited[path.Source]).ToHashSet();
            var needed = Array.FindAll(paths, path => !implied.Contains(path.Source));
            var stays = isPlanned(row) || needed.Length > mostSources;
            var before = Array.ConvertAll(needed, path => path.Source);
            (sources[row], awaited[row]) = stays ? ([row], [.. before.Take(FewSources)]) : (before, Array.Empty<int>());
            milestones.AddRange(stays && !isPlanned(row) ? [row] : []);
            added.AddRange(needed.Where(path => stays && !(isPlanned(row) && isPlanned(path.Link.Earlier)))
                .Select(path => path.Link with { Earlier = path.Source, Link = Link.Plain }));
        }

        return new([.. added], [.. milestones]);
    }
}
