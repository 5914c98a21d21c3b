using System.Numerics;

namespace OneMachine.Graphs;

/// <summary>
/// The transitive closure of an acyclic graph, as rows of bits. It takes n²/4 bytes, and O(arcs × n/64) time to build.
/// </summary>
internal sealed class Reachability
{
    private readonly int words;
    private readonly ulong[] later;
    private readonly ulong[] earlier;

    public Reachability(Dag graph)
    {
        words = (graph.Count + 63) / 64;
        (later, earlier) = (new ulong[checked(graph.Count * words)], new ulong[graph.Count * words]);
        for (var at = 0; at < graph.Count; at++)
        {
            Gather(earlier, graph.Order[at], graph.Predecessors[graph.Order[at]]);
            Gather(later, graph.Order[^(at + 1)], graph.Successors[graph.Order[^(at + 1)]]);
        }
    }

    /// <summary>Whether a path of one arc or more leads from a to b. O(1).</summary>
    public bool Precedes(int a, int b) => (later[(a * words) + (b >> 6)] >> b & 1) != 0;

    /// <summary>The nodes that a node precedes, as bits.</summary>
    public ReadOnlySpan<ulong> Later(int node) => later.AsSpan(node * words, words);

    /// <summary>The nodes that precede a node, as bits.</summary>
    public ReadOnlySpan<ulong> Earlier(int node) => earlier.AsSpan(node * words, words);

    /// <summary>The nodes that a node precedes, ascending.</summary>
    public ImmutableArray<int> Descendants(int node) => Members(Later(node));

    /// <summary>The nodes that precede a node, ascending.</summary>
    public ImmutableArray<int> Ancestors(int node) => Members(Earlier(node));

    /// <summary>The numbers of the bits that are set, ascending.</summary>
    public static ImmutableArray<int> Members(ReadOnlySpan<ulong> row)
    {
        var members = new List<int>();
        for (var at = 0; at < row.Length; at++)
        {
            for (var word = row[at]; word != 0; word &= word - 1)
            {
                members.Add((64 * at) + BitOperations.TrailingZeroCount(word));
            }
        }

        return members.ToArray().AsImmutable();
    }

    private void Gather(ulong[] rows, int node, ImmutableArray<int> neighbours)
    {
        var row = rows.AsSpan(node * words, words);
        foreach (var neighbour in neighbours)
        {
            if ((row[neighbour >> 6] >> neighbour & 1) != 0)
            {
                continue;
            }

            var other = rows.AsSpan(neighbour * words, words);
            for (var at = 0; at < row.Length; at++)
            {
                row[at] |= other[at];
            }

            row[neighbour >> 6] |= 1UL << neighbour;
        }
    }
}
