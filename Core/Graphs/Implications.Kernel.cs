namespace OneMachine.Graphs;

/// <summary>Implications in flat arrays: node v requires each of Heads[Start[v]] to Heads[Start[v + 1] − 1].</summary>
internal sealed record Implications(ImmutableArray<int> Start, ImmutableArray<int> Heads)
{
    public int Count => Start.Length - 1;

    public ReadOnlySpan<int> this[int node] => Heads.AsSpan()[Start[node]..Start[node + 1]];

    public static Implications Of(ImmutableArray<ImmutableArray<int>> lists)
    {
        var start = new int[lists.Length + 1];
        for (var node = 0; node < lists.Length; node++)
        {
            start[node + 1] = start[node] + lists[node].Length;
        }

        var heads = new int[start[^1]];
        for (var node = 0; node < lists.Length; node++)
        {
            lists[node].CopyTo(heads, start[node]);
        }

        return new(start.AsImmutable(), heads.AsImmutable());
    }
}
