namespace OneMachine;

/// <summary>Watches how much the process has grown since the gauge was made, native solvers included.</summary>
/// <remarks>
/// It backs up the methods' own count of their tables, and only in the command: in a host it would blame one solve for
/// all.
/// </remarks>
internal sealed class MemoryGauge(long limitBytes)
{
    private long? baseline;

    /// <summary>
    /// Whether the growth is past the limit even after garbage is returned. The first call sets the baseline, so quick
    /// solves pay nothing.
    /// </summary>
    public bool IsOver()
    {
        baseline ??= Environment.WorkingSet;
        if (Environment.WorkingSet - baseline <= limitBytes)
        {
            return false;
        }

        // With little room left, collections would follow each other and starve the search.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Environment.WorkingSet - baseline > limitBytes * 0.8;
    }
}
