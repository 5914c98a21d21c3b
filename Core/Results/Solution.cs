using System.Runtime.Serialization;
using System.Text.Json.Serialization;

namespace OneMachine;

/// <summary>What is known about a problem.</summary>
public enum Status
{
    /// <summary>No schedule has been found, and none has been ruled out.</summary>
    Unknown,

    /// <summary>There is a schedule, and the lower bound is below its cost.</summary>
    Feasible,

    /// <summary>The lower bound equals the schedule's cost: no schedule is better.</summary>
    Optimal,

    /// <summary>No schedule exists.</summary>
    Infeasible,
}

/// <summary>
/// The best schedule found for a problem, with what is proven about it. Solutions compare by content, without
/// <see cref="Elapsed"/>.
/// </summary>
public sealed record Solution
{
    [JsonConstructor]
    internal Solution(Problem problem, string method) => (Problem, Method) = (problem, method);

    /// <summary>The problem that was solved.</summary>
    public Problem Problem { get; }

    /// <summary>The name of the method that gave the proof or, without one, the schedule.</summary>
    public string Method { get; }

    /// <summary>What is proven.</summary>
    [JsonInclude]
    public Status Status { get; internal init; }

    /// <summary>The schedule's cost; null when there is no schedule.</summary>
    [JsonInclude]
    public decimal? Objective { get; internal init; }

    /// <summary>A cost that no schedule beats; null when the problem is infeasible.</summary>
    [JsonInclude]
    public decimal? LowerBound { get; internal init; }

    /// <summary>The schedule, which has passed the problem's checker; it has no pieces when none was found.</summary>
    [JsonInclude]
    public Schedule Schedule { get; internal init; } = new([]);

    /// <summary>
    /// Each course's start, end, span, waiting time and cost, in the problem's order; none without a schedule.
    /// O(n + course sizes).
    /// </summary>
    public ValueArray<CourseSpan> Courses => Figures.Courses(Problem, Schedule.Pieces);

    /// <summary>The jobs that end after their due dates, in the order in which they end. O(n).</summary>
    public ValueArray<LateJob> LateJobs => Figures.LateJobs(Problem, Schedule.Pieces);

    /// <summary>The set-ups that take time, in the order run. O(n log rows).</summary>
    public ValueArray<Changeover> Changeovers => OneMachine.Changeovers.Of(Problem, Schedule.Pieces);

    /// <summary>
    /// A row for each job with its name, weight, times and dates, in the order in which they end. O(n).
    /// </summary>
    public ValueArray<ScheduledJob> Rows => ScheduledJob.AllOf(Problem, Schedule.Pieces);

    /// <summary>
    /// Under weighted completion, the stretches of the schedule from the one that earns weight fastest; else none.
    /// O(n).
    /// </summary>
    public ValueArray<Phase> Phases => OneMachine.Phases.Of(Problem, Schedule.Pieces);

    /// <summary>The ids of the optional jobs that the schedule leaves out, in the problem's order. O(n).</summary>
    public ValueArray<string> Skipped => Objective is null ? [] : Figures.Skipped(Problem, Schedule.Pieces);

    /// <summary>
    /// Under total cost, the schedule's cost by kind; else, or without a schedule, null. O(n log rows).
    /// </summary>
    public Charges? Charges =>
        Objective is not null && Problem.UsesPrices ? Charges.Of(Problem, Schedule.Pieces) : null;

    /// <summary>
    /// The ids of the jobs that were pinned at the start. The status and the bound hold among the schedules that start
    /// with them.
    /// </summary>
    [JsonInclude]
    public ValueArray<string> First { get; internal init; }

    /// <summary>
    /// How the schedule does by a second objective; null if none was asked for, or there is no schedule.
    /// </summary>
    [JsonInclude]
    public SecondAim? Then { get; internal init; }

    /// <summary>How the schedule differs from a previous order; null if none was given.</summary>
    [JsonInclude]
    public Revision? Revision { get; internal init; }

    /// <summary>The best orders, this one first, where the command was asked for them.</summary>
    internal ValueArray<Solution> Alternatives { get; init; }

    /// <summary>The jobs in conflict when the problem is infeasible, or why the search ended without a proof.</summary>
    [JsonInclude]
    public string? Reason { get; internal init; }

    /// <summary>
    /// The solving time, without reading and writing; zero from the pure functions, which have no clock.
    /// </summary>
    /// <remarks>It is no data member, so that snapshot tools leave it out.</remarks>
    [JsonInclude]
    [IgnoreDataMember]
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>Whether both say the same of the same problem, however long they took.</summary>
    public bool Equals(Solution? other) =>
        other is not null
            && (Method, Status, Objective, LowerBound, Reason)
                == (other.Method, other.Status, other.Objective, other.LowerBound, other.Reason)
        && (First, Revision, Then) == (other.First, other.Revision, other.Then) && Schedule == other.Schedule
        && Problem == other.Problem;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Status, Objective, Schedule);

    /// <summary>
    /// The stable text form, for snapshots: free of timings, and the same in every culture and on every platform.
    /// </summary>
    public override string ToString() => SolutionText.Of(this);
}
