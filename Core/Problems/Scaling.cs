namespace OneMachine;

/// <summary>Turns a valid draft into an instance. Here the named objectives become <see cref="Costs"/>.</summary>
internal static class Scaling
{
    public static Instance InstanceOf(Draft draft, IdIndex index, Dag graph)
    {
        var time = Magnitudes.TimeScale(draft);
        long Date(decimal? date) => date is { } given ? time.ToUnits(given) : Instance.Never;
        ImmutableArray<T> Column<T>(Func<Job, T> field) => ImmutableArray.CreateRange(draft.Jobs.Items, field);
        var pricing = draft.UsesPrices ? new Pricing(draft, time) : null;
        var costs = pricing?.Costs(index, graph) ?? Preset(draft, index, time, job => Date(job.Due));
        var pauses = draft.Unavailable.Select(pause => new Period(time.ToUnits(pause.From), time.ToUnits(pause.To)));
        var lags = draft.Lags.Select(lag => (index[lag.From], index[lag.To], time.ToUnits(lag.Duration)));
        var setups = draft.Setups.Select(row =>
            new SetupRow(row.From, row.To, time.ToUnits(row.Duration), pricing?.Fee(row.Price) ?? 0));
        var horizon = Date(draft.Horizon);
        return new(
            new(Column(job => job.Id), Column(job => time.ToUnits(job.Duration)), graph, costs, time),
            release: Column(job => time.ToUnits(job.Release)),
            deadline: Column(job => Math.Min(horizon, Date(job.Deadline))),
            pauses: draft.Unavailable.Count == 0 ? null : Period.Union(pauses),
            preemptive: draft.Preemptive,
            lags: draft.Lags.Count == 0 ? null : LagTable.Of(draft.Jobs.Count, lags),
            setups: draft.Setups.Count == 0 ? null : SetupTable.Of(Column(job => job.Family), draft.InitialFamily, setups));
    }

    private static Costs Preset(Draft draft, IdIndex index, Scale time, Func<Job, long> due)
    {
        var weight = Magnitudes.WeightScale(draft);
        var rate = new Scale(time.Places + weight.Places);
        ImmutableArray<T> Each<T>(Func<Job, T> of) => ImmutableArray.CreateRange(draft.Jobs.Items, of);
        CourseSet Paid(Course course) => new(course.Id, weight.ToUnits(course.Weight), index.Find(course.Jobs.Items));
        return draft.Objective switch
        {
            Objective.WeightedCompletion => Costs.Sum(rate, Each(job => Curve.Linear(weight.ToUnits(job.Weight)))),
            Objective.WeightedTardiness => Costs.Sum(rate, Each(job => Curve.Hinge(weight.ToUnits(job.Weight), due(job)))),
            Objective.LateJobs => Costs.Sum(weight, Each(job => Curve.Step(weight.ToUnits(job.Weight), due(job)))),
            Objective.CourseDuration => Costs.Sum(rate, Each(_ => Curve.Zero), [.. draft.Courses.Select(Paid)]),
            Objective.MaxLateness => Costs.GreatestLateness(time, Each(due)),
            Objective.Makespan => Costs.GreatestLateness(time, Each(_ => 0L)),
            Objective.TotalCost => throw new ArgumentOutOfRangeException(nameof(draft)),
        };
    }
}
