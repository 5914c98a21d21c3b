namespace OneMachine.Input;

/// <summary>
/// What the links of a task list come to between its jobs. A link to or from a summary holds for each job under it.
/// </summary>
/// <param name="After">For each row that is a job, the ids of those that it waits for.</param>
/// <param name="Lags">The waits between jobs that are longer than 0.</param>
/// <param name="Milestones">The further rows that are planned, with no duration, to join many links.</param>
internal sealed record Precedences(string[][] After, Placed<Lag>[] Lags, int[] Milestones)
{
    /// <summary>The most links that are followed. A list may state each from both ends.</summary>
    public const int MostLinks = 2 * Limits.Arcs;

    /// <summary>Up to so many implied links are spelt out, which needs no milestone.</summary>
    public const int FewLinks = 100_000;

    public static Noted<Precedences> Of(Mapping mapping, Times times, Work work) =>
        from links in BetweenTasks(mapping)
        from bridged in Bridges.Add(links, mapping)
        from timed in LinkLags.Of(bridged.Links, mapping, times, work).With(bridged.Milestones.Length == 0 ? null
            : "To join their many links, these are planned as milestones without duration or weight: "
                + $"{mapping.Table.Numbers(bridged.Milestones.Select(row => mapping.Table.Rows[row]))}.")
        select new Precedences(Awaited(timed.Links, mapping.Names.Ids), timed.Lags, bridged.Milestones);

    public static Fault TooMany(Table table) =>
        new(
            table.Source,
            $"the table is past the limit of {Words.Count(Limits.Arcs, "link")}",
            "Split the problem, or leave out links that others imply.");

    // Between rows that are neither summaries nor done. A job's own links come first, and then those of the summaries
    // over it, from the nearest.
    private static Noted<JobLinks> BetweenTasks(Mapping mapping)
    {
        var (outline, links) = (mapping.Outline, mapping.Links);
        bool IsDirect(RowLink link) => !outline.IsSummary(link.Earlier) && !outline.IsSummary(link.Later);
        if (Array.TrueForAll(links, IsDirect))
        {
            return links.Length > MostLinks ? TooMany(mapping.Table) : new JobLinks(links, []);
        }

        long Count(RowLink link) => (long)outline.Leaves(link.Earlier).Count * outline.Leaves(link.Later).Count;
        var isDense = links.Sum(Count) > FewLinks && mapping.Columns[Field.Wait] is null;
        var ends = Hubs(isDense ? links : [], outline, link => link.Earlier, Count);
        int Unjoined(RowLink link) => ends.ContainsKey(link.Earlier) || ends.ContainsKey(link.Later) ? -1 : link.Later;
        var starts = Hubs(isDense ? links : [], outline, Unjoined, Count);
        IReadOnlyList<int> Side(RowLink link, int row, Dictionary<int, RowLink> hubs) =>
            hubs.ContainsKey(row) && MayJoin(link) ? [row] : outline.Leaves(row);
        IEnumerable<int> Open(IEnumerable<int> rows) => rows.Where(row => !mapping.Selection.IsDone(row));
        IEnumerable<RowLink> Pairs(RowLink link) => IsDirect(link) ? [link]
            : from earlier in Open(Side(link, link.Earlier, ends))
              from later in Open(Side(link, link.Later, starts))
              select link with { Earlier = earlier, Later = later, Origin = link };
        if (links.Sum(link =>
            (long)Side(link, link.Earlier, ends).Count * Side(link, link.Later, starts).Count) > Limits.Arcs)
        {
            return TooMany(mapping.Table);
        }

        IEnumerable<RowLink> Joined(int hub, RowLink link, bool isEnd) => Open(outline.Leaves(hub)).Select(leaf =>
            link with { Earlier = isEnd ? leaf : hub, Later = isEnd ? hub : leaf, Link = Link.Plain });
        var joins = ends.SelectMany(hub => Joined(hub.Key, hub.Value, isEnd: true))
            .Concat(starts.SelectMany(hub => Joined(hub.Key, hub.Value, isEnd: false)));
        var inherited = links.Where(link => outline.IsSummary(link.Later)).OrderByDescending(link => link.Later);
        var pairs = links.Where(link => !outline.IsSummary(link.Later)).Concat(inherited).SelectMany(Pairs);
        return new JobLinks([.. pairs, .. joins],
            [.. ends.Keys.Concat(starts.Keys).Where(mapping.Selection.IsPlanned)]);
    }

    // The summaries at one end of links that a milestone would more than halve, each with one of those links.
    private static Dictionary<int, RowLink> Hubs(
        RowLink[] links, Outline outline, Func<RowLink, int> end, Func<RowLink, long> pairs) => links.Where(MayJoin)
        .GroupBy(end)
        .Where(own => own.Key >= 0 && outline.Leaves(own.Key).Count is var size
            && own.Sum(pairs) > 2 * (size + (own.Sum(pairs) / size)))
        .ToDictionary(own => own.Key, own => own.First());

    // Any other link depends on the durations of the very jobs that it links.
    private static bool MayJoin(RowLink link) =>
        link.Link is { Kind: LinkKind.FinishToStart, Lag: not (['-', ..] or [.., '%']) };

    // Each predecessor once, in the order of the links. O(rows + links).
    private static string[][] Awaited(RowLink[] links, string[] ids)
    {
        var (heads, next, seenBy) = (new int[ids.Length], new int[links.Length], new int[ids.Length]);
        for (var at = links.Length - 1; at >= 0; at--)
        {
            (next[at], heads[links[at].Later]) = (heads[links[at].Later], at + 1);
        }

        var (after, own) = (new string[ids.Length][], new List<string>());
        for (var row = 0; row < ids.Length; row++)
        {
            own.Clear();
            for (var at = heads[row] - 1; at >= 0; at = next[at] - 1)
            {
                var earlier = links[at].Earlier;
                if (seenBy[earlier] != row + 1)
                {
                    own.Add(ids[earlier]);
                    seenBy[earlier] = row + 1;
                }
            }

            after[row] = [.. own];
        }

        return after;
    }
}
