namespace OneMachine.WhatIf;

/// <summary>
/// The least weight at which a job would join the phase before its own, in a backlog that has only precedence.
/// </summary>
/// <remarks>
/// Charge time at the rate of that phase. A set of later jobs that can run next joins it once the set pays for its
/// time. So the job must make up the loss of the best such set that holds it: itself, the ancestors that it still
/// needs, and a maximum closure of the others. One minimum cut.
/// </remarks>
internal static class Promotion
{
    /// <summary>
    /// That weight, rounded up to one more decimal place than the weights have; null where it does not apply or no
    /// weight is enough.
    /// </summary>
    public static decimal? Weight(Solution solution, int job)
    {
        var problem = solution.Problem;
        if (solution.Status != Status.Optimal || problem.Instance.As<Linear>() is not { } instance
            || !instance.Features.IsWithin(Features.Precedence))
        {
            return null;
        }

        var earlier = solution.Phases.TakeWhile(phase => !phase.Jobs.Contains(instance.Ids[job])).ToImmutableArray();
        if (earlier is not [.., { Rate: not null } target])
        {
            return null;
        }

        var (weight, time) =
            (instance.WeightScale.ToUnits(target.Weight), instance.TimeScale.ToUnits(target.End - target.Start));
        Int128 Gain(int other) =>
            Math.BigMul(instance.Weight[other], time) - Math.BigMul(weight, instance.Duration[other]);

        var done = earlier.SelectMany(phase => phase.Jobs).Select(id => problem.Index[id]).ToImmutableArray();
        var needed = instance.Graph.Ancestors(job).Add(job).Except(done).ToImmutableArray();
        ImmutableArray<int> others = [.. instance.Jobs.Except(done).Except(needed)];
        var help = others.IsEmpty ? 0
            : Pseudoflow.Solve(
                Implications.Of(instance.Graph.Subgraphs([others])[0].Predecessors),
                ImmutableArray.CreateRange(others, Gain)).Gain;
        var loss = -(needed.Total(Gain) + help);

        var finer = new Scale(Math.Min(instance.WeightScale.Places + 1, Limits.DecimalPlaces));
        var parts = finer == instance.WeightScale ? 1 : 10;
        var least = ((Int128)instance.Weight[job] * parts) + Int128.Max(1, Exact.Ceiling(loss * parts, time));
        return least <= (Int128)Limits.Total ? finer.ToDecimal(least) : null;
    }
}
