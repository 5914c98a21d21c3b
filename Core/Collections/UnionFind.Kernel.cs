namespace OneMachine.Collections;

internal static class UnionFind
{
    /// <summary>The root above a node, in a kernel's own forest of parents. It halves the path on the way.</summary>
    public static int Leader(Span<int> parent, int node)
    {
        while (parent[node] != node)
        {
            node = parent[node] = parent[parent[node]];
        }

        return node;
    }
}
