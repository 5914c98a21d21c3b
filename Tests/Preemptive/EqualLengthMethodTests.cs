using OneMachine.Preemptive;

namespace OneMachine.Tests.Preemptive;

public class EqualLengthMethodTests
{
    private static readonly int[] PaperWeights = [8, 12, 18, 30, 33, 50];

    private static Gen<Problem> SparseProblems => Gen.Choose(0, int.MaxValue - 1).Select(seed =>
    {
        var random = new Random(seed);
        var (count, length) = (random.Next(2, 10), random.Next(1, 9));
        var delays = Enumerable.Range(0, count - 1).Select(_ => random.Next(length + 2)).Order();
        return OneLength.Of(
            length, delays.Select((delay, j) => (j * length) + delay)
                .Prepend(0), Enumerable.Range(0, count)
                .Select(j => random.Next(3 + (5 * j))));
    });

    [Property]
    public Property Every_method_that_applies_agrees_with_brute_force_in_any_units() =>
        Laws.ForAll(OneLength.Problems(5, 3), problem =>
        {
            var optimum = BruteForce.OverSlots(problem);
            string[] sparse = SparseDp.TrySolve(problem).IsSuccess ? ["sparse-dp"] : [];
            foreach (var method in sparse.Concat(["nested-dp", "branching"]))
            {
                Laws.IsExact(problem, method, optimum);
                Laws.IsExact(Shape.Rescaled(problem, 0.125m, 0.01m), method, optimum * 0.00125m);
                Laws.IsExact(Shape.Rescaled(problem, 1e16m, 1e7m), method, optimum * 1e23m);
                Laws.IsExact(Shape.Rescaled(problem, 1e8m, 1e15m), method, optimum * 1e23m);
            }
        });

    [Property(MaxTest = 100)]
    public Property Nested_dp_has_the_fewest_interruptions_of_any_optimum() => Laws.ForAll(
        OneLength.Problems(4, 3).Where(problem => problem.Jobs[0].Duration > 0), problem =>
    {
        var schedule = NestedDp.Solve(problem);
        Assert.Equal(OneLength.BruteForce(problem), (problem.Check(schedule).Objective!.Value, schedule.Interruptions));
    });

    [Property(MaxTest = 400)]
    public Property Nested_dp_agrees_with_branching_on_larger_problems() =>
        Laws.ForAll(OneLength.Problems(11, 12), problem =>
        {
            var rival = Branching.Solve(problem);
            var nested = Laws.IsSound(problem, "nested-dp", problem.Check(rival).Objective).Schedule!;
            Assert.True(nested.Interruptions <= rival.Interruptions);
            Laws.IsExact(problem, "nested-dp", problem.Check(rival).Objective);
        });

    [Property]
    public Property Sparse_dp_takes_sparse_arrivals_with_any_weights() =>
        Laws.ForAll(
            SparseProblems,
            problem => Laws.IsExact(problem, "sparse-dp", problem.Check(Branching.Solve(problem)).Objective));

    [Theory]
    [InlineData(3, new[] { 0, 1, 2, 3, 5 }, new[] { 3, 6, 8, 9, 13 }, 366)]
    [InlineData(3, new[] { 0, 2, 4, 5, 7 }, new[] { 3, 7, 9, 10, 20 }, 506)]
    [InlineData(4, new[] { 0, 3, 6, 7, 9 }, new[] { 5, 11, 20, 21, 28 }, 1208)]
    [InlineData(3, new[] { 0, 1, 2, 3, 5 }, new[] { 6, 12, 16, 18, 26 }, 732)]
    [InlineData(3, new[] { 0, 2, 4, 5, 7 }, new[] { 7, 16, 21, 24, 49 }, 1210)]
    [InlineData(3, new[] { 0, 1, 2, 3, 5 }, new[] { 28, 48, 63, 72, 159 }, 3423)]
    public void Cases_with_a_gap_in_the_Boolean_relaxation_are_solved(
        int length, int[] releases, int[] weights, int optimum)
    {
        var problem = OneLength.Of(length, releases, weights);
        Assert.Equal(optimum, BruteForce.OverSlots(problem));
        Laws.IsExact(problem, "nested-dp", optimum);
        Laws.IsExact(problem, "branching", optimum);
    }

    [Fact]
    public Task The_papers_example_is_not_sparse_but_a_neighbour_is()
    {
        var paper = OneLength.Of(10, [0, 6, 10, 25, 34, 44], PaperWeights);
        var sparse = OneLength.Of(10, [0, 4, 14, 25, 36, 47], PaperWeights);
        string Costed(Problem problem, Schedule schedule) => $"{problem.Check(schedule).Objective} {schedule}";
        return Verify(string.Join(
            '\n',
            Assert.Throws<FaultException>(() => SparseDp.Solve(paper)).Message,
            $"Q = {Branching.Count(paper)}",
            Costed(paper, Branching.Solve(paper)),
            Costed(sparse, SparseDp.Solve(sparse))));
    }

    [Fact]
    public void The_counts_are_the_papers() =>
        Assert.Equal(
            [4, 9, 21, 51, 127, 323, 835, 2188, 5798, 15511],
            Enumerable.Range(3, 10).Select(n => Branching.Count(OneLength.Staircase(n, 2, 1))));

    [Fact]
    public void Candidates_are_listed_lazily()
    {
        var problem = OneLength.Staircase(200, 2, 1);
        Assert.All(
            Branching.Candidates(problem).Take(3), schedule => Assert.NotNull(problem.Check(schedule).Objective));
    }

    [Theory]
    [InlineData("nested-dp")]
    [InlineData("sparse-dp")]
    public void Without_memory_a_search_keeps_its_solved_blocks_and_says_why_it_stopped(string method)
    {
        int[] releases = [0, 1, 10, .. Enumerable.Range(0, 60).Select(j => 11 + (4 * j))];
        var problem = OneLength.Of(4, releases, [1, 9, .. Enumerable.Range(1, 61)]);
        var last = Solver.Standings(problem.Instance, Solver.Choose(problem, method).OrThrow(), new Context(10_000))
            .Last().ToSolution(problem, method);
        Assert.Contains("memory limit", last.Reason, StringComparison.Ordinal);
        Assert.InRange(
            problem.Check(NestedDp.Solve(problem)).Objective!.Value, last.LowerBound!.Value, last.Objective!.Value);
        Assert.True(last.LowerBound > Wsrpt.LowerBound(problem));
    }
}
