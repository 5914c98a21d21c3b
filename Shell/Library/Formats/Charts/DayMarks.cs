using OneMachine.Output;

namespace OneMachine.Charts;

/// <summary>
/// Marks where days end. Time off takes no room on a ruler, so days off are a narrow band at their place.
/// </summary>
internal static class DayMarks
{
    // Marks that are closer would hide the bars.
    private const double NarrowestDay = 2.5;
    private const double NarrowestParted = 24;
    private const double WidestBand = 6;

    public static IEnumerable<string> Of(Readout result, Ruler ruler, double top, double bottom) =>
        Mornings(result, ruler).Select(morning => morning.FollowsDaysOff
            ? Band(morning.X, top, bottom, Math.Min(WidestBand, DayWidth(result, ruler)))
            : Break(morning.X, top, bottom));

    /// <summary>The keys of the marks that a ruler has.</summary>
    public static Key?[] Keys(Readout result, Ruler ruler)
    {
        var kinds = Mornings(result, ruler).Select(morning => morning.FollowsDaysOff).Distinct().ToArray();
        return
        [
            kinds.Contains(false) ? new("New day", x => Break(x + 10, Legend.Middle - 7, Legend.Middle + 7)) : null,
            kinds.Contains(true) ? new("Days off", x => Band(x + 10, Legend.Middle - 7, Legend.Middle + 7)) : null,
        ];
    }

    private static IEnumerable<(double X, bool FollowsDaysOff)> Mornings(Readout result, Ruler ruler)
    {
        if (result.Days is not { AreDated: true } days)
        {
            return [];
        }

        var width = DayWidth(result, ruler);
        var hasParts = result.Problem.TimeAxis.UnitsPerDay > 1 && width >= NarrowestParted;
        return Enumerable.Range(1, width < NarrowestDay ? 0 : days.Count - 1)
            .Where(day => ruler.Holds(days.Opening(day)) && (hasParts || days.OffBefore(day) > 0))
            .Select(day => (ruler.X(days.Opening(day)), days.OffBefore(day) > 0));
    }

    private static double DayWidth(Readout result, Ruler ruler) =>
        (ruler.Right - ruler.Left) * (double)result.Problem.TimeAxis.UnitsPerDay / (double)(ruler.To - ruler.From);

    private static string Band(double x, double top, double bottom, double width = WidestBand) =>
        Markup.Box(x - (width / 2), top, width, bottom - top, Ink.Support, " fill-opacity=\"0.2\"");

    private static string Break(double x, double top, double bottom) => Markup.Line(
        $"M{Markup.Pixels(x)} {Markup.Pixels(top)}V{Markup.Pixels(bottom)}", Ink.Faint, 1, " stroke-dasharray=\"3 3\"");
}
