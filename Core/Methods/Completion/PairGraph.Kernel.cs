using System.Numerics;

namespace OneMachine.Precedence;

/// <summary>The statement that one job runs before another.</summary>
internal readonly record struct Pair(int First, int Second);

/// <summary>
/// The open pairs of an order and their implications: if a runs before b, so do a's predecessors, and before b's
/// successors too.
/// </summary>
/// <remarks>
/// Jobs must be numbered topologically. Pairs are numbered row by row, through the bits of a matrix. Built once, then
/// only read.
/// </remarks>
internal sealed class PairGraph
{
    // A loss is costly to find, so only so many pairs compete to be the pivot.
    private const int Shortlist = 100;

    private readonly int jobs, words;
    private readonly Reachability reach;
    private readonly ulong[] open;
    private readonly int[] before;
    private readonly ImmutableArray<ImmutableArray<int>> predecessors, successors;

    /// <summary>
    /// The pairs of incomparable jobs: both ways round, or only those that agree with the numbering. O(arcs × n/64).
    /// </summary>
    public PairGraph(Dag graph, bool forwardOnly)
    {
        (jobs, words, reach) = (graph.Count, (graph.Count + 63) / 64, new(graph));
        (open, before) = (new ulong[jobs * words], new int[jobs * words]);
        successors = Covers(graph.Order, (job, row) => reach.Later(job).CopyTo(row));
        predecessors = Positions.Transposed(jobs, successors);
        for (var a = 0; a < jobs; a++)
        {
            var count = Count;
            for (var at = 0; at < words; at++)
            {
                var leftOut = ~Below(jobs, at) | (Below(a + 1, at) & ~(forwardOnly ? 0 : Below(a, at)));
                var known = reach.Later(a)[at] | reach.Earlier(a)[at] | leftOut;
                (open[(a * words) + at], before[(a * words) + at]) = (~known, Count);
                Count += BitOperations.PopCount(~known);
            }

            MostArcs += (long)(Count - count) * (predecessors[a].Length + successors[a].Length);
        }
    }

    public int Count { get; }

    /// <summary>With pairs both ways round, a ceiling on the number of implications.</summary>
    public long MostArcs { get; }

    /// <summary>The pairs, in the order of their numbers.</summary>
    public ImmutableArray<Pair> Pairs()
    {
        var (pairs, count) = (new Pair[Count], 0);
        for (var a = 0; a < jobs; a++)
        {
            for (var at = 0; at < words; at++)
            {
                for (var word = open[(a * words) + at]; word != 0; word &= word - 1)
                {
                    pairs[count++] = new(a, (64 * at) + BitOperations.TrailingZeroCount(word));
                }
            }
        }

        return pairs.AsImmutable();
    }

    /// <summary>The number of a pair, or −1 if it is not open.</summary>
    public int Number(int a, int b)
    {
        var at = (a * words) + (b >> 6);
        return (open[at] >> b & 1) == 0 ? -1 : before[at] + BitOperations.PopCount(open[at] & ((1UL << b) - 1));
    }

    public Implications Implications(ImmutableArray<Pair> pairs)
    {
        var most = 1L;
        foreach (var (a, b) in pairs)
        {
            most += predecessors[a].Length + successors[b].Length;
        }

        var (start, count) = (new int[Count + 1], 0);
        var heads = GC.AllocateUninitializedArray<int>(checked((int)most));
        for (var node = 0; node < pairs.Length; start[++node] = count)
        {
            var (a, b) = pairs[node];
            foreach (var later in successors[b])
            {
                count += (heads[count] = Number(a, later)) >= 0 ? 1 : 0;
            }

            for (var at = predecessors[a].Length - 1; at >= 0; at--)
            {
                count += (heads[count] = Number(predecessors[a][at], b)) >= 0 ? 1 : 0;
            }
        }

        return new(start.AsImmutable(), heads.AsImmutable());
    }

    /// <summary>
    /// What each pair saves against its reverse, and the total for the pairs that agree with the numbering.
    /// </summary>
    public static (ImmutableArray<T> Gains, Int128 Forward) Gains<T>(ImmutableArray<Pair> pairs, Block block)
        where T : struct, IBinaryInteger<T>
    {
        static T Product(long duration, long weight) => T.CreateTruncating(duration) * T.CreateTruncating(weight);
        var (gains, forward) = (new T[pairs.Length], T.Zero);
        for (var node = 0; node < gains.Length; node++)
        {
            var (a, b) = pairs[node];
            gains[node] = Product(block.Duration[b], block.Weight[a]) - Product(block.Duration[a], block.Weight[b]);
            forward += a < b ? gains[node] : T.Zero;
        }

        return (gains.AsImmutable(), Int128.CreateTruncating(forward));
    }

