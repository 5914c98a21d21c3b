using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Reads an outline that has a column for each level as one column: of indented names, as from Phase, Task and Subtask;
/// or of numbers.
/// </summary>
internal static class Staircase
{
    private const int MostSteps = 10;

    public static Noted<Table> Join(Table table, Settings settings)
    {
        if (table is not { Header: { Cells.Length: >= 3 } header, Rows: [var top, _, ..] }
            || settings.Options.Columns.Count > 0)
        {
            return table;
        }

        // The steps start at the first name or number, and end before the first column in which the top row has
        // anything else.
        int[]? StepsFrom(int first)
        {
            bool Continues(int at) => at == first || (top[at].Length == 0 && IsStep(header, at));
            int[] steps = first < 0 ? [] : [.. Enumerable.Range(first, MostSteps).TakeWhile(Continues)];
            return AreStairs(table, steps) && !IsNamedByOption(table, steps, settings) ? steps : null;
        }

        var firstName =
            Array.FindIndex(top.Cells, cell => Row.Trim(cell).Length > 0 && !NumberText.StartsWithDigit(cell));
        var firstNumber = Array.FindIndex(top.Cells, NumberText.StartsWithDigit);
        var numbered = Array.FindIndex(header.Cells, cell => Spelling.Key(cell) is "title1" or "name1" or "level1");
        return (StepsFrom(numbered) ?? StepsFrom(firstName)) is { } names ? JoinNames(table, header, names)
            : StepsFrom(firstNumber) is { } numbers ? JoinNumbers(table, header, numbers)
            : table;
    }

    private static bool AreStairs(Table table, int[] steps) => steps.Length > 1
        && Array.TrueForAll(table.Rows, row => steps.Count(at => row[at].Length > 0) == 1)
        && Array.Exists(table.Rows, row => row[steps[0]].Length == 0);

    // A user who gives one of the steps a meaning of its own wants them apart.
    private static bool IsNamedByOption(Table table, int[] steps, Settings settings) =>
        settings.Options.ColumnOf is { Count: > 0 } given && Column.AllOf(table) is var columns
        && given.Values.SelectMany(name => ColumnOptions.Named(columns, name))
            .Any(column => steps.Contains(column.Index));

    private static Row Joined(Row row, int[] steps, string text) =>
        steps.Skip(1).Aggregate(row, (so, at) => so.With(at, "")).With(steps[0], text);

    private static Noted<Table> JoinNumbers(Table table, Row header, int[] steps)
    {
        var rows = Array.ConvertAll(table.Rows, row => Joined(row, steps, string.Concat(steps.Select(at => row[at]))));
        var numbers = Array.ConvertAll(rows, row => row[steps[0]]);
        var columns = $"Columns {Words.Number(steps[0] + 1)} to {Words.Number(steps[^1] + 1)}";
        return !OutlineNumbers.AreRegular(numbers) ? table : Noted.Of(
            table with { Header = Joined(header, steps, "WBS"), Rows = rows },
            $"{columns} are read together, as the outline numbers of one column \"WBS\".");
    }

    private static Noted<Table> JoinNames(Table table, Row header, int[] steps)
    {
        var first = steps[0];

        // Bare headings over a column of tasks are no summaries.
        if (Vocabulary.Meaning(header[first + 1])?.Field is Field.Label or Field.Name
            && table.Rows.All(row => row[first].Length == 0 || row.Lone() is not null))
        {
            return table;
        }

        int Depth(Row row) => Array.FindIndex(steps, at => row[at].Length > 0);
        string Indented(Row row, int depth) => new string(' ', 2 * depth) + row[first + depth];
        var rows = Array.ConvertAll(table.Rows, row => Joined(row, steps, Indented(row, Depth(row))));
        return Noted.Of(
            table with { Header = Joined(header, steps, "Task"), Rows = rows },
            $"{Listing.Quoted(steps.Select(at => header[at]))} are read together, "
                + "as the levels of one column \"Task\".");
    }

    private static bool IsStep(Row header, int column) =>
        column < header.Cells.Length && Vocabulary.Meaning(header[column])?.Field is null or Field.Label or Field.Name;
}
