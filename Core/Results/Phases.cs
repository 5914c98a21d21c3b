namespace OneMachine;

/// <summary>
/// A stretch of a schedule that earns weight at one overall rate. Each phase has a lower rate than the one before.
/// </summary>
/// <param name="Jobs">The ids of the jobs that end in it, in that order.</param>
/// <param name="Start">The end of the phase before it, or 0.</param>
/// <param name="End">When its last job ends.</param>
/// <param name="Weight">The total weight of its jobs.</param>
public sealed record Phase(ValueArray<string> Jobs, decimal Start, decimal End, decimal Weight)
{
    /// <summary>Its weight for each unit of time; null if it takes no time.</summary>
    public decimal? Rate => End > Start ? Scale.Trim(Weight / (End - Start)) : null;

    /// <summary>Its times, its weight and its jobs, the same in every culture.</summary>
    public override string ToString() =>
        $"{Words.Number(Start)}..{Words.Number(End)}, weight {Words.Number(Weight)}: "
            + $"{string.Join(", ", Jobs.Select(Words.Plain))}";
}

/// <summary>
/// Splits a schedule at the corners of the concave hull of the weight that it has finished over time.
/// </summary>
/// <remarks>
/// In an optimal order under precedence alone, these are Sidney's blocks, with those of equal ratio joined.
/// </remarks>
internal static class Phases
{
    /// <summary>The phases of a checked schedule; none under any objective but weighted completion. O(n).</summary>
    public static ValueArray<Phase> Of(Problem problem, ValueArray<Piece> pieces)
    {
        if (problem.Objective != Objective.WeightedCompletion || pieces.Count == 0)
        {
            return [];
        }

        // Point k of the curve is the end of the k-th job, and point 0 is the origin.
        var instance = problem.Instance.Without(FeatureSets.Calendar).Assume<Linear>();
        var ends = pieces.Count == instance.Count ? pieces.Items : Figures.WholeJobs(problem, pieces);
        var ids = ImmutableArray.CreateRange(ends, piece => piece.Job);
        var weight = RunningSums.Of(ids.Length, at => instance.Weight[problem.Index[ids[at]]]);
        var time = ImmutableArray.CreateRange(ends, piece => instance.TimeScale.ToUnits(piece.End)).Insert(0, 0);
        var corners = Corners(time, weight);
        return corners.Zip(corners.Skip(1), (from, to) => new Phase(
            new(ids[from..to]),
            instance.TimeScale.ToDecimal(time[from]),
            instance.TimeScale.ToDecimal(time[to]),
            instance.WeightScale.ToDecimal(weight[to] - weight[from]))).ToValueArray();
    }

    // The upper hull by Andrew's monotone chain, as a recurrence: the corner before point k on the hull of the points
    // up to k.
    private static ImmutableArray<int> Corners(ImmutableArray<long> time, ImmutableArray<long> weight)
    {
        bool BendsDown(int a, int b, int c) =>
            Math.BigMul(weight[b] - weight[a], time[c] - time[b])
                > Math.BigMul(weight[c] - weight[b], time[b] - time[a]);
        var before = Tabulation.InOrder<int>(time.Length, Enumerable.Range(1, time.Length - 1), (cornerBefore, point) =>
        {
            var corner = point - 1;
            while (corner > 0 && !BendsDown(cornerBefore(corner), corner, point))
            {
                corner = cornerBefore(corner);
            }

            return corner;
        });

        IEnumerable<int> Backwards()
        {
            for (var corner = time.Length - 1; corner > 0; corner = before[corner])
            {
                yield return corner;
            }
        }

        return [0, .. Backwards().Reverse()];
    }
}
