using System.Text.Json.Serialization;

namespace OneMachine;

/// <summary>A further step in what a job pays for ending late.</summary>
/// <param name="After">The time after which it applies.</param>
/// <param name="Fee">Paid once, if the job ends after that.</param>
/// <param name="Rate">Paid for each unit of time beyond that.</param>
public sealed record Tier(decimal After, decimal Fee = 0, decimal Rate = 0);

/// <summary>What a job pays under <see cref="Objective.TotalCost"/>. No price is negative.</summary>
public sealed record Prices
{
    /// <summary>States some prices; each argument sets the property of the same name.</summary>
    public Prices(
        decimal delay = 0,
        decimal tardiness = 0,
        decimal earliness = 0,
        decimal late = 0,
        decimal? skip = null,
        IEnumerable<Tier>? tiers = null) =>
        (Delay, Tardiness, Earliness, Late, Skip, Tiers) =
            (delay, tardiness, earliness, late, skip, tiers.ToValueArray());

    [JsonConstructor]
    private Prices()
        : this(delay: 0)
    {
    }

    /// <summary>Paid for each unit of time until the job ends.</summary>
    public decimal Delay { get; init; }

    /// <summary>Paid for each unit of time by which it ends after its due date.</summary>
    public decimal Tardiness { get; init; }

    /// <summary>Paid for each unit of time by which it ends before its due date.</summary>
    public decimal Earliness { get; init; }

    /// <summary>Paid once, if it ends after its due date.</summary>
    public decimal Late { get; init; }

    /// <summary>Paid instead of all else, if it is left out. A job without this price must run.</summary>
    public decimal? Skip { get; init; }

    /// <summary>Further fees and rates, each from its own time on.</summary>
    public ValueArray<Tier> Tiers { get; init; }

    /// <summary>The prices that are paid by the time.</summary>
    internal IEnumerable<decimal> Rates => [Delay, Tardiness, Earliness, .. Tiers.Select(tier => tier.Rate)];

    /// <summary>The prices that are paid once.</summary>
    internal IEnumerable<decimal> Fees => [Late, Skip ?? 0, .. Tiers.Select(tier => tier.Fee)];
}
