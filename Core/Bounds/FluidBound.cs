using System.Numerics;

namespace OneMachine.Bounds;

/// <summary>A bound on weighted completion that sees pauses, deadlines and precedence together, at any size.</summary>
/// <remarks>
/// Let jobs be interrupted, and charge each for its mean busy time. An arc asks that these lie half of both durations apart, and a multiplier on it
/// only moves weight from the later job to the earlier. For any weights it is then best to fill the working time from its end, always with the job
/// of least weight per duration whose deadline allows it. The volume algorithm proposes the multipliers, and integers evaluate them.
/// </remarks>
internal static class FluidBound
{
    // A trial takes so long for each job. The search ends when its step size has shrunk to nothing, or after so many trials.
    private const int WorkPerJob = 160, MostTrials = 4_000;

    private const double ShortestStep = 5e-4;

    // The relaxed solutions' order is tried after so many trials, and whenever that number has doubled; each time with a descent.
    private const int FirstOrder = 128;

    // Beyond so many jobs and arcs, one exact evaluation takes far longer than a step.
    private const int LargestSize = 200_000;

    // Multipliers are rounded to multiples of 2 to the minus this.
    private const int FractionBits = 20;

    /// <summary>Whether it applies, and can tell more than the quick bounds. The instance has the user's own dates.</summary>
    public static bool Suits(Linear instance) =>
        instance.Features.Has(Features.Pauses | Features.Deadlines) && instance.Count + instance.Graph.ArcCount <= LargestSize;

    /// <summary>
    /// Rising bounds for a <see cref="Windows.Tightened"/> instance, which ignore releases, lags and set-ups; and schedules in the order of the
    /// relaxed solutions.
    /// </summary>
    public static IEnumerable<Step> Steps(Linear tight, Context context, Func<ImmutableArray<double>, IEnumerable<Step>> following)
    {
        var fluid = new FluidModel(tight);
        var rules = new VolumeRules([.. fluid.Arcs.Select(_ => 0.0)], [.. fluid.Arcs.Select(_ => double.MaxValue)]) { Decay = 0.98 };
        var (start, times) = FluidSchedule.At(fluid, rules.Lowest);
        var volume = Volume.From(rules, start);
        yield return new Step.Bounded(Exactly(fluid, rules.Lowest));

        var trialsPerStep = context.Meter.PerStep(WorkPerJob * (tight.Count + tight.Pauses.Length + (fluid.Arcs.Length / 4)));
        var mostTrials = fluid.Arcs.IsEmpty ? 0 : Math.Min(MostTrials, 20L * tight.Count);
        for (var trial = 1; trial <= mostTrials && volume.StepSize > ShortestStep; trial++)
        {
            var target = context.Known.Best is { } best ? (double)best.Cost : 1.1 * volume.Best.Value;
            var (point, newest) = FluidSchedule.At(fluid, volume.Trial(target));
            (volume, times) = (volume.After(point), volume.Mean(times, newest));
            if (trial % trialsPerStep == 0)
            {
                yield return trial / trialsPerStep % 8 == 0 ? new Step.Bounded(Exactly(fluid, volume.Best.Multipliers)) : Step.Working;
            }

            foreach (var step in trial >= FirstOrder && int.IsPow2(trial) ? following(times) : [])
            {
                yield return step;
            }
        }

        yield return new Step.Bounded(Exactly(fluid, volume.Best.Multipliers));
        foreach (var step in following(times))
        {
            yield return step;
        }
    }

    /// <summary>The bound that some multipliers prove, once they are rounded. O((n + pauses) log n + arcs).</summary>
    public static Int128 Exactly(FluidModel fluid, ImmutableArray<double> multipliers)
    {
        var (instance, duration) = (fluid.Instance, fluid.Instance.Duration);
        ImmutableArray<BigInteger> flow =
            [.. multipliers.Select((multiplier, arc) => new BigInteger(Math.ScaleB(multiplier * fluid.Arcs[arc].Scale, FractionBits)))];
        var leaving = Positions.Grouped(instance.Count, flow.Length, arc => fluid.Arcs[arc].From);
        var entering = Positions.Grouped(instance.Count, flow.Length, arc => fluid.Arcs[arc].To);
        BigInteger Own(int job) => (BigInteger)instance.Weight[job] << FractionBits;
        BigInteger Through(ImmutableArray<int> arcs) => Sum(arcs.Select(arc => flow[arc]));
        ImmutableArray<BigInteger> weight = [.. instance.Jobs.Select(job => Own(job) + Through(leaving[job]) - Through(entering[job]))];

        // Twice the bound: each job ends half its duration after its mean busy time, and each arc pays for the distance that it asks.
        var constant = Sum(instance.Jobs.Select(job => (Own(job) + Through(leaving[job]) + Through(entering[job])) * duration[job]));
        var twice = constant + Sum(TwiceTheWeightedMeans(fluid, weight));
        return twice <= 0 ? 0 : (Int128)BigInteger.Min(Int128.MaxValue, (twice + (2 << FractionBits) - 1) >> (FractionBits + 1));
    }

    // Each is rounded down. A job that takes no time goes first, or last if its weight is negative.
    private static IEnumerable<BigInteger> TwiceTheWeightedMeans(FluidModel fluid, ImmutableArray<BigInteger> weight)
    {
        var (instance, duration) = (fluid.Instance, fluid.Instance.Duration);
        var byDensity = Comparer<int>.Create((one, other) => (weight[one] * duration[other]).CompareTo(weight[other] * duration[one]));
        ImmutableArray<int> list = [.. instance.Jobs.Where(job => duration[job] > 0).Order(byDensity)];

        // Backwards in time, deadlines are releases.
        var mirrored =
            instance.With(preemptive: true, pauses: [], release: ImmutableArray.CreateRange(fluid.Deadline, deadline => fluid.Total - deadline));
        var runs = Dispatching.ByPriority(mirrored, list)
            .ToLookup(run => run.Job, run => fluid.TwiceTheIntegral(fluid.Total - run.End, fluid.Total - run.Start));
        BigInteger Floor(BigInteger dividend, long divisor) => (dividend - (dividend < 0 ? divisor - 1 : 0)) / divisor;
        return instance.Jobs.Select(job => duration[job] > 0 ? Floor(weight[job] * Sum(runs[job]), duration[job])
            : 2 * BigInteger.Min(0, weight[job]) * fluid.Calendar.When(fluid.Deadline[job]));
    }

    private static BigInteger Sum(IEnumerable<BigInteger> terms) => terms.Aggregate(BigInteger.Zero, BigInteger.Add);
}
