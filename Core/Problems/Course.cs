namespace OneMachine;

/// <summary>A set of jobs whose span, from the first start to the last end, costs money.</summary>
public sealed record Course
{
    /// <summary>States a course; without a weight it has weight 1.</summary>
    // F# passes 0 for any optional decimal, whatever its default, so the weight is nullable.
    public Course(string id, IEnumerable<string> jobs, decimal? weight = null)
        : this(id, jobs, weight ?? 1)
    {
    }

    /// <summary>States a course; each argument sets the property of the same name.</summary>
    public Course(string id, IEnumerable<string> jobs, decimal weight) => (Id, Jobs, Weight) = (id, jobs.ToValueArray(), weight);

    /// <summary>Its name in results.</summary>
    public string Id { get; init; }

    /// <summary>The ids of its jobs, in any order.</summary>
    public ValueArray<string> Jobs { get; init; }

    /// <summary>The cost of each unit of its span.</summary>
    public decimal Weight { get; init; }
}
