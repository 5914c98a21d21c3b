using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json.Serialization;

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
    public Course(string id, IEnumerable<string> jobs, decimal weight) =>
        (Id, Jobs, Weight) = (id, jobs.ToValueArray(), weight);

    [JsonConstructor]
    private Course()
        : this("", [])
    {
    }

    /// <summary>Its name in results.</summary>
    public string Id { get; init; }

    /// <summary>The ids of its jobs, in any order.</summary>
    public ValueArray<string> Jobs { get; init; }

    /// <summary>The cost of each unit of its span.</summary>
    public decimal Weight { get; init; }

    /// <summary>
    /// If set, it pays for the whole of every period of this length that its span touches, counted from time 0.
    /// </summary>
    public decimal? Period { get; init; }

    /// <summary>Whether it also pays for the whole days off within its span, each as for a day of work.</summary>
    public bool IsElapsed { get; init; }

    /// <summary>The periods in which none of its jobs can run.</summary>
    public ValueArray<Pause> Unavailable { get; init; }

    /// <summary>The same course with this billing. F# cannot write a <c>with</c> expression for it.</summary>
    public Course WithBilling(decimal? period = null, bool elapsed = false) =>
        this with { Period = period, IsElapsed = elapsed };

    /// <summary>The same course with these unavailable periods.</summary>
    public Course WithUnavailable(IEnumerable<Pause> unavailable) =>
        this with { Unavailable = unavailable.ToValueArray() };

    [SuppressMessage("Style", "IDE0051", Justification = "The record's own ToString calls it.")]
    private bool PrintMembers(StringBuilder text) => RecordText.Print(
        text,
        [(nameof(Id), Id), (nameof(Jobs), Jobs), (nameof(Weight), Weight)],
        (nameof(Period), Period),
        (nameof(IsElapsed), IsElapsed ? true : null),
        (nameof(Unavailable), Unavailable.Count == 0 ? null : Unavailable));
}
