using System.Numerics;

namespace OneMachine.Tests.Completion;

/// <summary>
/// An independent optimum for large problems whose order is narrow: it tries every next job after every initial set and
/// time.
/// </summary>
public static class InitialSetOracle
{
    /// <summary>
    /// The least weighted completion time under arcs, releases and deadlines; null if there is no schedule.
    /// </summary>
    public static decimal? Optimum(Problem problem)
    {
        var jobs = problem.Jobs.ToArray();
        var bit = jobs.Index().ToDictionary(entry => entry.Item.Id, entry => BigInteger.One << entry.Index);
        var needs = jobs.Select(job => job.After.Aggregate(BigInteger.Zero, (set, id) => set | bit[id])).ToArray();
        var bits = jobs.Select(job => bit[job.Id]).ToArray();
        var layer = new Dictionary<(BigInteger Done, decimal Time), decimal> { [(0, 0)] = 0 };
        foreach (var _ in jobs)
        {
            var next = new Dictionary<(BigInteger Done, decimal Time), decimal>();
            foreach (var ((done, time), cost) in layer)
            {
                bool IsFree(int j) => (done & bits[j]).IsZero && (done & needs[j]) == needs[j];
                foreach (var j in Enumerable.Range(0, jobs.Length).Where(IsFree))
                {
                    var end = Math.Max(time, jobs[j].Release) + jobs[j].Duration;
                    if (!(end > jobs[j].Deadline))
                    {
                        var key = (done | bits[j], end);
                        var total = cost + (jobs[j].Weight * end);
                        next[key] = Math.Min(next.GetValueOrDefault(key, total), total);
                    }
                }
            }

            layer = next;
        }

        return layer.Count == 0 ? null : layer.Values.Min();
    }

    /// <summary>
    /// Jobs that each follow all that are some places or more before them, and some of the nearer ones. Later jobs
    /// weigh more if it is to stay one
    /// block.
    /// </summary>
    public static Job[] Narrow(Random random, int count, int width, bool isOneBlock = false) =>
    [
        .. Enumerable.Range(0, count).Select(j => new Job(
            $"j{j}",
            random.Next(10),
            random.Next(10) + (isOneBlock ? j / 2 : 0),
            Enumerable.Range(Math.Max(0, j - (2 * width)), Math.Min(j, 2 * width))
                .Where(i => j - i >= width || random.Next(8) == 0).Select(i => $"j{i}"))),
    ];
}
