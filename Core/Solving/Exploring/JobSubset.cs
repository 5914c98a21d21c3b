using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace OneMachine;

/// <summary>An immutable set of a problem's jobs, in the problem's order. Sets compare by content.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "A subset is a set.")]
public sealed class JobSubset : IReadOnlyCollection<Job>, IEquatable<JobSubset>
{
    private readonly JobSet members;

    private JobSubset(Problem problem, JobSet members) => (Problem, this.members) = (problem, members);

    /// <inheritdoc/>
    public int Count => members.Count;

    /// <summary>The total duration of its jobs. O(jobs).</summary>
    public decimal Duration => this.Sum(job => job.Duration);

    /// <summary>Its jobs that wait for no other of its jobs, by a link or a lag: those that can come first.</summary>
    public IEnumerable<Job> Sources => Unlinked(Problem.Instance.Graph.Predecessors);

    /// <summary>Its jobs that no other of its jobs waits for: those that can come last.</summary>
    public IEnumerable<Job> Sinks => Unlinked(Problem.Instance.Graph.Successors);

    internal Problem Problem { get; }

    /// <summary>The set without the job of this one's id.</summary>
    public JobSubset Without(Job job)
    {
        ArgumentNullException.ThrowIfNull(job);
        return Problem.Index[job.Id] is >= 0 and var number ? new(Problem, members.Remove(number)) : this;
    }

    /// <inheritdoc/>
    public bool Equals(JobSubset? other) => other is not null && members == other.members && Problem == other.Problem;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as JobSubset);

    /// <inheritdoc/>
    public override int GetHashCode() => members.GetHashCode();

    /// <summary>The ids in brackets.</summary>
    public override string ToString() => Problem.Instance.IdsOf(members).ToString();

    /// <inheritdoc/>
    public IEnumerator<Job> GetEnumerator() => members.Select(job => Problem.Jobs[job]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static JobSubset All(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return new(problem, JobSet.All(problem.Jobs.Count));
    }

    private IEnumerable<Job> Unlinked(ImmutableArray<ImmutableArray<int>> links) =>
        members.Where(job => !links[job].Any(members.Contains)).Select(job => Problem.Jobs[job]);
}
