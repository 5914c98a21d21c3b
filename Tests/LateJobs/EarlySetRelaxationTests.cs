using OneMachine.Supporting;

namespace OneMachine.Tests.LateJobs;

public class EarlySetRelaxationTests
{
    private static readonly Gen<Problem> AnyMix =
        from has in Gen.Elements(true, false).ArrayOf(6)
        from problem in new Shape
        {
            Objective = Objective.LateJobs,
            MaxJobs = has[0] ? 4 : 6,
            MaxDuration = 3,
            Preemptive = has[0],
            Releases = has[1] || !has[2],
            Pauses = has[2],
            Deadlines = has[3],
            Lags = has[4] && !has[0],
            Setups = has[5] && !has[0],
        }.Problems
        select problem;

    [Property(MaxTest = 400)]
    public Property Its_bounds_are_true_and_its_schedules_pass_the_checker_under_every_feature() =>
        Laws.ForAll(AnyMix, problem =>
        {
            var optimum = BruteForce.Optimum(problem);
            var tight = Tight(problem);

            // Told nothing, it runs every part to its end.
            var nothing = new Standing(null, -1);
            foreach (var step in EarlySetRelaxation.Steps(tight, Context.Pure.Knowing(nothing)))
            {
                var solution = nothing.After(step).ToSolution(problem, "early-set");
                Assert.False(
                    solution.LowerBound > optimum || (solution.Status == Status.Infeasible && optimum is not null));
            }
        });

    [Property(MaxTest = 60)]
    public Property With_interruptions_and_no_releases_it_is_exact() => Laws.ForAll(
        new Shape
        {
            Objective = Objective.LateJobs,
            MaxJobs = 5,
            MaxDuration = 3,
            Preemptive = true,
            Pauses = true,
            Precedence = false,
        }.Problems,
        problem => OutsideLaws.IsExact(problem, Alone(problem), BruteForce.Optimum(problem)));

    [Property]
    public Property The_fractional_bound_is_that_of_matching_units_of_work_to_slots() => Laws.ForAll(
        new Shape
        {
            Objective = Objective.LateJobs,
            MaxJobs = 30,
            MaxWeight = 40,
            Releases = true,
            Precedence = false,
        }.Problems,
        problem =>
        {
            var bound = FractionalBound.Steps(Tight(problem), Context.Pure.Knowing(new(null, -1)))
                .OfType<Step.Bounded>().Last().Bound;
            var unit = Divisors.Common(problem.Jobs.Where(job => job.Due is not null).Select(job => (long)job.Weight));
            Assert.Equal(unit * Math.Ceiling((ByMatching(problem) / unit) - 1e-9m), (decimal)bound);
        });

    [Fact]
    public void On_hundreds_of_jobs_with_wide_windows_it_alone_leaves_a_small_gap()
    {
        var random = new Random(1);
        var problem = Problem.Create(
            Enumerable.Range(0, 300).Select(_ => random.Next(7_000)).Select((release, j) =>
                new Job(
                    $"j{j}",
                    random.Next(1, 101),
                    random.Next(1, 11),
                    release: release,
                    due: release + 100 + random.Next(6_000))),
            Objective.LateJobs);
        var last = Standing.Follow(problem.Instance, Alone(problem)).Last().ToSolution(problem, "early-set");
        Assert.InRange(last.Objective!.Value, 50, last.LowerBound!.Value * 1.1m);
    }

    private static IEnumerable<Step> Alone(Problem problem) => Stages.InTurns(
        Standing.Start(problem.Instance),
        Context.Pure,
        Context.Pure.Contender(context => EarlySetRelaxation.Steps(Tight(problem), context)));

    private static OneStep Tight(Problem problem) => problem.Instance.Assume<OneStep>().Simplified().Tightened();

    // The units of the densest jobs are placed first, each along an augmenting path.
    private static decimal ByMatching(Problem problem)
    {
        var holder = new Dictionary<int, Job>();
        bool Place(Job job, HashSet<int> seen) =>
            Enumerable.Range((int)job.Release, (int)(job.Due! - job.Release)).Any(slot =>
            seen.Add(slot) && (!holder.TryGetValue(slot, out var other) || Place(other, seen))
                && (holder[slot] = job) == job);
        var dated = problem.Jobs.Where(job => job.Due is not null)
            .ToLookup(job => job.Release + job.Duration <= job.Due);
        return dated[false].Sum(job => job.Weight) + dated[true].Where(job => job.Duration > 0)
            .OrderByDescending(job => job.Weight / job.Duration)
            .Sum(job => Enumerable.Range(0, (int)job.Duration).Count(_ => !Place(job, [])) * job.Weight / job.Duration);
    }
}
