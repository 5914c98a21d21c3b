namespace OneMachine.Output;

/// <summary>What the best plan found for a horizon takes.</summary>
internal sealed record HorizonValue(decimal Horizon, int Jobs, decimal Value, bool IsProven, bool IsPresent);

/// <summary>What more or less time would buy.</summary>
internal static class HorizonValues
{
    public const string Title = "What more time would buy";

    /// <summary>For each horizon that has a plan, the present one too, ascending; none if no other has.</summary>
    public static HorizonValue[] Of(Readout result)
    {
        HorizonValue ValueOf(Solution solution)
        {
            var jobs = solution.Schedule.Order;
            var value = jobs.Sum(id => JobChoice.ValueOf(solution.Problem[id]));
            var horizon = solution.Problem.Horizon!.Value;
            return new(
                horizon, jobs.Count, value, solution.Status == Status.Optimal, horizon == result.Problem.Horizon);
        }

        var others = result.OtherHorizons.Where(solution => solution.Objective is not null).ToArray();
        return others.Length == 0 || result.Choice is not { WholeValue: > 0 } ? []
            : [.. others.Append(result.Solution).Select(ValueOf).OrderBy(point => point.Horizon)];
    }

    public static Grid ToGrid(Readout result)
    {
        var (points, axis) = (Of(result), result.Problem.TimeAxis);
        string Remark(int at) => string.Join(", ", new[]
        {
            points[at].IsPresent ? "this plan" : null,
            points[at].IsProven ? null : "not proven best",
        }.OfType<string>());
        return Grid.Of(
            points.Length,
            [
                axis.Start is null ? Grid.Numbers("If until", at => points[at].Horizon)
                    : new("If until", CellKind.Date, at => axis.LastDay(points[at].Horizon)),
                Grid.Numbers("Jobs", at => points[at].Jobs),
                Grid.Amounts("Value", at => points[at].Value),
                new("Share", CellKind.Figure, at => Prose.Share(points[at].Value, result.Choice!.WholeValue)),
                new("Note", CellKind.Text, Remark),
            ]);
    }
}
