using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>
/// The weight that is finished over time, in this order and in the input's. The area between the two is the saving.
/// </summary>
internal static class ValueCurve
{
    private const double Height = 190;

    // Above the curves is room for the phases' labels.
    private const double Headroom = 26;

    /// <summary>Whether the result has such a curve, and it has more than one step.</summary>
    public static bool Suits(Readout result) => result.Phases.Count > 0 && Total(result) > 0
        && result.Problem.Jobs.Where(job => job.Weight > 0).Skip(1).Any();

    /// <summary>The room that the labels of the weights need to the left of the ruler.</summary>
    public static double LabelWidth(Readout result) => WidthOf(Prose.Grouped(Total(result)));

    public static Panel[] Of(Readout result, Ruler ruler)
    {
        var (instance, axis, total) = (result.Problem.Instance, result.Problem.TimeAxis, Total(result));
        var top = Ruler.AxisHeight(axis);
        var bottom = top + Headroom + Height;
        double Y(decimal weight) => bottom - (Height * (double)(weight / total));
        string Staircase(IEnumerable<(int Job, decimal End)> ends) =>
            $"M{Pixels(ruler.Left)} {Pixels(bottom)}"
            + string.Concat(Steps(result, ruler, ends).Select(step => $"H{Pixels(step.X)}V{Pixels(Y(step.Done))}"))
            + $"H{Pixels(ruler.Right)}";

        var best = Staircase(result.Pieces.Select((piece, at) => (result.JobIndexAt(at), piece.End)));
        var listed = result.AsListed is { } plan
            ? Staircase(plan.Runs.Select(run => (run.Job, instance.TimeScale.ToDecimal(run.End))))
            : null;
        string Area(string steps, Ink ink, string opacity) =>
            $"<path d=\"{steps}V{Pixels(bottom)}z\" {ink.Fill} fill-opacity=\"{opacity}\"/>";
        var step = Ruler.Round(total / 4, 1, 2, 2.5m, 5, 10);
        var levels = Enumerable.Range(0, 5).Select(k => k * step).Where(level => level < total * 0.92m).Append(total);
        return
        [
            Legend.Of(ruler.Frame, [
                new("This plan", x => Box(x, Legend.Middle - 1, 15, 2.5, Ink.Work)),
                listed is null ? null : new("The original list", x => Box(x, Legend.Middle - 1, 15, 1.5, Ink.Support)),
                result.Phases.Count > 1
                    ? Legend.Phases($"Phases, with their {result.Wording.Weight} per {axis.OneUnit()}")
                    : null,
            ]),
            new(
                bottom + 4,
                [
                    Area(best, Ink.Work, "0.2"),
                    listed is null ? "" : Area(listed, Ink.Paper, "0.85"),
                    .. ruler.Axis(axis, top, bottom),
                    .. levels.Select(level => Box(ruler.Left, Y(level) - 0.5, ruler.Right - ruler.Left, 1, Ink.Rule)
                        + Label(ruler.Left - 8, Y(level), Prose.Grouped(level), Ink.Faint, "end", SmallType)),
                    .. PhaseBands.Of(result, ruler, top, bottom),
                    .. PhaseBands.Labels(result, ruler, top + (Headroom / 2)),
                    listed is null ? "" : Line(listed, Ink.Support, 1.5),
                    Line(best, Ink.Work, 2.5),
                ]),
        ];
    }

    private static decimal Total(Readout result) => result.Wording.Shown(result.Phases.Sum(phase => phase.Weight));

    // The weight that is done at each pixel where it rises, which bounds the size of the curve. A job counts at its
    // last piece.
    private static IEnumerable<(double X, decimal Done)> Steps(
        Readout result, Ruler ruler, IEnumerable<(int Job, decimal End)> ends)
    {
        var finished = result.Problem.Preemptive ? ends.Reverse().DistinctBy(end => end.Job).Reverse() : ends;
        var (x, done) = (ruler.Left, 0m);
        foreach (var (job, end) in finished.Where(
            piece => piece.End <= ruler.To && result.Problem.Jobs[piece.Job].Weight > 0))
        {
            if (ruler.X(end) - x >= 1)
            {
                yield return (x, done);
                x = ruler.X(end);
            }

            done += result.Problem.Jobs[job].Weight * result.Wording.WeightFactor;
        }

        yield return (x, done);
    }
}
