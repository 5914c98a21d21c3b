using static OneMachine.Output.Grid;

namespace OneMachine.Output;

/// <summary>The tables that account for an order under weighted completion.</summary>
internal static class PhaseGrids
{
    private const int MostNamed = 8;
    private const int RateDigits = 3;

    /// <summary>The phases, and what the jobs without weight unlock; none under another objective.</summary>
    public static Grid[] All(Readout result) =>
        result.Phases.Count == 0 ? [] : [.. new[] { OfPhases(result), OfPayoffs(result) }.Where(grid => grid.Rows > 0)];

    public static Grid OfPhases(Readout result)
    {
        var (phases, axis) = (result.Phases, result.Problem.TimeAxis);
        return Of(
            phases.Count,
            [
                Numbers("Phase", at => at + 1),
                .. Times(at => phases[at].Start, at => phases[at].End, axis),
                Numbers(result.Wording.WeightHeader, at => result.Wording.Shown(phases[at].Weight)),
                new(axis.Unit is null ? "Rate" : $"Per {axis.OneUnit()}", CellKind.Figure, at => Rate(result, at)),
                new("Jobs", CellKind.Text, at => Words.List(phases[at].Jobs.Select(result.Label), most: MostNamed)),
            ]);
    }

    /// <summary>A phase's rate to three digits, or to a whole number if it has more.</summary>
    public static string Rate(Readout result, int phase) =>
        result.Phases[phase].Rate is { } rate ? Words.Number(Rounded(rate * result.Wording.WeightFactor)) : "at once";

    /// <summary>A number that is not negative, to three digits, or to a whole number if it has more.</summary>
    public static decimal Rounded(decimal number) =>
        number == 0
            ? 0
            : Math.Round(
                number,
                Math.Clamp(RateDigits - 1 - (int)Math.Floor(Math.Log10((double)number)), 0, 28),
                MidpointRounding.AwayFromZero);

    private static Grid OfPayoffs(Readout result)
    {
        int[] jobs =
        [
            .. Enumerable.Range(0, result.Pieces.Count).Select(result.JobIndexAt).Distinct()
            .Where(job => result.Problem.Jobs[job].Weight == 0),
        ];
        return Of(
            jobs.Length,
            [
                new($"No {result.Wording.Weight}", CellKind.Text, at => result.Label(result.Problem.Jobs[jobs[at]].Id)),
                new(
                    "Unlocks",
                    CellKind.Text,
                    at => result.Payoffs.Of(jobs[at]) is { Length: > 0 } ids ? ids : "nothing"),
            ]);
    }
}
