namespace OneMachine.Tests.Search;

public class VolumeTests
{
    // The bound −Σ|x − peak| is highest, within a box, at the point nearest to the peak.
    [Property(MaxTest = 30)]
    public Property It_climbs_to_the_highest_point_within_the_ranges() => Prop.ForAll(
        Arb.From(Gen.Choose(-20, 20).ArrayOf(5)), peak =>
    {
        DualPoint At(ImmutableArray<double> x) =>
            new(x, -x.Zip(peak, (a, b) => Math.Abs(a - b)).Sum(), [.. x.Zip(peak, (a, b) => (double)Math.Sign(b - a))]);
        var rules = new VolumeRules([.. peak.Select(_ => 0.0)], [.. peak.Select(_ => 10.0)]);
        var highest = At([.. peak.Select(x => Math.Clamp(x, 0.0, 10))]).Value;
        var last = Enumerable.Range(0, 1000)
            .Aggregate(Volume.From(rules, At(rules.Lowest)), (state, _) => state.After(At(state.Trial(highest + 1))));
        Assert.InRange(last.Best.Value, highest - 0.1, highest);
    });

    [Property]
    public Property The_vector_kernels_equal_their_definitions() => Prop.ForAll(
        Arb.From(Gen.Choose(-9, 9).Two().ArrayOf()), pairs =>
    {
        ImmutableArray<double> x =
            [.. pairs.Select(pair => (double)pair.Item1)], y = [.. pairs.Select(pair => (double)pair.Item2)];
        Assert.Equal(x.Zip(y, (a, b) => a * b).Sum(), Vectors.Dot(x, y));
        Assert.Equal(x.Zip(y, (a, b) => (2 * a) - (3 * b)), Vectors.Combination(2, x, -3, y));
        Assert.Equal(
            x.Zip(y, (a, b) => Math.Min(Math.Max(a, b), b + 4)), Vectors.Clamped(x, y, [.. y.Select(b => b + 4)]));
    });
}
