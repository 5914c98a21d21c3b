using OneMachine.Kernels;
using OneMachine.Precedence;
using OneMachine.Search;

namespace OneMachine.Courses;

/// <summary>Courses with fixed ends as weighted completion: a span is the last job's end, less the first job's end, plus the first job's duration.</summary>
internal static class SignedWeights
{
    public static Method Row { get; } = new(
        PairCut.Row.Name,
        "courses with a first and a last job, as signed weights",
        [Conditions.Minimises(Objective.CourseDuration), Conditions.OrderOnly, CourseEnds.AreFixed],
        Search)
    {
        Structure = instance => [PairCut.Describe(Reduce(instance, CourseEnds.Of(instance)))],
    };

    private static IEnumerable<Step> Search(Instance instance, Resources resources)
    {
        var ends = CourseEnds.Of(instance);
        var constant = Exact.Sum(instance.Courses.Length, course => Math.BigMul(instance.Courses[course].Weight, instance.Duration[ends.First[course]]));
        return PairCut.Search(instance, Reduce(instance, ends), constant, resources);
    }

    private static Block Reduce(Instance instance, CourseEnds ends)
    {
        ImmutableArray<long> WeightAt(ImmutableArray<int> jobs) => ImmutableArray.CreateRange(
            Positions.Grouped(instance.Count, jobs.Length, course => jobs[course]),
            courses => courses.Sum(course => instance.Courses[course].Weight));
        var (opened, closed) = (WeightAt(ends.First), WeightAt(ends.Last));
        return Block.Of(instance.Graph, instance.Duration, [.. instance.Jobs.Select(job => closed[job] - opened[job])]);
    }
}
