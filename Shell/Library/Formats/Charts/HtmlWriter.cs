using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>Writes a result as HTML: the headline, the pictures, then the tables. It has no script and refers to no other file.</summary>
internal static class HtmlWriter
{
    private const int PageRows = 5000;
    private const int FragmentRows = 40;

    // The table of phases is for reading through, and not for looking things up.
    private const int PhaseRows = 24;

    public static void WritePage(TextWriter writer, Readout result)
    {
        var headline = Headline.Of(result);
        writer.Write(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            + $"<title>Schedule of {Words.Count(result.Problem.Jobs.Count, "job")}</title>\n"
            + $"<style>:root{{color-scheme:light dark}}body{{margin:0;padding:16px;background:light-dark({Ink.Rule.Light},#0c0e11)}}"
            + "body>.om-result{margin:auto}@media print{body{padding:0;background:none}}</style>\n"
            + "</head>\n<body>\n");
        Write(writer, result, headline, PageRows);
        writer.Write("</body>\n</html>\n");
    }

    /// <summary>One element, whose styles touch nothing around it.</summary>
    public static void WriteFragment(TextWriter writer, Readout result) => Write(writer, result, Headline.Of(result), FragmentRows);

    private static void Write(TextWriter writer, Readout result, Headline headline, int most)
    {
        writer.Write($"<div class=\"om-result\">\n<style>\n{Style()}{Gantt.Style}\n</style>\n<h1>{Escape(headline.Title)}</h1>\n");
        writer.Write(
            $"<p class=\"om-lead\">{Escape(string.Join(' ', headline.Lead))}</p>\n<p>{string.Join("<br/>", headline.SmallPrint.Select(Escape))}</p>\n");
        foreach (var warning in result.Wording.Warnings.Take(most))
        {
            writer.Write($"<p class=\"om-lead\" role=\"alert\"><strong>{Escape(warning)}</strong></p>\n");
        }

        foreach (var section in Section.All(result))
        {
            writer.Write($"<h2>{Escape(section.Title)}</h2>\n");
            Gantt.Draw(writer, section.Title, section.Panels, standsAlone: false);
        }

        if (result.Phases.Count > 1)
        {
            WriteTable(writer, "Phases", PhaseGrids.OfPhases(result), Math.Min(most, PhaseRows));
        }

        if (result.Pieces.Count > 0)
        {
            WriteTable(writer, "Jobs", PageGrids.OfJobs(result), most);
        }

        (string, Grid?)[] tables =
        [
            (JobChoice.Mark, result.Choice?.ToGrid()),
            ($"{result.Wording.CoursesHeader} in figures", Grid.OfCourses(result).Headed("Name")),
            ("Cost by kind", CostGrids.ByKind(result)),
            ("Cost by job", CostGrids.ByJob(result)),
        ];
        foreach (var (title, grid) in tables.Where(table => table.Item2?.Rows > 0))
        {
            WriteTable(writer, title, grid!, most);
        }

        writer.Write("</div>\n");
    }

    private static void WriteTable(TextWriter writer, string title, Grid grid, int most)
    {
        writer.Write($"<h2>{Escape(title)}</h2>\n<table>\n");
        writer.Write($"<thead><tr>{string.Concat(grid.Columns.Select(column => Cell("th", column, column.Header)))}</tr></thead>\n<tbody>\n");
        foreach (var row in grid.Shown(most))
        {
            writer.Write(row == Grid.Omission
                ? $"<tr><td colspan=\"{Words.Number(grid.Columns.Length)}\">{grid.Omitted(most)}</td></tr>\n"
                : $"<tr>{string.Concat(grid.Columns.Select(column => Cell("td", column, column.Cell(row))))}</tr>\n");
        }

        writer.Write("</tbody>\n</table>\n");
    }

    // An id such as P-103 must not break at its hyphen.
    private static string Cell(string tag, Column column, string text)
    {
        var style = column.Kind != CellKind.Text ? " class=\"om-figure\"" : text.Contains('-') && !text.Contains(' ') ? " class=\"om-word\"" : "";
        return $"<{tag}{style}>{Escape(text)}</{tag}>";
    }

    // Notebooks style headings and tables themselves, so colours and alignment are all set here.
    private static string Style() =>
        $".om-result{{max-width:{Pixels(Panel.Width)}px;padding:24px 0;overflow-x:auto;border-radius:8px;font:13px/1.4 {Fonts};" + $$"""
        {{Colours(ink => ink.Light)}};background:var(--om-paper);color:var(--om-text)}
        @media screen and (prefers-color-scheme:dark){.om-result{{{Colours(ink => ink.Dark)}}} }
        .om-result h1,.om-result h2,.om-result p{margin:0 2.4%;padding:0;border:0;font:inherit;color:var(--om-text);overflow-wrap:anywhere}
        .om-result h1{font-size:24px;font-weight:650;line-height:1.25}
        .om-result h2{margin-top:28px;font-size:16px;font-weight:600;break-after:avoid}
        .om-result p{margin-top:8px;color:var(--om-faint)}
        .om-result p.om-lead{font-size:16px;color:var(--om-text)}
        .om-result svg{display:block;width:100%;min-width:640px;height:auto}
        .om-result table{margin:4px 2.4% 0;border-collapse:collapse;font:inherit;font-variant-numeric:tabular-nums}
        .om-result table tr{break-inside:avoid}
        .om-result table tr>*{padding:5px 8px;border:0;border-bottom:1px solid var(--om-rule);background:var(--om-paper);color:var(--om-text);text-align:left}
        .om-result table tr>th{color:var(--om-faint);font-weight:600}
        .om-result table tr>.om-figure{text-align:right;white-space:nowrap}
        .om-result table tr>.om-word{white-space:nowrap}
        .om-result table tr:hover>td{background:var(--om-rule)}
        @media print{.om-result{padding:0;overflow:visible;font-size:10px}.om-result svg{min-width:0}.om-result table tr>*{padding:3px 5px} }

        """.ReplaceLineEndings("\n");

    private static string Colours(Func<Ink, string> shade) =>
        string.Join(';', new[] { Ink.Paper, Ink.Text, Ink.Faint, Ink.Rule }.Select(ink => $"--om-{ink.Class}:{shade(ink)}"));
}
