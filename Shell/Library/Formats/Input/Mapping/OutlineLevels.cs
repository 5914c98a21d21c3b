using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Reads an outline from the depth of each row: its level, its indent, or a word that marks it as a summary.
/// </summary>
internal static class OutlineLevels
{
    private const string SummaryWords =
        " summary summarytask phase section heading header group workpackage sammelvorgang fase ";

    // What people type before a name to indent it, apart from spaces.
    private const string Bullets = "-–—>·•*._└├─│↳→";

    private static readonly string[] LevelWords =
        [
            " project initiative ", $" epic{SummaryWords}", " feature ", " story userstory ", " task milestone ",
            " subtask ",
        ];

    /// <summary>The level of each row.</summary>
    public static int[] Of(Table table, Column column) => Array.ConvertAll(table.Rows, row => Level(row[column]));

    /// <summary>Each row stands under the nearest shallower row above it. Null if no row does.</summary>
    public static int[]? Parents(int[] depths)
    {
        var (parents, isNested) = (new int[depths.Length], false);
        for (var row = 0; row < parents.Length; row++)
        {
            var above = row - 1;
            while (above >= 0 && depths[above] >= depths[row])
            {
                above = parents[above];
            }

            (parents[row], isNested) = (above, isNested || above >= 0);
        }

        return isNested ? parents : null;
    }

    /// <summary>
    /// The level in a cell: 2, 2.0, L2 or Level 2; Epic, Story or Sub-task. Negative for anything else.
    /// </summary>
    public static int Level(string cell) => NumberText.Whole(cell) ?? Spelling.Tokens(cell) switch
    {
        [var digits, "0"] when NumberText.IsDigits(digits) => NumberText.Whole(digits),
        [var word, var digits] when !NumberText.IsDigits(word) => NumberText.Whole(digits),
        var words => Spelling.Ordinal(LevelWords, string.Concat(words)),
    } ?? -1;

    /// <summary>Whether levels start at the top, and go down one at a time.</summary>
    public static bool AreRegular(int[] levels) => levels is [>= 0 and var top, ..] && levels.Min() == top
        && Enumerable.Range(1, levels.Length - 1).All(row => levels[row] <= levels[row - 1] + 1);

    public static bool IsIndented(Row row, Column column) =>
        column.Index < row.Cells.Length && row.Cells[column.Index] is [var first, ..]
            && (char.IsWhiteSpace(first) || Bullets.Contains(first));

    /// <summary>
    /// The width of the spaces and bullets before each row's text, where it is at least so much. A tab is four.
    /// </summary>
    public static int[] Indents(Table table, Column column, int least) => Array.ConvertAll(table.Rows, row =>
    {
        var lead = row[column].Length == 0
            ? ""
            : string.Concat(row.Cells[column.Index].TakeWhile(c => char.IsWhiteSpace(c) || Bullets.Contains(c)));
        var isPartOfName = lead is [var only] && !char.IsWhiteSpace(only);
        return lead.Length + (3 * lead.Count(c => c == '\t')) is var width && width >= least && !isPartOfName
            ? width
            : 0;
    });

    /// <summary>Whether the first row has the least indent, and the parts of a summary have the same.</summary>
    public static bool AreEven(int[] indents, int[] parents) => indents[0] == indents.Min()
        && parents.Index().GroupBy(row => row.Item, row => indents[row.Index]).All(parts => parts.Min() == parts.Max());

    /// <summary>
    /// Whether blanks only align a column to the right or the centre, or follow every separator of a row.
    /// </summary>
    public static bool IsPadded(Table table, Column column)
    {
        static int Lead(string cell) => cell.Length - cell.TrimStart(' ').Length;
        var cells = table.Rows.Select(row => row.Cells.ElementAtOrDefault(column.Index) ?? "").ToArray();
        var isRight = cells.Length > 2 && cells.DistinctBy(cell => cell.TrimEnd().Length).Count() == 1;
        var isCentred = cells.All(cell => Math.Abs(Lead(cell) - (cell.Length - cell.TrimEnd().Length)) <= 1);
        return cells.Any(cell => Lead(cell) > 0) && (isRight || (isCentred && cells.Any(cell => cell.EndsWith(' ')))
            || table.Rows.Where(row => IsIndented(row, column))
                .All(row => row.Cells.Length > 2 && row.Cells.Skip(1).All(cell => cell is "" or [' ', not ' ', ..])));
    }

    /// <summary>Each row under the one above whose dates exactly span it and its neighbours. O(rows²).</summary>
    public static int[]? Spanned(Table table, Column start, Column finish, Settings settings)
    {
        const int MostRows = 5000;
        var dates = new DateCells(table, settings);
        int? Day(Row row, Column column) => dates.Read(new(table, row, column)).Value?.Day.DayNumber;
        var spans = table.Rows.Length > MostRows ? []
            : Array.ConvertAll(table.Rows, row => (From: Day(row, start), To: Day(row, finish)));
        var parents = Array.ConvertAll(spans, _ => -1);
        foreach (var (row, own) in spans.Index())
        {
            var parts = spans.Skip(row + 1)
                .TakeWhile(part => part.From >= own.From && part.To <= own.To && part != own);
            if (parts.Count() > 1 && (parts.Min(part => part.From), parts.Max(part => part.To)) == own)
            {
                Array.Fill(parents, row, row + 1, parts.Count());
            }
        }

        return parents.Any(parent => parent >= 0) ? parents : null;
    }

    /// <summary>
    /// Depths from a column that says "Summary" or "Phase" in the first row and above each run of tasks; null if it
    /// does not.
    /// </summary>
    public static int[]? Marked(Table table, Column column)
    {
        var isFlag = Spelling.Has(" summary issummary ", Spelling.Key(column.Heading));
        int Depth(Row row) =>
            (isFlag ? CellKinds.Flag(row[column]) == true : Spelling.Has(SummaryWords, Spelling.Key(row[column])))
                ? 0
                : 1;
        return table.Rows is [var first, ..] && Depth(first) == 0
            && Array.ConvertAll(table.Rows, Depth) is [.., 1] depths
            && Enumerable.Range(1, depths.Length - 1).All(row => depths[row] + depths[row - 1] > 0) ? depths : null;
    }
}
