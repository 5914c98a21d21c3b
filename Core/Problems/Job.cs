using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace OneMachine;

/// <summary>A piece of work for the machine. Its values are checked when it becomes part of a <see cref="Problem"/>.</summary>
public sealed record Job
{
    /// <summary>States a job; each argument sets the property of the same name. Without a weight it has weight 1.</summary>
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
    public Job(string id, decimal duration, decimal weight, IEnumerable<string>? after, decimal release, decimal? due, decimal? deadline, string? name) =>
        (Id, Duration, Weight, After, Release, Due, Deadline, Name) = (id, duration, weight, after.ToValueArray(), release, due, deadline, name);

    /// <summary>The text by which other jobs, courses and schedules refer to it. Case matters.</summary>
    public string Id { get; init; }

    /// <summary>The time it takes. A job of duration 0 takes an instant, at the edge of other work or during a pause.</summary>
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

    /// <summary>Its family in the table of set-ups. A job without one needs no set-up, and leaves the machine as it was.</summary>
    public string? Family { get; init; }

    // The text of a job is kept in users' snapshots, so it names a family only where there is one.
    [SuppressMessage("Style", "IDE0051", Justification = "The record's own ToString calls it.")]
    private bool PrintMembers(StringBuilder text)
    {
        object?[] values = [Id, Duration, Weight, After, Release, Due, Deadline, Name];
        string[] names = [nameof(Id), nameof(Duration), nameof(Weight), nameof(After), nameof(Release), nameof(Due), nameof(Deadline), nameof(Name)];
        text.AppendJoin(", ", names.Zip(values, (name, value) => $"{name} = {value}")).Append(Family is null ? "" : $", {nameof(Family)} = {Family}");
        return true;
    }
}
