namespace OneMachine.Tests.LocalSearch;

/// <summary>Moves and their merit, in the plainest way: the reference for the kernels.</summary>
internal static class Moves
{
    public static Compulsory Tight(Problem problem) => problem.Instance.Assume<Compulsory>().Tightened();

    public static IEnumerable<Exchange> All(int count) =>
        from first in Enumerable.Range(0, count)
        from to in Enumerable.Range(first + 2, Math.Max(0, count - first - 1))
        from middle in Enumerable.Range(first, to - first)
        from second in Enumerable.Range(middle, to - middle + 1)
        where second > first && (middle > first || second < to)
        select new Exchange(first, middle, second, to);

    /// <summary>The order after a move; null if a job of the first run must precede one of the second.</summary>
    public static ImmutableArray<int>? Made(Dag graph, ImmutableArray<int> order, Exchange move)
    {
        bool Precedes(int one, int other) => graph.Successors[one].Any(next => next == other || Precedes(next, other));
        var (first, second) = (order[move.From..move.Middle], order[move.Second..move.To]);
        var between = order[move.Middle..move.Second];
        var leaders = between.Where(job => second.Any(other => Precedes(job, other)));
        var followers = between.Where(job => first.Any(other => Precedes(other, job)));
        var staying = between.Except(leaders).Except(followers);
        return first.Any(one => second.Any(other => Precedes(one, other))) ? null
            : [.. order[..move.From], .. leaders, .. second, .. staying, .. first, .. followers, .. order[move.To..]];
    }

    public static double Merit(MeritFunction merit, ImmutableArray<int> order)
    {
        var (instance, plan) = (merit.Instance, Plan.InOrder(merit.Instance, order));
        var cost = instance.As<Bottleneck>() switch
        {
            null => (double)plan.Cost,
            { IsMakespan: true } => plan.Runs[^1].End,
            { Due: var due } => plan.Runs.Sum(run => Math.Max(0, run.End - due[run.Job] - merit.Target)),
        };
        return cost + (merit.Penalty * plan.Runs.Sum(run => Math.Max(0, run.End - instance.Deadline[run.Job])));
    }
}
