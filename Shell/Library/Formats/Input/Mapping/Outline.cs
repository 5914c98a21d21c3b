namespace OneMachine.Input;

/// <summary>Which rows of a task list stand under which. A row with others under it is a summary and no job.</summary>
internal sealed class Outline
{
    public const int Deepest = 100;

    private readonly int[] parents;
    private readonly List<int>?[] leaves;

    private Outline(int[] parents, List<int>?[] leaves) => (this.parents, this.leaves) = (parents, leaves);

    public static Outline Flat(Table table) =>
        new(Array.ConvertAll(table.Rows, _ => -1), new List<int>?[table.Rows.Length]);

    /// <summary>The outline in which each row has a parent, or −1.</summary>
    public static Noted<Outline> Of(Table table, int[] parents)
    {
        var (leaves, pairs) = (new List<int>?[parents.Length], 0);
        foreach (var parent in parents.Where(parent => parent >= 0))
        {
            leaves[parent] ??= [];
        }

        for (var row = 0; row < parents.Length; row++)
        {
            for (var (above, depth) = (parents[row], 1); above >= 0; (above, depth) = (parents[above], depth + 1))
            {
                if (depth > Deepest || ++pairs > Limits.Arcs)
                {
                    return table.At(row, null).Fault("the summary rows over this one form a circle, or go too deep",
                        $"Keep the outline within {Deepest} levels.");
                }

                if (leaves[row] is null)
                {
                    leaves[above]!.Add(row);
                }
            }
        }

        return new Outline(parents, leaves);
    }

    /// <summary>The summary row directly over a row, or −1.</summary>
    public int Parent(int row) => parents[row];

    public bool IsSummary(int row) => leaves[row] is not null;

    /// <summary>The rows under a summary that are no summaries; for any other row, itself.</summary>
    public IReadOnlyList<int> Leaves(int row) => leaves[row] ?? [row];

    public bool IsUnder(int row, int summary) =>
        IsSummary(summary) && parents[row] >= 0 && (parents[row] == summary || IsUnder(parents[row], summary));
}
