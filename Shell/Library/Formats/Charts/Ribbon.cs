using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>
/// The layout for many jobs: the machine's one timeline, wrapped like text into lines of equal length.
/// </summary>
internal static class Ribbon
{
    private const int PiecesPerLine = 32;
    private const int MostLines = 64;
    private const double LineHeight = 23;
    private const double Thickness = 16;

    // Pieces that fit within this width share a bar, which bounds the size of the chart.
    private const double SharedWidth = 5;

    public static Panel[] Of(Readout result, Frame frame)
    {
        var (axis, start, end) = (result.Problem.TimeAxis, result.Start, result.Pieces[^1].End);
        var length = LineLength(result, end - start);
        var origin = Math.Floor(start / length) * length;
        var count = Math.Max(1, (int)Math.Ceiling((end - origin) / length));
        var headings = WidthOf(axis.DayFrom(origin))
            + Enumerable.Range(0, count).Max(line => WidthOf(Words.Number(origin + (line * length))));
        var (left, right) = (frame.Margin + headings + 18, frame.Right - 16);
        var top = Ruler.AxisHeight(new());
        IEnumerable<string> Line(int line)
        {
            var ruler = new Ruler(origin + (line * length), origin + ((line + 1) * length), left, right);
            var middle = top + ((line + 0.5) * LineHeight);
            return
            [
                axis.Start is null
                    ? ""
                    : Label(frame.Margin, middle, axis.DayFrom(ruler.From), Ink.Faint, more: SmallType),
                Label(left - 10, middle, Words.Number(ruler.From), Ink.Faint, "end", SmallType),
                .. ruler.Pauses(result.Problem.Instance, middle - (Thickness / 2), middle + (Thickness / 2)),
                .. DayMarks.Of(result, ruler, middle - (LineHeight / 2), middle + (LineHeight / 2)),
                .. Setups(result, ruler).Select(place => Rows.Setup(place, middle, Thickness)),
                .. Bars(result, ruler, middle, isLast: line == count - 1),
            ];
        }

        var (bottom, perLine) = (top + (count * LineHeight), $"{Words.Number(length)} {axis.Unit}".TrimEnd());
        var reading = $"Time runs from left to right and then down, {perLine} to a line.";
        var first = new Ruler(0, length, left, right) { Frame = frame };
        return
        [
            Panel.Space(6),
            Panel.Note(frame, [reading, "Jobs too short to draw share a bar."], Ink.Faint),
            Legend.OfJobs(result, first, Enumerable.Range(0, result.Pieces.Count), withMarks: false, withArrows: false),
            new(bottom, first.Axis(new(), top, bottom, "+").Concat(Enumerable.Range(0, count).SelectMany(Line))),
        ];
    }

    // A round length; with dates, a whole number of days where that is not too coarse.
    private static decimal LineLength(Readout result, decimal total)
    {
        var lines = Math.Min(MostLines, (result.Pieces.Count / PiecesPerLine) + 1);
        var (least, day) = (total > 0 ? total / lines : 1, result.Problem.TimeAxis.UnitsPerDay);
        decimal Round(decimal length) => Ruler.Round(length, 1, 1.2m, 1.5m, 2, 2.5m, 3, 4, 5, 6, 8, 10);
        return result.Problem.TimeAxis.Start is not null && least >= day
            ? day * Math.Ceiling(Round(least / day))
            : Round(least);
    }

    private static IEnumerable<Stretch> Setups(Readout result, Ruler ruler)
    {
        var setups = result.Changeovers;
        var first = Bisection.First(setups.Count, at => setups[at].End > ruler.From);
        var end = Bisection.First(setups.Count, at => setups[at].Start >= ruler.To);
        return Ruler.Joined(Enumerable.Range(first, Math.Max(0, end - first)).Select(
            at => ruler.Place(setups[at].Start, setups[at].End)));
    }

    // The pieces that touch a line. An instant on the border of two lines belongs to the later.
    private static IEnumerable<string> Bars(Readout result, Ruler ruler, double middle, bool isLast)
    {
        var pieces = result.Pieces;
        var first = Bisection.First(pieces.Count, at => pieces[at].End > ruler.From || pieces[at].Start >= ruler.From);
        var end = isLast ? pieces.Count : Bisection.First(pieces.Count, at => pieces[at].Start >= ruler.To);
        while (first < end)
        {
            var edge = ruler.X(pieces[first].Start) + SharedWidth;
            var count = Math.Max(1, Bisection.First(end - first, k => ruler.X(pieces[first + k].End) > edge));
            yield return Bar(result, ruler, middle, first, first + count - 1);
            first += count;
        }
    }

    // A shared bar is coloured as late if any job in it is. Late bars are also underlined, so that colour is not the
    // only sign.
    private static string Bar(Readout result, Ruler ruler, double middle, int first, int last)
    {
        var (place, id) = (ruler.Place(result.Pieces[first].Start, result.Pieces[last].End), result.Pieces[first].Job);
        var inks = Enumerable.Range(first, last - first + 1).Select(at => Details.InkAt(result, at)).Distinct()
            .ToArray();
        var isLate = Enumerable.Range(first, last - first + 1).Any(at => result.LatenessAt(at) is not null);
        var ink = inks.Contains(Ink.Late) ? Ink.Late : inks is [var only] ? only
            : Palette.Of(result).Families.Length > 0 ? Ink.Support : Ink.Work;
        return Hover(
            first == last ? Details.OfJob(result, first, last) : Details.OfRun(result, first, last),
            [
                Markup.Bar(place.From, place.To, middle, Thickness, ink),
                !isLate ? ""
                    : Rows.Underline(place, middle + (Thickness / 2) + 1, ink == Ink.Late ? Ink.Text : Ink.Late),
                first == last && (WidthOf(id) * 0.85) + 4 <= place.To - place.From
                    ? Label((place.From + place.To - 0.8) / 2, middle - 0.7, id, Ink.Paper, "middle",
                        " font-size=\"9\"")
                    : "",
            ]);
    }
}
