using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json.Serialization;

namespace OneMachine;

/// <summary>
/// A piece of work for the machine. Its values are checked when it becomes part of a <see cref="Problem"/>.
/// </summary>
public sealed record Job
{
    /// <summary>
    /// States a job; each argument sets the property of the same name. Without a weight it has weight 1.
    /// </summary>
    // F# passes 0 for any optional decimal, whatever its default, so the weight is nullable.
    public Job(
        string id,
        decimal duration,
        decimal? weight = null,
        IEnumerable<string>? after = null,
        decimal release = 0,
        decimal? due = null,
        decimal? deadline = null,
        string? name = null,
        string? family = null)
        : this(id, duration, weight ?? 1, after, release, due, deadline, name) => Family = family;

    /// <summary>States a job without a family.</summary>
    public Job(
        string id,
        decimal duration,
        decimal weight,
        IEnumerable<string>? after,
        decimal release,
        decimal? due,
        decimal? deadline,
        string? name) =>
        (Id, Duration, Weight, After, Release, Due, Deadline, Name) =
            (id, duration, weight, after.ToValueArray(), release, due, deadline, name);

    [JsonConstructor]
    private Job()
        : this("", 0)
    {
    }

    /// <summary>The text by which other jobs, courses and schedules refer to it. Case matters.</summary>
    public string Id { get; init; }

    /// <summary>
    /// The time it takes. A job of duration 0 takes an instant, at the edge of other work or during a pause.
    /// </summary>
    public decimal Duration { get; init; }

    /// <summary>What waiting for it, or its being late, costs.</summary>
    public decimal Weight { get; init; }

    /// <summary>The ids of the jobs that must end before it starts.</summary>
    public ValueArray<string> After { get; init; }

    /// <summary>The earliest time at which it may start.</summary>
    public decimal Release { get; init; }

    /// <summary>The time after which it is late. Without one it is never late.</summary>
    public decimal? Due { get; init; }

    /// <summary>The time by which it must end.</summary>
    public decimal? Deadline { get; init; }

    /// <summary>A label for tables and charts.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// Its family in the table of set-ups. A job without one needs no set-up, and leaves the machine as it was.
    /// </summary>
    public string? Family { get; init; }

    /// <summary>What it pays under <see cref="Objective.TotalCost"/>, where its weight plays no part.</summary>
    public Prices? Prices { get; init; }

    /// <summary>The periods in which it cannot run, though its set-up and other jobs may.</summary>
    public ValueArray<Pause> Unavailable { get; init; }

    /// <summary>The same job with the values that are given, for F#. Null keeps the present value.</summary>
    public Job With(
        string? id = null,
        decimal? duration = null,
        decimal? weight = null,
        IEnumerable<string>? after = null,
        decimal? release = null,
        decimal? due = null,
        decimal? deadline = null,
        string? name = null,
        string? family = null) => this with
        {
            Id = id ?? Id,
            Duration = duration ?? Duration,
            Weight = weight ?? Weight,
            After = after?.ToValueArray() ?? After,
            Release = release ?? Release,
            Due = due ?? Due,
            Deadline = deadline ?? Deadline,
            Name = name ?? Name,
            Family = family ?? Family,
        };

    /// <summary>The same job with these unavailable periods.</summary>
    public Job WithUnavailable(IEnumerable<Pause> unavailable) =>
        this with { Unavailable = unavailable.ToValueArray() };

    /// <summary>The same job with these prices. F# cannot write a <c>with</c> expression for it.</summary>
    public Job WithPrices(Prices? prices) => this with { Prices = prices };

    [SuppressMessage("Style", "IDE0051", Justification = "The record's own ToString calls it.")]
    private bool PrintMembers(StringBuilder text) => RecordText.Print(
        text,
        [
            (nameof(Id), Id), (nameof(Duration), Duration), (nameof(Weight), Weight), (nameof(After), After),
            (nameof(Release), Release), (nameof(Due), Due), (nameof(Deadline), Deadline), (nameof(Name), Name),
        ],
        (nameof(Family), Family),
        (nameof(Prices), Prices),
        (nameof(Unavailable), Unavailable.Count == 0 ? null : Unavailable));
}
