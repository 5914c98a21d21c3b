namespace OneMachine.Selecting;

/// <summary>
/// A bound for any problem with optional jobs: the work that runs must fit before their last deadline.
/// </summary>
internal static class KnapsackRelaxation
{
    // Its first bound is nearly its last.
    private const int Patience = 5;

    /// <summary>The member of the portfolio, around the search for a problem without optional jobs.</summary>
    public static Method<Selectable> Member(Func<Instance, Context, IEnumerable<Step>> search)
    {
        var exact = ClosureKnapsack.Row(search);
        return new(
            exact.Name,
            exact.Summary,
            new(Selectable.View.Features, Conditions.HasOptionalJobs),
            (instance, context) => Steps(instance, exact, context))
        {
            Suits = instance => LastDeadline(instance) != Instance.Never && exact.Scope.Admits(Of(instance)),
            Claim = _ => new() { Patience = Patience },
        };
    }

    /// <summary>
    /// The relaxation of an instance with optional jobs. It keeps the arcs and the prices of skipping.
    /// </summary>
    public static SkipCosts Of(Selectable instance)
    {
        var horizon = LastDeadline(instance);
        var calendar = new WorkingTime(instance.Pauses);
        var room = Math.Max(0, calendar.Worked(horizon) - calendar.Worked(instance.Release.Min()));
        var skipOnly = Costs.Sum(
            instance.CostScale,
            [.. instance.Jobs.Select(_ => Curve.Zero)],
            skip: [.. instance.Jobs.Select(instance.Costs.Skip)]);

        // A job that may end later takes none of the room.
        ImmutableArray<long> work =
            [.. instance.Duration.Zip(instance.Deadline, (time, by) => by <= horizon ? time : 0)];
        return instance.WithCosts(skipOnly).OrderOnly().With(work, deadline: instance.Repeated(room))
            .Assume<SkipCosts>();
    }

    private static long LastDeadline(Selectable instance) =>
        instance.Jobs.Where(job => instance.Costs.Skip(job) is not null).Max(job => instance.Deadline[job]);

    private static IEnumerable<Step> Steps(Selectable instance, Method exact, Context context)
    {
        var relaxed = Of(instance);
        return Standing.Follow(relaxed, exact.Search(relaxed, context.For(relaxed)))
            .Select(standing => new Step.Bounded(standing.Bound));
    }
}
