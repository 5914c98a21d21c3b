using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Keeps the links that bear on the plan, and speaks up about those that lead nowhere.</summary>
internal static class LinkCheck
{
    public static Noted<RowLink[]> Sound(
        RowLink[] links, RowNames names, Outline outline, Selection selection, Settings settings)
    {
        bool IsOpen(int row) => row < 0 || !selection.IsDone(row);
        bool IsResolved(RowLink link) => link.Earlier >= 0 && link.Later >= 0;
        bool IsNested(RowLink link) =>
            IsResolved(link)
                && (outline.IsUnder(link.Earlier, link.Later) || outline.IsUnder(link.Later, link.Earlier));
        bool IsSound(RowLink link) => IsOpen(link.Earlier) && IsOpen(link.Later) && IsResolved(link) && !IsNested(link);
        if (Array.TrueForAll(links, IsSound))
        {
            return links;
        }

        // A row that is not planned may well wait for something outside the list.
        bool IsIgnored(RowLink link) => link.Link.Target == RowIndex.Unknown && !IsError(link.Link.Text)
            && (settings.Options.IgnoreOutsideLinks
                || (Math.Max(link.Earlier, link.Later) is >= 0 and var row && !selection.IsPlanned(row)));
        var open = Array.FindAll(links, link => IsOpen(link.Earlier) && IsOpen(link.Later));
        var broken = Array.FindAll(open, link => !IsResolved(link));
        var ignored = broken.Where(IsIgnored).Select(link => link.Link.Text).ToArray();
        var nested = open.Where(IsNested).Select(link => link.Row).Distinct().ToArray();
        return Noted.Of(
            Array.FindAll(links, IsSound),
            Unknown(Array.FindAll(broken, link => !IsIgnored(link)), names, settings)).With(
            ignored.Length == 0 ? null : $"Links to {Listing.Quoted(ignored)} lead outside the list, and are left out.",
            nested.Length == 0
                ? null
                : "Links between a summary and a row under it are left out: "
                    + $"{open.First(IsNested).Table.Numbers(nested)}.");
    }

    /// <summary>
    /// The faults of references that name no one row. A likely misspelling is a cause of its own; all the rest are one.
    /// </summary>
    public static IEnumerable<Note> Unknown(RowLink[] links, RowNames names, Settings settings) =>
        links.GroupBy(link => link.Link.Text).SelectMany((alike, count) =>
        {
            var (text, first) = (Words.Quote(alike.Key), alike.First());
            var mend = count < Faults.Shown ? OwnMend(alike.Key, first, names) : null;
            var usual = $"Add that job, or drop links that leave the list with {settings.Names.IgnoreOutsideLinks}.";
            return alike.Select(link => link.At.Text == WorkbookArchive.Unsaved ? link.At.Misread("names no job", usual)
                : link.Link.Target == RowIndex.Several
                    ? link.At.Fault(
                        $"{text} could be any of several rows",
                        "Give those rows different names, or link by id.",
                        topic: "several rows")
                : link.At.Fault(
                    $"no job has the id {text}", mend ?? usual, topic: mend is null ? "outside" : $"link {text}"));
        });

    // What a spreadsheet shows for a broken formula is never an outside id.
    private static bool IsError(string text) => text is ['#', .., '!' or '?'] or "#N/A" or WorkbookArchive.Unsaved;

    // K-9 is no misspelling of K-1.
    private static string? OwnMend(string text, RowLink link, RowNames names)
    {
        var ends = text.Split(["-", "–", ".."], StringSplitOptions.TrimEntries);
        var own = Math.Max(link.Earlier, link.Later) is >= 0 and var row ? names.Ids[row] : "";
        return IsError(text) ? "Fix the formula that gave it."
            : ends.Length > 1 && Array.TrueForAll(ends, end => names.Find(end) >= 0)
                ? "A dash could make a range or a list: name every job, with semicolons between them."
            : text.Length > 2 && EditDistance.Nearest(text, names.Known.Where(id => id != own)) is { } nearest
                && !char.IsAsciiDigit(text[^1]) ? $"Did you mean {Words.Quote(nearest)}?"
            : null;
    }
}
