using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Gives links the kinds and lags that stand in columns of their own: "SS", "2 days", "FF-1d", or a list with one for
/// each link.
/// </summary>
internal static class LinkDetails
{
    /// <param name="links">The links, those of one cell together.</param>
    /// <param name="details">
    /// The columns of kinds and lags. Each goes with the nearest column of links on its left, or else with the first.
    /// </param>
    /// <param name="sources">The columns of links.</param>
    public static Noted<RowLink[]> Add(RowLink[] links, Column[] details, Column[] sources)
    {
        if (details.Length == 0)
        {
            return links;
        }

        // One lag beside predecessors and successors is that of the predecessors.
        var owners = Array.FindAll(sources, source => source.Field != Field.Before || sources[0].Field == Field.Before);
        bool Concerns(Column detail, Column? source) =>
            sources.Length == 1
                || (owners.Where(owner => owner.Index < detail.Index).MaxBy(owner => owner.Index) ?? owners[0])
                    == source;
        Noted<RowLink[]> Detailed(RowLink[] ofCell) => details.Where(detail => Concerns(detail, ofCell[0].Column))
            .Aggregate(Noted.Of(ofCell), (so, detail) => so.Bind(own => Add(own, detail)));
        return links.GroupBy(link => (link.Row.Number, link.Column!.Index)).Select(cell => Detailed([.. cell])).Gather()
            .Select(cells => cells.SelectMany(own => own).ToArray());
    }

    private static Noted<RowLink[]> Add(RowLink[] links, Column detail)
    {
        var at = links[0].At with { Column = detail };
        var items = links.Length == 1
            ? [at.Text]
            : at.Text.Split(at.Text.Contains(';') ? ';' : ',', StringSplitOptions.TrimEntries);
        var changed = links.Select(
            (link, index) => With(link, items.Length == links.Length ? items[index] : at.Text, detail)).ToArray();
        return Array.TrueForAll(changed, link => link is not null) ? Noted.Of<RowLink[]>(changed!)
            : Noted.Of(
                links,
                at.Misread(
                    "is neither a kind of link nor a lag", "Write FS, SS, FF or SF, or a time such as 2 days or -4h."));
    }

    private static RowLink? With(RowLink link, string item, Column detail)
    {
        var digit = item.AsSpan().IndexOfAnyInRange('0', '9');
        var split = digit < 0 ? item.Length : item.AsSpan(0, digit).TrimEnd(" +-−.").Length;
        var kind = split == 0 || Spelling.IsNothing(item) ? link.Link.Kind : LinkText.KindOf(item[..split]);
        var lag = Link.LagOf(item[split..].Trim(), detail.Unit) is not { Length: > 0 } given ? link.Link.Lag
            : TimeUnits.NamesElapsed(detail.Heading) && given[^1] != '%' ? $"{given} elapsed"
            : given;
        return kind is { } known
            ? link with
            {
                Link = link.Link with { Kind = known == LinkKind.FinishToStart ? link.Link.Kind : known, Lag = lag },
            }
            : null;
    }
}
