using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>The share of the value that fits, against the horizon. Only the dots were solved for.</summary>
internal static class HorizonCurve
{
    private const double Height = 150;
    private const double Headroom = 22;

    public static Section? Of(Readout result, Frame frame)
    {
        if (HorizonValues.Of(result) is not [.., var last] points)
        {
            return null;
        }

        var (axis, whole) = (result.Problem.TimeAxis, result.Choice!.WholeValue);
        var ruler = new Ruler(0, last.Horizon, frame.Margin + 44, frame.Right - 26) { Frame = frame };
        var top = Ruler.AxisHeight(axis);
        var bottom = top + Headroom + Height;
        double Y(decimal value) => bottom - (Height * (double)(value / whole));
        string Level(decimal share) => Box(ruler.Left, Y(share * whole) - 0.5, ruler.Right - ruler.Left, 1, Ink.Rule)
            + Label(ruler.Left - 8, Y(share * whole), Prose.Share(share, 1), Ink.Faint, "end", SmallType);
        string Point(HorizonValue point) => Hover(
            [
                $"{Words.Count(point.Jobs, "job")} {Prose.By(axis, point.Horizon)}, "
                    + $"with {Prose.Share(point.Value, whole)} of the value",
                point.IsProven ? null : "Not proven best",
            ],
            [Dot(ruler.X(point.Horizon), Y(point.Value), point.IsPresent)]);

        var path = string.Join(
            'L', points.Select(point => $"{Pixels(ruler.X(point.Horizon))} {Pixels(Y(point.Value))}"));
        var legend = Legend.Of(
            frame,
            [
                new("This plan", x => Dot(x + 8, Legend.Middle, isPresent: true)),
                new("Value that fits by another end", x => Dot(x + 8, Legend.Middle, isPresent: false)),
            ]);
        string[] shapes =
        [
            .. ruler.Axis(axis, top, bottom),
            .. Enumerable.Range(0, 5).Select(quarter => Level(quarter / 4m)),
            Line($"M{path}", Ink.Work, 2),
            .. points.Select(Point),
        ];
        return new(HorizonValues.Title, [legend, new(bottom + 10, shapes)]);
    }

    private static string Dot(double x, double y, bool isPresent) =>
        $"<circle cx=\"{Pixels(x)}\" cy=\"{Pixels(y)}\" r=\"{(isPresent ? "6" : "3.5")}\" "
        + $"{(isPresent ? Ink.Text : Ink.Work).Fill}/>";
}
