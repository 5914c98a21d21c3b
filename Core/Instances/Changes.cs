namespace OneMachine;

/// <summary>The one way to derive an instance from another. A view stays that view, which is checked again.</summary>
internal static class Changes
{
    /// <summary>In a list for <see cref="Only"/>, a new job that takes no time and has no cost, date or arc.</summary>
    public const int NewJob = -1;

    /// <summary>The same jobs at the same costs, under other constraints.</summary>
    public static T With<T>(
        this T instance,
        ImmutableArray<long>? duration = null,
        ImmutableArray<long>? release = null,
        ImmutableArray<long>? deadline = null,
        Dag? graph = null,
        ImmutableArray<Period>? pauses = null,
        bool? preemptive = null,
        LagTable? lags = null,
        SetupTable? setups = null)
        where T : Instance, IView<T> =>
        new Instance(instance, null, duration, release, deadline, graph, pauses, preemptive, lags, setups).Assume<T>();

    /// <summary>The instance with these costs, and no price on any set-up.</summary>
    public static Instance WithCosts(this Instance instance, Costs costs) =>
        new(instance, costs: costs, setups: instance.Setups.WithoutPrices());

    /// <summary>The instance with a sum of these curves as its cost, in the same unit.</summary>
    public static Instance WithCurves(this Instance instance, Func<int, Curve> curveOf) =>
        instance.WithCosts(Costs.Sum(instance.CostScale, [.. instance.Jobs.Select(curveOf)]));

    /// <summary>The instance in which some optional jobs must run. They must include their own predecessors.</summary>
    public static Selectable Requiring(this Selectable instance, Func<int, bool> mustRun) =>
        new Instance(instance, costs: instance.Costs.Requiring(mustRun)).Assume<Selectable>();

    /// <summary>The same constraints, for a question of feasibility alone.</summary>
    public static Compulsory WithoutCosts(this Compulsory instance) =>
        instance.WithCurves(_ => Curve.Zero).Assume<Compulsory>();

    /// <summary>
    /// The instance with time counted from an origin. Its costs lose what linear terms had run up by then.
    /// </summary>
    public static Regular From(this Regular instance, long origin)
    {
        long Shifted(long time) => time == Instance.Never ? time : Math.Max(0, time - origin);
        var pauses = instance.Pauses.Where(pause => pause.To > origin);
        return new Instance(
            instance,
            release: ImmutableArray.CreateRange(instance.Release, Shifted),
            deadline: ImmutableArray.CreateRange(instance.Deadline, Shifted),
            pauses: [.. pauses.Select(pause => new Period(Shifted(pause.From), Shifted(pause.To)))],
            costs: instance.Costs.From(origin)).Assume<Regular>();
    }

    /// <summary>The instance with further arcs. They may close a cycle, which <see cref="Dag.Order"/> shows.</summary>
    public static T WithArcs<T>(this T instance, IEnumerable<(int From, int To)> arcs)
        where T : Instance, IView<T> =>
        arcs.Any() ? instance.With(graph: Dag.FromArcs(instance.Count, instance.Graph.Arcs().Concat(arcs))) : instance;

    /// <summary>The instance without some features: a relaxation under any costs, unless it loses preemption.</summary>
    public static T Without<T>(this T instance, Features features)
        where T : Instance, IView<T> => new Instance(
            instance,
            graph: features.Has(Features.Precedence) ? Dag.FromArcs(instance.Count, []) : null,
            release: features.Has(Features.Releases) ? instance.Repeated(0) : null,
            deadline: features.Has(Features.Deadlines) ? instance.Repeated(Instance.Never) : null,
            pauses: features.Has(Features.Pauses) ? [] : null,
            preemptive: features.Has(Features.Preemption) ? false : null,
            lags: features.Has(Features.Lags | Features.Precedence) ? LagTable.None
                : features.Has(Features.ElapsedLags) && instance.Lags.HasElapsed
                    ? LagTable.Of(instance.Count, instance.Lags.All)
                    : null,
            absences: features.Has(Features.Absences) ? [] : null,
            costs: features.Has(Features.Billing) && instance.Costs.HasBilling ? instance.Costs.WithoutBilling() : null,
            setups: features.Has(Features.Setups) ? SetupTable.None
                : features.Has(Features.SetupPrices) ? instance.Setups.WithoutPrices() : null).Assume<T>();

    /// <summary>The instance without preemption if that cannot help. It has the same optimum.</summary>
    public static T Simplified<T>(this T instance)
        where T : Instance, IView<T> =>
        instance.Preemptive && !instance.Features.Has(Features.Preemption)
            ? instance.With(preemptive: false)
            : instance;

    /// <summary>The relaxation with no feature but precedence.</summary>
    public static T OrderOnly<T>(this T instance)
        where T : Instance, IView<T> => instance.Without(~Features.Precedence);

    /// <summary>Some distinct jobs alone, renumbered in the given order, with all that holds among them.</summary>
    /// <remarks>
    /// With set-ups it is no relaxation: a job left out may have been the quick way between two families.
    /// </remarks>
    public static T Only<T>(this T instance, ImmutableArray<int> jobs)
        where T : Instance, IView<T>
    {
        // A table over all jobs would make many small parts of a large instance quadratic.
        var placeOf = jobs.Length > instance.Count / 64 ? PlacesByTable(instance.Count, jobs) : PlacesBySearch(jobs);
        ImmutableArray<TValue> Kept<TValue>(ImmutableArray<TValue> column, TValue ofNewJob) =>
            ImmutableArray.CreateRange(jobs, job => job == NewJob ? ofNewJob : column[job]);
        ImmutableArray<int> Before(int job) =>
            job == NewJob ? [] : [.. instance.Graph.Predecessors[job].Select(placeOf).Where(at => at >= 0).Order()];
        return new Instance(
            instance,
            Kept(instance.Ids, ""),
            Kept(instance.Duration, 0),
            Kept(instance.Release, 0),
            Kept(instance.Deadline, Instance.Never),
            Dag.FromPredecessors(ImmutableArray.CreateRange(jobs, Before)),
            lags: instance.Lags.Among(jobs.Length, placeOf),
            setups: instance.Setups.For(jobs),
            absences: instance.Absences.IsEmpty ? [] : Kept(instance.Absences, []),
            costs: instance.Costs.For(jobs, placeOf)).Assume<T>();
    }

    /// <summary>The instance with so many <see cref="NewJob"/>s after its own.</summary>
    public static T WithNewJobs<T>(this T instance, int count)
        where T : Instance, IView<T> => instance.Only([.. instance.Jobs, .. Enumerable.Repeat(NewJob, count)]);

    private static Func<int, int> PlacesByTable(int count, ImmutableArray<int> jobs)
    {
        var places = Positions.FirstAndLast(count + 1, jobs.Length, at => jobs[at] + 1).First;
        return job => places[job + 1];
    }

    private static Func<int, int> PlacesBySearch(ImmutableArray<int> jobs)
    {
        var places = jobs.Index().Where(kept => kept.Item != NewJob)
            .ToImmutableDictionary(kept => kept.Item, kept => kept.Index);
        return job => places.GetValueOrDefault(job, -1);
    }
}
