using OneMachine.Courses;

namespace OneMachine.Tests.Courses;

public class CourseIlpTests
{
    [Property(MaxTest = 25)]
    public Property The_program_admits_the_feasible_orders_at_their_true_cost() =>
        Laws.ForAll(CourseProblems.Of(5, 3, 1), problem =>
        {
            var (program, jobs) = (CourseIlp.Program(problem.Instance.Assume<SpanCosts>()), problem.Instance.Jobs);
            foreach (var order in Dag.FromArcs(problem.Jobs.Count, []).LinearExtensions())
            {
                long[] values =
                    [.. from i in jobs from j in jobs where i != j select order.IndexOf(i) < order.IndexOf(j) ? 1 : 0];
                bool Holds(Constraint row) =>
                    row.Terms.Sum(term => values[term.Variable]) is var sum
                        && (row.Relation == Relation.Exactly ? sum == row.Limit : sum >= row.Limit);
                var variableCost = Exact.Sum(values.Length, at => program.Variables[at].Cost * values[at]);
                var cost = (decimal)(program.Constant + variableCost);
                var feasible = problem.Instance.Graph.Arcs()
                    .All(arc => order.IndexOf(arc.From) < order.IndexOf(arc.To));
                Assert.Equal(
                    feasible ? problem.Check(order.Select(job => problem.Jobs[job].Id)).Objective : null,
                    program.Constraints.All(Holds) ? cost : null);
            }
        });

    [Property(MaxTest = 25)]
    public Property It_is_exact() => Laws.ForAll(CourseProblems.WithFixedEnds, problem =>
    {
        var solution = problem.Solve(new() { Method = "course-ilp" });
        Assert.Equal((Status.Optimal, BruteForce.Optimum(problem)), (solution.Status, solution.Objective));
    });

    [Fact]
    public Task It_is_exported()
    {
        var json = Laws.Json(CourseProblems.Unit(3, [[0, 2]], j => j == 2 ? [0] : []));
        return Verify(CommandLine.Pipe(json, "export", "-", "--method", "course-ilp").ToString());
    }

    [Fact]
    public void It_is_refused_by_size_before_it_is_built()
    {
        static Problem Chain(int jobs) => CourseProblems.Unit(jobs, [[0, jobs - 1]], j => j > 0 ? [j - 1] : []);
        var refusal = Assert.Throws<FaultException>(() => Chain(5000).Search("course-ilp"));
        Assert.Contains("5,000 jobs would need 41,641,670,000 rows", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(
            "a program of 2,626,800 rows does not fit the memory limit",
            Solver.Standings(Chain(200).Instance, CourseIlp.Row, new(1 << 20)).Last().Reason);
    }
}
