using OneMachine.Days;

namespace OneMachine.Tests.Days;

/// <summary>Makespan amid pauses.</summary>
public class BinPackingTests
{
    // Durations in the millions leave the search without its subset sums.
    [Property(MaxTest = 300)]
    public void It_equals_a_recursion_over_sets_and_its_bound_is_true(DoNotSize<int> seed, bool isFine)
    {
        var random = new Random(seed.Item);
        var length = isFine ? random.Next(2_000_000, 3_000_000) : random.Next(4, 40);
        var (first, pause) = (random.Next(2) == 0 ? length : random.Next(length), random.Next(3));
        var (count, shortest) = (random.Next(1, 12), random.Next(2) * length / 5);
        int[] durations = [.. Enumerable.Range(0, count).Select(_ => random.Next(shortest, length * 3 / 4))];
        var jobs = durations.Select((duration, job) => new Job($"j{job}", duration));
        var problem = Problem.Create(jobs, Objective.Makespan)
            .WithUnavailable([new(first, first + pause, length + pause)]);

        var ends = new long[1 << durations.Length];
        long After(long free, int duration)
        {
            var next = first + (Math.Max(0, free - first + length) / (length + pause) * (length + pause));
            next += free >= next + pause ? length + pause : 0;
            return duration == 0 || free + duration <= next ? free + duration : next + pause + duration;
        }

        for (var set = 1; set < ends.Length; set++)
        {
            ends[set] = durations.Index().Where(job => (set >> job.Index & 1) != 0)
                .Min(job => After(ends[set ^ (1 << job.Index)], job.Item));
        }

        Assert.InRange(PackingBound.EarliestEnd(Exactness.Of(problem), ends[^1] + 100), durations.Sum(), ends[^1]);
        Laws.IsExact(problem, "bin-packing", ends[^1]);
    }

    [Property]
    public Property It_equals_brute_force_amid_any_pauses_and_before_a_horizon() => Laws.ForAll(
        from problem in new Shape { Objective = Objective.Makespan, Pauses = true, Precedence = false }.Problems
        from horizon in Gen.Choose(5, 40)
        where problem.Unavailable.Count > 0
        select problem.WithJobs(problem.Jobs.Select(job => job with { Deadline = horizon })),
        problem => Laws.IsExact(problem, "bin-packing"));

    [Theory]
    [InlineData(new long[] { 6, 6, 6 }, 3)]
    [InlineData(new long[] { 4, 4, 4, 4, 4 }, 3)]
    [InlineData(new long[] { 8, 8, 3, 3, 3, 3 }, 4)]
    public void The_bound_sees_jobs_that_cannot_share_a_day(long[] durations, int days) =>
        Assert.Equal(days, PackingBound.FewestDays(Lot.Of(durations), 10));
}
