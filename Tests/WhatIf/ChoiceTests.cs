using static OneMachine.Tests.WhatIf.Questions;

namespace OneMachine.Tests.WhatIf;

/// <summary>Questions about problems in which jobs may be left out.</summary>
public class ChoiceTests
{
    private static Gen<Problem> Optional => Gen.Choose(0, int.MaxValue - 1).Select(seed =>
    {
        var random = new Random(seed);
        bool Chance(int oneIn) => random.Next(oneIn) == 0;
        return new Shape
        {
            Objective = Objective.TotalCost,
            Optional = true,
            MaxJobs = 4,
            MaxDuration = 3,
            Releases = Chance(3),
            Deadlines = Chance(3),
            Lags = Chance(4),
            Setups = Chance(3),
        }.Draw(random);
    });

    // The values of a, b and c are 4, 9 and 5, and any two of them fit.
    private static Problem Quarter => Problem.Create(
        [Worth("a", 3, 4), Worth("b", 3, 9), Worth("c", 3, 5)], Objective.TotalCost).WithHorizon(6);

    [Property(MaxTest = 50)]
    public Property Taking_or_dropping_a_job_costs_what_brute_force_says() => Laws.ForAll(Optional, problem =>
    {
        var (id, why) = (problem.Jobs[^1].Id, problem.Why(problem.Jobs[^1].Id));
        Agrees(BruteForce.Optimum(problem), why.Solution);
        Assert.Equal(why.Solution.Skipped.Contains(id), why.IfTaken is not null);
        if (why.IfTaken is { } taken)
        {
            Agrees(BruteForce.Optimum(Requiring(problem, [id])), taken);
        }

        if (why.IfDropped is { } dropped)
        {
            string[] gone = [id, .. why.Unlocks];
            var rest = gone.Length == problem.Jobs.Count ? 0 : BruteForce.Optimum(problem.WithoutJobs(gone));
            Agrees(rest + gone.Sum(other => problem[other].Prices!.Skip), dropped);
        }
    });

    [Property(MaxTest = 50)]
    public Property A_pinned_job_runs_and_runs_first() => Laws.ForAll(Optional, problem =>
    {
        var first = AnyOrder(problem, 1)[0];
        var solution = problem.Solve(new() { First = [first] });
        Agrees(OptimumIf(Requiring(problem, [first]), id => id == first ? [] : [first]), solution);
        Assert.All(solution.Schedule.Order.Take(1), id => Assert.Equal(first, id));
    });

    [Property(MaxTest = 50)]
    public Property A_previous_choice_costs_nothing() => Laws.ForAll(Optional, problem =>
    {
        var old = AnyOrder(problem, 2).Where((_, at) => at != 1).ToArray();
        var solution = problem.Solve(new() { Previous = [.. old] });
        Agrees(BruteForce.Optimum(problem), solution);
        Assert.Equal(solution.Skipped.Intersect(old), solution.Revision!.Dropped);
    });

    [Property(MaxTest = 10)]
    public Property Each_other_horizon_has_its_own_optimum() => Laws.ForAll(Optional, problem =>
    {
        var others = problem.WithHorizon(5).MoreTime();
        Assert.NotEmpty(others);
        Assert.All(others, other => Agrees(BruteForce.Optimum(other.Problem), other));
    });

    [Fact]
    public void The_chosen_jobs_give_the_most_value_soonest() =>
        Assert.Equal(["b", "c"], Quarter.Solve().Schedule.Order);

    [Fact]
    public void Why_names_the_jobs_that_would_change_places()
    {
        Assert.Equal(["c"], Quarter.Why("a").PushesOut);
        Assert.Equal(["a"], Quarter.Why("b").MakesRoomFor);
    }

    [Fact]
    public void Compulsory_jobs_that_do_not_fit_say_when_they_would() => Assert.EndsWith(
        "all that must run would fit by 9 at the earliest",
        Requiring(Quarter, ["a", "b", "c"]).Solve().Reason,
        StringComparison.Ordinal);

    private static Job Worth(string id, decimal duration, decimal value) =>
        new Job(id, duration).WithPrices(new() { Skip = value });

    private static Problem Requiring(Problem problem, string[] ids) => problem.WithJobs(problem.Jobs.Select(job =>
        ids.Contains(job.Id) && job.Prices is { } prices ? job.WithPrices(prices with { Skip = null }) : job));
}
