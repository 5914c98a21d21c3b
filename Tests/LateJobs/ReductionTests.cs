using OneMachine.Supporting;

namespace OneMachine.Tests.LateJobs;

public class ReductionTests
{
    private static readonly int[][] Cover = [[1, 2, 3], [4, 5, 6], [1, 2, 4]];
    private static readonly int[][] NoCover = [[1, 2, 3], [3, 4, 5], [1, 5, 6]];

    [Fact]
    public void Theorem_2_tells_a_cover_from_none()
    {
        Assert.Equal((28, 28), Outcome(Reductions.ExactCoverWithUnitTimes(6, Cover)));
        Assert.Equal((25, 24), Outcome(Reductions.ExactCoverWithUnitTimes(6, NoCover)));
    }

    [Fact]
    public void Theorem_3_tells_a_partition_from_none()
    {
        Assert.Equal((6, 6), Outcome(Reductions.ThreePartition([2, 2, 2, 2, 2, 2])));
        Assert.Equal((14, 13), Outcome(Reductions.ThreePartition([4, 4, 4, 4, 4, 6])));
    }

    [Fact]
    public void Theorem_3_as_printed_is_fooled_by_largest_first_and_ours_is_not()
    {
        // Every triple sums to 18, 21, 24 or 27, never to 22; yet five sizes of 9 exceed twice 22.
        const int T = 9, Sum = 22;
        int[] sizes = [.. Enumerable.Repeat(9, 12), .. Enumerable.Repeat(6, 15)];
        var printed = Problem.Create(
            sizes.SelectMany((size, i) => Enumerable.Range(1, T).Select(k =>
                new Job($"b{i}.{k}", 0, size, [$"a{i}"], due: k * ((3 * T) + 1) * Sum))
                .Prepend(new($"a{i}", (T * Sum) + size, 0))),
            Objective.LateJobs);
        Assert.True(
            KononovLinFang.FixedTasks(printed, sizes.Select((_, i) => $"a{i}")).Objective <= T * (T - 1) / 2 * Sum);

        var repaired = Reductions.ThreePartition(sizes);
        var largestFirst = KononovLinFang.FixedTasks(repaired.Problem, sizes.Select((_, i) => $"a{i + 1}"));
        Assert.True(largestFirst.Objective > repaired.Target);
    }

    [Fact]
    public void Theorem_4_tells_a_cover_from_none()
    {
        Assert.Equal((3, 3), Outcome(Reductions.ExactCoverWithThreeJobsPerTask(6, Cover)));
        Assert.Equal((4, 3), Outcome(Reductions.ExactCoverWithThreeJobsPerTask(6, NoCover)));
        Assert.Equal((1, 0), Outcome(Reductions.ExactCoverWithThreeJobsPerTask(6, [[1, 2, 4], [4, 5, 6]])));
    }

    [Fact]
    public void Theorem_5_tells_a_partition_from_none()
    {
        Assert.Equal((2, 2), Outcome(Reductions.EqualPartition([1, 1])));
        Assert.Equal((3, 2), Outcome(Reductions.EqualPartition([1, 3])));
    }

    [Property(MaxTest = 20)]
    public Property The_covers_reach_their_targets_just_when_there_is_one() => Prop.ForAll(
        Gen.Shuffle(Enumerable.Range(1, 6).ToArray()).Select(order => order[..3]).ArrayOf(5).ToArbitrary(),
        sets =>
        {
            var exists = sets.Any(a => sets.Any(b => !a.Intersect(b).Any()));
            Answers(exists, Reductions.ExactCoverWithUnitTimes(6, sets));
            Answers(exists, Reductions.ExactCoverWithThreeJobsPerTask(6, sets));
        });

    [Property(MaxTest = 20)]
    public Property The_partitions_reach_their_targets_just_when_there_is_one() => Prop.ForAll(
        Gen.Choose(1, 9).ArrayOf(6).Where(sizes => sizes.Sum() % 2 == 0).ToArbitrary(),
        sizes =>
        {
            var exists = Enumerable.Range(0, 64).Any(mask =>
                int.PopCount(mask) == 3 && 2 * sizes.Where((_, i) => (mask >> i & 1) == 1).Sum() == sizes.Sum());
            Answers(exists, Reductions.ThreePartition(sizes));
            Answers(exists, Reductions.EqualPartition(sizes));
        });

    [Fact]
    public void Theorem_6_makes_a_job_wait_for_the_tasks_of_all_its_ancestors()
    {
        var expansion =
            Reductions.UnitCompletion(Problem.Create([new("x", 1), new("y", 1, 1, ["x"]), new("z", 1, 3, ["y"])]));
        Assert.Equal((45, 45), (BruteForce.OverOrders(expansion.Problem), expansion.OptimumFrom(12)));
    }

    [Property(MaxTest = 60)]
    public Property Theorem_6_maps_the_optimum() => Laws.ForAll(
        new Shape { MaxWeight = 2 }.Problems.Select(problem =>
            Problem.Create(problem.Jobs.Select(job => job with { Duration = 1, Weight = job.Weight + 1 }))),
        problem =>
        {
            var expansion = Reductions.UnitCompletion(problem);
            Laws.IsExact(expansion.Problem, Solver.Auto, expansion.OptimumFrom(BruteForce.OverOrders(problem)));
        });

    [Fact]
    public Task Generate_writes_the_constructions_and_refuses_what_is_no_question() => Verify(string.Join('\n', new[]
    {
        CommandLine.Run("generate", "theorem-4", "1,2,4", "4,5,6"),
        CommandLine.Run("generate", "theorem-5", "1", "3"),
        CommandLine.Pipe("""{ "jobs": [{ "id": "x", "duration": 1, "weight": 3 }] }""", "generate", "theorem-6", "-"),
        CommandLine.Pipe("""{ "jobs": [{ "id": "x", "duration": 2 }] }""", "generate", "theorem-6", "-"),
        CommandLine.Run("generate", "theorem-2", "1,2,2", "1,2", "--elements", "3"),
        CommandLine.Run("generate", "theorem-2", "1,2,3", "--elements", "4"),
        CommandLine.Run("generate", "theorem-2", "1,2,9000"),
        CommandLine.Run("generate", "theorem-3", "1,2,x"),
        CommandLine.Run("generate", "theorem-3", "1,1,1,1,1,2"),
        CommandLine.Run("generate", "theorem-3", "2000000000,2000000000,2000000000"),
        CommandLine.Run("generate", "theorem-5", "2000000000", "2000000000"),
    }.AsEnumerable()));

    private static (decimal Optimum, decimal Target) Outcome(Reduction reduction)
    {
        var solution = reduction.Problem.Search().Last();
        Assert.Equal(Status.Optimal, solution.Status);
        return (solution.Objective!.Value, reduction.Target);
    }

    private static void Answers(bool yes, Reduction reduction) =>
        Assert.Equal(yes ? 0 : 1, Math.Sign(Outcome(reduction).Optimum - reduction.Target));
}
