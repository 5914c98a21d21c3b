using System.Numerics;
using System.Runtime.CompilerServices;

namespace OneMachine.Courses;

/// <summary>
/// One block of each of <see cref="SubsetTable"/>'s two tables, in vector instructions. A block is known by its higher
/// jobs, as bits from 0.
/// </summary>
internal static class SubsetBlocks
{
    /// <summary>G of a set that breaks precedence: above every cost, and safe to add one to.</summary>
    public const long RuledOut = long.MaxValue / 2;

    /// <summary>W of each set of a block. O(sets × low jobs + courses).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ImmutableArray<long> Within(Jobs jobs, int block)
    {
        var within = new long[1 << jobs.LowCount];
        for (var course = 0; course < jobs.Courses.Length; course++)
        {
            if ((jobs.Courses[course] >> jobs.LowCount & ~block) == 0)
            {
                within[jobs.Courses[course] & jobs.LowMask] += jobs.Weights[course];
            }
        }

        // For each job in turn, a set's weight is added to that of the same set with the job.
        for (var bit = 1; bit < within.Length; bit <<= 1)
        {
            var step = bit < Vector<long>.Count ? 1 : Vector<long>.Count;
            for (var set = bit; set < within.Length; set = (set + step) | bit)
            {
                if (step == 1)
                {
                    within[set] += within[set ^ bit];
                }
                else
                {
                    (new Vector<long>(within, set) + new Vector<long>(within, set ^ bit)).CopyTo(within, set);
                }
            }
        }

        return within.AsImmutable();
    }

    /// <summary>
    /// G of each set of a block, from all blocks of W and the blocks of G that lack one of its higher jobs. O(sets ×
    /// jobs).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ImmutableArray<long> Least(
        Jobs jobs, int block, ImmutableArray<ImmutableArray<long>> within, Func<int, ImmutableArray<long>> leastOf)
    {
        var width = Vector<long>.Count;
        var total = within[^1][^1];
        var own = within[block].AsSpan();
        var outside = within[^(block + 1)].AsSpan();
        var higher = Higher(jobs, block, within, leastOf, out var neededByHigher);
        var least = GC.AllocateUninitializedArray<long>(own.Length);
        Span<long> begun = stackalloc long[width];

        // A vector holds sets that differ only in their lowest jobs, and share the work for all the others.
        for (var first = 0; first < least.Length; first += width)
        {
            for (var lane = 0; lane < width; lane++)
            {
                begun[lane] = total - outside[^(first + lane + 1)];
            }

            var prices = new Vector<long>(begun);
            var best = new Vector<long>(RuledOut);
            foreach (var (duration, theirLeast, theirWithin) in higher)
            {
                var waiting = prices - new Vector<long>(theirWithin.AsSpan(first, width));
                best = Vector.Min(best, new Vector<long>(theirLeast.AsSpan(first, width)) + (duration * waiting));
            }

            var neededByAll = neededByHigher;
            for (var rest = first; rest != 0; rest &= rest - 1)
            {
                var job = BitOperations.TrailingZeroCount(rest);
                var without = first ^ (1 << job);
                var waiting = prices - new Vector<long>(own[without..]);
                best = Vector.Min(best, new Vector<long>(least, without) + (jobs.Duration[job] * waiting));
                neededByAll |= jobs.Predecessors[job];
            }

            for (var lane = 0; lane < width; lane++)
            {
                var (cost, needed) = (best[lane], neededByAll);
                for (var rest = lane; rest != 0; rest &= rest - 1)
                {
                    var job = BitOperations.TrailingZeroCount(rest);
                    var without = (first + lane) ^ (1 << job);
                    cost = Math.Min(cost, least[without] + (jobs.Duration[job] * (begun[lane] - own[without])));
                    needed |= jobs.Predecessors[job];
                }

                var set = (block << jobs.LowCount) + first + lane;
                least[first + lane] = set == 0 ? 0 : (needed & ~set) == 0 ? cost : RuledOut;
            }
        }

        return least.AsImmutable();
    }

    // For each higher job of a block, its duration and the blocks without it; and the predecessors of all these jobs.
    private static HigherJob[] Higher(
        Jobs jobs,
        int block,
        ImmutableArray<ImmutableArray<long>> within,
        Func<int, ImmutableArray<long>> leastOf,
        out int needed)
    {
        var higher = new HigherJob[int.PopCount(block)];
        needed = 0;
        for (var (rest, at) = (block, 0); rest != 0; rest &= rest - 1)
        {
            var bit = BitOperations.TrailingZeroCount(rest);
            higher[at++] = new(
                jobs.Duration[jobs.LowCount + bit], leastOf(block ^ (1 << bit)), within[block ^ (1 << bit)]);
            needed |= jobs.Predecessors[jobs.LowCount + bit];
        }

        return higher;
    }

    /// <summary>
    /// A part with its sets of jobs as bits. Free jobs of duration 0 fill up a block that would be smaller than a
    /// vector.
    /// </summary>
    public sealed record Jobs(
        int LowCount,
        ImmutableArray<long> Duration,
        ImmutableArray<int> Predecessors,
        ImmutableArray<int> Courses,
        ImmutableArray<long> Weights)
    {
        public int HighCount => Duration.Length - LowCount;

        public int LowMask => (1 << LowCount) - 1;

        public static Jobs Of(SpanProblem part, int mostLowJobs)
        {
            static int Bits(ImmutableArray<int> jobs) => jobs.Sum(job => 1 << job);
            var lowCount = Math.Max(int.Log2(Vector<long>.Count), Math.Min(part.Count, mostLowJobs));
            var fillers = Math.Max(0, lowCount - part.Count);
            return new(
                lowCount,
                part.Duration.AddRange(new long[fillers]),
                ImmutableArray.CreateRange(part.Graph.Predecessors, Bits).AddRange(new int[fillers]),
                ImmutableArray.CreateRange(part.Courses, course => Bits(course.Jobs)),
                ImmutableArray.CreateRange(part.Courses, course => course.Weight));
        }
    }

    private readonly record struct HigherJob(long Duration, ImmutableArray<long> Least, ImmutableArray<long> Within);
}