    /// <summary>The order with the chosen pairs added, without implied arcs. They must not close a cycle.</summary>
    public Dag With(ImmutableArray<Pair> pairs, ImmutableArray<bool> chosen)
    {
        var (later, reversals) = (new ulong[jobs * words], false);
        Span<ulong> Later(int job) => later.AsSpan(job * words, words);
        for (var job = 0; job < jobs; job++)
        {
            reach.Later(job).CopyTo(Later(job));
        }

        for (var node = 0; node < pairs.Length; node++)
        {
            if (chosen[node])
            {
                var (a, b) = pairs[node];
                Later(a)[b >> 6] |= 1UL << b;
                reversals |= b < a;
            }
        }

        ImmutableArray<ImmutableArray<int>> lists;
        if (reversals)
        {
            var all = ImmutableArray.CreateRange(Positions.Identity(jobs), job => Reachability.Members(Later(job)));
            var order = Traversal.TopologicalOrder(Positions.Transposed(jobs, all), all, _ => 0);
            var place = Positions.Of(jobs, order);
            lists = Covers(order, (job, row) =>
            {
                foreach (var other in all[job])
                {
                    row[place[other] >> 6] |= 1UL << place[other];
                }
            });
        }
        else
        {
            lists = Covers(Positions.Identity(jobs), (job, row) => Later(job).CopyTo(row));
        }

        return Dag.FromPredecessors(Positions.Transposed(jobs, lists));
    }

    /// <summary>
    /// The open pair to branch on: of those that carry the most flow, the one whose two answers are both costly.
    /// </summary>
    public Pair Pivot(ImmutableArray<Pair> pairs, Closure closure, Block block)
    {
        var through = new float[pairs.Length];
        for (var node = 0; node < pairs.Length; node++)
        {
            if (closure.Partner[node] >= 0)
            {
                through[node] += closure.Flow[node];
                through[closure.Partner[node]] += closure.Flow[node];
            }
        }

        var busiest = new PriorityQueue<Pair, float>(Shortlist);
        for (var node = 0; node < pairs.Length; node++)
        {
            if (pairs[node] is var (a, b) && a < b)
            {
                var flow = through[node] + through[Number(b, a)];
                if (busiest.Count < Shortlist)
                {
                    busiest.Enqueue(pairs[node], flow);
                }
                else
                {
                    busiest.EnqueueDequeue(pairs[node], flow);
                }
            }
        }

        return busiest.UnorderedItems.Select(item => item.Element)
            .MaxBy(pair => (1 + Loss(pair.First, pair.Second, block)) * (1 + Loss(pair.Second, pair.First, block)));
    }

    // The bits of word `at` that stand for numbers below a count.
    private static ulong Below(int count, int at) =>
        count >= 64 * (at + 1) ? ulong.MaxValue : count <= 64 * at ? 0 : (1UL << count) - 1;

    // What the open pairs that follow from a before b lose together. It caps, and in practice predicts, the rise of the
    // bound on that branch.
    private double Loss(int a, int b, Block block)
    {
        var (duration, weight, loss) = (block.Duration, block.Weight, 0.0);
        foreach (var first in reach.Ancestors(a).Add(a))
        {
            for (var at = 0; at < words; at++)
            {
                var behind = reach.Later(b)[at] | (at == b >> 6 ? 1UL << b : 0);
                for (var word = behind & open[(first * words) + at]; word != 0; word &= word - 1)
                {
                    var second = (64 * at) + BitOperations.TrailingZeroCount(word);
                    loss += ((double)duration[first] * weight[second]) - ((double)duration[second] * weight[first]);
                }
            }
        }

        return loss;
    }

    // Each job's immediate successors, given a topological order and each job's successors as bits by their place in
    // it.
    private ImmutableArray<ImmutableArray<int>> Covers(ImmutableArray<int> order, Action<int, Span<ulong>> fill)
    {
        var (closed, row) = (new ulong[jobs * words], new ulong[words]);
        var (found, covers) = (new int[jobs], new ImmutableArray<int>[jobs]);
        for (var place = jobs - 1; place >= 0; place--)
        {
            Array.Clear(row);
            fill(order[place], row);
            var count = 0;
            var implied = closed.AsSpan(place * words, words);
            for (var at = place >> 6; at < words; at++)
            {
                while ((row[at] & ~implied[at]) is not 0 and var word)
                {
                    var next = (64 * at) + BitOperations.TrailingZeroCount(word);
                    (found[count++], implied[at]) = (order[next], implied[at] | (1UL << next));
                    for (var k = at; k < words; k++)
                    {
                        implied[k] |= closed[(next * words) + k];
                    }
                }
            }

            covers[order[place]] = [.. found.AsSpan(0, count)];
        }

        return covers.AsImmutable();
    }
}
