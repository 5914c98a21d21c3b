using System.Numerics;

namespace OneMachine.Bounds;

/// <summary>An arc, and the factor on its row. Weight moved between short jobs shifts them more, so their rows count for less.</summary>
internal readonly record struct ScaledArc(int From, int To, double Scale);

/// <summary>An instance as <see cref="FluidBound"/> sees it: in working time, with no wait.</summary>
internal sealed class FluidModel
{
    // For each number of pauses, the sum over them of length × working time at the start.
    private readonly ImmutableArray<Int128> moments;

    public FluidModel(Linear tight)
    {
        var pauses = PauseLoss.Lengthened(tight.Without(Features.Setups));
        var calendar = new WorkingTime(pauses);
        var total = tight.Duration.Sum();
        var shortest = Math.Max(1, total / 10.0 / tight.Count);
        double Lightness(int job) => 1 / Math.Max(shortest, tight.Duration[job]);

        (Instance, Calendar, Total) = (tight, calendar, total);
        Pauses = [.. pauses.Select(pause => (calendar.Worked(pause.From), pause.Length))];
        Deadline = ImmutableArray.CreateRange(tight.Deadline, deadline => Math.Clamp(calendar.Worked(deadline), 0, total));
        LatestFirst = [.. tight.Jobs.Where(job => tight.Duration[job] > 0).OrderByDescending(job => Deadline[job])];
        Arcs = [.. tight.Graph.Arcs().Select(arc => new ScaledArc(arc.From, arc.To, 1 / Math.Sqrt(Lightness(arc.From) + Lightness(arc.To))))];
        moments = Tabulation.InOrder<Int128>(pauses.Length + 1, Enumerable.Range(1, pauses.Length), (sum, count) =>
            sum(count - 1) + Math.BigMul(Pauses[count - 1].At, Pauses[count - 1].Length));
    }

    public Linear Instance { get; }

    public WorkingTime Calendar { get; }

    /// <summary>The total duration.</summary>
    public long Total { get; }

    /// <summary>The working time at which each pause falls, and its length.</summary>
    public ImmutableArray<(long At, long Length)> Pauses { get; }

    /// <summary>Each job's deadline in working time, at most <see cref="Total"/>.</summary>
    public ImmutableArray<long> Deadline { get; }

    /// <summary>The jobs that take time, by falling deadline.</summary>
    public ImmutableArray<int> LatestFirst { get; }

    public ImmutableArray<ScaledArc> Arcs { get; }

    /// <summary>Twice the integral of the clock time over a stretch of working time. O(log pauses).</summary>
    public BigInteger TwiceTheIntegral(long from, long to) => FromZero(to) - FromZero(from);

    // The clock is ahead of the working time by the pauses that have passed.
    private Int128 FromZero(long work)
    {
        var passed = Bisection.First(Pauses.Length, pause => Pauses[pause].At >= work);
        return Math.BigMul(work, work) + (2 * (Math.BigMul(work, Calendar.When(work) - work) - moments[passed]));
    }
}
