using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json.Serialization;

namespace OneMachine;

/// <summary>A row of the table of set-ups: the time that it takes to ready the machine for a job of a family.</summary>
/// <param name="From">
/// The family that the machine is set for; null for none, and for any without a row of its own.
/// </param>
/// <param name="To">The family of the next job.</param>
/// <param name="Duration">The time, which is spent directly before that job.</param>
[method: JsonConstructor]
public sealed record Setup(string? From, string To, decimal Duration)
{
    /// <summary>States a set-up that has a price.</summary>
    public Setup(string? from, string to, decimal duration, decimal price)
        : this(from, to, duration) => Price = price;

    /// <summary>What it costs each time under <see cref="Objective.TotalCost"/>.</summary>
    public decimal Price { get; init; }

    [SuppressMessage("Style", "IDE0051", Justification = "The record's own ToString calls it.")]
    private bool PrintMembers(StringBuilder text) => RecordText.Print(
        text, [(nameof(From), From), (nameof(To), To), (nameof(Duration), Duration)],
        (nameof(Price), Price == 0 ? null : Price));
}
