namespace OneMachine.Tests.Courses;

/// <summary>Course problems for the tests of this folder.</summary>
internal static class CourseProblems
{
    /// <summary>Six jobs in two courses, whose four orders of extreme jobs cost 63, 57, 49 and 61.</summary>
    public static Problem Worked { get; } = Problem.Create(
        [
            new("1", 2), new("2", 1), new("3", 3, after: ["1", "6"]),
            new("4", 2, after: ["5", "2"]), new("5", 4, after: ["1"]), new("6", 5, after: ["2"]),
        ],
        Objective.CourseDuration,
        courses: [new("a", ["3", "1"], 3), new("b", ["2", "4"], 2)]);

    /// <summary>Up to 8 jobs; shared ends, one-job courses and zeros are common.</summary>
    public static Gen<Problem> WithFixedEnds => Of(8, 4, 1);

    /// <summary>Up to 11 jobs in up to 8 courses, some with fixed ends; half have no precedence at all.</summary>
    public static Gen<Problem> Mixed => Of(11, 8, 0, 0.3);

    /// <summary>Each problem takes one of the shares of courses with fixed ends; at 0 it has no precedence.</summary>
    public static Gen<Problem> Of(int mostJobs, int mostCourses, params double[] fixedShares) =>
        Gen.Choose(0, int.MaxValue - 1)
            .Select(seed => Draw(new Random(seed), mostJobs, mostCourses, fixedShares[seed % fixedShares.Length]));

    /// <summary>Arcs run from lower to higher ids, and the jobs and the courses' lists are then shuffled.</summary>
    public static Problem Draw(Random random, int mostJobs, int mostCourses, double fixedShare)
    {
        var (count, density) =
            (random.Next(mostJobs / 3, mostJobs + 1), fixedShare == 0 ? 0 : random.NextDouble() * 2.5 / mostJobs);
        var (all, size, values) =
            (Enumerable.Range(0, count).ToArray(), random.Next(3, mostJobs), random.GetItems([2, 5, 40], 1)[0]);
        var courses = Enumerable.Range(0, random.Next(1 + (mostCourses / 4), mostCourses + 1))
            .Select(_ => random.GetItems(all, random.Next(2, size)).Distinct().ToArray()).ToArray();
        var tied = courses.Where(_ => random.NextDouble() < fixedShare).ToArray();
        bool IsArc(int i, int j) =>
            random.NextDouble() < density || tied.Any(
                course => course.Contains(i) && course.Contains(j) && (i == course.Min() || j == course.Max()));
        IEnumerable<string> After(int j) => all.Take(j).Where(i => IsArc(i, j)).Select(i => $"j{i}");
        var jobs = all.Select(j => new Job($"j{j}", random.Next(values + 1), after: After(j))).ToArray();
        random.Shuffle(jobs);
        var named = courses.Select(
            (course, c) => new Course($"c{c}", course.Select(j => $"j{j}"), random.Next(values + 1)));
        return Problem.Create(jobs, Objective.CourseDuration, courses: named);
    }

    /// <summary>
    /// Exactly so many jobs and courses, with durations and weights from 1 to 9. A course has from two jobs up to a
    /// given number.
    /// </summary>
    public static Problem Sized(int seed, int jobs, int courses, int largest, Func<int, IEnumerable<int>>? after = null)
    {
        var random = new Random(seed);
        IEnumerable<string> Members() =>
            Enumerable.Range(0, jobs)
                .OrderBy(_ => random.Next())
                .Take(random.Next(2, largest + 1))
                .Select(j => $"j{j}");
        return Problem.Create(
            Enumerable.Range(0, jobs)
                .Select(j => new Job($"j{j}", random.Next(1, 10), after: after?.Invoke(j).Select(i => $"j{i}"))),
            Objective.CourseDuration,
            courses: Enumerable.Range(0, courses).Select(c => new Course($"c{c}", Members(), random.Next(1, 10))));
    }

    /// <summary>Jobs 0 to count − 1 of unit length, in courses of weight 1.</summary>
    public static Problem Unit(int count, IEnumerable<int[]> courses, Func<int, IEnumerable<int>>? after = null) =>
        Problem.Create(
            Enumerable.Range(0, count).Select(j => new Job($"j{j}", 1, after: after?.Invoke(j).Select(i => $"j{i}"))),
            Objective.CourseDuration,
            courses: courses.Select((course, c) => new Course($"c{c}", course.Select(j => $"j{j}"))));

    /// <summary>Whether a path of arcs leads from one job to another.</summary>
    public static bool Precedes(Problem problem, string from, string to) =>
        problem.Jobs.First(job => job.Id == to).After.Any(id => id == from || Precedes(problem, from, id));
}
