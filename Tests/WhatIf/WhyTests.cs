using static OneMachine.Tests.WhatIf.Questions;

namespace OneMachine.Tests.WhatIf;

public class WhyTests
{
    [Fact]
    public void The_small_example_has_its_figures()
    {
        var (free, bound) = (Three.Why("c"), Three.WithJob(Three["c"] with { Deadline = 3 }).Why("c"));
        Assert.Equal(
            (17, 18, null, 1.2m),
            (free.Solution.Objective, free.IfFirst.Objective, free.WithoutDeadline, free.WeightForEarlierPhase));
        Assert.Equal(
            (18, 18, 17), (bound.Solution.Objective, bound.IfFirst.Objective, bound.WithoutDeadline!.Objective));
    }

    [Property(MaxTest = 150)]
    public Property Each_cost_is_that_of_brute_force() => Laws.ForAll(Problems, problem =>
    {
        var job = problem.Jobs.FirstOrDefault(job => job.Deadline is not null) ?? problem.Jobs[0];
        var (why, ancestors) = (problem.Why(job.Id), Ancestors(problem, job.Id));
        Assert.Equal(ancestors.Order(), why.WaitsFor.Order());
        Assert.Equal(
            problem.Jobs.Select(other => other.Id).Where(id => Ancestors(problem, id).Contains(job.Id)).Order(),
            why.Unlocks.Order());
        Agrees(BruteForce.Optimum(problem), why.Solution);
        Agrees(OptimumIf(problem, id => id == job.Id || ancestors.Contains(id) ? [] : [job.Id]), why.IfFirst);
        Assert.Equal(job.Deadline is null, why.WithoutDeadline is null);
        Agrees(BruteForce.Optimum(problem.WithJob(job with { Deadline = null })), why.WithoutDeadline ?? why.Solution);
        Assert.Equal(!why.IsProven, why.ToString().Contains("not proven", StringComparison.Ordinal));
    });

    [Property(MaxTest = 200)]
    public Property The_weight_is_the_least_that_reaches_the_earlier_phase() => Laws.ForAll(
        new Shape { MaxJobs = 8 }.Problems, problem =>
    {
        var solution = problem.Search().Last();
        foreach (var row in solution.Rows.Where(row => row.Duration > 0))
        {
            var weight = OneMachine.WhatIf.Promotion.Weight(solution, problem.Index[row.Id]);
            Assert.Equal(row.Phase == 1 || solution.Phases[row.Phase!.Value - 2].Rate is null, weight is null);
            if (weight is { } least)
            {
                var target = solution.Phases[row.Phase!.Value - 2];
                Assert.True(Reaches(problem, row.Id, least, target));
                Assert.False(Reaches(problem, row.Id, least - 0.1m, target));
            }
        }
    });

    [Fact]
    public void An_answer_that_is_cut_short_says_so()
    {
        var why = Generators.Courses(60, 30).WithObjective(Objective.WeightedCompletion)
            .Why("j40", new() { StepLimit = 1 });
        Assert.False(why.IsProven);
        Assert.Null(why.WeightForEarlierPhase);
        Assert.Equal(2, why.ToString().Split("That is not proven further: the step limit was reached").Length - 1);
    }

    // By every set of jobs that can run first: one of those that gain most, with time charged at the phase's rate,
    // holds the job.
    private static bool Reaches(Problem problem, string id, decimal weight, Phase phase)
    {
        var jobs = problem.WithJob(problem[id] with { Weight = weight }).Jobs;
        var sets = Enumerable.Range(0, 1 << jobs.Count)
            .Select(mask => jobs.Where((_, j) => (mask >> j & 1) == 1).ToArray())
            .Where(set => set.All(job => job.After.All(before => set.Any(other => other.Id == before)))).ToArray();
        decimal Gain(Job[] set) =>
            set.Sum(job => (job.Weight * (phase.End - phase.Start)) - (job.Duration * phase.Weight));
        return sets.Where(set => set.Any(job => job.Id == id)).Max(Gain) == sets.Max(Gain);
    }
}
