using System.Numerics;
using OneMachine.Courses;

namespace OneMachine.Tests.Courses;

public class ExtremeOrdersTests
{
    [Fact]
    public Task The_worked_example_has_four_arrangements() =>
        Verify(string.Join(
            '\n',
            ExtremeOrders.Of(CourseProblems.Worked)
                .Select(order => ExtremeOrders.Arrange(CourseProblems.Worked, order))));

    [Property]
    public Property Ends_are_the_jobs_that_precede_or_follow_all_others() =>
        Laws.ForAll(CourseProblems.Mixed, problem =>
        {
            int End(Course course, Func<string, string, bool> leads) =>
                course.Jobs.FirstOrDefault(id => course.Jobs.All(other => other == id || leads(id, other))) is { } end
                    ? problem.Index[end]
                    : -1;
            var ends = CourseEnds.Of(problem.Instance);
            Assert.Equal(
                problem.Courses.Select(course => End(course, (a, b) => CourseProblems.Precedes(problem, a, b))),
                ends.First);
            Assert.Equal(
                problem.Courses.Select(course => End(course, (a, b) => CourseProblems.Precedes(problem, b, a))),
                ends.Last);
        });

    [Fact]
    public void Ends_are_found_for_hundreds_of_courses_that_no_arc_or_tree_settles()
    {
        // In a grid, a cell precedes another just when it is in no later row and no later column.
        var random = new Random(1);
        var pairs = Enumerable.Range(0, 300).Select(_ => new[] { random.Next(200), random.Next(200, 400) }).ToArray();
        var grid = CourseProblems.Unit(400, pairs, j => new[] { j % 20 > 0 ? j - 1 : -1, j - 20 }.Where(i => i >= 0));
        Assert.Equal(
            pairs.Select(pair => pair[0] % 20 <= pair[1] % 20 ? pair[0] : -1), CourseEnds.Of(grid.Instance).First);
    }

    [Property]
    public Property Both_methods_for_fixed_ends_are_exact_at_any_scale() =>
        Laws.ForAll(CourseProblems.WithFixedEnds, problem =>
        {
            var optimum = BruteForce.OverOrders(problem);
            Laws.IsExact(problem, "extreme-orders", optimum);
            Laws.IsExact(problem, "pair-cut", optimum);
            Assert.Equal(optimum * 1e20m, ExtremeOrders.Solve(Shape.Rescaled(problem, 1e12m, 1e8m)).Cost);
            Assert.Equal(optimum * 0.0005m, ExtremeOrders.Solve(Shape.Rescaled(problem, 0.25m, 0.002m)).Cost);
        });

    [Property(MaxTest = 40)]
    public Property An_arrangement_is_the_optimum_with_its_order_as_a_chain() =>
        Laws.ForAll(CourseProblems.WithFixedEnds, problem =>
        {
            foreach (var order in ExtremeOrders.Of(problem).Take(5))
            {
                IEnumerable<string> Earlier(Job job) => order.TakeWhile(id => id != job.Id && order.Contains(job.Id));
                var chained = problem.Jobs.Select(job => job with { After = [.. job.After.Union(Earlier(job))] });
                var fixedOrder = Problem.Create(chained, problem.Objective, courses: problem.Courses);
                var arrangement = ExtremeOrders.Arrange(problem, order);
                Assert.Equal(BruteForce.OverOrders(fixedOrder), arrangement.Cost);
                Assert.Equal(arrangement.Cost, fixedOrder.Check(arrangement.Schedule).Objective);
            }
        });

    [Property]
    public Property The_count_is_that_of_the_distinct_orders() =>
        Laws.ForAll(
            CourseProblems.WithFixedEnds,
            problem => Assert.Equal(ExtremeOrders.Of(problem).Distinct().Count(), ExtremeOrders.Count(problem)));

    [Fact]
    public void Forty_free_courses_are_counted_and_listed_lazily()
    {
        var problem = CourseProblems.Unit(
            80, Enumerable.Range(0, 40).Select(c => new[] { 2 * c, (2 * c) + 1 }), j => j % 2 == 1 ? [j - 1] : []);
        Assert.Equal(
            Enumerable.Range(1, 80).Aggregate(BigInteger.One, (product, k) => product * k) >> 40,
            ExtremeOrders.Count(problem));
        Assert.Equal(3, ExtremeOrders.Of(problem).Take(3).Count());
    }

    [Fact]
    public void Without_memory_it_ends_with_a_schedule_and_says_why()
    {
        var last = Solver.Standings(CourseProblems.Worked.Instance, ExtremeOrders.Row, new(MemoryBytes: 1))
            .Last()
            .ToSolution(CourseProblems.Worked, "");
        Assert.Equal(
            (Status.Feasible, "the sets of extreme jobs do not fit the memory limit"), (last.Status, last.Reason));
    }

    [Fact]
    public Task Bad_orders_and_problems_are_refused_by_name()
    {
        static string Refusal(Action call) => Assert.Throws<FaultException>(call).Message;
        return Verify(string.Join(
            "\n\n",
            Refusal(() => ExtremeOrders.Arrange(CourseProblems.Worked, ["1", "1", "5", "x", "4", "2"])),
            Refusal(() => ExtremeOrders.Count(CourseProblems.Unit(3, [[0, 1, 2]]))),
            Refusal(() => ExtremeOrders.Of(CourseProblems.Unit(3, [[0, 1, 2]], j => j > 0 ? [0] : []))),
            Refusal(() => CourseHardness.Reduce(CourseProblems.Worked))));
    }

    [Property]
    public Property Theorem_1_keeps_optima() => Laws.ForAll(new Shape { MaxJobs = 6 }.Problems, problem =>
    {
        var (courses, offset) = CourseHardness.Reduce(problem);
        var (optimum, best) = (BruteForce.OverOrders(problem), ExtremeOrders.Solve(courses));
        Assert.Equal(optimum + offset, BruteForce.OverOrders(courses));
        Assert.Equal(optimum, problem.Check(best.Schedule.Order.Skip(problem.Jobs.Count)).Objective);
    });

    [Fact]
    public void Theorem_1_finds_ids_that_are_not_taken() => Assert.Equal(
        ["a", "start-a", "_start-a", "_start-start-a"],
        CourseHardness.Reduce(Problem.Create([new("a", 1), new("start-a", 1)])).Problem.Jobs.Select(job => job.Id));
}
