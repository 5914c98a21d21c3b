using LanguageExt;

namespace OneMachine.Courses;

/// <summary>
/// For each course, the job that precedes all its others and the job that follows them; negative where none is known.
/// </summary>
/// <remarks>The only job of a course is both. These are Musatova and Lazarev's extreme jobs.</remarks>
internal sealed record CourseEnds(ImmutableArray<int> First, ImmutableArray<int> Last)
{
    /// <summary>Reads the ends off the graph, in near-linear time.</summary>
    public static CourseEnds Of(Instance instance)
    {
        var graph = instance.Graph;
        var sets = ImmutableArray.CreateRange(instance.Courses, course => course.Jobs);
        return new(
            LeastMembers.Of(graph.Order, graph.Predecessors, sets),
            LeastMembers.Of([.. graph.Order.Reverse()], graph.Successors, sets));
    }

    /// <summary>The condition that precedence gives every course a first and a last job.</summary>
    public static Option<Obstacle> AreFixed(Instance instance)
    {
        var (first, last) = Of(instance);
        string Id(int course) => Words.Quote(instance.Courses[course].Id);
        var (withoutFirst, withoutLast) = (first.IndexOf(LeastMembers.None), last.IndexOf(LeastMembers.None));
        string Lack() =>
            withoutFirst >= 0 ? $"no job of {Id(withoutFirst)} precedes all its others"
            : withoutLast >= 0 ? $"no job of {Id(withoutLast)} follows all its others"
            : "the graph is too large to find them unless each course's first and last jobs are linked directly to its "
                + "others";
        var areKnown = first.Concat(last).All(job => job >= 0);
        return Obstacle.Unless(areKnown, () => $"it needs a first and a last job in every course, and {Lack()}");
    }

    /// <summary>For each job, the weight of the courses that it opens. Every course must have a first job.</summary>
    public ImmutableArray<long> WeightOpened(Instance instance) => instance.CourseWeights(course => First[course]);

    /// <summary>For each job, the weight of the courses that it closes. Every course must have a last job.</summary>
    public ImmutableArray<long> WeightClosed(Instance instance) => instance.CourseWeights(course => Last[course]);
}
