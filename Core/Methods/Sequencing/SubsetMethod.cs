using LanguageExt;

namespace OneMachine.Sequencing;

/// <summary>The method <c>subset-dp</c>: <see cref="SubsetDp"/>, <see cref="SubsetBeam"/> for lags and set-ups, or <see cref="BusyPeriodDp"/>.</summary>
internal static class SubsetMethod
{
    // With this few sets the recursion ends before heuristics would. With many more it has no chance.
    private const double FewSets = 1 << 10, ManySets = 1 << 17;

    // Bounds let the beam finish many more sets. Past that, it can only where deadlines or the bound on a tour prune, and else gets fewer turns.
    private const double ManyBoundedSets = 1 << 24;
    private const int ManyOpenWindows = 24, MostJobsInBeam = 300, UnpromisingPeriod = 8, BeamPatience = 500;

    // The recursion over busy periods has a chance up to this many jobs in one, as most choices split it.
    private const int LongestBusyPeriod = 64;

    // The sets' bit masks take n²/8 bytes.
    private const int MostJobsInSets = 10_000;

    private const Features Plain = Features.Precedence | FeatureSets.Dates | Features.Preemption;

    public static Method<Compulsory> Member { get; } = new(
        "subset-dp",
        "any small problem, by recursion over sets of jobs",
        new(Plain | Features.Lags | Features.Setups, GeneralScope.CoursesRunWhole, CoursesHaveNoLags, FitsInSets),
        (instance, context) => !UsesBeam(instance) ? Recursion(instance.Tightened(), context) : Beams(instance, () => context.Known, context))
    {
        Claim = instance => !UsesBeam(instance) ? new() : new() { Period = IsPromising(instance) ? 1 : UnpromisingPeriod, Patience = BeamPatience, LongestPeriod = UnpromisingPeriod },
        Suits = instance => instance.Preemptive ? LargestPart(instance) <= LongestBusyPeriod
            : Sets(instance) <= ManySets || (UsesBeam(instance) && (instance.Count <= MostJobsInBeam || IsPromising(instance))),
    };

    /// <summary>The recursion with no heuristics before it, for the smallest problems.</summary>
    public static Method<Compulsory> Alone { get; } = new(
        Member.Name,
        Member.Summary,
        (Member.Scope with { Features = Plain | Features.Setups })
            .And(instance => Obstacle.Unless(Sets(instance) <= FewSets, () => "it has too many sets to go without heuristics")),
        (instance, context) => Recursion(instance.Simplified().Tightened(), context).Explained(instance));

    private static bool UsesBeam(Instance instance) => instance.Features.Has(Features.Lags | Features.Setups) && !Labeling.WaitingCanPay(instance);

    private static bool IsPromising(Instance instance)
    {
        var easiest = FamilyRelaxation.Of(instance)?.Easier ?? instance;
        return (easiest.Count <= MostJobsInBeam && (easiest.HasDeadlines || easiest.Objective == Objective.MaxLateness)) || HasFewSets(easiest);
    }

    // Arcs, orders inside families or narrow windows can each keep the sets few, however many jobs there are.
    private static bool HasFewSets(Instance instance) => instance.Count <= MostJobsInSets
        && (MostOpenWindows(instance.Tightened()) <= ManyOpenWindows || SubsetDp.MostSets(FamilyOrder.Imposed(instance).Graph) <= ManyBoundedSets);

    private static int MostOpenWindows(Instance tight)
    {
        ImmutableArray<long> closings = [.. tight.Deadline.Order()];
        return tight.Release.Order().Select((opening, before) => before + 1 - Bisection.First(tight.Count, at => closings[at] > opening)).Max();
    }

    // The relaxation, where there is one, is far quicker to finish and often settles the problem.
    private static IEnumerable<Step> Beams(Instance instance, Func<Standing> known, Context context)
    {
        IEnumerable<Step> Search(Instance searched) => SubsetBeam.Steps(searched, () => known().Best?.Cost, context);
        IEnumerable<Step> Borrowed(FamilyRelaxation relaxation) => Search(relaxation.Easier)
            .Select(step => step is Step.Found(var plan) ? Stages.Offer(instance, Plan.InOrder(instance, relaxation.Restore(plan.Jobs))) : step);
        var first = FamilyRelaxation.Of(instance) is { } relaxation ? Borrowed(relaxation) : [];
        return first.Concat(instance.Count <= MostJobsInBeam || HasFewSets(instance) ? Search(instance)
            : [new Step.GaveUp($"past {Words.Count(MostJobsInBeam, "job")}, the recursion needs arcs or windows that keep its sets few")]);
    }

    private static IEnumerable<Step> Recursion(Instance tight, Context context) =>
        tight.Preemptive ? BusyPeriodDp.Steps(tight, context) : SubsetDp.Steps(tight, context);

    // A measure of the recursion's work. For courses, each gap between pauses may be tried after each other.
    private static double Sets(Instance instance) => instance.Count > MostJobsInSets ? double.PositiveInfinity
        : SubsetDp.MostSets(instance.Graph) * Math.Max(1, instance.Setups.FamilyCount / 2)
            * (instance.Objective == Objective.CourseDuration ? Math.Max(1, (double)instance.Pauses.Length * instance.Pauses.Length / 4) : 1);

    private static int LargestPart(Instance instance) =>
        instance.Simplified().Preemptive ? BusyPeriodDp.Outermost(instance.Tightened()).Max(period => period.Jobs.Length) : instance.Count;

    private static Option<Obstacle> CoursesHaveNoLags(Instance instance) => Obstacle.Unless(
        instance.Objective != Objective.CourseDuration || instance.Lags.IsEmpty, () => "it allows no lags under course-duration");

    private static Option<Obstacle> FitsInSets(Instance instance) => Obstacle.Unless(
        instance.Count <= MostJobsInSets || LargestPart(instance) <= MostJobsInSets || FamilyRelaxation.Of(instance)?.Easier.Count <= MostJobsInSets,
        () => $"it takes at most {Words.Count(MostJobsInSets, "job")} at a time");
}
