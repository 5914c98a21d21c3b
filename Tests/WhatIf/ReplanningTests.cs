using OneMachine.WhatIf;
using static OneMachine.Tests.WhatIf.Questions;

namespace OneMachine.Tests.WhatIf;

public class ReplanningTests
{
    [Property(MaxTest = 200)]
    public Property Pinned_jobs_come_first_at_the_least_cost() => Laws.ForAll(Problems, problem =>
    {
        var first = AnyOrder(problem, 1)[..((problem.Jobs.Count + 1) / 2)];
        var optimum = OptimumIf(problem, id => first.TakeWhile(pinned => pinned != id));
        var solution = problem.Solve(new() { First = [.. first] });
        Agrees(optimum, solution);
        Assert.Equal(first, solution.First);
        Assert.Equal(
            optimum is null ? [] : first,
            solution.Schedule.Pieces.Select(piece => piece.Job).Distinct().Take(first.Length));
    });

    [Fact]
    public void Pins_leave_a_problem_in_its_class()
    {
        var problem = Generators.EqualLength(300, 5);
        var (free, pinned) = (problem.Solve(), problem.Solve(new() { First = ["j7", "j2"] }));
        Assert.Equal((Status.Optimal, free.Method), (pinned.Status, pinned.Method));
    }

    [Fact]
    public void Pins_count_in_decimals_and_in_the_progress()
    {
        var seen = new List<Progress>();
        var problem = Three.WithJob(new("c", 3.25m, 0.5m));
        var solution = problem.Solve(new() { First = ["c"], OnProgress = seen.Add });
        Assert.Equal((17.125m, 17.125m), (solution.Objective, solution.LowerBound));
        Assert.Equal((17.125m, 17.125m), (seen[^1].Objective, seen[^1].LowerBound));
    }

    [Property(MaxTest = 200)]
    public Property A_previous_order_costs_nothing_and_is_kept_if_it_can_be() => Laws.ForAll(Problems, problem =>
    {
        var old = AnyOrder(problem, 2).Where((_, at) => at != 2).ToArray();
        var solution = problem.Solve(new() { Previous = ["gone", .. old] });
        var revision = solution.Revision!;
        Agrees(BruteForce.Optimum(problem), solution);
        Assert.Equal(["gone"], revision.Removed);
        Assert.Equal(problem.Jobs.Select(job => job.Id).Except(old), revision.Added);
        if (!problem.Preemptive)
        {
            var kept = OptimumIf(problem, id => old.Contains(id) ? old.TakeWhile(before => before != id) : []);
            Assert.Equal(kept, revision.KeptObjective);
            Assert.Equal(kept == solution.Objective, revision.Moved.Count == 0);
        }
    });

    [Property]
    public Property Pins_and_a_previous_order_go_together() => Laws.ForAll(Problems, problem =>
    {
        var first = AnyOrder(problem, 3)[0];
        var solution = problem.Solve(new() { First = [first], Previous = [.. problem.Jobs.Select(job => job.Id)] });
        Agrees(OptimumIf(problem, id => id == first ? [] : [first]), solution);
        Assert.All(solution.Schedule.Pieces.Take(1), piece => Assert.Equal(first, piece.Job));
    });

    [Theory]
    [InlineData(Objective.WeightedCompletion)]
    [InlineData(Objective.LateJobs)]
    [InlineData(Objective.MaxLateness)]
    public void One_change_among_many_ties_moves_one_job(Objective objective)
    {
        var problem = Problem.Create(
            Enumerable.Range(0, 60).Select(j => new Job($"j{j}", 1 + (j % 3), 1 + (j % 3), due: 500 + j)), objective);
        var old = AnyOrder(problem, 4);
        var urgent = problem.WithJob(problem[old[40]] with { Weight = 50, Due = 3 });
        var solution = urgent.Solve(new() { Previous = [.. old] });
        Assert.Equal(
            (old[40], 41, true),
            solution.Revision!.Moved.Select(move => (move.Job, move.From, move.IsEarlier)).Single());
    }

    [Fact]
    public void A_search_that_is_cut_short_is_no_worse_than_the_previous_order()
    {
        var problem = Generators.Courses(60, 30).WithObjective(Objective.WeightedCompletion);
        var best = problem.Solve();
        Assert.True(problem.Solve(new() { StepLimit = 1 }).Objective > best.Objective);
        Assert.Equal(best.Schedule, problem.Solve(new() { StepLimit = 1, Previous = best.Schedule.Order }).Schedule);
    }

    [Property]
    public void The_moves_are_as_few_as_can_be(int seed)
    {
        string[] before = [.. "abcdefg".Select(letter => $"{letter}")], after = [.. before];
        new Random(seed).Shuffle(after);
        bool Explains(string[] moved) => before.Except(moved).SequenceEqual(after.Except(moved));
        var fewest = Enumerable.Range(0, 1 << before.Length)
            .Select(mask => before.Where((_, at) => (mask >> at & 1) == 1).ToArray())
            .Where(Explains).Min(set => set.Length);
        var moves = Moves.Between([.. before], [.. after]);
        Assert.True(Explains([.. moves.Select(move => move.Job)]));
        Assert.Equal(fewest, moves.Count);
        Assert.All(moves, move => Assert.Equal((move.Job, move.Job), (before[move.From - 1], after[move.To - 1])));
    }
}
