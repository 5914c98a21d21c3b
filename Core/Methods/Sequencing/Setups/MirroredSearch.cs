namespace OneMachine.Sequencing;

/// <summary>The method <c>mirrored-dp</c>: the <see cref="SubsetBeam"/> from the end of the schedule.</summary>
/// <remarks>
/// With releases, the last few jobs decide the makespan. A search from the start meets them only after every way of
/// ordering the others. A search of the <see cref="Mirror"/> refutes a horizon that is too short in its first layers.
/// </remarks>
internal static class MirroredSearch
{
    // The search from the start has the better bound, and soon finishes so few jobs. Head starts are in rounds.
    private const int FewJobs = 30, LongestHeadStart = 100;

    // Where it has not finished in a second or two, the windows are wide and other methods do better.
    private static readonly Claim Usual = new() { Patience = 150, LongestPeriod = 4 };

    public static Method<Bottleneck> Member { get; } = new(
        "mirrored-dp",
        "makespan with set-ups and time windows, by recursion from the last job",
        Mirror.Scope,
        Steps)
    {
        Suits = instance => instance.HasReleases,
        Claim = instance => instance.Count <= FewJobs ? Usual with { Delay = FewJobs }
            : Usual with { HeadStart = Math.Min(LongestHeadStart, instance.Count / 2) },
    };

    /// <summary>Better schedules until the horizon one below the best is refuted.</summary>
    public static IEnumerable<Step> Steps(Bottleneck instance, Context context)
    {
        var mirror = new Mirror(instance.Tightened());
        var own = context.Known;
        var latest = Math.Min(instance.Horizon(), instance.Deadline.Max());
        while (!own.IsSettled)
        {
            var toBeat = Int128.Min(own.ToBeat, context.Known.ToBeat);
            var mirrored = mirror.About((long)Int128.Min(toBeat - 1, latest - instance.Due[0]) + instance.Due[0]);
            foreach (var step in SubsetBeam.WithoutTour(mirrored, context.For(mirrored)))
            {
                var news = step switch
                {
                    Step.Found(var plan) => new Step.Found(mirror.Restored(plan)),
                    Step.Infeasible => Step.NoneBelow(toBeat),
                    Step.GaveUp => step,
                    _ => Step.Working,
                };
                own = own.After(news);
                yield return news;
                if (news is Step.GaveUp or Step.Infeasible or Step.Bounded)
                {
                    yield break;
                }

                if (news is Step.Found || context.Known.ToBeat < toBeat)
                {
                    break;
                }
            }
        }
    }
}
