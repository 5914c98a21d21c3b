using OneMachine.Courses;

namespace OneMachine.Tests.Courses;

public class SpanDpTests
{
    [Property]
    public Property It_is_exact_at_any_scale() => Laws.ForAll(CourseProblems.Mixed, problem =>
    {
        var optimum = BruteForce.OverOrders(problem);
        Laws.IsExact(problem, "span-dp", optimum);
        Laws.IsExact(Shape.Rescaled(problem, 1e13m, 1e9m), "span-dp", optimum * 1e22m);
        Laws.IsExact(Shape.Rescaled(problem, 0.25m, 0.002m), "span-dp", optimum * 0.0005m);
    });

    [Property]
    public Property Interrupting_does_not_help() => Laws.ForAll(
        new Shape { Objective = Objective.CourseDuration, Preemptive = true, MaxJobs = 5, MaxDuration = 2 }.Problems,
        problem => Laws.IsExact(problem, "span-dp"));

    [Property(MaxTest = 150)]
    public Property Each_recursion_alone_is_exact_and_its_bounds_are_true() =>
        Laws.ForAll(CourseProblems.Mixed, problem =>
        {
            var part = Parts.Whole(problem);
            var optimum = Parts.Optimum(problem);
            if (!part.Start.IsSettled)
            {
                Parts.IsExact(problem, Segments.Search(part, part.Start, Parts.Context), optimum);
                Parts.IsExact(problem, InitialSets.Search(part, part.Start, Parts.Context), optimum);
                Parts.IsExact(problem, SubsetTable.Search(part, part.Start, Parts.Context), optimum);
            }
        });

    [Property]
    public Property Milestones_around_the_courses_keep_the_optimum() =>
        Laws.ForAll(CourseProblems.Of(8, 4, 0.3), problem =>
        {
            var part = Parts.Of(problem);
            Parts.IsExact(problem, Milestones.Search(part, part.Start, Parts.Context), Parts.Optimum(problem));
        });

    // The rescaled costs are too large for the table.
    [Property(MaxTest = 15)]
    public Property Larger_problems_agree_with_the_table_of_all_sets() =>
        Laws.ForAll(CourseProblems.Of(20, 12, 0, 0.2), problem =>
        {
            var whole = Parts.Of(problem);
            Laws.IsExact(
                Shape.Rescaled(problem, 1e12m, 1e8m),
                "span-dp",
                1e20m * (decimal)(whole.OwnCost + Parts.ByTable(whole)));
        });

    [Property(MaxTest = 30)]
    public Property Bounds_from_groups_of_courses_are_true() =>
        Laws.ForAll(CourseProblems.Of(10, 40, 0, 0.05), problem =>
        {
            foreach (var part in SpanParts.Of(Parts.Of(problem)).Where(part => !part.Start.IsSettled))
            {
                var optimum = Parts.ByTable(part);
                Assert.All(
                    GroupBound.Search(part, part.Start, Parts.Context), bounds => Assert.True(bounds.Lower <= optimum));
                Assert.True(Parts.ByTable(SpanParts.Around(part, part.Courses[..1])) <= optimum);
            }
        });

    [Property]
    public Property A_descent_ends_where_no_job_gains_by_moving() => Laws.ForAll(CourseProblems.Mixed, problem =>
    {
        foreach (var part in SpanParts.Of(Parts.Of(problem)))
        {
            var order = SpanMoves.Anneal(part, part.Graph.Order, (0, 0), 1_000_000, SeededRandom.Seeded(1));
            var moved = from job in order
                        from at in Enumerable.Range(0, order.Length)
                        select order.Remove(job)
                .Insert(at, job);
            Assert.Equal(order.ToArray(), part.Graph.OrderLike(order));
            var feasible = moved.Where(other => other.SequenceEqual(part.Graph.OrderLike(other)));
            Assert.Equal(part.Costed(order).Cost, feasible.Min(other => part.Costed(other).Cost));
        }
    });

    // Jobs a and b share their courses and one neighbour. Only a is forced into the heavy course, and b should wait in
    // the light one.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Jobs_that_differ_in_one_arc_are_not_merged(bool backwards)
    {
        string[] arcs = ["sa", "sb", "at", "bu"];
        IEnumerable<string> After(char job) =>
            arcs.Where(arc => arc[backwards ? 0 : 1] == job).Select(arc => $"{arc[backwards ? 1 : 0]}");
        var jobs = "sabtu".Select(job => new Job($"{job}", 1, after: After(job)));
        Course[] courses = [new("heavy", ["s", "t"], 5), new("light", ["t", "u"], 1)];
        Laws.IsExact(Problem.Create(jobs, Objective.CourseDuration, courses: courses), "span-dp", 15 + 3);
    }

    [Fact]
    public void More_than_64_jobs_and_courses_in_one_part_are_proven()
    {
        // Two chains, with a course on each rung. Alternating leaves no rung waiting, and the first chain's course
        // waits for all but two jobs of the second.
        int[][] rungs = [.. Enumerable.Range(0, 70).Select(k => new[] { k, 70 + k })];
        var ladder = CourseProblems.Unit(140, [.. rungs, [0, 69]], j => j % 70 > 0 ? [j - 1] : []);
        Laws.IsExact(ladder, "span-dp", 140 + 138);
    }

    [Fact]
    public void Thousands_of_separate_triangles_are_proven()
    {
        // Of the three pairs in a triangle, one must wait for the third job.
        var triangles = CourseProblems.Unit(
            3000, Enumerable.Range(0, 3000).Select(j => new[] { j, (j + 1000) % 3000 }));
        Laws.IsExact(triangles, "span-dp", 1000 * 7);
    }

    [Fact]
    public void Past_its_reach_it_improves_the_schedule_and_the_bound()
    {
        var random = new Random(1);
        var problem = CourseProblems.Unit(
            150, Enumerable.Range(0, 100).Select(_ => random.GetItems([.. Enumerable.Range(0, 150)], 12)));
        var standings = Solver.Standings(problem.Instance, SpanDp.Row, Context.Pure).Take(20).ToArray();
        Assert.Equal(Status.Feasible, standings[^1].ToSolution(problem, "span-dp").Status);
        Assert.True(standings[^1].Best!.Cost < standings[0].Best!.Cost && standings[^1].Bound > standings[0].Bound);
    }

    [Fact]
    public void Without_memory_it_ends_with_a_schedule_and_says_why()
    {
        var clique = CourseProblems.Unit(
            5, from i in Enumerable.Range(0, 5) from j in Enumerable.Range(0, i) select new[] { i, j });
        var last = Solver.Standings(clique.Instance, SpanDp.Row, new(MemoryBytes: 1)).Last();
        Assert.Equal(
            (30, "a part with 5 jobs in 10 courses is past the reach of a proof within the memory limit"),
            (last.Best!.Cost, last.Reason));
    }
}
