using System.Globalization;
using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>
/// Writes tables as HTML. Where one would not fit, each of its rows becomes a card of labelled figures.
/// </summary>
internal static class HtmlTables
{
    /// <summary>The widths, in ems, below which tables of that class become cards.</summary>
    public static ImmutableArray<int> Widths { get; } = [23, 30, 40, 50, 60, 70, 80, 200];

    // In ems: a generous guess at a character, the padding of a cell, and phones, on which that is halved.
    private const double Character = 0.6;
    private const double Phone = 24;
    private const double SmallPhone = 20;
    private const double Padding = 1.2;

    // Longer text wraps.
    private const int LongestUnbroken = 14;

    public static void Write(TextWriter writer, Readout result, Grid grid, int most)
    {
        string Text(Column column, int row) => Shown(result, column, column.Cell(row));
        static int Clock(Column column, int row) => Prose.Clock(column.Cell(row)).Length;
        int Least(Column column) => grid.Shown(most).Where(row => row != Grid.Omission)
            .Select(row => Labels.Width(Text(column, row)) - (column.Kind == CellKind.Date ? Clock(column, row) : 0))
            .Select(width => column.Kind == CellKind.Text ? Math.Min(width, LongestUnbroken) : width)
            .Concat(column.Header.Split(' ').Select(Labels.Width)).Max();
        var text = grid.Columns.Sum(Least) * Character;
        var compact = text + (grid.Columns.Length * Padding / 2);
        var mayFold = compact > SmallPhone && grid.Columns[^1].Kind != CellKind.Mark;
        var needed = compact <= Phone ? Widths[0]
            : Widths.FirstOrDefault(width => width >= text + (grid.Columns.Length * Padding), Widths[^1]);
        var fold = mayFold ? $" class=\"om-under-{Words.Number(needed)}\"" : "";

        // A card is headed by the id and the name.
        bool IsLabelled(Column column) =>
            mayFold && !(column.Kind == CellKind.Text && (column == grid.Columns[0] || column.Header == "Name"));
        var headers = grid.Columns.Select(column => $"<th{Class(column, "")}>{Escape(column.Header)}</th>");
        writer.Write($"<table{fold}>\n<thead><tr>{string.Concat(headers)}</tr></thead>\n<tbody>\n");
        foreach (var row in grid.Shown(most))
        {
            var cells = row == Grid.Omission
                ? $"<td colspan=\"{Words.Number(grid.Columns.Length)}\">{grid.Omitted(most)}</td>"
                : string.Concat(grid.Columns.Select(column => Cell(column, Text(column, row), IsLabelled(column))));
            writer.Write($"<tr>{cells}</tr>\n");
        }

        writer.Write("</tbody>\n</table>\n");
    }

    private static string Shown(Readout result, Column column, string cell)
    {
        var isNumber = decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        var isFirstYear = Prose.Moment(cell)?.Year == result.Problem.TimeAxis.Start?.Year;
        return column.Kind switch
        {
            CellKind.Amount when isNumber => Prose.Amount(number),
            CellKind.Figure when isNumber => Prose.Grouped(number),

            // A line may break only before the time of day.
            CellKind.Date => Prose.Date(cell, (isFirstYear ? "ddd d MMM" : Facts.LongDate).Replace(' ', '\u00a0')),
            _ => cell,
        };
    }

    private static string Cell(Column column, string text, bool isLabelled)
    {
        var label = isLabelled && text != "" ? $" data-label=\"{Escape(column.Header)}\"" : "";
        return $"<td{Class(column, text)}{label}>{Escape(text)}</td>";
    }

    private static string Class(Column column, string text) => column.Kind switch
    {
        CellKind.Mark => $" class=\"om-mark{(text == "H" ? " om-hold" : text == "" ? "" : " om-works")}\"",
        CellKind.Date => " class=\"om-date\"",

        // An id such as P-103 must not break at its hyphen.
        CellKind.Text => text.Length <= LongestUnbroken && text != "" ? " class=\"om-word\"" : "",
        _ => column.Header == "Late by" && text != "" ? " class=\"om-figure om-warning\"" : " class=\"om-figure\"",
    };
}
