namespace OneMachine.Tests.LocalSearch;

public class LocalSearchTests
{
    [Property(MaxTest = 300)]
    public Property With_lags_and_set_ups_it_is_sound_and_finds_a_schedule_if_there_is_one() =>
        Laws.ForAll(Sequenced.Problems(shape => shape.Lags || shape.Setups), problem =>
        {
            var optimum = BruteForce.Optimum(problem);
            Assert.Equal(optimum is null, Laws.IsSound(problem, "local-search", optimum).Objective is null);
        });

    [Theory]
    [InlineData(Objective.LateJobs, false, true)]
    [InlineData(Objective.WeightedTardiness, false, false)]
    [InlineData(Objective.WeightedTardiness, true, true)]
    [InlineData(Objective.MaxLateness, true, true)]
    public void It_finds_a_hidden_schedule_in_which_no_job_is_late(Objective objective, bool setups, bool pauses)
    {
        var problem = Planted(60, setups, pauses, (job, end) => job with { Due = end + 10 }).WithObjective(objective);
        var tight = Moves.Tight(problem);
        var start = new Standing(Plan.InOrder(tight, tight.Graph.Order), Relaxation.Bound(tight));
        Assert.True(start.Best!.Cost > 0);
        var steps = Improvement.Steps(problem.Instance.Assume<Compulsory>(), Context.Pure.Knowing(start));
        Assert.Contains(steps.Take(30), step => step is Step.Found(var plan) && plan.Cost <= 0);
    }

    [Theory]
    [InlineData(1000, false)]
    [InlineData(300, true)]
    public void A_first_schedule_comes_soon_under_tight_windows_and_pauses(int count, bool setups)
    {
        static Job Dated(Job job, long end) => job with { Release = Math.Max(0, end - 60), Deadline = end + 15 };
        var instance = Planted(count, setups, pauses: true, Dated).Instance.Assume<Compulsory>();
        Assert.Contains(
            Improvement.Steps(instance, Context.Pure.For(instance)).Take(50),
            step => step is Step.Found(var plan) && plan.MeetsDeadlines(instance));
    }

    [Fact]
    public void Ten_thousand_jobs_in_twenty_families_get_a_close_answer_from_the_opening()
    {
        var random = new Random(1);
        var problem =
            Problem.Create(Enumerable.Range(0, 10_000).Select(job =>
                new Job($"j{job}", random.Next(20, 90), random.Next(1, 6)) { Family = $"f{job % 20}" }))
            .WithSetups(Enumerable.Range(0, 20).Select(family => new Setup(null, $"f{family}", random.Next(10, 60))));
        var answer = Standing.Follow(problem.Instance, Opening.Steps(Exactness.Of(problem))).Last()
            .ToSolution(problem, "opening");
        Assert.InRange(answer.Objective!.Value / answer.LowerBound!.Value, 1, 1.05m);
    }

    [Fact]
    public void Deadlines_that_leave_no_time_to_enter_each_family_are_refuted_at_any_size()
    {
        var problem = Problem.Create(Enumerable.Range(0, 2000).Select(job =>
            new Job($"j{job}", 1, deadline: 2029) { Family = $"f{job % 3}" }))
            .WithSetups(Enumerable.Range(0, 3).Select(family => new Setup(null, $"f{family}", 10)));
        var reason = Assert.Single(Opening.Steps(Exactness.Of(problem)).OfType<Step.Infeasible>()).Reason;
        Assert.EndsWith(
            "cannot keep their deadlines in any order, once set-ups are counted", reason, StringComparison.Ordinal);
    }

    // Jobs in random order, with some arcs, whose dates are set from when they end in a hidden order.
    private static Problem Planted(int count, bool setups, bool pauses, Func<Job, long, Job> dated)
    {
        var random = new Random(count);
        var jobs = Enumerable.Range(0, count).Select(job =>
            new Job($"j{job}", random.Next(1, 14), random.Next(1, 9),
                job > 0 && random.Next(3) == 0 ? [$"j{random.Next(job)}"]
                : [])
            { Family = $"f{job / 3 % 5}" });
        var (weeks, families) = (Enumerable.Range(0, pauses ? count / 2 : 0), Enumerable.Range(0, setups ? 5 : 0));
        var weekends = weeks.Select(week => new Pause((56 * week) + 40, 56 * (week + 1)));
        var plain = Problem.Create(jobs, unavailable: weekends)
            .WithSetups(families.Select(family => new Setup(null, $"f{family}", 2 + family)));
        var runs = Plan.InOrder(plain.Instance, plain.Instance.Jobs).Runs;
        return plain.WithJobs(runs.Select(run => dated(plain.Jobs[run.Job], run.End)).OrderBy(_ => random.Next()));
    }
}
