using System.Runtime.CompilerServices;

namespace OneMachine.Graphs;

/// <summary>
/// The shortest walks of one arc or more between all nodes of a complete graph, by Floyd's method. O(n³) time and O(n²)
/// space.
/// </summary>
internal sealed class ShortestPaths
{
    private const int Direct = -1;

    private readonly int count;
    private readonly long[] length;
    private readonly int[] via;

    /// <param name="count">The number of nodes.</param>
    /// <param name="arc">The length of an arc, from 0 to 10^18.</param>
    /// <param name="passing">What it adds to pass through a node, in the same range; null if no walk may.</param>
    public ShortestPaths(int count, Func<int, int, long> arc, Func<int, long?> passing)
    {
        this.count = count;
        length = [.. Enumerable.Range(0, count * count).Select(cell => arc(cell / count, cell % count))];
        via = [.. Enumerable.Repeat(Direct, count * count)];
        for (var middle = 0; middle < count; middle++)
        {
            if (passing(middle) is { } stay)
            {
                Admit(middle, stay);
            }
        }
    }

    public long Length(int from, int to) => length[(from * count) + to];

    /// <summary>The nodes that a shortest walk passes through, without its ends.</summary>
    public IEnumerable<int> Through(int from, int to)
    {
        var middle = via[(from * count) + to];
        return middle == Direct ? [] : [.. Through(from, middle), middle, .. Through(middle, to)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Admit(int middle, long stay)
    {
        for (var from = 0; from < count; from++)
        {
            var firstLeg = Length(from, middle) + stay;
            for (var to = 0; to < count; to++)
            {
                var walk = firstLeg + Length(middle, to);
                if (walk < Length(from, to))
                {
                    (length[(from * count) + to], via[(from * count) + to]) = (walk, middle);
                }
            }
        }
    }
}
