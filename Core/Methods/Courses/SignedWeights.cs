using OneMachine.Precedence;

namespace OneMachine.Courses;

/// <summary>
/// Courses with fixed ends as weighted completion: a span is the last job's end, less the first job's end, plus the
/// first job's duration.
/// </summary>
internal static class SignedWeights
{
    public static Method<SpanCosts> Row { get; } = new(
        PairCut.Row.Name,
        "courses with a first and a last job, as signed weights",
        new(Features.Precedence, CourseEnds.AreFixed),
        Search)
    {
        Structure = instance => [PairCut.Describe(Block.Of(instance.Graph, instance.Duration, Of(instance).Weight))],
    };

    /// <summary>
    /// Weights and a constant with which Σ weight × end + constant is the cost of an order's courses, whatever else
    /// costs.
    /// </summary>
    public static (ImmutableArray<long> Weight, Int128 Constant) Of(Instance instance)
    {
        var ends = CourseEnds.Of(instance);
        var (opened, closed) = (ends.WeightOpened(instance), ends.WeightClosed(instance));
        var constant = Exact.Sum(instance.Count, job => Math.BigMul(opened[job], instance.Duration[job]));
        return ([.. instance.Jobs.Select(job => closed[job] - opened[job])], constant);
    }

    private static IEnumerable<Step> Search(SpanCosts instance, Context context)
    {
        var (weight, constant) = Of(instance);
        return PairCut.Search(instance, Block.Of(instance.Graph, instance.Duration, weight), constant, context);
    }
}
