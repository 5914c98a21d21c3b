using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>The layout for many jobs: the machine's one timeline, wrapped like text into lines of equal length.</summary>
internal static class Ribbon
{
    private const int PiecesPerLine = 32;
    private const int MostLines = 64;
    private const double LineHeight = 23;
    private const double Thickness = 16;

    // Pieces share a bar until it is this wide, which bounds the size of the chart.
    private const double NarrowestBar = 4;

    public static Panel[] Of(Report report)
    {
        var (axis, start, end) = (report.Problem.TimeAxis, report.Pieces[0].Start, report.Pieces[^1].End);
        var length = LineLength(report, end - start);
        var origin = Math.Floor(start / length) * length;
        var count = Math.Max(1, (int)Math.Ceiling((end - origin) / length));
        string Heading(int line) => $"{axis.DayFrom(origin + (line * length))} {Words.Number(origin + (line * length))}".Trim();

        var (left, right) = (Panel.Margin + Enumerable.Range(0, count).Max(line => WidthOf(Heading(line))) + 10, Panel.Width - Panel.Margin - 8);
        var top = Ruler.AxisHeight(new());
        IEnumerable<string> Line(int line)
        {
            var (ruler, middle) = (new Ruler(origin + (line * length), origin + ((line + 1) * length), left, right), top + ((line + 0.5) * LineHeight));
            return
            [
                Label(left - 10, middle, Heading(line), Ink.Faint, "end", " font-size=\"11\""),
                .. ruler.Pauses(report.Problem.Instance, middle - (Thickness / 2), middle + (Thickness / 2)),
                .. Bars(report, ruler, middle, isLast: line == count - 1),
            ];
        }

        var bottom = top + (count * LineHeight);
        return
        [
            Panel.Note([$"Time runs like text, from left to right and then down; each line covers {Words.Number(length)}{(axis.Unit is { } unit ? $" {unit}" : "")}."]),
            Panel.Space(6),
            new(bottom, new Ruler(0, length, left, right).Axis(new(), top, bottom, "+").Concat(Enumerable.Range(0, count).SelectMany(Line))),
        ];
    }

    // A round length; with dates, a whole number of days where that is not too coarse.
    private static decimal LineLength(Report report, decimal total)
    {
        var lines = Math.Min(MostLines, (report.Pieces.Count / PiecesPerLine) + 1);
        var (least, day) = (total > 0 ? total / lines : 1, report.Problem.TimeAxis.UnitsPerDay);
        decimal Round(decimal length) => Ruler.Round(length, 1, 1.2m, 1.5m, 2, 2.5m, 3, 4, 5, 6, 8, 10);
        return report.Problem.TimeAxis.Start is not null && least >= day ? day * Math.Ceiling(Round(least / day)) : Round(least);
    }

    // The pieces that touch a line. An instant on the border of two lines belongs to the later.
    private static IEnumerable<string> Bars(Report report, Ruler ruler, double middle, bool isLast)
    {
        var pieces = report.Pieces;
        var first = Search.Bisection.First(pieces.Count, at => pieces[at].End > ruler.From || pieces[at].Start >= ruler.From);
        var end = isLast ? pieces.Count : Search.Bisection.First(pieces.Count, at => pieces[at].Start >= ruler.To);
        while (first < end)
        {
            var edge = ruler.X(pieces[first].Start) + NarrowestBar;
            var count = Math.Max(1, Search.Bisection.First(end - first, k => ruler.X(pieces[first + k].End) > edge + 1));
            yield return Bar(report, ruler, middle, first, first + count - 1);
            first += count;
        }
    }

    // A shared bar is coloured as late if any job in it is. Late bars are also underlined, so that colour is not the only sign.
    private static string Bar(Report report, Ruler ruler, double middle, int first, int last)
    {
        var (place, id) = (ruler.Place(report.Pieces[first].Start, report.Pieces[last].End), report.Pieces[first].Job);
        var inks = Enumerable.Range(first, last - first + 1).Select(at => Details.InkAt(report, at)).Distinct().ToArray();
        var ink = inks.Contains(Ink.Late) ? Ink.Late : inks is [var only] ? only : Ink.Work;
        return Hover(
            first == last ? Details.OfJob(report, first, last) : Details.OfRun(report, first, last),
            [
                Markup.Bar(place.From, place.To, middle, Thickness, ink),
                ink == Ink.Late ? Box(place.From, middle + (Thickness / 2) + 1, Math.Max(1.5, place.To - place.From - 0.8), 2, Ink.Text) : "",
                first == last && (WidthOf(id) * 0.8) + 3 <= place.To - place.From
                    ? Label((place.From + place.To - 0.8) / 2, middle - 0.7, id, Ink.Paper, "middle", " font-size=\"9\"")
                    : "",
            ]);
    }
}
