using OneMachine.Input;

namespace OneMachine.Output;

/// <summary>
/// A solution with the figures that its formats share. Those that take a pass over the jobs are worked out once, on
/// first use.
/// </summary>
internal sealed class Readout(Solution solution)
{
    private const int LongestName = 24;

    private Layout? layout;
    private ValueArray<Phase>? phases;
    private Payoffs? payoffs;
    private Lazy<Plan?>? asListed;
    private RunningCourses? courses;
    private Lazy<Days?>? days;
    private Lazy<DayOutOfDays?>? dayOutOfDays;
    private Bill? bill;
    private Bill? billAsListed;
    private JobChoice? choice;
    private Changeover?[]? setups;

    /// <summary>Whether a text table is followed by the phases even off a screen.</summary>
    public bool ShowsPhases { get; init; }

    /// <summary>Whether the plan by day is asked for.</summary>
    public bool ShowsDays { get; init; }

    /// <summary>The solutions of the same problem at other horizons, if they were sought.</summary>
    public ValueArray<Solution> OtherHorizons { get; init; }

    /// <summary>What the user calls the plan.</summary>
    public string? Title { get; init; }

    /// <summary>Whether JSON holds the solving time.</summary>
    public bool ShowsTimings { get; init; } = true;

    /// <summary>What became of the rows of the table that the problem came from; null if that is not known.</summary>
    public RowAccount? Rows { get; init; }

    public Wording Wording => field ??= FamilyAdvice.Unused(Problem) is { } warning
        ? Problem.Wording with { Warnings = [.. Problem.Wording.Warnings, warning] }
        : Problem.Wording;

    public Solution Solution => solution;

    public Problem Problem => solution.Problem;

    /// <summary>The pieces, in time order.</summary>
    public ValueArray<Piece> Pieces => solution.Schedule.Pieces;

    /// <summary>The positions in the problem of the jobs that run, in the order in which they start.</summary>
    public ImmutableArray<int> Planned => Placed.Planned;

    /// <summary>The spans of the courses of which some job runs, in the problem's order.</summary>
    public ValueArray<CourseSpan> Courses => (courses ??= new(this)).Spans;

    /// <summary>Whether some course is paid for more than its span.</summary>
    public bool HasBilling => Problem.Courses.Any(course => course.Period is not null || course.IsElapsed);

    public bool PaysCourses => Problem.Objective is Objective.CourseDuration or Objective.TotalCost;

    /// <summary>Null without a schedule, or where every job must run.</summary>
    public JobChoice? Choice => IsPriced && Problem.Instance.Costs.HasOptionalJobs ? choice ??= new(this) : null;

    /// <summary>Null without a schedule, or under any objective but total cost.</summary>
    public Bill? Bill => IsPriced ? bill ??= Bill.Of(Problem, Pieces) : null;

    /// <summary>The bill of <see cref="AsListed"/>, where there are both.</summary>
    public Bill? BillAsListed => IsPriced && AsListed is { } plan
        ? billAsListed ??= Bill.Of(Problem, plan.ToSchedule(Problem.Instance).Pieces)
        : null;

    public ValueArray<Changeover> Changeovers { get; } = solution.Changeovers;

    /// <summary>Whether there is a schedule, and the problem has a table of set-ups.</summary>
    public bool HasSetups => Pieces.Count > 0 && Problem.Setups.Count > 0;

    /// <summary>When the first piece starts, or its set-up.</summary>
    public decimal Start => SetupAt(0)?.Start ?? Pieces[0].Start;

    /// <summary>The time spent on set-ups.</summary>
    public decimal SetupTime => Scale.Trim(Changeovers.Sum(changeover => changeover.Duration));

    /// <summary>Whether there is a schedule, and a job in it could be late.</summary>
    public bool HasDueDates { get; } =
        solution.Objective is not null && solution.Problem.Jobs.Any(job => job.Due is not null);

    /// <summary>Null where there is no schedule, or the problem allows none.</summary>
    public int? Interruptions => Problem.Preemptive && Pieces.Count > 0 ? Pieces.Count - Planned.Length : null;

    public ValueArray<Phase> Phases => phases ??= solution.Phases;

    /// <summary>The jobs as they were listed, each held back only until those that it waits for have run.</summary>
    /// <remarks>It stops at the first that misses a deadline, and is null if any from there on must run.</remarks>
    public Plan? AsListed => (asListed ??= new(PlanAsListed)).Value;

    /// <summary>Whether no job is listed before one that it waits for.</summary>
    public bool IsListedByLinks => Enumerable.SequenceEqual(Problem.Instance.Graph.Order, Problem.Instance.Jobs);

    public decimal? CostAsListed => AsListed is { } plan ? Problem.Instance.CostScale.ToDecimal(plan.Cost) : null;

    public Days? Days => (days ??= new(() => Days.Of(this))).Value;

    public DayOutOfDays? DayOutOfDays => (dayOutOfDays ??= new(() => DayOutOfDays.Of(this))).Value;

    public Payoffs Payoffs => payoffs ??= new(this);

    private bool IsPriced => Problem.UsesPrices && solution.Objective is not null;

    private Layout Placed => layout ??= new(this);

    /// <summary>A job's id, for a list. A code such as B or WEB-12 says little, so its name stands beside it.</summary>
    public string Label(string id) => (id.Length < 3 || id.Any(char.IsAsciiDigit)) && Problem[id].OwnName() is { } name
        ? $"{id} ({Labels.Cut(name, LongestName)})"
        : id;

    /// <summary>The position in the problem of the job that a piece belongs to.</summary>
    public int JobIndexAt(int piece) => Placed.Owners[piece];

    public Job JobAt(int piece) => Problem.Jobs[JobIndexAt(piece)];

