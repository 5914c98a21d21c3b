using OneMachine.Preemptive;

namespace OneMachine.Tests.Backends;

public class BooleanSearchTests
{
    public static TheoryData<int, int[], int[], decimal, decimal> Gaps => new()
    {
        { 3, [0, 1, 2, 3, 5], [3, 6, 8, 9, 13], 365.5m, 366 },
        { 3, [0, 2, 4, 5, 7], [3, 7, 9, 10, 20], 505.5m, 506 },
        { 4, [0, 3, 6, 7, 9], [5, 11, 20, 21, 28], 1207.5m, 1208 },
        { 3, [0, 1, 2, 3, 5], [6, 12, 16, 18, 26], 731, 732 },
        { 3, [0, 2, 4, 5, 7], [7, 16, 21, 24, 49], 1208.5m, 1210 },
        { 3, [0, 1, 2, 3, 5], [28, 48, 63, 72, 159], 3418.5m, 3423 },
    };

    [Theory]
    [MemberData(nameof(Gaps))]
    public void It_closes_the_gap_that_the_relaxation_leaves(
        int length, int[] releases, int[] weights, decimal relaxed, decimal optimum)
    {
        var problem = EqualJobs.Of(length, releases, weights);
        Assert.Equal(relaxed, BooleanRelaxation.Solve(problem).Value);
        OutsideLaws.IsExact(problem, "blp", optimum);

        // Costs are multiples of the weights' common factor, so only a gap wider than that takes more than the root's
        // program.
        var programs = 0;
        Report Counted(LinearProgram program)
        {
            programs++;
            return OutsideLaws.Context.Lp(program);
        }

        OutsideLaws.IsExact(problem, FromDeadlines(problem, Context.Pure with { Lp = Counted }), optimum);
        Assert.Equal(optimum - relaxed >= Divisors.Common(weights), programs > 1);
    }

    [Property(MaxTest = 100)]
    public Property The_method_equals_brute_force() =>
        Laws.ForAll(EqualJobs.Problems(), problem => OutsideLaws.IsExact(problem, "blp"));

    [Property(MaxTest = 100)]
    public Property The_tree_equals_brute_force_without_the_heuristics() =>
        Laws.ForAll(Feasible(EqualJobs.Problems(maxDuration: 4)), problem =>
            OutsideLaws.IsExact(problem, FromDeadlines(problem, OutsideLaws.Context), BruteForce.Optimum(problem)));

    [Fact]
    public void A_late_job_takes_whatever_time_is_left_only_if_its_deadline_lets_it_end_last()
    {
        var problem = Problem.Create(
            [
                new("a", 1, due: 1, deadline: 3), new("b", 1, due: 1, deadline: 4),
                new("c", 1, due: 1), new("d", 1, due: 3),
            ],
            Objective.LateJobs, preemptive: true);
        var grid = SlotGrid.Coarse(problem.Instance.Assume<Weighted>());
        Assert.Equal([1, 2], grid.FewestCells().Where(cell => cell.Slot == grid.Slots).Select(cell => cell.Job));
    }

    [Property(MaxTest = 60)]
    public Property The_tree_is_exact_even_if_the_solver_gives_nonsense_for_prices() =>
        Laws.ForAll(Feasible(EqualJobs.Problems(maxJobs: 4)), problem =>
        {
            static double Nonsense(int at) =>
                (SeededRandom.Seeded(at).Fraction - 0.5) * Math.Pow(10, at % 5 == 4 ? 300 : 1);
            Report Garbled(LinearProgram program) => OutsideLaws.Context.Lp(program) is Report.Vertex vertex
                ? vertex with { Prices = [.. vertex.Prices.Select((_, at) => Nonsense(at))] }
                : new Report.Infeasible();
            OutsideLaws.IsExact(
                problem, FromDeadlines(problem, Context.Pure with { Lp = Garbled }), BruteForce.Optimum(problem));
        });

    [Property(MaxTest = 60)]
    public Property It_agrees_with_the_recursion_on_long_jobs_and_huge_weights() => Laws.ForAll(
        Feasible(EqualJobs.Problems(maxJobs: 7, maxDuration: 1000).Select(problem => Problem.Create(
            Shape.Rescaled(problem, 0.001m, 1e14m).Jobs.Select((job, at) => job with { Weight = job.Weight + at }),
            problem.Objective,
            preemptive: true,
            unavailable: Shape.Rescaled(problem, 0.001m, 1).Unavailable))),
        problem => OutsideLaws.IsExact(
            problem, FromDeadlines(problem, OutsideLaws.Context), problem.Search("subset-dp").Last().Objective));

    [Property(MaxTest = 12)]
    public Property Thinning_the_model_by_prices_keeps_the_optimum() => Laws.ForAll(
        Feasible(EqualJobs.Problems(maxJobs: 12, maxDuration: 30))
            .Where(problem => SlotGrid.Coarse(problem.Instance.Assume<Weighted>()).LeastSize > 1000),
        problem => OutsideLaws.IsExact(
            problem, FromDeadlines(problem, OutsideLaws.Context), problem.Search("subset-dp").Last().Objective));

    [Theory]
    [InlineData(12, "portfolio")]
    [InlineData(13, "blp")]
    public void Auto_chooses_it_past_the_reach_of_the_recursion(int count, string method) => Assert.Equal(
        method,
        Problem.Create(
            Enumerable.Range(0, count).Select(at => new Job($"{at}", 2, at, release: at, due: 2 * at)),
            Objective.WeightedTardiness,
            true)
            .Explain().Chosen);

    [Fact]
    public void Without_a_solver_it_keeps_a_schedule_and_says_what_is_missing()
    {
        var last = EqualJobs.Of(3, [0, 1, 2, 3, 5], [28, 48, 63, 72, 159]).Search("blp").Last();
        Assert.Equal(Status.Feasible, last.Status);
        Assert.Contains("needs a linear programming solver", last.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_model_too_large_is_refused_with_its_size()
    {
        var problem = EqualJobs.Of(100, [.. Enumerable.Range(0, 100)], [.. Enumerable.Range(1, 100)]);
        var refusal = Assert.Throws<FaultException>(() => problem.Solve(new() { Method = "blp" }));
        Assert.Contains("98,515,000 Boolean variables", refusal.Message, StringComparison.Ordinal);
    }

    private static Gen<Problem> Feasible(Gen<Problem> problems) =>
        problems.Where(problem => Feasibility.FirstOverdue(problem.Instance.Assume<Weighted>()) is null);

    private static IEnumerable<Step> FromDeadlines(Problem problem, Context context)
    {
        var instance = problem.Instance.Assume<Weighted>();
        var byDeadline = Dispatching.PlanOf(instance, instance.SortedBy(instance.Deadline));
        return BooleanSearch.Steps(instance, context, byDeadline);
    }
}
