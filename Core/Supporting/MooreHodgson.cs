using OneMachine.Kernels;
using OneMachine.Search;

namespace OneMachine.Supporting;

/// <summary>Moore and Hodgson's rule for equal weights: take the jobs by due date, and drop the longest whenever one is late. O(n log n).</summary>
internal static class MooreHodgson
{
    /// <summary>The most jobs that can be early.</summary>
    public static Selection Select(ImmutableArray<Candidate> jobs)
    {
        var (kept, time) = (default(Heap<Kept>), 0L);
        for (var turn = 0; turn < jobs.Length; turn++)
        {
            (kept, time) = (kept.Add(new(jobs[turn].Duration, turn)), time + jobs[turn].Duration);
            (kept, time) = time > jobs[turn].Due ? (kept.Pop(), time - kept.Top.Duration) : (kept, time);
        }

        return kept.Ascending().Select(job => job.Turn).Order().Aggregate(Selection.None, (early, turn) => early.With(jobs[turn]));
    }

    // The longest is least, and of those the last.
    private readonly record struct Kept(long Duration, int Turn) : IComparable<Kept>
    {
        public int CompareTo(Kept other) => Duration != other.Duration ? other.Duration.CompareTo(Duration) : other.Turn.CompareTo(Turn);
    }
}