    /// <summary>The course that has a place among <see cref="Courses"/>.</summary>
    public Course CourseAt(int at) => Problem.Courses[(courses ??= new(this)).Positions[at]];

    /// <summary>
    /// The time that it is paid for: its span, in whole periods and with days off where it is billed so.
    /// </summary>
    public decimal PaidTimeAt(int at) => Figures.PaidTime(
        CourseAt(at), Problem.TimeAxis, Courses[at].Start, Courses[at].End, Courses[at].Span > Courses[at].Waiting);

    /// <summary>The part of that in which it works. One that is paid by whole days works by whole days.</summary>
    public decimal WorkedTimeAt(int at)
    {
        var day = Problem.TimeAxis.UnitsPerDay;
        return CourseAt(at).Period % day == 0 && Days is { } known
            ? Math.Min(PaidTimeAt(at), day * DaysOfCourse(at, known).Length)
            : Courses[at].Span - Courses[at].Waiting;
    }

    /// <summary>The part of its cost that is not for work.</summary>
    public decimal IdleCostAt(int at) => Scale.Trim(CourseAt(at).Weight * (PaidTimeAt(at) - WorkedTimeAt(at)));

    /// <summary>The days on which it works, ascending.</summary>
    public ImmutableArray<int> DaysOfCourse(int at, Days known) =>
        [.. PiecesOfCourse(at).SelectMany(piece => known.Between(Pieces[piece].Start, Pieces[piece].End)).Distinct()];

    /// <summary>The positions of its pieces, ascending.</summary>
    public IEnumerable<int> PiecesOfCourse(int at) =>
        Problem.Index.Find(CourseAt(at).Jobs.Items).SelectMany(job => PiecesOf(job)).Order();

    /// <summary>The position of the job that ends with a piece; null if that job goes on later.</summary>
    public int? EndingAt(int piece) => PiecesOf(JobIndexAt(piece))[^1] == piece ? JobIndexAt(piece) : null;

    /// <summary>The positions of a job's pieces, ascending.</summary>
    public ImmutableArray<int> PiecesOf(int job) => Placed.PiecesOf[job];

    /// <summary>By how much the job that a piece belongs to is late; null if it is not.</summary>
    public decimal? LatenessAt(int piece) =>
        JobAt(piece).Due is { } due && Pieces[PiecesOf(JobIndexAt(piece))[^1]].End - due is > 0 and var lateness
            ? lateness
            : null;

    /// <summary>The set-up that runs directly before a piece; null if it needs none.</summary>
    public Changeover? SetupAt(int piece) =>
        HasSetups ? (setups ??= [.. OneMachine.Changeovers.Before(Problem, Pieces)])[piece] : null;

    /// <summary>
    /// The lag that holds back a piece's job the longest, and when it starts; null if the job has none.
    /// </summary>
    /// <remarks>Its duration is on the problem's clock, even if it is elapsed.</remarks>
    public (Lag Lag, decimal Start)? LagAt(int piece)
    {
        var instance = Problem.Instance;
        (Lag Lag, decimal Start) Of(Wait wait)
        {
            var (scale, end) = (instance.TimeScale, Pieces[PiecesOf(wait.Job)[^1]].End);
            var length = scale.ToDecimal(instance.Lags.Until(wait, scale.ToUnits(end)) - scale.ToUnits(end));
            return (new(instance.Ids[wait.Job], Pieces[piece].Job, length), end);
        }

        return instance.Lags.Before(JobIndexAt(piece)) is { IsEmpty: false } waits
            ? waits.Select(Of).MaxBy(wait => wait.Start + wait.Lag.Duration)
            : null;
    }

    /// <summary>"2 of 3" for a piece of an interrupted job, and else empty.</summary>
    public string PartAt(int piece) =>
        PiecesOf(JobIndexAt(piece)) is { Length: > 1 } own
            ? $"{Words.Number(own.BinarySearch(piece) + 1)} of {Words.Number(own.Length)}"
            : "";

    private Plan? PlanAsListed()
    {
        var instance = Problem.Instance;
        var order = instance.Graph.Order;
        var fitting = !instance.Costs.HasOptionalJobs ? order.Length : Timing.EarliestRuns(instance, order)
            .TakeWhile(run => run.End <= instance.Deadline[run.Job]).DistinctBy(run => run.Job).Count();
        var mayStop = order.Skip(fitting).All(job => instance.Costs.Skip(job) is not null);
        var plan = mayStop ? BestTiming.OfSome(instance, order[..fitting], quickly: true) : null;
        return plan?.MeetsDeadlines(instance) == true ? plan : null;
    }

    private sealed class RunningCourses
    {
        public RunningCourses(Readout result)
        {
            var (all, problem) = (result.Solution.Courses, result.Problem);
            bool Runs(string id) => !result.PiecesOf(problem.Index[id]).IsEmpty;
            Positions = [.. Enumerable.Range(0, all.Count).Where(at => problem.Courses[at].Jobs.Any(Runs))];
            Spans = [.. Positions.Select(at => all[at])];
        }

        public ImmutableArray<int> Positions { get; }

        public ValueArray<CourseSpan> Spans { get; }
    }

    private sealed class Layout
    {
        public Layout(Readout result)
        {
            Owners = ImmutableArray.CreateRange(result.Pieces.Items, piece => result.Problem.Index[piece.Job]);
            PiecesOf = Positions.Grouped(result.Problem.Jobs.Count, Owners.Length, at => Owners[at]);
            Planned = result.Problem.Preemptive ? [.. Owners.Distinct()] : Owners;
        }

        public ImmutableArray<int> Owners { get; }

        public ImmutableArray<int> Planned { get; }

        public ImmutableArray<ImmutableArray<int>> PiecesOf { get; }
    }
}
