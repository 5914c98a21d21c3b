using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using LanguageExt;

namespace OneMachine;

/// <summary>A valid scheduling problem for one machine. Problems compare by content.</summary>
public sealed partial record Problem
{
    private readonly Draft draft;

    internal Problem(Draft draft, IdIndex index, Instance instance) =>
        (this.draft, Index, Instance) = (draft, index, instance);

    [JsonConstructor]
    [SuppressMessage("CodeQuality", "IDE0051", Justification = "System.Text.Json calls it.")]
    private Problem(
        ValueArray<Job> jobs,
        Objective objective,
        bool preemptive,
        ValueArray<Course> courses,
        ValueArray<Pause> unavailable,
        ValueArray<Lag> lags,
        ValueArray<Setup> setups,
        string? initialFamily,
        decimal? horizon,
        decimal makespanPrice,
        TimeAxis? timeAxis)
    {
        var valid = Validator.Validate(new(jobs, objective, preemptive, courses, unavailable)
        {
            Lags = lags,
            Setups = setups,
            InitialFamily = initialFamily,
            Horizon = horizon,
            MakespanPrice = makespanPrice,
            Axis = timeAxis ?? new(),
        }).OrThrow();
        (draft, Index, Instance) = (valid.draft, valid.Index, valid.Instance);
        TimeAxis = draft.Axis;
    }

    /// <summary>The jobs, in the order given. Ties between equally good schedules fall to this order.</summary>
    public ValueArray<Job> Jobs => draft.Jobs;

    /// <summary>What to minimise.</summary>
    public Objective Objective => draft.Objective;

    /// <summary>Whether a job may be interrupted and resumed.</summary>
    public bool Preemptive => draft.Preemptive;

    /// <summary>The courses.</summary>
    public ValueArray<Course> Courses => draft.Courses;

    /// <summary>The periods in which the machine is unavailable.</summary>
    public ValueArray<Pause> Unavailable => draft.Unavailable;

    /// <summary>The waits between jobs. Add them with <see cref="WithLags"/>.</summary>
    public ValueArray<Lag> Lags => draft.Lags;

    /// <summary>The table of set-up times between the jobs' families. Add it with <see cref="WithSetups"/>.</summary>
    public ValueArray<Setup> Setups => draft.Setups;

    /// <summary>The family that the machine is set for at time 0; null if none.</summary>
    public string? InitialFamily => draft.InitialFamily;

    /// <summary>A deadline for every job that runs; null if none. Set it with <see cref="WithHorizon"/>.</summary>
    public decimal? Horizon => draft.Horizon;

    /// <summary>What each unit of time until the last job ends costs under <see cref="Objective.TotalCost"/>.</summary>
    public decimal MakespanPrice => draft.MakespanPrice;

    /// <summary>What the times mean, for display and for elapsed time. Set it with a <c>with</c> expression.</summary>
    public TimeAxis TimeAxis
    {
        get => draft.Axis;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            var isElapsed = draft.UsesElapsedTime && value != draft.Axis;
            draft = draft with { Axis = value };
            Instance = new(isElapsed ? Validator.Validate(draft).OrThrow().Instance : Instance, dates: value.DateText);
        }
    }

    /// <summary>The class in three-field notation, such as <c>1|prec|ΣwC</c>.</summary>
    public string Class => Notation.Class(Instance, draft);

    /// <summary>
    /// The words that results use for weights and courses. Like the file that they came from, they are no part of its
    /// content.
    /// </summary>
    internal Wording Wording { get; init; } = new();

    internal bool UsesPrices => draft.UsesPrices;

    internal IdIndex Index { get; }

    internal Instance Instance { get; private init; }

    /// <summary>
    /// The numbers of each course's jobs, ascending, whether or not the objective pays for it. O(course sizes).
    /// </summary>
    internal ImmutableArray<ImmutableArray<int>> CourseJobs =>
        [.. Courses.Select(course => Index.Find(course.Jobs.Items))];

    /// <summary>The job that has an id. O(1).</summary>
    /// <exception cref="FaultException">No job has it.</exception>
    public Job this[string id] => Index[id] >= 0 ? Jobs[Index[id]]
        : throw new FaultException(
            [
                new(
                    Faults.AtJob(id),
                    "the problem has no such job",
                    Words.Suggest(id ?? "", Instance.Ids, "Use the id of one of its jobs.")),
            ]);

    /// <summary>Validates a problem, in time linear in its size.</summary>
    /// <exception cref="FaultException">It has faults; all are listed.</exception>
    public static Problem Create(
        IEnumerable<Job> jobs,
        Objective objective = Objective.WeightedCompletion,
        bool preemptive = false,
        IEnumerable<Course>? courses = null,
        IEnumerable<Pause>? unavailable = null) =>
        TryCreate(jobs, objective, preemptive, courses, unavailable).OrThrow();

    /// <summary>As <see cref="Create"/>, with the faults as values.</summary>
    public static Validation<Fault, Problem> TryCreate(
        IEnumerable<Job> jobs,
        Objective objective = Objective.WeightedCompletion,
        bool preemptive = false,
        IEnumerable<Course>? courses = null,
        IEnumerable<Pause>? unavailable = null) =>
        Validator.Validate(
            new Draft(jobs.ToValueArray(), objective, preemptive, courses.ToValueArray(), unavailable.ToValueArray()));

    /// <summary>Judges a schedule against every rule of the problem, and costs it. O(n log n + arcs).</summary>
    public Verdict Check(Schedule schedule) => Checker.Check(this, Given.NotNull(schedule));

    /// <summary>Judges an order of job ids, timed at its best. An optional job that it lacks is left out.</summary>
    public Verdict Check(IEnumerable<string> order) => Checker.Check(this, order.ToValueArray());

    /// <summary>Whether both state the same problem.</summary>
    public bool Equals(Problem? other) => ReferenceEquals(this, other) || (other is not null && draft == other.draft);

    /// <inheritdoc/>
    public override int GetHashCode() => draft.GetHashCode();

    /// <summary>The class and the size.</summary>
    public override string ToString() => $"{Class}, {Words.Count(Jobs.Count, "job")}";
}
