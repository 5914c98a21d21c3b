using System.Numerics;
using System.Runtime.CompilerServices;

namespace OneMachine.Courses;

/// <summary>
/// The loops over a segment's cells and jobs that <see cref="Segments"/> runs for every state. Its remarks define the
/// terms.
/// </summary>
internal static class CellScans
{
    private const int MostOnStack = 512;

    /// <summary>Whether each event of a segment is needed by a job that lies within it.</summary>
    public static bool NeedsEveryEvent(CourseEvents events, Events segment)
    {
        var neededOpens = 0UL;
        for (var closes = segment.Closes; closes != 0; closes &= closes - 1)
        {
            var opens = events.OpensBefore[BitOperations.TrailingZeroCount(closes)] & segment.Opens;
            if (opens == 0)
            {
                return false;
            }

            neededOpens |= opens;
        }

        return neededOpens == segment.Opens;
    }

    /// <summary>The number of a segment's valleys, or <paramref name="most"/> if that is less.</summary>
    public static int CountValleys(ImmutableArray<ulong> opensBefore, Events segment, int most) =>
        Valleys(opensBefore, segment, new Events[most]);

    /// <summary>
    /// The total duration of the jobs within a segment that needs every event; and its valleys, then the first cells
    /// from the left and from the right that hold a job.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (long Duration, ImmutableArray<Events> Cells) Pivots(CourseEvents events, Events segment)
    {
        var room = events.ValleyCount + (2 * events.Kinds.Length);
        var cells = room <= MostOnStack ? stackalloc Events[room] : new Events[room];
        var valleys = Valleys(events.OpensBefore, segment, cells[..events.ValleyCount]);
        var left = cells[valleys..];
        var right = cells[^events.Kinds.Length..];
        var (lefts, rights, total) = (0, 0, 0L);
        foreach (var (needs, duration) in events.Kinds)
        {
            if (needs.MeetsBoth(segment))
            {
                lefts = KeepMaximal(left, lefts, new(segment.Opens & ~needs.Opens, 0));
                rights = KeepMaximal(right, rights, new(0, segment.Closes & ~needs.Closes));
                total += duration;
            }
        }

        right[..rights].CopyTo(left[lefts..]);
        return (total, cells[..(valleys + lefts + rights)].ToArray().AsImmutable());
    }

    /// <summary>
    /// The value of a segment that needs every event, if each job could have the order of events that suits it best;
    /// and the work done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Int128 Bound, long Work) JobByJobBound(CourseEvents events, Events segment)
    {
        var room = events.ValleyCount;
        var valleys = room <= MostOnStack ? stackalloc Events[room] : new Events[room];
        valleys = valleys[..Valleys(events.OpensBefore, segment, valleys)];
        var boundary = events.BoundarySaving(segment);
        var total = Int128.Zero;
        foreach (var ((opens, closes), duration) in events.Kinds)
        {
            // A job outside the segment avoids all its openings or all its closings, and so adds nothing.
            var saving = Math.Max(events.Weight(segment.Opens & ~opens), events.Weight(segment.Closes & ~closes));
            for (var at = 0; at < valleys.Length && saving < boundary; at++)
            {
                var avoided = events.Weight(valleys[at].Opens & ~opens) + events.Weight(valleys[at].Closes & ~closes);
                saving = Math.Max(saving, avoided);
            }

            total += Math.BigMul(duration, Math.Max(0, boundary - saving));
        }

        return (total, 100 + (4L * (1 + valleys.Length) * (events.Kinds.Length + events.OpensBefore.Length)));
    }

    // Adds a cell to the first `count` of a list, keeping only those whose events no other contains. Returns the new
    // count.
    private static int KeepMaximal(Span<Events> list, int count, Events cell)
    {
        var kept = 0;
        var set = cell.Opens | cell.Closes;
        foreach (var other in list[..count])
        {
            if ((set & ~(other.Opens | other.Closes)) == 0)
            {
                return count;
            }

            list[kept] = other;
            kept += ((other.Opens | other.Closes) & ~set) == 0 ? 0 : 1;
        }

        list[kept] = cell;
        return kept + 1;
    }

    private static int Valleys(ImmutableArray<ulong> opensBefore, Events segment, Span<Events> found) =>
        ValleysAfter(opensBefore, segment.Closes, new(segment.Opens, 0), segment.Closes, found, 0);

    // Lists the valleys that come from a cell by moving some of the candidate closings before it. Returns the new
    // count. Each is reached once: closings are added in ascending order, and only if no lower one comes with them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ValleysAfter(
        ImmutableArray<ulong> opensBefore, ulong closes, Events cell, ulong candidates, Span<Events> found, int count)
    {
        for (var rest = candidates; rest != 0 && count < found.Length; rest &= rest - 1)
        {
            var laterOpens = cell.Opens & ~opensBefore[BitOperations.TrailingZeroCount(rest)];
            if (laterOpens == 0)
            {
                continue;
            }

            var newlyClosed = 0UL;
            for (var others = closes & ~cell.Closes; others != 0; others &= others - 1)
            {
                var lowest = others & ~(others - 1);
                newlyClosed |= (opensBefore[BitOperations.TrailingZeroCount(others)] & laterOpens) == 0 ? lowest : 0;
            }

            if ((newlyClosed & ~rest) == 0)
            {
                found[count] = new(laterOpens, cell.Closes | newlyClosed);
                count = ValleysAfter(opensBefore, closes, found[count], rest & ~newlyClosed, found, count + 1);
            }
        }

        return count;
    }
}
