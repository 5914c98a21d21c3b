using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>Shades every second phase, and labels those that are wide enough.</summary>
internal static class PhaseBands
{
    private const double Narrowest = 4;

    public static string Band(Stretch stretch, double top, double bottom) =>
        Box(stretch.From, top, stretch.To - stretch.From, bottom - top, Ink.Course, " fill-opacity=\"0.09\"");

    public static IEnumerable<string> Of(Readout result, Ruler ruler, double top, double bottom) =>
        Visible(result, ruler).Where((_, at) => at % 2 == 0).Select(phase => Band(phase.Place, top, bottom));

    /// <summary>The longest label that fits each phase, with its details on hover.</summary>
    public static IEnumerable<string> Labels(Readout result, Ruler ruler, double middle) =>
        from shown in Visible(result, ruler)
        let rate = PhaseGrids.Rate(result, shown.Index)
        let number = Words.Number(shown.Index + 1)
        let texts = new[] { $"Phase {number}: {rate}", $"{number}: {rate}", number }
        let text = Array.Find(texts, text => (WidthOf(text) * 0.9) + 8 <= shown.Place.To - shown.Place.From)
        where text is not null
        select Hover(
            Details.OfPhase(result, shown.Index),
            [Label((shown.Place.From + shown.Place.To) / 2, middle, text, Ink.Course, "middle", SmallType)]);

    private static IEnumerable<(int Index, Stretch Place)> Visible(Readout result, Ruler ruler) =>
        result.Phases.Count < 2
        ? []
        : result.Phases.Select((phase, at) => (Index: at, Place: ruler.Place(phase.Start, phase.End)))
            .Where(shown => shown.Place.To - shown.Place.From >= Narrowest);
}
