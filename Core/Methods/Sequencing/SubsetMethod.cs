using LanguageExt;

namespace OneMachine.Sequencing;

/// <summary>
/// The method <c>subset-dp</c>: <see cref="SubsetDp"/>, <see cref="SubsetBeam"/> or <see cref="BusyPeriodDp"/>.
/// </summary>
internal static class SubsetMethod
{
    // With this few sets the recursion ends before heuristics would. With many more it has no chance.
    private const double FewSets = 1 << 10, ManySets = 1 << 17;

    // Bounds let the beam finish many more sets. Past that, it can only where deadlines or a tour's bound prune.
    private const double ManyBoundedSets = 1 << 24;
    private const int ManyOpenWindows = 24, MostJobsInBeam = 300;

    // A beam with little chance gets one turn in so many, as does any after so many turns that taught nothing.
    private const int UnpromisingPeriod = 8, BeamPatience = 500;

    // The recursion over busy periods has a chance up to this many jobs in one, as most choices split it.
    private const int LongestBusyPeriod = 64;

    // The sets' bit masks take n²/8 bytes.
    private const int MostJobsInSets = 10_000;

    public static Method<Compulsory> Member { get; } = new(
        "subset-dp",
        "any small problem, by recursion over sets of jobs",
        new(
            FeatureSets.Usual | FeatureSets.Calendar | Features.SetupPrices,
            Conditions.InterruptsOnlyRegular,
            HasLabels,
            instance => Obstacle.Unless(FitsInSets(instance), TooManyJobs)),
        (instance, context) => UsesBeam(instance) ? Beams(instance, context) : Recursion(instance, context))
    {
        Suits = instance => instance.Preemptive ? LargestPart(instance) <= LongestBusyPeriod
            : Sets(instance) <= ManySets
                || (UsesBeam(instance) && (instance.Count <= MostJobsInBeam || IsPromising(instance))),
        Claim = instance => !UsesBeam(instance) ? new() : BeamClaim(IsPromising(instance)),
    };

    /// <summary>The same method where some jobs are optional.</summary>
    public static Method<Selectable> Selecting { get; } = new(
        Member.Name,
        Member.Summary,
        new(
            FeatureSets.Whole | FeatureSets.Calendar | Features.SetupPrices | Features.Optional,
            Conditions.HasOptionalJobs,
            HasLabels,
            instance => Obstacle.Unless(instance.Count <= MostJobsInSets, TooManyJobs)),
        (instance, context) => SelectionBeam.Steps(instance, context))
    {
        Suits = instance => instance.Count <= MostJobsInBeam || HasFewOpenWindows(instance),
        Claim = instance => BeamClaim(instance.Count <= ManyOpenWindows * 2 || HasFewOpenWindows(instance)),
    };

    /// <summary>The recursion with no heuristics before it, for the smallest problems.</summary>
    public static Method<Compulsory> Alone { get; } = new(
        Member.Name,
        Member.Summary,
        (Member.Scope with { Features = Member.Scope.Features & ~Features.Lags }).And(instance =>
            Obstacle.Unless(Sets(instance) <= FewSets, () => "it has too many sets to go without heuristics")),
        (instance, context) => Recursion(instance.Simplified(), context).Explained(instance));

    private static Option<Obstacle> HasLabels(Selectable instance) => Obstacle.Unless(
        Labeling.Covers(instance),
        () => instance.Lags.IsEmpty ? "it allows no optional jobs where courses are billed beyond their spans"
            : "it allows no lags where waiting can pay");

    private static string TooManyJobs() => $"it takes at most {Words.Count(MostJobsInSets, "job")} at a time";

    private static Claim BeamClaim(bool isPromising) => new()
    {
        Period = isPromising ? 1 : UnpromisingPeriod,
        Patience = BeamPatience,
        LongestPeriod = UnpromisingPeriod,
    };

    private static bool HasFewOpenWindows(Selectable instance) => MostOpenWindows(instance) <= ManyOpenWindows;

    private static bool UsesBeam(Compulsory instance) =>
        instance.WaitingCanPay()
            ? instance.As<SpanCosts>() is null
            : instance.Features.Has(Features.Lags | Features.Setups);

    private static bool IsPromising(Compulsory instance)
    {
        var easiest = Relaxed(instance)?.Easier ?? instance;
        return (easiest.Count <= MostJobsInBeam && (easiest.HasDeadlines || easiest.Costs.TakesMaximum))
            || HasFewSets(easiest);
    }

    private static FamilyRelaxation? Relaxed(Compulsory instance) =>
        instance.As<Weighted>() is { } weighted ? FamilyRelaxation.Of(weighted) : null;

    // Arcs, orders inside families or narrow windows can each keep the sets few, however many jobs there are.
    private static bool HasFewSets(Compulsory instance)
    {
        Dag Ordered() => instance.As<Weighted>() is { } weighted ? FamilyOrder.Imposed(weighted).Graph : instance.Graph;
        return instance.Count <= MostJobsInSets
            && (MostOpenWindows(instance.Tightened()) <= ManyOpenWindows
                || SubsetDp.MostSets(Ordered()) <= ManyBoundedSets);
    }

    private static int MostOpenWindows(Selectable tight)
    {
        ImmutableArray<long> closings = [.. tight.Deadline.Order()];
        int ClosedBy(long time) => Bisection.First(tight.Count, at => closings[at] > time);
        return tight.Release.Order().Select((opening, before) => before + 1 - ClosedBy(opening)).Max();
    }

    // The relaxation, where there is one, is far quicker to finish and often settles the problem.
    private static IEnumerable<Step> Beams(Compulsory instance, Context context)
    {
        IEnumerable<Step> Search(Weighted easier) => BranchAndCut.Member.Fits(easier)
            ? BranchAndCut.Member.Search(easier, context)
            : SubsetBeam.Steps(easier, context);
        IEnumerable<Step> Borrowed(FamilyRelaxation relaxation) => Search(relaxation.Easier).Select(step =>
            step is Step.Found(var plan)
                ? Stages.Offer(instance, Plan.InOrder(instance, relaxation.Restore(plan.Jobs)))
                : step);
        var own = instance.Count <= MostJobsInBeam || HasFewSets(instance) ? SubsetBeam.Steps(instance, context)
            : [new Step.GaveUp(
                $"past {MostJobsInBeam} jobs, the recursion needs arcs or windows that keep its sets few")];
        return Relaxed(instance) is { } relaxation ? Borrowed(relaxation).Concat(own) : own;
    }

    private static IEnumerable<Step> Recursion(Compulsory instance, Context context) => instance.Preemptive
        ? BusyPeriodDp.Steps(instance.Assume<Regular>().Tightened(), context)
        : SubsetDp.Steps(instance, context);

    // A measure of the recursion's work. Where waiting can pay, each gap between pauses may be tried after each other.
    private static double Sets(Compulsory instance)
    {
        var timings = instance.WaitingCanPay() ? Math.Max(1, Math.Pow(instance.Pauses.Length, 2) / 4) : 1;
        return instance.Count > MostJobsInSets ? double.PositiveInfinity
            : SubsetDp.MostSets(instance.Graph) * Math.Max(1, instance.Setups.FamilyCount / 2) * timings;
    }

    private static int LargestPart(Compulsory instance) => !instance.Simplified().Preemptive ? instance.Count
        : BusyPeriodDp.Outermost(instance.Tightened()).Max(period => period.Jobs.Length);

    private static bool FitsInSets(Compulsory instance) => instance.Count <= MostJobsInSets
        || LargestPart(instance) <= MostJobsInSets || Relaxed(instance)?.Easier.Count <= MostJobsInSets;
}
