namespace OneMachine.LocalSearch;

/// <summary>Scratch for <see cref="TimedOrder"/>: the courses of which a set of jobs holds some but not all.</summary>
internal sealed class CourseTally(Instance instance)
{
    private readonly ImmutableArray<ImmutableArray<int>> coursesOf =
        Positions.Transposed(instance.Count, [.. instance.Courses.Select(course => course.Jobs)]);
    private readonly (long Weight, int Size, int Held)[] courses =
        [.. instance.Courses.Select(course => (course.Weight, course.Jobs.Length, 0))];

    /// <summary>Their total weight.</summary>
    public long Weight { get; private set; }

    /// <summary>Counts a job in (1) or out (−1), and gives the weight of its courses that had no job there.</summary>
    public long Count(int job, int change)
    {
        var opened = 0L;
        foreach (var number in coursesOf[job])
        {
            var (weight, size, before) = courses[number];
            var after = courses[number].Held += change;
            opened += before == 0 ? weight : 0;
            Weight += (after > 0 && after < size ? weight : 0) - (before > 0 && before < size ? weight : 0);
        }

        return opened;
    }
}
