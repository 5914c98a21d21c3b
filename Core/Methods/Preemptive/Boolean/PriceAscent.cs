namespace OneMachine.Preemptive;

/// <summary>
/// The search for slot prices under which <see cref="SlotPrices"/> gives a high bound, by the volume algorithm. It
/// proves nothing.
/// </summary>
/// <param name="Volume">The state of that algorithm.</param>
/// <param name="Ends">For each job, its last slot, averaged over the recent relaxed solutions.</param>
/// <param name="Costs">For each job, its cost, averaged in the same way.</param>
internal sealed record PriceAscent(Volume Volume, ImmutableArray<double> Ends, ImmutableArray<double> Costs)
{
    // Shorter steps no longer move the bound.
    private const double LeastStepSize = 1e-4;

    public ImmutableArray<double> Prices => Volume.Best.Multipliers;

    public bool HasStalled => Volume.StepSize <= LeastStepSize;

    /// <summary>The search at prices of 0. A slot may stay empty, so no price may rise above that.</summary>
    public static PriceAscent Start(CheapestPaths paths, int slots)
    {
        ImmutableArray<double> zeros = [.. Enumerable.Repeat(0.0, slots)];
        ImmutableArray<double> noFloor = [.. Enumerable.Repeat(double.NegativeInfinity, slots)];
        var rules = new VolumeRules(noFloor, zeros) { NewestShare = 0.02, Decay = 0.995 };
        var first = paths.At(zeros);

        // The mean starts from no direction at all. A short direction makes a long step, so the prices soon reach their
        // scale.
        var volume = Volume.From(rules, first.Dual);
        return new(volume with { Direction = volume.Mean(zeros, first.Dual.Subgradient) }, first.Ends, first.Costs);
    }

    /// <summary>
    /// The search after up to so many more trials, each of O(cells), towards a cost that some schedule has. Cells may
    /// have gone since the last.
    /// </summary>
    public PriceAscent Continue(CheapestPaths paths, double target, int trials)
    {
        var ascent = this with { Volume = Volume with { Best = paths.At(Prices).Dual } };
        for (var trial = 0; trial < trials && ascent.Volume.Best.Value < target; trial++)
        {
            ascent = ascent.After(paths.At(ascent.Volume.Trial(target)));
        }

        return ascent;
    }

    private PriceAscent After(PricedPaths trial) =>
        new(Volume.After(trial.Dual), Volume.Mean(Ends, trial.Ends), Volume.Mean(Costs, trial.Costs));
}
