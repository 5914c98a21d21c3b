namespace OneMachine.Precedence;

/// <summary>The sums over some jobs. Their ratio is weight over duration.</summary>
/// <param name="Duration">Of the durations.</param>
/// <param name="Weight">Of the weights.</param>
/// <param name="Size">Of the weights without their signs.</param>
internal readonly record struct Totals(long Duration, long Weight, long Size)
{
    /// <summary>Whether sums of products of durations and weights fit 64 bits, in which cuts are quicker.</summary>
    public bool FitsLong => (double)Duration * Size < long.MaxValue / 4;

    public static Totals Of(ImmutableArray<int> jobs, ImmutableArray<long> duration, ImmutableArray<long> weight)
    {
        var (time, worth, size) = (0L, 0L, 0L);
        foreach (var job in jobs)
        {
            (time, worth, size) = (time + duration[job], worth + weight[job], size + Math.Abs(weight[job]));
        }

        return new(time, worth, size);
    }

    /// <summary>A job's gain against their ratio, times their duration to make it whole.</summary>
    public Int128 Gain(long duration, long weight) => Math.BigMul(Duration, weight) - Math.BigMul(Weight, duration);

    /// <summary>The smallest initial set of these jobs with the greatest gain.</summary>
    public Closure Cut(
        Implications graph, ImmutableArray<int> jobs, ImmutableArray<long> duration, ImmutableArray<long> weight)
    {
        var all = this with { Duration = Math.Max(1, Duration) };
        long SmallGain(int job) => (all.Duration * weight[job]) - (all.Weight * duration[job]);
        return FitsLong
            ? Pseudoflow.Solve(graph, ImmutableArray.CreateRange(jobs, SmallGain))
            : Pseudoflow.Solve(graph, ImmutableArray.CreateRange(jobs, job => all.Gain(duration[job], weight[job])));
    }
}
