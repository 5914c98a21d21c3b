using System.Numerics;

namespace OneMachine.LocalSearch;

/// <summary>Scratch for <see cref="TimedOrder"/>: when some jobs can be done with preemption. O(log n).</summary>
internal sealed class PreemptiveLoad
{
    private readonly Compulsory instance;
    private readonly WorkingTime calendar;
    private readonly ImmutableArray<int> leaf;
    private readonly long[] ready;

    // A tree over the jobs by release: the work below each node, and the working time by which it can be done.
    private readonly (long Work, long Done)[] nodes;

    public PreemptiveLoad(Compulsory instance)
    {
        this.instance = instance;
        calendar = new(instance.Pauses);
        leaf = Positions.Of(instance.Count, RatioRule.Arrivals(instance));
        ready = [.. instance.Release.Select(calendar.Worked)];
        nodes = new (long, long)[2 * BitOperations.RoundUpToPowerOf2((uint)instance.Count)];
    }

    /// <summary>Adds a job, and gives the time at which the set can be done.</summary>
    public long Add(int job)
    {
        Set(job, instance.Duration[job], ready[job] + instance.Duration[job]);
        return Math.Max(instance.Release[job], calendar.When(nodes[1].Done));
    }

    public void Remove(int job) => Set(job, 0, 0);

    private void Set(int job, long work, long done)
    {
        var node = (nodes.Length / 2) + leaf[job];
        for (nodes[node] = (work, done); (node /= 2) > 0;)
        {
            var (left, right) = (nodes[2 * node], nodes[(2 * node) + 1]);
            nodes[node] = (left.Work + right.Work, Math.Max(left.Done + right.Work, right.Done));
        }
    }
}
