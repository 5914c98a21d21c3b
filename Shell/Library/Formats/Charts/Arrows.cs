using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>
/// Draws the links between the rows of jobs: down from the end of one, and across to the start of the other.
/// </summary>
internal static class Arrows
{
    // Past this many, arrows hide the bars and cannot be followed.
    private const int Most = 45;

    // Telling which links follow from others takes quadratic space, so it is not tried on more than this many.
    private const int MostExamined = 2000;

    /// <summary>
    /// The links among some jobs, as pairs of rows, without those that others imply; none if they would not be legible.
    /// </summary>
    public static ImmutableArray<(int From, int To)> Among(Readout result, ImmutableArray<int> jobs)
    {
        var graph = result.Problem.Instance.Graph.Subgraphs([jobs])[0];
        if (graph.ArcCount is 0 or > MostExamined)
        {
            return [];
        }

        var paths = new Reachability(graph);
        ImmutableArray<(int From, int To)> direct =
            [.. graph.Arcs().Where(arc => !graph.Successors[arc.From].Any(other => paths.Precedes(other, arc.To)))];
        return direct.Length <= Most ? direct : [];
    }

    /// <summary>An arrow that leaves the foot of a bar near its end, and points at a place on a lower row.</summary>
    public static string Between(Stretch bar, double foot, double x, double middle)
    {
        var down = Math.Min(x - 5, Math.Max((bar.From + bar.To) / 2, bar.To - 10));
        return Line($"M{Pixels(down)} {Pixels(foot)}V{Pixels(middle)}H{Pixels(x - 3)}", Ink.Faint, 1)
            + $"<path d=\"M{Pixels(x)} {Pixels(middle)}l-4.5-2.5v5z\" {Ink.Faint.Fill}/>";
    }
}
