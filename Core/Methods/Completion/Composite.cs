namespace OneMachine.Precedence;

/// <summary>Jobs that run back to back as if they were one. The lesser of two has the greater ratio.</summary>
/// <param name="Duration">The total duration.</param>
/// <param name="Weight">The total weight.</param>
/// <param name="Rank">Settles ties: its first job's place in the input.</param>
/// <param name="Node">Its first node.</param>
/// <param name="Head">Its first part; null for a single job.</param>
/// <param name="Tail">Its second part.</param>
internal sealed record Composite(
    long Duration, long Weight, int Rank, int Node, Composite? Head = null, Composite? Tail = null)
    : IComparable<Composite>
{
    public static Composite Of(Block block, int node) =>
        new(block.Duration[node], block.Weight[node], block.Jobs[node], node);

    /// <summary>The nodes of composites that run one after another. Depth is no limit.</summary>
    public static ImmutableArray<int> Nodes(IEnumerable<Composite> composites) =>
        [.. composites.SelectMany(composite => composite.Nodes())];

    /// <summary>This one followed at once by another.</summary>
    public Composite Then(Composite next) =>
        new(Duration + next.Duration, Weight + next.Weight, Rank, Node, this, next);

    public bool Outranks(Composite other) => CompareTo(other) < 0;

    public int CompareTo(Composite? other)
    {
        var byRatio = Duration == 0 || other!.Duration == 0
            ? other!.Infinity().CompareTo(Infinity())
            : Math.BigMul(other.Weight, Duration).CompareTo(Math.BigMul(Weight, other.Duration));
        return byRatio != 0 ? byRatio : Rank.CompareTo(other.Rank);
    }

    // Work that takes no time has an infinite ratio, with the sign of its weight.
    private int Infinity() => Duration > 0 ? 0 : Weight < 0 ? -1 : 1;

    private IEnumerable<int> Nodes()
    {
        for (var open = ImmutableStack.Create(this); !open.IsEmpty;)
        {
            open = open.Pop(out var composite);
            for (; composite.Head is not null; composite = composite.Head)
            {
                open = open.Push(composite.Tail!);
            }

            yield return composite.Node;
        }
    }
}
