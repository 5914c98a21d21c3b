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
        var unrolling = new Unrolling(draft, time);
        var clock = unrolling.Clock();
        CourseSet Paid(Course course, Scale rate)
        {
            // A course that takes no time could fall within a day off, and so does not pay for any.
            var jobs = index.Find(course.Jobs.Items);
            var paysDaysOff = course.IsElapsed && jobs.Any(job => draft.Jobs[job].Duration > 0);
            return new(course.Id, rate.ToUnits(course.Weight), jobs)
            {
                Period = time.ToUnits(course.Period ?? 0),
                Clock = paysDaysOff ? clock : null,
            };
        }

        var costs = pricing?.Costs(Paid, graph) ?? Preset(draft, Paid, time, job => Date(job.Due));
        var shortest = draft.Lags.Select(lag => lag.Seconds).Where(seconds => seconds > 0).Distinct()
            .ToImmutableDictionary(seconds => seconds, seconds => clock!.Shortest(seconds));
        var lags = draft.Lags.Select(lag => (index[lag.From], new Wait(
            index[lag.To], lag.IsElapsed ? shortest.GetValueOrDefault(lag.Seconds) : time.ToUnits(lag.Duration),
            lag.Seconds)));
        var setups = draft.Setups.Select(row =>
            new SetupRow(row.From, row.To, time.ToUnits(row.Duration), pricing?.Fee(row.Price) ?? 0));
        var horizon = Math.Min(Date(draft.Horizon), Date(unrolling.End));
        return new(
            new(Column(job => job.Id), Column(job => time.ToUnits(job.Duration)), graph, costs, time),
            release: Column(job => time.ToUnits(job.Release)),
            deadline: Column(job => Math.Min(horizon, Date(job.Deadline))),
            pauses: draft.Unavailable.Count == 0 ? null : unrolling.Periods(draft.Unavailable),
            absences: unrolling.Absences(index),
            preemptive: draft.Preemptive,
            lags: draft.Lags.Count == 0 ? null : LagTable.Of(draft.Jobs.Count, lags, clock),
            setups: draft.Setups.Count == 0
                ? null
                : SetupTable.Of(Column(job => job.Family), draft.InitialFamily, setups));
    }

    private static Costs Preset(Draft draft, Func<Course, Scale, CourseSet> paid, Scale time, Func<Job, long> due)
    {
        var weight = Magnitudes.WeightScale(draft);
        var rate = new Scale(time.Places + weight.Places);
        ImmutableArray<T> Each<T>(Func<Job, T> of) => ImmutableArray.CreateRange(draft.Jobs.Items, of);
        return draft.Objective switch
        {
            Objective.WeightedCompletion => Costs.Sum(rate, Each(job => Curve.Linear(weight.ToUnits(job.Weight)))),
            Objective.WeightedTardiness =>
                Costs.Sum(rate, Each(job => Curve.Hinge(weight.ToUnits(job.Weight), due(job)))),
            Objective.LateJobs => Costs.Sum(weight, Each(job => Curve.Step(weight.ToUnits(job.Weight), due(job)))),
            Objective.CourseDuration =>
                Costs.Sum(rate, Each(_ => Curve.Zero), [.. draft.Courses.Select(course => paid(course, weight))]),
            Objective.MaxLateness => Costs.GreatestLateness(time, Each(due)),
            Objective.Makespan => Costs.GreatestLateness(time, Each(_ => 0L)),
            Objective.TotalCost => throw new ArgumentOutOfRangeException(nameof(draft)),
        };
    }
}
