using OneMachine.Preemptive;

namespace OneMachine.Tests.Preemptive;

/// <summary>The methods for equal durations past the reach of brute force.</summary>
public class EqualLengthSizeTests
{
    // The Boolean model shares neither the shifted releases nor any rule of dominance. In one busy period of this size,
    // those rules drop most states.
    [Property(MaxTest = 12)]
    public void Nested_dp_agrees_with_the_Boolean_model_on_long_blocks(int seed)
    {
        var problem = Rising(new Random(seed), 24, 3);
        OutsideLaws.IsExact(problem, "blp", problem.Check(NestedDp.Solve(problem)).Objective);
    }

    [Property(MaxTest = 4)]
    public void Nested_dp_is_unmoved_by_the_order_of_the_input_and_its_units(int seed)
    {
        var problem = Rising(new Random(seed), 40, 10);
        var changed = Shape.Rescaled(problem.WithJobs(problem.Jobs.Reverse()), 1e6m, 0.5m);
        Laws.IsExact(changed, "nested-dp", 5e5m * problem.Check(NestedDp.Solve(problem)).Objective);
    }

    [Property]
    public void A_waiting_jobs_floor_is_its_end_if_only_heavier_arrivals_go_first(int seed)
    {
        var random = new Random(seed);
        var block = Block.Whole(OneLength.Draw(random, 20, 4).Instance.Assume<Linear>());
        var next = random.Next(block.Count);
        var heaviest = block.Weight[random.Next(block.Count)];
        var time = block.Release[next] + random.Next(-2, 3);
        var rises = Frames.Of(block, _ => false).EndRanges(5, time, heaviest, next, block.Count).Rises;

        var heavier = new Queue<long>(block.Release.Where((_, job) => job >= next && block.Weight[job] > heaviest));
        for (var job = 1; job < 5; job++)
        {
            for (; heavier.TryPeek(out var release) && release <= time; heavier.Dequeue())
            {
                time += block.Length;
            }

            time += block.Length;
            Assert.Equal(time, rises.Where(rise => rise.From <= job).Sum(rise => rise.By) + (job * block.Length));
        }
    }

    // Each method pauses within such a block, and then reports the blocks that it has solved.
    [Theory]
    [InlineData("nested-dp", 60, 2)]
    [InlineData("branching", 13, 2)]
    [InlineData("sparse-dp", 560, 4)]
    public void Reports_between_blocks_are_true(string method, int jobs, int spacing)
    {
        int[] releases = [0, 1, 20, .. Enumerable.Range(0, jobs).Select(j => 21 + (spacing * j))];
        var problem = OneLength.Of(4, releases, [10_000, 90_000, .. Enumerable.Range(10, jobs + 1)]);
        var optimum = (Int128)problem.Check(NestedDp.Solve(problem)).Objective!.Value;
        var bounds = Solver.Choose(problem, method)
            .OrThrow()
            .Search(problem.Instance, Context.Pure)
            .OfType<Step.Bounded>()
            .ToArray();
        Assert.Equal((3, optimum), (bounds.Length, bounds[^1].Bound));
        Assert.InRange(bounds[1].Bound, bounds[0].Bound + 1, optimum - 2);
    }

    // Weights mostly rise with the releases, which come about twice as fast as the machine can work.
    private static Problem Rising(Random random, int jobs, int length) => OneLength.Of(
        length,
        Enumerable.Range(0, jobs).Select(j => (j * length / 2) + random.Next(length)),
        Enumerable.Range(0, jobs).Select(j => 1 + (j * j) + random.Next(1 + (4 * j))));
}
