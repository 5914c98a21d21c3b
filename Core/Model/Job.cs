namespace OneMachine;

/// <summary>A piece of work for the machine. Its values are checked when it becomes part of a <see cref="Problem"/>.</summary>
public sealed record Job
{
    /// <summary>States a job; each argument sets the property of the same name.</summary>
    public Job(
        string id,
        decimal duration,
        decimal weight = 1,
        IEnumerable<string>? after = null,
        decimal release = 0,
        decimal? due = null,
        decimal? deadline = null,
        string? name = null) =>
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
}
