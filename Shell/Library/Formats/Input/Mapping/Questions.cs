using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// No vocabulary has every header. So an unused column that looks as if it would change the answer stops the run, with
/// the options for it.
/// </summary>
internal sealed class Questions(Mapping mapping, Column column)
{
    private const string BindingWords =
        " must fixed earliest latest constraint deadline frist spatestens fruhestens limite ";

    private static readonly Field[] Bounds = [Field.Release, Field.Deadline, Field.FixedStart, Field.Due];

    private readonly ColumnMap columns = mapping.Columns;
    private readonly List<string> words = Spelling.HeaderTokens(column.Heading);

    private bool PlansOnlyOpenWork => !mapping.Settings.Options.IncludeDone;

    public static IEnumerable<Note?> Of(Mapping mapping) =>
        mapping.Table.Header is null || mapping.Settings.Options.Columns.Count > 0
        ? []
        : mapping.Columns.Free.Where(column => column.Filled > 0)
            .Select(column => new Questions(mapping, column).First())
            .Concat(mapping.Columns.Of(Field.After).Select(column => new Questions(mapping, column).AboutCounts()));

    private Note? First() => column.Field == Field.Priority ? AboutPriority()
        : column.Meaning is not null || Vocabulary.IsUnrelated(column.Heading) ? null
        : AboutLinks() ?? AboutProgress() ?? AboutTicks() ?? AboutDates() ?? AboutLags();

    private string As(Field field) => mapping.Settings.Names.Column(field, column);

    private string Without(Field field) => mapping.Settings.Names.Column(field, null);

    private Note Ask(string cause, string mend) => mapping.Table.Top(column).Fault(cause, mend);

    private Note Either(Field field, string cause) =>
        Ask(cause, $"Give {As(field)} if they are, or {Without(field)} if not.");

    private bool IsOpen(Field field) => columns[field] is null && !columns.IsGiven(field);

    // A priority may rank either way, and says nothing of how much more one job matters. Numbers get a fault, and words
    // a notice.
    private Note? AboutPriority()
    {
        var usesWeights =
            mapping.Settings.Objective is not (Objective.CourseDuration or Objective.MaxLateness or Objective.Makespan)
            && !mapping.Settings.CountsPrices;
        if (!usesWeights || !IsOpen(Field.Weight) || !IsOpen(Field.Rank)
            || column != ColumnChoice.Best(columns.Candidates(Field.Priority))[0])
        {
            return null;
        }

        var values = mapping.JobCells(column).Distinct().ToArray();
        return values.Length < 2 ? null
            : values.All(cell => Ranks.Named(cell) is not null)
                ? $"Every job has weight 1; {As(Field.Rank)} weighs them by priority."
            : !values.All(CellKinds.IsNumber) ? null
            : mapping.Table.Sheet.IsProject ? $"Every job has weight 1; {As(Field.Weight)} weighs them by priority."
            : Ask("a priority may rank either way",
                $"Give {As(Field.Weight)} if a larger number matters more, {As(Field.Rank)} if 1 comes first, "
                    + $"or {Without(Field.Weight)} to leave it out.");
    }

    private Note? AboutLinks()
    {
        var isWorded = Vocabulary.SuggestsLinks(column.Heading);
        if (columns.IsGiven(Field.After) || columns.IsGiven(Field.Before) || BindingColumns.IsLongestWait(column)
            || LinkEvidence.Of(mapping.Table, column, mapping.Names) is not { } evidence
            || !(isWorded || evidence.IsStrong) || SaysNothingNew(evidence))
        {
            return null;
        }

        var names = mapping.Settings.Names;
        string Adding(Field field) =>
            names.Column(
                field.Name(),
                string.Join('+', columns.Of(field).Append(column).Select(each => each.Reference).Distinct()));
        var asItIs = names.Column(Field.After, columns[Field.After]);
        return !isWorded
            && evidence.Pairs.All(pair => Selection.LacksDuration(mapping.Table.Rows[pair.Earlier], columns))
            ? Ask(
                "it names rows that have no duration",
                $"Give {As(Field.Parent)} if those are summaries; {asItIs} leaves it out.")
            : Ask("these links may point either way",
                $"Give {Adding(Field.After)} if the jobs that it names come first, "
                    + $"or {Adding(Field.Before)} if they come later; {asItIs} leaves it out.");
    }

