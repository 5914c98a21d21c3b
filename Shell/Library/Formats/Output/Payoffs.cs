namespace OneMachine.Output;

/// <summary>
/// What each job without weight is done for: the jobs with weight that wait for it, directly or through others that
/// have none.
/// </summary>
internal sealed class Payoffs
{
    private const int MostNamed = 3;

    private readonly Readout result;

    // For each job without weight, the first few of those jobs in the schedule: one more than are named, to tell if
    // there are more.
    private readonly ImmutableArray<ImmutableArray<int>> unlocked;

    /// <summary>O(n + arcs log arcs).</summary>
    public Payoffs(Readout result)
    {
        this.result = result;
        var instance = result.Problem.Instance;
        IEnumerable<int> Earliest(Func<int, ImmutableArray<int>> known, int job) => instance.Graph.Successors[job]
            .SelectMany(next => result.Problem.Jobs[next].Weight > 0 ? [next] : known(next)).Distinct()
            .Where(next => !result.PiecesOf(next).IsEmpty).OrderBy(next => result.PiecesOf(next)[^1])
            .Take(MostNamed + 1);
        unlocked = Tabulation.InOrder<ImmutableArray<int>>(
            instance.Count, instance.Graph.Order.Reverse(), (known, job) =>
                result.Problem.Jobs[job].Weight > 0 ? [] : [.. Earliest(known, job)]);
    }

    /// <summary>"a, b, c and more"; empty for a job that has weight, or unlocks none.</summary>
    public string Of(int job) =>
        string.Join(", ", unlocked[job].Take(MostNamed).Select(next => result.Label(result.Problem.Jobs[next].Id)))
        + (unlocked[job].Length > MostNamed ? " and more" : "");
}
