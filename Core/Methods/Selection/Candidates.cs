using OneMachine.Precedence;

namespace OneMachine.Selecting;

/// <summary>Some optional jobs with the arcs among them. Its nodes are their places, in a topological order.</summary>
/// <param name="Jobs">The jobs, by their numbers in the instance.</param>
/// <param name="Needs">The predecessors of each node.</param>
/// <param name="Duration">The duration of each job of the instance.</param>
/// <param name="Value">What running each job of the instance saves.</param>
internal sealed record Candidates(
    ImmutableArray<int> Jobs, Implications Needs, ImmutableArray<long> Duration, ImmutableArray<long> Value)
{
    public int Count => Jobs.Length;

    public Totals Totals { get; } = Totals.Of(Jobs, Duration, Value);

    public long DurationOf(int node) => Duration[Jobs[node]];

    public long ValueOf(int node) => Value[Jobs[node]];

    /// <summary>The nodes that pass a test. O(n + arcs).</summary>
    public Candidates Where(Func<int, bool> isKept)
    {
        var (nodes, needs) = Needs.Among(isKept);
        return new(Block.Pick(Jobs, nodes), needs, Duration, Value);
    }

    /// <summary>The initial set that most exceeds the whole's ratio, and the rest; none in a Sidney block.</summary>
    public ImmutableArray<Candidates> Halves() =>
        Count > 1 && Totals.Duration > 0 && Totals.Cut(Needs, Jobs, Duration, Value) is var cut && cut.Gain > 0
            ? [Where(node => cut.Members[node]), Where(node => !cut.Members[node])]
            : [];

    /// <summary>Sidney's decomposition by bisection, lazily, from the greatest ratio down.</summary>
    public IEnumerable<Candidates> Blocks() =>
        Tree.Unfold((Part: this, Halves: Halves()), whole => whole.Halves.Select(half => (half, half.Halves())))
            .Nodes().Where(node => node.Halves.IsEmpty).Select(node => node.Part);
}
