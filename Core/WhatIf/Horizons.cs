namespace OneMachine.WhatIf;

/// <summary>What another horizon would change.</summary>
internal static class Horizons
{
    // Each figure is worth a few tenths of a second, and says if it is not proven.
    private const int MostSteps = 30;

    private static readonly ImmutableArray<decimal> Multiples = [0.25m, 0.5m, 0.75m, 1.1m, 1.25m, 1.5m, 2];

    /// <summary>
    /// Solutions at some shorter and longer horizons, ascending, up to the first at which every job runs.
    /// </summary>
    public static IEnumerable<Solution> Around(Problem problem, Answerer answer)
    {
        var places = problem.Instance.TimeScale.Places;
        var horizons = Multiples.Select(
            multiple => Math.Round(multiple * problem.Horizon ?? 0, places, MidpointRounding.ToPositiveInfinity))
            .Where(horizon => horizon > 0 && horizon != problem.Horizon).Distinct().ToImmutableArray();
        foreach (var (at, horizon) in horizons.Index())
        {
            var solutions =
                from other in problem.TryWithHorizon(Scale.Trim(horizon))
                from question in Question.About(other, "horizon")
                from found in answer(Brief(question) with { TimeShare = 1.0 / (horizons.Length - at) })
                select found.ToSolution(other);
            foreach (var solution in solutions.SuccessAsEnumerable())
            {
                yield return solution;
                if (solution is { Objective: not null, Skipped.Count: 0 })
                {
                    yield break;
                }
            }
        }
    }

    /// <summary>
    /// For a problem without a schedule, a clause on the horizon by which the compulsory jobs would fit, if any.
    /// </summary>
    public static string Needed(Problem problem, Answerer answer)
    {
        var open = problem.Horizon is null ? null : problem.WithHorizon(null).Instance.Assume<Selectable>();
        var musts = open?.Musts() ?? [];
        if (musts.IsEmpty)
        {
            return "";
        }

        var part = open!.Only(musts);
        var makespan = part.WithCosts(Costs.GreatestLateness(part.TimeScale, part.Repeated(0))).Assume<Selectable>();
        var found = answer(Brief(new(makespan))).SuccessAsEnumerable().FirstOrDefault();
        return found?.Best is not { } best || part.TimeScale.ToDecimal(best.Cost) <= problem.Horizon ? ""
            : "; all that must run would fit by "
                + $"{part.Moment((long)best.Cost, isEnd: true)}{(found.IsSettled ? " at the earliest" : "")}";
    }

    private static Question Brief(Question question) => question with { IsComparison = true, MostSteps = MostSteps };
}