    private Note? AboutCounts() => !columns.IsGiven(Field.After) && column.Only(NumberText.IsDigits)
        && LinkEvidence.Of(mapping.Table, column, mapping.Names) is { CouldBeCounts: true }
            ? Ask("these numbers could be ids, or only counts of links",
                $"Give {As(Field.After)} if they are ids, or {Without(Field.After)} if not.")
            : null;

    // It may repeat the links or the outline, from either end; or concern only rows that are done.
    private bool SaysNothingNew(LinkEvidence evidence)
    {
        var known = mapping.Links.Select(link => (link.Earlier, link.Later)).ToHashSet();
        bool IsSettled(int one, int other) =>
            known.Contains((one, other)) || mapping.Outline.IsUnder(one, other) || mapping.Selection.IsDone(one);
        return evidence.Pairs.All(pair => IsSettled(pair.Earlier, pair.Later) || IsSettled(pair.Later, pair.Earlier));
    }

    private Note? AboutProgress()
    {
        bool IsShare(string cell) =>
            (CellKinds.IsPercentage(cell) || (column.Heading.Contains('%') && CellKinds.IsNumber(cell)))
                && TaskRows.Figure(cell) <= 100;
        var varies =
            column.Sample.Distinct().Count() > 1 && column.Sample.Any(cell => TaskRows.Figure(cell) is 0 or 100);
        return PlansOnlyOpenWork && IsOpen(Field.Progress) && varies && column.Only(IsShare)
            ? Either(Field.Progress, "these could be the shares of work that are done")
            : null;
    }

    // Several columns of ticks are a matrix of something else.
    private Note? AboutTicks() =>
        PlansOnlyOpenWork && IsOpen(Field.Status) && ColumnSense.AsStatus(column) == Evidence.Weak
        && columns.All.Count(other => other.Only(StatusText.IsTick)) < 2
            ? Either(Field.Status, "these marks could be for tasks that are done")
            : null;

    private Note? AboutDates()
    {
        var isLimit = words.Exists(word => word is "not" or "no")
            && words.Exists(word => word is "before" or "after" or "earlier" or "later");
        var binds = isLimit || words.Exists(word => Spelling.Has(BindingWords, word));
        return binds && column.Mostly(CellKinds.IsDate) && !Array.Exists(Bounds, columns.IsGiven)
            ? Ask("these dates may bind the jobs",
                $"Give {As(Field.Release)}, {As(Field.Deadline)} or {As(Field.FixedStart)}; "
                    + $"{Without(Field.FixedStart)} leaves it out.")
            : null;
    }

    private Note? AboutLags()
    {
        var isLongest = BindingColumns.IsLongestWait(column);
        var isWorded = isLongest
            || (words.Exists(word => word is "lag" or "wait" or "waiting" or "delay" or "offset")
                && !words.Contains("cost"));
        var holdsTimes =
            isWorded && column.Only(CellKinds.HasDigit) && column.Sample.Any(cell => Link.LagOf(cell).Length > 0);
        var isOpen = holdsTimes && mapping.Links.Length > 0 && !columns.IsGiven(Field.Lag)
            && !columns.IsGiven(Field.Wait);
        return !isOpen ? null
            : isLongest ? Ask("a longest wait between jobs cannot be kept",
                $"Give {Without(Field.Wait)} to plan without it.")
            : Ask("these times could be waits between linked jobs", $"Give {As(Field.Lag)} if they come before a job, "
                + $"or {As(Field.Wait)} if after it; {Without(Field.Lag)} leaves it out.");
    }
}
