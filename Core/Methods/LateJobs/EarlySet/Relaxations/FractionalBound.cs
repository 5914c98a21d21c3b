namespace OneMachine.Supporting;

/// <summary>
/// The least late weight if jobs may be interrupted, and a job that is partly late costs only that part of its weight.
/// </summary>
/// <remarks>
/// The amounts of work that fit in the jobs' windows form a polymatroid, so the greedy choice by density is best: each
/// job is late by as much as it adds to the late work of the denser ones. Earliest due date first gives that late work.
/// It is found for ever finer ranges of jobs, each charged at its least density, so the bound is true at every step and
/// exact in the end.
/// </remarks>
internal static class FractionalBound
{
    // The work of list scheduling, for each job or pause.
    private const int WorkPerJob = 200;

    /// <summary>
    /// Rising bounds for a <see cref="Windows.Tightened"/> instance, until none can beat the known one. Each takes O((n
    /// + pauses) log n).
    /// </summary>
    public static IEnumerable<Step> Steps(OneStep tight, Context context)
    {
        var calendar = new WorkingTime(tight.Pauses);
        var preemptive = tight.With(preemptive: true);
        var byDue = Positions.Of(tight.Count, tight.SortedBy(tight.Due));
        var dated = tight.Jobs.Where(job => tight.Due[job] != Instance.Never).ToImmutableArray();
        bool IsHopeless(int job) => calendar.End(tight.Release[job], tight.Duration[job]) > tight.Due[job];
        Int128 Density(int job) => Dispatching.Density(tight, job);
        ImmutableArray<int> jobs =
            [.. dated.Where(job => !IsHopeless(job) && tight.Duration[job] > 0).OrderByDescending(Density)];
        var unit = Divisors.Common(dated.Select(job => tight.Weight[job]));

        long LateWork(int count) => ListScheduling
            .Runs(preemptive, jobs.Take(count), job => new(byDue[job], Until: tight.Due[job], Later: tight.Count))
            .Sum(run => Math.Max(0, run.End - Math.Max(run.Start, tight.Due[run.Job])));
        Range Between(Prefix from, Prefix to)
        {
            var (most, least) = (Density(jobs[from.Count]), Density(jobs[to.Count - 1]));
            var late = to.LateWork - from.LateWork;
            return new(from, to, least * late, Math.ScaleB((double)(most - least) * late, -64));
        }

        // Charges are weights × 2^64, as densities are.
        var total = dated.Where(IsHopeless).Total(job => tight.Weight[job]) << 64;
        Int128 Bound() => unit * Exact.Ceiling(Exact.Ceiling(total, Int128.One << 64), unit);
        var open = default(Heap<Range>);
        var doubt = 0.0;
        if (!jobs.IsEmpty)
        {
            open = open.Add(Between(new(0, 0), new(jobs.Length, LateWork(jobs.Length))));
            total += open.Top.Charge;
            doubt = open.Top.Doubt;
        }

        var splitsPerStep = context.Meter.PerStep(WorkPerJob * (double)(tight.Count + tight.Pauses.Length));
        bool MayBeatKnown() => Math.ScaleB((double)total, -64) + doubt > (double)context.Known.Bound;
        for (var split = 1; !open.IsEmpty && open.Top.Doubt > 0 && MayBeatKnown(); split++)
        {
            var range = open.Top;
            var count = (range.From.Count + range.To.Count) / 2;
            var middle = new Prefix(count, LateWork(count));
            var (first, second) = (Between(range.From, middle), Between(middle, range.To));
            open = open.Pop().Add(first).Add(second);
            total += first.Charge + second.Charge - range.Charge;
            doubt += first.Doubt + second.Doubt - range.Doubt;
            if (split % splitsPerStep == 0)
            {
                yield return new Step.Bounded(Bound());
            }
        }

        yield return new Step.Bounded(Bound());
    }

    // So many of the densest jobs, and the least of their work that is late.
    private sealed record Prefix(int Count, long LateWork);

    // The jobs between two prefixes, what their late work costs at least, and roughly how much more it may. The most
    // doubtful comes first.
    private sealed record Range(Prefix From, Prefix To, Int128 Charge, double Doubt) : IComparable<Range>
    {
        public int CompareTo(Range? other) => other!.Doubt.CompareTo(Doubt);
    }
}
