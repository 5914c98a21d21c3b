namespace OneMachine.ConstraintProgramming;

/// <summary>
/// What set-ups add to an <see cref="IntervalModel"/>: a circuit through the jobs that have a family, whose arcs give
/// each its set-up.
/// </summary>
/// <remarks>
/// Node 0 is the start and the end. Each job has four variables: the start of its set-up, that set-up's length, whether
/// it has any, and a rank. The last two serve only jobs of duration 0, which may fall in a pause if they need no
/// set-up, and whose order their times do not tell.
/// </remarks>
internal sealed class SetupCircuit
{
    private const int VariablesPerJob = 4, Depot = -1;

    private readonly Compulsory tight;
    private readonly int first;
    private readonly ImmutableArray<int> nodeOf;
    private readonly ImmutableArray<Arc> arcs;
    private readonly ImmutableArray<ImmutableArray<int>> arcsInto;

    /// <summary>
    /// The circuit of an instance with set-ups, whose variables are numbered on from <paramref name="first"/>.
    /// </summary>
    public SetupCircuit(Compulsory tight, int first)
    {
        var adjacency = new Adjacency(tight);
        var jobs = adjacency.Jobs;
        (this.tight, this.first) = (tight, first);
        nodeOf = Positions.Of(tight.Count, jobs);
        var setups = tight.Setups;
        arcs =
        [
            .. jobs.Where(adjacency.MayBeFirst).Select(job => new Arc(Depot, job, setups.Before(setups.Initial, job))),
            .. from job in jobs
               from next in jobs
               where adjacency.MayFollow(job, next)
               select new Arc(job, next, adjacency.Setup(job, next)),
            .. jobs.Where(adjacency.MayBeLast).Select(job => new Arc(job, Depot, 0)),
        ];
        arcsInto = Positions.Grouped(tight.Count + 1, arcs.Length, at => arcs[at].To + 1)[1..];
        HasRoom = arcs.DistinctBy(arc => arc.From).Count() > jobs.Length
            && arcs.DistinctBy(arc => arc.To).Count() > jobs.Length;
    }

    /// <summary>Whether an arc enters and an arc leaves every node.</summary>
    public bool HasRoom { get; }

    public int VariableCount => (VariablesPerJob * tight.Count) + arcs.Length;

    public IEnumerable<long> Times => arcs.Select(arc => arc.Setup);

    public IEnumerable<CircuitArc> Arcs =>
        arcs.Select((arc, at) => new CircuitArc(Node(arc.From), Node(arc.To), Taken(at)));

    public int SetupStart(int job) => first + (VariablesPerJob * job);

    public int SetupLength(int job) => SetupStart(job) + 1;

    public int HasSetup(int job) => SetupStart(job) + 2;

    public int Rank(int job) => SetupStart(job) + 3;

    public IEnumerable<Variable> Variables(IntervalModel model) => tight.Jobs
        .SelectMany(job => (Variable[])
        [
            new(Math.Max(0, model.Earliest(job) - Longest(job, model)), model.Latest(job), 0),
            new(SetupsOf(job).Min() / model.Unit, Longest(job, model), 0),
            new(0, IsInstant(job) ? 1 : 0, 0),
            new(0, IsInstant(job) ? tight.Count : 0, 0),
        ])
        .Concat(arcs.Select(arc => Variable.Binary(Price(arc))));

    public IEnumerable<Constraint> Constraints(IntervalModel model) =>
    [
        .. tight.Jobs.Select(job => Constraint.Exactly(0, [new(SetupStart(job)), new(SetupLength(job)), new(job, -1)])),
        .. tight.Jobs.Select(job => Constraint.Exactly(0, [new(SetupLength(job), -1), .. SetupTaken(job, model)])),
        .. tight.Graph.Arcs().SelectMany(arc => InOrder(arc.From, arc.To, model)),
    ];

    public IEnumerable<Conditional> Conditionals(IntervalModel model) =>
    [
        .. from at in Enumerable.Range(0, arcs.Length)
           where arcs[at].From != Depot && arcs[at].To != Depot
           from row in InOrder(arcs[at].From, arcs[at].To, model)
           select new Conditional(row, Taken(at), WhenOn: true),
        .. tight.Jobs.Where(IsInstant).Select(job =>
            new Conditional(Constraint.AtMost(0, [new(SetupLength(job))]), HasSetup(job), WhenOn: false)),
    ];

    /// <summary>The values of its variables in a plan.</summary>
    public IEnumerable<long> Values(Plan plan, IntervalModel model)
    {
        var place = Positions.Of(tight.Count, plan.Jobs);
        ImmutableArray<int> tour = [Depot, .. plan.Jobs.Where(job => nodeOf[job] >= 0), Depot];
        var stop = Positions.Of(tight.Count, tour[1..^1]);
        bool IsTaken(Arc arc) => arc.To == (arc.From == Depot ? tour[1] : tour[stop[arc.From] + 2]);
        long[] Own(int job)
        {
            var setup = arcsInto[job].Where(at => IsTaken(arcs[at])).Sum(at => arcs[at].Setup);
            var start = plan.Runs[place[job]].Start - setup;
            var (hasSetup, rank) = IsInstant(job) ? (Math.Sign(setup), place[job]) : (0, 0);
            return [start / model.Unit, setup / model.Unit, hasSetup, rank];
        }

        return tight.Jobs.SelectMany(Own).Concat(arcs.Select(arc => IsTaken(arc) ? 1L : 0));
    }

    private IEnumerable<Term> SetupTaken(int job, IntervalModel model) =>
        arcsInto[job].Where(at => arcs[at].Setup > 0).Select(at => new Term(Taken(at), arcs[at].Setup / model.Unit));

    // One job ends before the other's set-up starts.
    private IEnumerable<Constraint> InOrder(int job, int next, IntervalModel model) =>
    [
        Constraint.Gap(job, SetupStart(next), model.Length(job)),
        .. IsInstant(job) && IsInstant(next) ? (Constraint[])[Constraint.Gap(Rank(job), Rank(next), 1)] : [],
    ];

    private Int128 Price(Arc arc) => arc.To == Depot ? 0 : tight.Setups.PriceBetween(
        arc.From == Depot ? tight.Setups.Initial : tight.Setups.FamilyOf(arc.From), tight.Setups.FamilyOf(arc.To));

    private bool IsInstant(int job) => tight.Duration[job] == 0;

    private IEnumerable<long> SetupsOf(int job) => arcsInto[job].Select(at => arcs[at].Setup).DefaultIfEmpty();

    private long Longest(int job, IntervalModel model) => SetupsOf(job).Max() / model.Unit;

    private int Node(int job) => job == Depot ? 0 : nodeOf[job] + 1;

    private int Taken(int arc) => first + (VariablesPerJob * tight.Count) + arc;

    private sealed record Arc(int From, int To, long Setup);
}
