using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>The duration of a summary beside those of the rows directly under it.</summary>
internal sealed record Rollup(int Summary, decimal? Own, int Parts = 0, decimal Longest = 0, decimal Sum = 0)
{
    /// <summary>Whether it has several parts and outlasts each, or leaves its duration to them.</summary>
    public bool Outlasts => Parts > 1 && Sum > 0 && !(Own <= Longest);

    /// <summary>
    /// Whether it lasts from its longest part to the sum of its parts, as a planning program would have it.
    /// </summary>
    public bool Agrees => Own >= Longest && Own <= Sum;

    public bool Disagrees => Own > 0 && !Agrees;
}

/// <summary>
/// Compares summaries with their parts. Durations are read roughly, in seconds; their faults are for a later stage.
/// </summary>
internal sealed class Rollups(Table table, Column? column, Settings settings)
{
    private readonly ByRow<Time> durations = table.Read(column, _ => true, cell =>
        Noted.Of(
            DurationText.Roughly(
                cell.Text, column!.Unit == TimeUnit.None ? TimeUnit.Days : column.Unit, settings))).Value;

    /// <summary>One for each row that is a parent, from top to bottom.</summary>
    public Rollup[] Of(int[] parents)
    {
        var families = new Rollup?[parents.Length];
        for (var row = 0; row < parents.Length; row++)
        {
            if (parents[row] is >= 0 and var summary)
            {
                var so = families[summary] ?? new(summary, durations[summary]?.Value);
                var length = Math.Clamp(durations[row]?.Value ?? 0, 0, Limits.Total);
                families[summary] = new(summary, so.Own, so.Parts + 1, Math.Max(so.Longest, length), so.Sum + length);
            }
        }

        return [.. families.OfType<Rollup>()];
    }

    /// <summary>How the durations speak for an outline: they fit it, add up exactly, or show it repeatedly.</summary>
    public bool[] Signs(int[] parents)
    {
        var families = Of(parents);
        var telling = families.Count(family => family.Outlasts);
        var fit = telling > 0 && families.All(family => family.Own is null || family.Agrees);
        var addUp = families.All(family => family.Own is null || family.Own == family.Sum);
        var areCovered = !families.Any(family => family.Own < family.Longest);
        return [fit, fit && addUp && families.Sum(family => family.Parts) > 2, telling > 1 && areCovered];
    }

    /// <summary>The outline under its first row, if that lasts as long as any at the top, as a project does.</summary>
    public int[] Rooted(int[] parents)
    {
        int[] rooted = [-1, .. parents.Skip(1).Select(over => Math.Max(over, 0))];
        var project = Of(rooted)[0];
        return project is { Summary: 0, Longest: > 0 } && !(project.Own < project.Longest) ? rooted : parents;
    }
}
