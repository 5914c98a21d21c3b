using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>Marks the time off. It takes no room on a ruler, so each stretch is a line or a narrow band.</summary>
internal static class DayMarks
{
    // In pixels. Marks on days that are narrower would hide the bars.
    private const double NarrowestDay = 2.5;
    private const double NarrowestWithNights = 24;
    private const double NarrowestWithBreaks = 96;
    private const double WidestBand = 6;

    private enum Kind
    {
        Break,
        Night,
        DaysOff,
    }

    public static IEnumerable<string> Of(Readout result, Ruler ruler, double top, double bottom) => Marks(result, ruler)
        .Select(mark => Draw(mark.Kind, ruler.X(mark.Time), top, bottom, DayWidth(result, ruler)));

    /// <summary>The keys of the marks that a ruler has.</summary>
    public static IEnumerable<Key> Keys(Readout result, Ruler ruler) =>
        Marks(result, ruler).Select(mark => mark.Kind).Distinct().Order().Select(kind => new Key(
            kind == Kind.Break ? "Break" : kind == Kind.Night ? "New day" : "Days off",
            x => Draw(kind, x + 10, Legend.Middle - 7, Legend.Middle + 7, WidestBand)));

    private static IEnumerable<(decimal Time, Kind Kind)> Marks(Readout result, Ruler ruler)
    {
        var (axis, width) = (result.Problem.TimeAxis, DayWidth(result, ruler));
        if (result.Days is not { AreDated: true } days || width < NarrowestDay)
        {
            return [];
        }

        var hasNights = (axis.UnitsPerDay > 1 || axis.ShowsTimes) && width >= NarrowestWithNights;
        var mornings = Enumerable.Range(1, days.Count - 1).Where(day => hasNights || days.OffBefore(day) > 0)
            .Select(day => (Time: days.Opening(day), days.OffBefore(day) > 0 ? Kind.DaysOff : Kind.Night));
        var breaks = (width < NarrowestWithBreaks ? [] : axis.TimeOff()).TakeWhile(off => off.At <= ruler.To)
            .Where(off => off.Seconds > 0 && axis.EndDate(off.At) == axis.StartDate(off.At))
            .Select(off => (Time: off.At, Kind.Break));
        return mornings.Concat(breaks).Where(mark => ruler.Holds(mark.Time));
    }

    private static double DayWidth(Readout result, Ruler ruler) =>
        (ruler.Right - ruler.Left) * (double)result.Problem.TimeAxis.UnitsPerDay / (double)(ruler.To - ruler.From);

    private static string Draw(Kind kind, double x, double top, double bottom, double dayWidth)
    {
        var (band, dashes) = (Math.Min(WidestBand, dayWidth), kind == Kind.Night ? "4 3" : "1 3");
        return kind == Kind.DaysOff
            ? Box(x - (band / 2), top, band, bottom - top, Ink.Support, " fill-opacity=\"0.2\"")
            : Line($"M{Pixels(x)} {Pixels(top)}V{Pixels(bottom)}", Ink.Faint, 1, $" stroke-dasharray=\"{dashes}\"");
    }
}
