namespace OneMachine.Tests.LocalSearch;

public class ListSchedulingTests
{
    [Property(MaxTest = 400)]
    public Property The_kernel_runs_what_a_look_at_every_unit_of_time_does() => Laws.ForAll(
        Gen.Elements(true, false).SelectMany(preemptive =>
            new Shape { Preemptive = preemptive, Releases = true, Pauses = true, Precedence = false }.Problems)
            .Select(problem => problem.WithJobs(problem.Jobs.Select(job => job with { Duration = job.Duration + 1 }))),
        problem =>
        {
            var instance = Exactness.Of(problem);
            Priority Of(int job) =>
                job % 2 == 0 ? new(job)
                : new(job, Until: 2 * instance.Duration[job], Later: job % 4 == 1 ? -job : 100 + job);
            var units = ListScheduling.Runs(instance, instance.Jobs, Of)
                .SelectMany(run => Units(run.Job, run.Start, run.End - run.Start));
            Assert.Equal(Plainly(instance, Of, 0, instance.Duration), units);
        });

    private static IEnumerable<(int Job, long Time)> Units(int job, long start, long length) =>
        Enumerable.Range(0, (int)length).Select(unit => (job, start + unit));

    private static IEnumerable<(int Job, long Time)> Plainly(
        Instance instance, Func<int, Priority> priority, long time, ImmutableArray<long> left)
    {
        long Length(int job) => instance.Preemptive ? 1 : left[job];
        var next = instance.Jobs
            .Where(job => left[job] > 0 && instance.Release[job] <= time
                && Timing.EarliestFit(instance.Pauses, time, Length(job)) == time)
            .OrderBy(job => time < priority(job).Until ? priority(job).Rank : priority(job).Later)
            .FirstOrDefault(-1);
        return left.Sum() == 0 ? []
            : next < 0 ? Plainly(instance, priority, time + 1, left)
            : Units(next, time, Length(next))
                .Concat(Plainly(
                    instance, priority, time + Length(next), left.SetItem(next, left[next] - Length(next))));
    }
}
