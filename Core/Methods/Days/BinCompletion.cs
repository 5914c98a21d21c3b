using System.Numerics;

namespace OneMachine.Days;

/// <summary>A node of the search for a packing: some days are full, and one is being filled.</summary>
/// <remarks>
/// Days are filled from the shortest on, each in its fullest ways first. This is Korf's bin completion, with subset
/// sums to lead it to the fillings that waste a given time.
/// </remarks>
/// <param name="Start">What was left as this day was begun.</param>
/// <param name="Taken">The durations in it, shortest on top.</param>
/// <param name="Next">The first lot that it may still take from.</param>
/// <param name="Room">The time that is left in it.</param>
/// <param name="Waste">It is to leave at least the first of these times unused, and less than the second.</param>
internal sealed record BinCompletion(
    BinCompletion.Rest Start, ImmutableStack<long> Taken, int Next, long Room, Period Waste)
{
    // Each open day keeps its subset sums, so they must be small.
    private const long MostBits = 1 << 19;

    // Without subset sums an exact filling is too hard to find, and one within this share of a day counts as one.
    private const int Resolution = 1 << 12;

    /// <summary>The durations in each day from the shortest on, once all jobs are packed; else null.</summary>
    public IEnumerable<ImmutableStack<long>>? Packing => Start.Jobs.IsEmpty ? Start.Filled.Reverse() : null;

    /// <summary>What it took to make this node, on the meter.</summary>
    public long Work => 500 + (Start.Jobs.Length * (Taken.IsEmpty ? 300 : 20));

    /// <summary>The nodes of a tree that holds a packing if there is one, depth first.</summary>
    public static IEnumerable<BinCompletion> Nodes(ImmutableArray<Lot> jobs, ImmutableArray<Lot> days) =>
        Begun(jobs, days, []).SelectMany(root => Tree.Unfold(root, node => node.Branches()).Nodes());

    // One node for each band of waste. The bands double in width.
    private static IEnumerable<BinCompletion> Begun(
        ImmutableArray<Lot> jobs, ImmutableArray<Lot> days, ImmutableStack<ImmutableStack<long>> filled)
    {
        if (jobs.IsEmpty)
        {
            yield return new(new(jobs, days, filled, [], []), [], 0, 0, default);
        }
        else if (PackingBound.MayFit(jobs, days))
        {
            var (length, totals) = (days[^1].Size, RunningSums.Of(jobs.Length, at => jobs[at].Size * jobs[at].Count));
            var sums = length <= MostBits / jobs.Length ? Sums(jobs, length) : [];
            var start = new Rest(jobs, days, filled, totals, sums);
            var tooMuch = 1 + Math.Min(length, days.Sum(lot => lot.Size * lot.Count) - totals[^1]);
            var firstWidth = 1 + (sums.IsEmpty ? length / Resolution : 0);
            for (var (from, to) = (0L, firstWidth); from < tooMuch; (from, to) = (to, 2 * to))
            {
                yield return new(start, [], 0, length, new(from, Math.Min(to, tooMuch)));
            }
        }
    }

    // For each lot, the sums up to a length that it and the later lots can make, as bits.
    private static ImmutableArray<BigInteger> Sums(ImmutableArray<Lot> jobs, long length)
    {
        var mask = (BigInteger.One << (int)(length + 1)) - 1;
        BigInteger With(BigInteger sums, Lot lot) => Enumerable.Range(0, (int)Math.Min(lot.Count, length / lot.Size))
            .Aggregate(sums, (fewer, _) => (fewer | (fewer << (int)lot.Size)) & mask);
        return Tabulation.InOrder<BigInteger>(
            jobs.Length + 1,
            Enumerable.Range(0, jobs.Length + 1).Reverse(),
            (from, at) => at == jobs.Length ? BigInteger.One : With(from(at + 1), jobs[at]));
    }

    private static ImmutableArray<Lot> Without(ImmutableArray<Lot> lots, long size)
    {
        var at = Bisection.First(lots.Length, place => lots[place].Size <= size);
        return lots[at].Count == 1 ? lots.RemoveAt(at) : lots.SetItem(at, new(size, lots[at].Count - 1));
    }

    private IEnumerable<BinCompletion> Branches() =>
        Start.Jobs.IsEmpty ? [] : Room < Waste.To && !MustTakeLongest ? Fuller().Concat(Closed()) : Fuller();

    // Where the days are alike, the longest job may as well go into this one.
    private bool MustTakeLongest => Taken.IsEmpty && Start.Days.Length == 1;

    private IEnumerable<BinCompletion> Fuller()
    {
        var (jobs, most) = (Start.Jobs, Room - Waste.From);
        var first = Math.Max(Next, Bisection.First(jobs.Length, at => jobs[at].Size <= most));
        for (var at = first; at < (MustTakeLongest ? 1 : jobs.Length) && CanFill(at, Room); at++)
        {
            var size = jobs[at].Size;
            for (var count = (int)Math.Min(jobs[at].Count, most / size); count > 0; count--)
            {
                if (CanFill(at + 1, Room - (count * size)))
                {
                    var taken = Enumerable.Range(0, count).Aggregate(Taken, (sizes, _) => sizes.Push(size));
                    yield return this with { Taken = taken, Next = at + 1, Room = Room - (count * size) };
                }
            }
        }
    }

    // Whether the lots from one on may bring a room down to the waste that is sought.
    private bool CanFill(int lot, long room)
    {
        var (least, most) = (Math.Max(0, room - Waste.To + 1), room - Waste.From);
        bool HasSum() => Start.Sums[lot] >> (int)least is { IsZero: false } sums
            && BigInteger.TrailingZeroCount(sums) <= most - least;
        return Start.Totals[^1] - Start.Totals[lot] >= least && (Start.Sums.IsEmpty || HasSum());
    }

    // A filling is of no use if a job that is left could join it, or replace a shorter one, or two that are no longer.
    private IEnumerable<BinCompletion> Closed()
    {
        var left = Taken.Aggregate(Start.Jobs, Without);
        bool IsLeft(long least, long most) =>
            Bisection.First(left.Length, at => left[at].Size <= most) is var at && at < left.Length
            && left[at].Size >= least;
        var pairs = Taken.SelectMany((size, at) => Taken.Skip(at + 1).Select(other => size + other));
        var isDominated = Taken.Prepend(0).Any(size => IsLeft(size + 1, size + Room))
            || pairs.Any(sum => IsLeft(sum, sum + Room));
        return isDominated ? [] : Begun(left, Without(Start.Days, Start.Days[^1].Size), Start.Filled.Push(Taken));
    }

    /// <summary>The jobs and days that are left, the full days, and the jobs' running totals and subset sums.</summary>
    internal sealed record Rest(
        ImmutableArray<Lot> Jobs,
        ImmutableArray<Lot> Days,
        ImmutableStack<ImmutableStack<long>> Filled,
        ImmutableArray<long> Totals,
        ImmutableArray<BigInteger> Sums);
}
