using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>That a row is done or dropped, and the cell that says so.</summary>
internal sealed record Closure(RowUse Use, Cell At);

/// <summary>How far the rows of a task list have come.</summary>
/// <param name="Closure">What closes a row; null if it is open.</param>
/// <param name="Progress">The share of each row that is done, from 0 to 1, where the list says.</param>
internal sealed record WorkDone(Func<int, Closure?> Closure, ByRow<Amount> Progress)
{
    public static Noted<WorkDone> Of(
        Table table, ColumnMap columns, Outline outline, Func<int, bool> isChosen, Settings settings)
    {
        var (sources, shares, rest) = (columns.Of(Field.Status), columns[Field.Progress], columns[Field.Remaining]);
        if (settings.Options.IncludeDone || (columns[Field.Status] ?? shares ?? rest) is null)
        {
            return new WorkDone(_ => null, ByRow<Amount>.None);
        }

        var statuses = Array.ConvertAll(sources, column =>
            table.Read<Status>(column, _ => true, cell => new Status(StatusText.Of(column, cell.Text), column)).Value);

        // The first column that knows decides, since a reopened ticket keeps its resolution. But a tick or a date
        // beats a status that nobody updated. A row that says nothing goes with its summary.
        Closure? Stated(int row)
        {
            var known = statuses.Select(column => column[row]).OfType<Status>().Where(status => status.Use is not null);
            var closing = known.Where(status => status.Use != RowUse.Planned);
            var isClosed = known.FirstOrDefault()?.Use != RowUse.Planned
                || (closing.Any(status => status.Column.Field is Field.Done or Field.Active)
                    && !Spelling.Key(table.Rows[row][sources[0]]).StartsWith("reopen", StringComparison.Ordinal));
            return (isClosed ? closing.MaxBy(status => status.Use) : known.First()) is { } verdict
                    ? new(verdict.Use!.Value, table.At(row, verdict.Column))
                : sources.Length > 0 && statuses[0][row] is null && outline.Parent(row) >= 0
                    ? Stated(outline.Parent(row))
                : null;
        }

        bool HasNoneLeft(Row row) => TaskRows.Figure(row[rest]) == 0 && !row[rest].AsSpan().ContainsAnyInRange('1', '9')
            && TaskRows.Figure(row[columns[Field.Duration]]) > 0;
        Closure? Closed(int row, Amount? share) => Stated(row) switch
        {
            { Use: not RowUse.Planned } closure => closure,
            _ when share?.Value == 1 => new(RowUse.Done, table.At(row, shares)),
            null when HasNoneLeft(table.Rows[row]) => new(RowUse.Done, table.At(row, rest)),
            _ => null,
        };
        bool IsInDoubt(int row, Amount? share) => Stated(row) is null && isChosen(row) && Closed(row, share) is null;
        var mayHoldWords = sources is [{ Field: Field.Status } first, ..] && !RowFilter.Names(first, columns, settings);
        bool NeedsShare(int row) => !outline.IsSummary(row) && Closed(row, null) is null;
        return Shares(table, shares, NeedsShare, settings).Bind(progress => Noted.Of(
            new WorkDone(row => Closed(row, progress[row]), progress),
            !mayHoldWords ? null
                : Unknown(table, statuses[0], row => IsInDoubt(row, progress[row]), columns, settings)));
    }

    // Plain numbers are percentages, unless they run from 0 to about 1.
    private static Noted<ByRow<Amount>> Shares(Table table, Column? column, Func<int, bool> isWanted, Settings settings)
    {
        var numbers = new NumberCells(table, [column], settings);
        var plain = column is null ? []
            : table.Texts(column).Where(cell => !cell.Contains('%')).Select(TaskRows.Figure);
        var whole = plain.Any(figure => figure >= 2) ? 100 : 1;
        var mend =
            $"Write one from 0% to 100%, or leave the column out with {settings.Names.Column(Field.Progress, null)}.";
        static bool? IsDone(string cell) =>
            StatusText.IsClosed(cell) ?? (CellKinds.HasDigit(cell) ? null : CellKinds.Flag(cell));
        Noted<Amount?> Share(Cell cell) => IsDone(cell.Text) is { } isDone ? new Amount(isDone ? 1 : 0)
            : numbers.Read(cell).Value?.Value / (cell.Text.Contains('%') ? 1 : whole) is >= 0 and <= 1 and var share
                ? new Amount(share)
            : cell.Misread("is not a share of the work", mend);
        return table.Read(column, isWanted, Share);
    }

    // An unknown status is taken for open. If no word is known and no other column helps, finished work is likely
    // there.
    private static Note? Unknown(
        Table table, ByRow<Status> read, Func<int, bool> isInDoubt, ColumnMap columns, Settings settings)
    {
        var (column, uses) = (columns[Field.Status]!, read.Distinct.Select(status => status!.Use).ToArray());
        var doubtful = uses.Contains(null) ? table.RowsWhere(row => read[row] is not null && isInDoubt(row)) : [];
        var words = doubtful.Select(row => row[column]).Distinct().ToArray();
        var option = settings.Names.Rows($"{column.Reference}!=VALUE");
        var isHelped = columns.Of(Field.Status).Length > 1 || columns[Field.Progress] is not null
            || uses.Any(use => use is not null);
        return words.Length == 0 ? null
            : words.Length > 1 && !isHelped
                ? table.Top(column).Fault($"it is not known whether {Listing.Quoted(words, "or")} means done",
                    $"Leave finished rows out with {option}, "
                        + $"or plan all with {settings.Names.Column(Field.Status, null)}.")
            : $"Rows whose {column.Title} is {Listing.Quoted(words, "or")} count as open; {option} leaves some out.";
    }

    private sealed record Status(RowUse? Use, Column Column);
}
