using System.Collections.Immutable;
using OneMachine.Preemptive;

namespace OneMachine.Tests.Preemptive;

public class WorkloadsTests
{
    [Property]
    public void An_item_is_kept_just_when_no_other_is_as_good_in_every_future(int seed)
    {
        var random = new Random(seed);
        var (jobs, length) = (random.Next(1, 5), random.Next(1, 4));
        ImmutableArray<long> Weights(int count) =>
            [.. Enumerable.Range(0, count).Select(_ => (long)random.Next(1, 5)).OrderDescending()];
        var items = Enumerable.Range(0, 12).Select(_ => random.Next(jobs))
            .Select(left => new Workload(
                random.Next(20), random.Next(2), random.Next(4), Weights(left), Weights(jobs - 1 - left)))
            .Select(workload => Tuple.Create(workload)).ToArray();
        var rises = Enumerable.Range(0, jobs + 1)
            .Select(i => new Rise(i, random.Next(3)))
            .Where(rise => rise.By > 0 || rise.From == jobs)
            .ToImmutableArray();

        long Floor(int i) => rises.Where(rise => rise.From <= i).Sum(rise => rise.By);
        var futures = Enumerable.Range(0, jobs).Aggregate<int, IEnumerable<long[]>>([[]], (heads, i) =>
            from head in heads
            from x in Enumerable.Range(0, (int)Floor(jobs) + 1)
            where x >= Math.Max(Floor(i), head.LastOrDefault())
            select (long[])[.. head, x]).ToArray();
        (long, int) Value(Workload workload, long[] x) => (
            (long)workload.Cost + workload.Waiting.Concat(workload.AlsoWaiting)
                .OrderDescending()
                .Prepend(workload.Running)
                .Select((weight, i) => weight * (x[i] + (i * length))).Sum(),
            workload.Interruptions);
        bool Beats(Tuple<Workload> a, Tuple<Workload> b) =>
            futures.All(x => Value(a.Item1, x).CompareTo(Value(b.Item1, x)) <= 0);

        var kept = Workloads.Undominated(items, item => item.Item1, new(jobs, length, rises));
        Assert.All(items, item => Assert.Contains(kept, survivor => Beats(survivor, item)));
        Assert.All(kept, item => Assert.Single(kept, survivor => Beats(survivor, item)));
    }
}
