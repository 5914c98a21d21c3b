using LanguageExt;

namespace OneMachine.Preemptive;

/// <summary>Lists the candidate schedules, or says how far they are beyond listing.</summary>
internal static class CandidateList
{
    private const int MostJobs = 100;

    // The most schedules × jobs that are held.
    private const int MostEnds = 4_000_000;

    // An estimate walks down the tree until it has placed about this many jobs.
    private const int SampledJobs = 100_000;

    /// <summary>The leaves, or a fault with the problem's size.</summary>
    public static Validation<Fault, ImmutableArray<PartialSchedule>> Leaves(Block block)
    {
        var most = MostEnds / block.Count;
        if (block.Count <= MostJobs && Branching.Leaves(block).Take(most + 1).Count() <= most)
        {
            return Branching.Leaves(block).ToImmutableArray();
        }

        var digits = Words.Number((long)Math.Round(Digits(block)));
        var size = $"{Words.Count(block.Count, "job")} and, by a rough sample, 10^{digits} or more candidate schedules";
        var limit = block.Count > MostJobs
            ? Words.Count(MostJobs, "job")
            : $"{Words.Count(most, "schedule")} of that many jobs";
        const string Fix = "Analyze fewer jobs, such as one busy period; solve has no such limit.";
        return new Fault("analysis", $"the problem has {size}, and the limit is {limit}", Fix);
    }

    // The common logarithm of the number of leaves. The product of the branch counts along a random path has that
    // number as its mean, though on a deep tree a sample tends to fall short.
    private static double Digits(Block block)
    {
        var tree = PartialSchedule.TreeOf(block);
        var seeds = Enumerable.Range(0, Math.Max(1, SampledJobs / block.Count));
        ImmutableArray<double> paths = [.. seeds.Select(seed => PathDigits(tree, SeededRandom.Seeded(seed)))];
        var most = paths.Max();
        return most + Math.Log10(paths.Average(digits => Math.Pow(10, digits - most)));
    }

    private static double PathDigits(Tree<PartialSchedule> tree, SeededRandom random)
    {
        var digits = 0.0;
        for (var depth = 0; tree.Children.ToImmutableArray() is { Length: > 0 } children; depth++)
        {
            tree = children[random[depth].Between(0, children.Length - 1)];
            digits += Math.Log10(children.Length);
        }

        return digits;
    }
}
