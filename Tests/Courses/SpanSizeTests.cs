using OneMachine.Courses;

namespace OneMachine.Tests.Courses;

/// <summary>
/// The searches of span-dp at the sizes where their code changes path, each from the order of the input.
/// </summary>
public class SpanSizeTests
{
    [Fact]
    public void The_manuals_example_takes_the_steps_shown_there()
    {
        var problem = Problem.Create(
            [new("x", 1), new("y", 2), new("z", 3)],
            Objective.CourseDuration,
            courses: [new("A", ["x", "z"], 3), new("B", ["x", "y"], 2), new("C", ["y", "z"], 1)]);
        var segments = Segments.Of(Parts.Whole(problem))!;
        Assert.Contains(new Way<Events>(18, new(0b110, 0), new(0b001, 0b111)), segments.Ways(segments.Goal));
        Assert.Contains(new Way<Events>(4, new(0b001, 0b010), new(0, 0b101)), segments.Ways(new(0b001, 0b111)));
        Assert.Contains(new Way<Events>(2, new(0b001, 0), new(0, 0b010)), segments.Ways(new(0b001, 0b010)));
        Laws.IsExact(problem, "span-dp", 18 + 4 + 2);
    }

    // Courses are weighed in runs of 11, and 64 fill a word.
    [Theory]
    [InlineData(11)]
    [InlineData(12)]
    [InlineData(23)]
    [InlineData(64)]
    public void Segments_are_exact_with_many_courses(int courses) => Assert.All(Enumerable.Range(0, 3), seed =>
    {
        var problem = CourseProblems.Sized(seed, 7, courses, 4, j => j == 5 && seed > 0 ? [seed] : []);
        var part = Parts.Whole(problem);
        Parts.IsExact(problem, Segments.Search(part, part.Start, Parts.Context), Parts.Optimum(problem));
    });

    [Property(MaxTest = 60)]
    public Property The_table_is_exact_with_blocks_of_any_size() =>
        Laws.ForAll(CourseProblems.Of(10, 8, 0, 0.3), problem =>
        {
            var part = Parts.Of(problem);
            var optimum = Parts.Optimum(problem);
            Assert.All([1, 4, 6], lowJobs =>
                Parts.IsExact(problem, SubsetTable.Search(part, part.Start, Parts.Context, lowJobs), optimum));
        });

    // A chain of 14 or more leaves the brute force few sets, but the table has all of them.
    [Theory]
    [InlineData(14)]
    [InlineData(15)]
    [InlineData(20)]
    public void The_table_is_exact_in_one_block_or_many(int jobs)
    {
        var problem = CourseProblems.Sized(jobs, jobs, 20, 4, j => j + 4 < jobs ? [j + 4] : []);
        var part = Parts.Whole(problem);
        Parts.IsExact(
            problem,
            SubsetTable.Search(part, part.Start, Parts.Context with { Parallel = new Cores(2) }),
            Parts.Optimum(problem));
    }

    [Theory]
    [InlineData(33, 1)]
    [InlineData(85, 2)]
    public void Two_long_chains_agree_with_a_table_of_their_merges(int length, int seed)
    {
        var problem = CourseProblems.Sized(seed, 2 * length, 10, 3, j => j % length > 0 ? [j - 1] : []);
        var part = Parts.Whole(problem);
        Parts.IsExact(problem, PartSearch.Prove(part, part.Start, Parts.Context), BestMerge(part, length));
    }

    [Fact]
    public void A_small_part_with_many_courses_is_proven_when_its_costs_pass_64_bits()
    {
        var problem = CourseProblems.Sized(1, 12, 80, 11);
        Laws.IsExact(Shape.Rescaled(problem, 1e12m, 1e8m), "span-dp", 1e20m * BruteForce.OverOrders(problem));
    }

    [Property(MaxTest = 40)]
    public Property The_betweenness_bound_is_true_at_any_scale() =>
        Laws.ForAll(CourseProblems.Of(10, 12, 0, 0.2), problem =>
        {
            var optimum = Parts.Optimum(problem);
            foreach (var (time, weight) in new[] { (1m, 1m), (1e14m, 1e9m) })
            {
                var part = Parts.Whole(Shape.Rescaled(problem, time, weight));
                var bounds = part.Start.IsSettled ? [] : Betweenness.Search(part, part.Start, Parts.Context).Take(1);
                Assert.All(bounds, known => Assert.True(known.Lower <= optimum * (Int128)(time * weight)));
            }
        });

