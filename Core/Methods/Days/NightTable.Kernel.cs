using System.Runtime.Intrinsics;

namespace OneMachine.Days;

/// <summary>The table of a <see cref="NightBound"/>, filled for eight rooms at a time.</summary>
/// <remarks>
/// An entry is the least of those after any job that fits the room, and of a night's pay plus the entry for a new day.
/// Sums stop at the greatest number that an entry holds.
/// </remarks>
internal static class NightTable
{
    private const int Lanes = 8;

    public static int Stride(int levels) => (levels + Lanes - 1) / Lanes * Lanes;

    /// <summary>Where a set's entries begin. A spare row comes first, as rows are read from before them.</summary>
    public static int Row(int left, int levels) => (left + 1) * Stride(levels);

    /// <summary>The table, in steps. A course is a set of jobs and a rate. O(2ⁿ (n × levels + courses)).</summary>
    public static IEnumerable<Pending<ImmutableArray<ushort>>> Fill(
        ImmutableArray<int> sizes, ImmutableArray<(int Jobs, int Rate)> courses, int levels, Meter meter)
    {
        var sets = 1 << sizes.Length;
        var table = new ushort[Row(sets, levels)];
        var setsPerStep = meter.PerStep(10 + (2 * courses.Length) + (sizes.Length * Stride(levels) / Lanes));
        for (var from = 1L; from < sets; from += setsPerStep)
        {
            FillRows(table, (int)from..(int)Math.Min(sets, from + setsPerStep), sizes, courses, levels);
            yield return Pending<ImmutableArray<ushort>>.Working;
        }

        yield return Pending<ImmutableArray<ushort>>.Done(table.AsImmutable());
    }

    private static void FillRows(
        ushort[] table, Range sets, ImmutableArray<int> sizes, ImmutableArray<(int Jobs, int Rate)> courses, int levels)
    {
        var stride = Stride(levels);
        for (var left = sets.Start.Value; left < sets.End.Value; left++)
        {
            var (row, night) = ((left + 1) * stride, 0);
            foreach (var (jobs, rate) in courses)
            {
                night += rate * (((jobs & left) != 0 ? 1 : 0) & ((jobs & ~left) != 0 ? 1 : 0));
            }

            // The greatest rooms come first, as they hold the entry for a new day.
            var tomorrow = Vector128<ushort>.AllBitsSet;
            for (var first = stride - Lanes; first >= 0; first -= Lanes)
            {
                var (rooms, least) = (Vector128.CreateSequence((ushort)first, (ushort)1), tomorrow);
                for (var rest = left; rest != 0; rest &= rest - 1)
                {
                    var job = int.TrailingZeroCount(rest);
                    var after = Vector128.Create(table, row - (stride << job) + first - sizes[job]);
                    var isTooSmall = Vector128.LessThan(rooms, Vector128.Create((ushort)sizes[job]));
                    least = Vector128.Min(least, after | isTooSmall);
                }

                if (first == stride - Lanes)
                {
                    tomorrow = Vector128.Create((ushort)Math.Min(ushort.MaxValue, night + least[levels - 1 - first]));
                }

                Vector128.Min(least, tomorrow).CopyTo(table, row + first);
            }
        }
    }
}
