namespace OneMachine.ConstraintProgramming;

/// <summary>Any problem without preemption as a constraint program: job j is an interval that starts at variable j.</summary>
/// <remarks>
/// Times are in multiples of their greatest common divisor. The pauses follow the jobs, as intervals that cannot move. Then come the variables of
/// the <see cref="SetupCircuit"/>, and of the objective. A job of duration 0 is kept out of other jobs, but not out of pauses.
/// </remarks>
internal sealed class IntervalModel
{
    private readonly Instance tight;
    private readonly SetupCircuit? circuit;
    private readonly long horizon;

    /// <summary>The model of an instance with the user's own dates. Only their horizon is known to be within the limits of the arithmetic.</summary>
    public IntervalModel(Instance instance)
    {
        (tight, horizon) = (instance.Tightened(), instance.Horizon());
        circuit = instance.Setups.IsEmpty ? null : new(tight, Intervals);
        Unit = Divisors.Common(
            tight.Duration.Concat(tight.Release).Concat(tight.Pauses.SelectMany(pause => (long[])[pause.From, pause.To]))
                .Concat(tight.Deadline.Where(deadline => deadline < horizon))
                .Concat(tight.Due.Where(due => due != Instance.Never && tight.Objective.UsesDueDates()))
                .Concat(tight.Lags.All.Select(lag => lag.Length))
                .Concat(circuit?.Times ?? []));
    }

    /// <summary>The scaled time that one unit of a variable stands for.</summary>
    public long Unit { get; }

    /// <summary>The first variable of the objective.</summary>
    public int FirstOfGoal => Intervals + (circuit?.VariableCount ?? 0);

    /// <summary>Whether every job fits between its own release and deadline, and beside some other job. If not, there is no program.</summary>
    public bool HasRoom => tight.Jobs.All(job => tight.Deadline[job] >= 0 && Earliest(job) <= Latest(job)) && circuit?.HasRoom != false;

    /// <summary>The variables that hold the lengths of the set-ups.</summary>
    public IEnumerable<int> SetupLengths => circuit is null ? [] : tight.Jobs.Select(circuit.SetupLength);

    private int Intervals => tight.Count + tight.Pauses.Length;

    public long Length(int job) => tight.Duration[job] / Unit;

    public long Earliest(int job) => tight.Release[job] / Unit;

    public long Latest(int job) => (Math.Min(tight.Deadline[job], horizon) / Unit) - Length(job);

    /// <summary>The program, to be started from a plan if there is one.</summary>
    public ConstraintProgram Program(Plan? start)
    {
        var goal = Goal.Of(tight, this);
        var linear = new LinearProgram(
            [
                .. tight.Jobs.Select(job => new Variable(Earliest(job), Latest(job), goal.StartCost(job))),
                .. tight.Pauses.Select(pause => new Variable(pause.From / Unit, pause.From / Unit, 0)),
                .. circuit?.Variables(this) ?? [],
                .. goal.Variables,
            ],
            [
                .. tight.Graph.Arcs().Select(arc => Constraint.Gap(arc.From, arc.To, Length(arc.From) + (tight.Lags.Between(arc.From, arc.To) / Unit))),
                .. circuit?.Constraints(this) ?? [],
                .. goal.Constraints,
            ])
        {
            Constant = goal.Constant,
            Start = start is null ? [] : Values(start, goal),
        };
        return new(linear)
        {
            Disjoint = Disjoint(),
            Conditionals = [.. goal.Conditionals, .. circuit?.Conditionals(this) ?? []],
            Circuit = [.. circuit?.Arcs ?? []],
        };
    }

    /// <summary>The plan with these starts, moved as early as it will go unless that costs more.</summary>
    public Plan Rebuild(ImmutableArray<long> values)
    {
        // The sort is stable, so instants that share a time and a rank stay in an order that the arcs allow.
        (long, long, long) Place(int job) =>
            (values[circuit?.SetupStart(job) ?? job], values[job] + Length(job), circuit is null ? 0 : values[circuit.Rank(job)]);
        ImmutableArray<int> order = [.. tight.Graph.Order.OrderBy(Place)];
        var given = Plan.Of(tight, order.Select(job => new Run(job, values[job] * Unit, (values[job] * Unit) + tight.Duration[job])));
        var early = Plan.InOrder(tight, order);
        return early.Cost <= given.Cost ? early : given;
    }

    // A job of duration 0 keeps out of the pauses only when it has a set-up.
    private ImmutableArray<ImmutableArray<Interval>> Disjoint()
    {
        (int, int)? Setup(int job) => circuit is null ? null : (circuit.SetupStart(job), circuit.SetupLength(job));
        ImmutableArray<Interval> jobs = [.. tight.Jobs.Select(job => new Interval(job, Length(job)) { Lead = Setup(job) })];
        ImmutableArray<Interval> solid =
        [
            .. jobs.Where(job => job.Length > 0),
            .. circuit is null ? [] : jobs.Where(job => job.Length == 0).Select(job => job with { OnlyIf = circuit.HasSetup(job.Start) }),
            .. tight.Pauses.Select((pause, at) => new Interval(tight.Count + at, pause.Length / Unit)),
        ];
        return tight.Pauses.IsEmpty ? [jobs] : tight.Duration.Contains(0) ? [jobs, solid] : [solid];
    }

    private ImmutableArray<long> Values(Plan plan, Goal goal)
    {
        var place = Positions.Of(tight.Count, plan.Jobs);
        var starts = ImmutableArray.CreateRange(place, at => plan.Runs[at].Start / Unit);
        return [.. starts, .. tight.Pauses.Select(pause => pause.From / Unit), .. circuit?.Values(plan, this) ?? [], .. goal.Values(starts)];
    }
}
