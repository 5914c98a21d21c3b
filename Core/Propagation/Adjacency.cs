namespace OneMachine.Propagation;

/// <summary>
/// Which of the jobs that have a family can be neighbours among such jobs, given the arcs and the windows. O(n³/64) to
/// list all pairs.
/// </summary>
internal sealed class Adjacency
{
    private readonly Compulsory tight;
    private readonly ImmutableArray<JobSet> earlier;
    private readonly ImmutableArray<JobSet> later;

    public Adjacency(Compulsory tight)
    {
        var reach = new Reachability(tight.Graph);
        bool HasFamily(int job) => tight.Setups.FamilyOf(job) != SetupTable.NoFamily;
        this.tight = tight;
        Jobs = [.. tight.Jobs.Where(HasFamily)];
        earlier = [.. tight.Jobs.Select(job => JobSet.Of(reach.Ancestors(job).Where(HasFamily)))];
        later = [.. tight.Jobs.Select(job => JobSet.Of(reach.Descendants(job).Where(HasFamily)))];
    }

    /// <summary>The jobs that have a family, ascending.</summary>
    public ImmutableArray<int> Jobs { get; }

    public bool MayBeFirst(int job) => earlier[job].IsEmpty;

    public bool MayBeLast(int job) => later[job].IsEmpty;

    public bool MayFollow(int job, int next) =>
        job != next && !earlier[job].Contains(next) && !later[job].Overlaps(earlier[next])
        && tight.Release[job] + tight.Duration[job] + Setup(job, next) + tight.Duration[next] <= tight.Deadline[next];

    public long Setup(int job, int next) => tight.Setups.Before(tight.Setups.FamilyOf(job), next);
}
