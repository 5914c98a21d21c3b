using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json.Serialization;

namespace OneMachine;

/// <summary>
/// A period in which the machine, a job or a course is unavailable. Work may end at its start and resume at its end.
/// </summary>
/// <param name="From">When it begins.</param>
/// <param name="To">
/// When it ends. A pause of no length is a boundary that no job runs across, such as the end of a day.
/// </param>
[method: JsonConstructor]
public sealed record Pause(decimal From, decimal To)
{
    /// <summary>States a pause that repeats for ever.</summary>
    public Pause(decimal from, decimal to, decimal every)
        : this(from, to) => Every = every;

    /// <summary>The time from each beginning to the next, if it repeats; else null.</summary>
    public decimal? Every { get; init; }

    /// <summary>The first of its repeats that work from a start to an end runs into; null if there is none.</summary>
    internal Pause? MetBy(decimal start, decimal end)
    {
        var shift = Every is { } every && start >= To ? start - ((start - To) % every) + every - To : 0;
        return start < end && start < To + shift && From + shift < end ? new(From + shift, To + shift) : null;
    }

    [SuppressMessage("Style", "IDE0051", Justification = "The record's own ToString calls it.")]
    private bool PrintMembers(StringBuilder text) =>
        RecordText.Print(text, [(nameof(From), From), (nameof(To), To)], (nameof(Every), Every));
}
