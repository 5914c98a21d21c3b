namespace OneMachine.Graphs;

/// <summary>A maximum closure, with the flow that proves it.</summary>
/// <param name="Gain">The greatest total gain of a set that holds all that its members require.</param>
/// <param name="Members">Which nodes are in the smallest such set; every other such set contains it.</param>
/// <param name="Partner">The arcs that carry flow form a forest: a node's parent in it, or −1.</param>
/// <param name="Flow">The flow between a node and its partner, rounded; it only guides branching.</param>
internal sealed record Closure(
    Int128 Gain, ImmutableArray<bool> Members, ImmutableArray<int> Partner, ImmutableArray<float> Flow)
{
    /// <summary>Whether flow links all nodes, so that every closed set but all and none would cut some.</summary>
    public bool IsOneTree => Partner.AsSpan().Count(-1) == 1;
}