    // Rows of 8, 9 and 17 entries fill one, two and three vectors.
    [Theory]
    [InlineData(3, 2)]
    [InlineData(8, 3)]
    [InlineData(9, 2)]
    [InlineData(17, 3)]
    public void The_betweenness_bound_meets_the_optimum_of_small_layouts(int jobs, int largest)
    {
        var part = Parts.Whole(CourseProblems.Sized(1, jobs, 4 * jobs, largest));
        Assert.Equal(
            Parts.ByTable(part), Betweenness.Search(part, part.Start, Parts.Context).Take(4).Max(known => known.Lower));
    }

    [Fact]
    public void The_bound_is_true_when_a_group_takes_many_slices()
    {
        // Groups of 8, 10, 12 and 14 make only ten in all.
        var part = Parts.Whole(CourseProblems.Sized(1, 64, 21, 32));
        var bounds = GroupBound.Search(part, part.Start, Parts.Context).Take(25).ToArray();
        Assert.Equal(25, bounds.Length);
        Assert.InRange(
            bounds.Max(known => known.Lower), 1, SpanAnnealing.Quick(part, part.Start, Meter.Usual).Best.Cost);
    }

    [Fact]
    public void A_layout_past_the_table_is_proven()
    {
        // With a course of weight 1 on every pair of unit jobs, each three jobs make one course wait for 1.
        var clique = CourseProblems.Unit(
            30, from i in Enumerable.Range(0, 30) from j in Enumerable.Range(0, i) select new[] { i, j });
        var last = Solver.Standings(clique.Instance, SpanDp.Row, Context.Pure).Take(100).Last();
        Assert.Equal(((2 * 435) + 4060, true), ((int)last.Bound, last.IsSettled));
    }

    [Fact]
    public void A_shuffled_and_scaled_shoot_has_the_same_optimum()
    {
        var problem = CourseProblems.Sized(1, 60, 11, 25);
        var reversed = problem.WithJobs(problem.Jobs.Reverse()).WithCourses(problem.Courses.Reverse());
        Laws.IsExact(Shape.Rescaled(reversed, 7, 0.5m), "span-dp", 3.5m * problem.Search("span-dp").Last().Objective);
    }

    // Parts of these sizes go to the quick table, to the table in blocks, and to the searches in turns.
    [Property(MaxTest = 4)]
    public void Every_step_is_the_same_on_any_number_of_cores(int seed)
    {
        Problem[] parts =
            [.. new[] { 6, 9, 17, 18, 31 }.Select(jobs => CourseProblems.Sized(seed + jobs, jobs, 3 * jobs, 3))];
        var problem = Problem.Create(
            parts.SelectMany((part, at) => part.Jobs.Select(job => job with { Id = $"{at}{job.Id}" })),
            Objective.CourseDuration,
            courses: parts.SelectMany(
                (part, at) => part.Courses.Select(
                    course => new Course($"{at}{course.Id}", course.Jobs.Select(id => $"{at}{id}"), course.Weight))));
        string[] Steps(IParallelMap parallel) =>
        [
            .. Solver.Standings(problem.Instance, SpanDp.Row, Context.Pure with { Parallel = parallel }).Take(20)
                .Select(standing => $"{standing.Bound}: {string.Join(' ', standing.Best!.Jobs)}"),
        ];
        Assert.Equal(Steps(ParallelMap.Sequential), Steps(new Cores(3)));
    }

    // The weight of the courses that wait while a job runs, given the jobs that are not done before it.
    private static Int128 WaitingWeight(SpanProblem part, int job, Func<int, bool> isLeft) =>
        part.Courses.Where(course => !course.Jobs.Contains(job) && course.Jobs.Any(isLeft) && !course.Jobs.All(isLeft))
            .Sum(course => course.Weight);

    // The least waiting cost of the chains 0 to length − 1 and length to 2 × length − 1.
    private static Int128 BestMerge(SpanProblem part, int length)
    {
        var least = new Int128[length + 1, length + 1];
        for (var first = length; first >= 0; first--)
        {
            for (var second = length; second >= 0; second--)
            {
                bool IsLeft(int job) => job < length ? job >= first : job >= length + second;
                Int128 Cost(int job) => part.Duration[job] * WaitingWeight(part, job, IsLeft);
                Int128?[] ways =
                [
                    first < length ? Cost(first) + least[first + 1, second] : null,
                    second < length ? Cost(length + second) + least[first, second + 1] : null,
                ];
                least[first, second] = ways.Min() ?? 0;
            }
        }

        return least[0, 0];
    }
}
