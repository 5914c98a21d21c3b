namespace OneMachine.Propagation;

/// <summary>
/// Preemptive schedules by a priority rule: at each release and each completion, run the job with the most weight per
/// unit of work.
/// </summary>
/// <remarks>
/// O(n log n). Ties fall to the earlier release, then to input order. Arcs, deadlines and pauses are not consulted.
/// </remarks>
internal static class RatioRule
{
    /// <summary>
    /// The runs by weight per unit of the work that is left, lazily and in time order. A job's runs may touch.
    /// </summary>
    public static IEnumerable<Run> ByWorkLeft(Linear instance) => Runs(instance, (_, left) => left);

    /// <summary>The runs by weight per unit of the whole duration.</summary>
    public static IEnumerable<Run> ByDuration(Linear instance) => Runs(instance, (job, _) => instance.Duration[job]);

    /// <summary>The jobs by release, then in input order.</summary>
    public static ImmutableArray<int> Arrivals(Compulsory instance) =>
        [.. instance.Jobs.OrderBy(job => instance.Release[job])];

    private static IEnumerable<Run> Runs(Linear instance, Func<int, long, long> work)
    {
        var (arrivals, waiting, time) = (Arrivals(instance), default(Heap<Claim>), 0L);
        long ReleaseAt(int at) => at < arrivals.Length ? instance.Release[arrivals[at]] : Instance.Never;
        Claim ClaimOf(int at, long left) => new(instance.Weight[arrivals[at]], work(arrivals[at], left), at, left);

        for (var next = 0; next < arrivals.Length || !waiting.IsEmpty;)
        {
            for (time = waiting.IsEmpty ? Math.Max(time, ReleaseAt(next)) : time; ReleaseAt(next) <= time; next++)
            {
                waiting = waiting.Add(ClaimOf(next, instance.Duration[arrivals[next]]));
            }

            var (top, length) = (waiting.Top, Math.Min(waiting.Top.Left, ReleaseAt(next) - time));
            yield return new(arrivals[top.Arrival], time, time + length);
            time += length;
            waiting = length < top.Left ? waiting.Pop().Add(ClaimOf(top.Arrival, top.Left - length)) : waiting.Pop();
        }
    }

    // The least claim is the most urgent; one that needs no work comes before all that do.
    private readonly record struct Claim(long Weight, long Work, int Arrival, long Left) : IComparable<Claim>
    {
        public int CompareTo(Claim other)
        {
            var order = new Ratio(Weight, Work).CompareTo(new(other.Weight, other.Work));
            return order != 0 ? order : Arrival.CompareTo(other.Arrival);
        }
    }
}
