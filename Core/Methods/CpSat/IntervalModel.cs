namespace OneMachine.ConstraintProgramming;

/// <summary>
/// Any problem without preemption as a constraint program: job j is an interval that starts at variable j.
/// </summary>
/// <remarks>
/// Times are in multiples of their greatest common divisor. The pauses follow the jobs, as intervals that cannot move.
/// Then come the variables of the <see cref="SetupCircuit"/>, and of the objective. A job of duration 0 is kept out of
/// other jobs, but not out of pauses.
/// </remarks>
internal sealed class IntervalModel
{
    private readonly Compulsory tight;
    private readonly SetupCircuit? circuit;
    private readonly long horizon;

    /// <summary>
    /// The model of an instance with the user's own dates. Only their horizon is known to be within the limits of the
    /// arithmetic.
    /// </summary>
    public IntervalModel(Compulsory instance)
    {
        (tight, horizon) = (instance.Tightened(), instance.Horizon());
        circuit = instance.Setups.IsEmpty ? null : new(tight, Intervals);
        var costDates = tight.AsMaximum()?.Due.Where(due => due != Instance.Never)
            ?? tight.Costs.Curves.SelectMany(curve => curve.Breakpoints, (_, point) => point.After);
        Unit = Divisors.Common<long>(
        [
            .. tight.Duration, .. tight.Release, .. tight.Deadline.Where(deadline => deadline < horizon), .. costDates,
            .. tight.Pauses.SelectMany(pause => (long[])[pause.From, pause.To]),
            .. tight.Lags.All.Select(lag => lag.Length), .. circuit?.Times ?? [],
        ]);
    }

    /// <summary>The scaled time that one unit of a variable stands for.</summary>
    public long Unit { get; }

    /// <summary>The first variable of the objective.</summary>
    public int FirstOfGoal => Intervals + (circuit?.VariableCount ?? 0);

    /// <summary>
    /// Whether every job fits between its own release and deadline, and beside some other job. If not, there is no
    /// program.
    /// </summary>
    public bool HasRoom =>
        tight.Jobs.All(job => tight.Deadline[job] >= 0 && Earliest(job) <= Latest(job)) && circuit?.HasRoom != false;

    /// <summary>The variables that hold the lengths of the set-ups.</summary>
    public IEnumerable<int> SetupLengths => circuit is null ? [] : tight.Jobs.Select(circuit.SetupLength);

    private int Intervals => tight.Count + tight.Pauses.Length;

    public long Length(int job) => tight.Duration[job] / Unit;

    public long Earliest(int job) => tight.Release[job] / Unit;

    public long Latest(int job) => (Math.Min(tight.Deadline[job], horizon) / Unit) - Length(job);

    /// <summary>The program, to be started from a plan if there is one.</summary>
    public ConstraintProgram Program(Plan? start)
    {
        var goal = new Goal(tight, this);
        ImmutableArray<Auxiliary> auxiliaries = [.. goal.Auxiliaries];
        var switched = auxiliaries.SelectMany(IEnumerable<Conditional> (auxiliary, at) =>
            auxiliary.WhileZero is { } row ? [new(row, FirstOfGoal + at, WhenOn: false)] : []);
        Constraint Arc((int From, int To) arc) =>
            Constraint.Gap(arc.From, arc.To, Length(arc.From) + (tight.Lags.Between(arc.From, arc.To) / Unit));
        var linear = new LinearProgram(
            [
                .. tight.Jobs.Select(job => new Variable(Earliest(job), Latest(job), goal.StartCost(job))),
                .. tight.Pauses.Select(pause => new Variable(pause.From / Unit, pause.From / Unit, 0)),
                .. circuit?.Variables(this) ?? [],
                .. auxiliaries.Select(auxiliary => auxiliary.Variable),
            ],
            [
                .. tight.Graph.Arcs().Select(Arc),
                .. circuit?.Constraints(this) ?? [],
                .. auxiliaries.SelectMany((auxiliary, at) => auxiliary.Rows(FirstOfGoal + at)),
            ])
        {
            Constant = goal.Constant,
            Start = start is null ? [] : Values(start, auxiliaries),
        };
        return new(linear)
        {
            Disjoint = Disjoint(),
            Conditionals = [.. switched, .. circuit?.Conditionals(this) ?? []],
            Circuit = [.. circuit?.Arcs ?? []],
        };
    }

    /// <summary>The plan with these starts, moved as early as it will go unless that costs more.</summary>
    public Plan Rebuild(ImmutableArray<long> values)
    {
        // The sort is stable, so instants that share a time and a rank stay in an order that the arcs allow.
        long Rank(int job) => circuit is null ? 0 : values[circuit.Rank(job)];
        (long, long, long) Place(int job) =>
            (values[circuit?.SetupStart(job) ?? job], values[job] + Length(job), Rank(job));
        ImmutableArray<int> order = [.. tight.Graph.Order.OrderBy(Place)];
        Run RunOf(int job) => new(job, values[job] * Unit, (values[job] + Length(job)) * Unit);
        var given = Plan.Of(tight, order.Select(RunOf));
        var early = Plan.InOrder(tight, order);
        return early.Cost <= given.Cost ? early : given;
    }

    // A job of duration 0 keeps out of the pauses only when it has a set-up.
    private ImmutableArray<ImmutableArray<Interval>> Disjoint()
    {
        (int, int)? Setup(int job) => circuit is null ? null : (circuit.SetupStart(job), circuit.SetupLength(job));
        ImmutableArray<Interval> jobs =
            [.. tight.Jobs.Select(job => new Interval(job, Length(job)) { Lead = Setup(job) })];
        var instants = jobs.Where(job => job.Length == 0 && circuit is not null);
        ImmutableArray<Interval> solid =
        [
            .. jobs.Where(job => job.Length > 0),
            .. instants.Select(job => job with { OnlyIf = circuit!.HasSetup(job.Start) }),
            .. tight.Pauses.Select((pause, at) => new Interval(tight.Count + at, pause.Length / Unit)),
        ];
        return tight.Pauses.IsEmpty ? [jobs] : tight.Duration.Contains(0) ? [jobs, solid] : [solid];
    }

    private ImmutableArray<long> Values(Plan plan, ImmutableArray<Auxiliary> auxiliaries)
    {
        var place = Positions.Of(tight.Count, plan.Jobs);
        long Start(int job) => plan.Runs[place[job]].Start / Unit;
        return
        [
            .. tight.Jobs.Select(Start),
            .. tight.Pauses.Select(pause => pause.From / Unit),
            .. circuit?.Values(plan, this) ?? [],
            .. auxiliaries.Select(auxiliary => auxiliary.Value(Start)),
        ];
    }
}
