namespace OneMachine.ConstraintProgramming;

/// <summary>A variable that follows from the starts.</summary>
/// <param name="Variable">Its range and its cost.</param>
/// <param name="Value">Its value, given each job's start.</param>
/// <param name="Rows">What ties it to the starts, given its own number.</param>
internal sealed record Auxiliary(
    Variable Variable, Func<Func<int, long>, long> Value, Func<int, IEnumerable<Constraint>> Rows)
{
    /// <summary>What must hold while it is 0.</summary>
    public Constraint? WhileZero { get; init; }
}

/// <summary>Any <see cref="Costs"/> as the objective of an <see cref="IntervalModel"/>.</summary>
/// <remarks>
/// In a sum, a curve's first slope is the cost of its job's start. Each jump and each further rate has a variable, and
/// each course has two. These are only bounded from one side, which is enough as no jump or rate is negative.
/// </remarks>
internal sealed class Goal(Compulsory instance, IntervalModel model)
{
    // The rows that bound the jumps grow with the square of this number.
    private const int MostCapacityRows = 1000;

    /// <summary>The variables, numbered on from <see cref="IntervalModel.FirstOfGoal"/>.</summary>
    public IEnumerable<Auxiliary> Auxiliaries => instance.AsMaximum() is { } maximum ? [Lateness(maximum)] : Sum();

    public Int128 Constant => instance.Costs.TakesMaximum ? 0 : instance.Jobs.Total(job =>
        instance.Costs.Curves[job].Constant + Math.BigMul(instance.Costs.Curves[job].Slope, instance.Duration[job]));

    public Int128 StartCost(int job) => instance.Costs.TakesMaximum ? 0 : PerUnit(instance.Costs.Curves[job].Slope);

    private IEnumerable<Auxiliary> Sum()
    {
        var passable =
            from job in instance.Jobs
            from point in instance.Costs.Curves[job].Breakpoints
            let date = DateOf(job, point.After)
            where model.Latest(job) > date.LastStart
            orderby point.After
            select (Date: date, point.Jump, point.Rate);
        var jumps = passable.Where(point => point.Jump > 0).ToImmutableArray();
        Auxiliary Jump((Date Date, Int128 Jump, long) point, int at) => new(
            Variable.Binary(point.Jump),
            start => point.Date.Excess(start) > 0 ? 1 : 0,
            _ => at < MostCapacityRows ? [Capacity(jumps.Take(at + 1).Select(jump => jump.Date))] : [])
        {
            WhileZero = Constraint.AtMost(point.Date.LastStart, [new(point.Date.Job)]),
        };

        var rates = passable.Where(point => point.Rate > 0).Select(point => Tardiness(point.Date, point.Rate));
        return
        [
            .. jumps.Select(Jump), .. rates, .. instance.Courses.SelectMany(Span),
            .. instance.Costs.Makespan > 0 ? [Makespan()] : Array.Empty<Auxiliary>(),
        ];
    }

    private Auxiliary Makespan()
    {
        long LastEnd(Func<int, long> start) => instance.Jobs.Max(job => start(job) + model.Length(job));
        return new(
            new(LastEnd(model.Earliest), LastEnd(model.Latest), PerUnit(instance.Costs.Makespan)),
            LastEnd,
            own => instance.Jobs.Select(job => Constraint.Gap(job, own, model.Length(job))));
    }

    // Implied, but it gives the bound: of the work that is due by the last of the first jumps, what does not fit before
    // it is late. A job counts once, by its latest date.
    private Constraint Capacity(IEnumerable<Date> dates)
    {
        var latest = dates.Index().GroupBy(date => date.Item.Job, (_, ofJob) => ofJob.Last());
        ImmutableArray<Term> work =
            [.. latest.Select(date => new Term(model.FirstOfGoal + date.Index, model.Length(date.Item.Job)))];
        var (job, lastStart) = dates.Last();
        var room = Math.Max(0, lastStart + model.Length(job));
        return Constraint.AtLeast(work.Sum(term => term.Coefficient) - room, work);
    }

    private Auxiliary Tardiness(Date date, long rate) => new(
        new(0, date.Excess(model.Latest), PerUnit(rate)),
        start => Math.Max(0, date.Excess(start)),
        own => [date.ExcessAtMost(own)]);

    // A course opens and then closes, with at least its own work in between.
    private IEnumerable<Auxiliary> Span(CourseSet course)
    {
        var (jobs, price) = (course.Jobs, PerUnit(course.Weight));
        long Closing(Func<int, long> start) => jobs.Max(job => start(job) + model.Length(job));
        yield return new(
            new(jobs.Min(model.Earliest), jobs.Min(model.Latest), -price),
            start => jobs.Min(start),
            own => jobs.Select(job => Constraint.Gap(own, job, 0))
                .Prepend(Constraint.Gap(own, own + 1, jobs.Sum(model.Length))));
        yield return new(
            new(Closing(model.Earliest), Closing(model.Latest), price),
            Closing,
            own => jobs.Select(job => Constraint.Gap(job, own, model.Length(job))));
    }

    private Auxiliary Lateness(Bottleneck maximum)
    {
        var due = maximum.Due;
        var dated = instance.Jobs.Where(job => due[job] != Instance.Never).OrderBy(job => due[job]);
        ImmutableArray<Date> dates = [.. dated.Select(job => DateOf(job, due[job]))];
        long Greatest(Func<int, long> start) => dates.Max(date => date.Excess(start));

        // Implied, but it ties the bound to the circuit: the last job ends after all the work and set-ups.
        var lastDue = instance.Jobs.Where(job => instance.Graph.Successors[job].IsEmpty).Max(job => due[job]);
        IEnumerable<Constraint> AfterAllSetups(int own) => instance.Setups.IsEmpty || lastDue == Instance.Never ? [] :
        [
            Constraint.AtLeast(
                instance.Jobs.Sum(model.Length) - (lastDue / model.Unit),
                [new(own), .. model.SetupLengths.Select(setup => new Term(setup, -1))]),
        ];

        return new(
            new(Greatest(model.Earliest), Greatest(model.Latest), model.Unit),
            Greatest,
            own => dates.Select(date => date.ExcessAtMost(own)).Concat(AfterAllSetups(own)));
    }

    private Int128 PerUnit(long rate) => Math.BigMul(rate, model.Unit);

    private Date DateOf(int job, long end) => new(job, (end / model.Unit) - model.Length(job));

    // A date for a job's end, as the last start that meets it.
    private sealed record Date(int Job, long LastStart)
    {
        public long Excess(Func<int, long> start) => start(Job) - LastStart;

        public Constraint ExcessAtMost(int variable) => Constraint.Gap(Job, variable, -LastStart);
    }
}
