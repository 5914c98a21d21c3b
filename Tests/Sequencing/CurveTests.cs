using OneMachine.Sequencing;

namespace OneMachine.Tests.Sequencing;

/// <summary>The sequencing model under any curves and courses together, against a search of every start time.</summary>
public class CurveTests
{
    private static Gen<Compulsory> Instances =>
        from problem in Mixes.Whole(5, shape => shape.Objective == Objective.CourseDuration)
        from seed in Gen.Choose(0, 1_000_000)
        select Curves.Drawn(problem.Instance, new(seed));

    [Property(MaxTest = 400)]
    public Property An_order_is_timed_at_its_best() => Prop.ForAll(Instances.ToArbitrary(), instance =>
    {
        var order = instance.Graph.Order;
        var least = Curves.Optimum(instance.WithArcs(order.Zip(order.Skip(1))));
        var (exact, quick) = (BestTiming.Of(instance, order), BestTiming.Quickly(instance, order));
        Assert.Equal(least, exact.MeetsDeadlines(instance) ? exact.Cost : null);
        Assert.Equal(least is not null, quick.MeetsDeadlines(instance));
        Assert.False(quick.Cost < least || (instance.Lags.IsEmpty && quick.Cost > least));
    });

    [Property(MaxTest = 250)]
    public Property The_recursion_the_beam_and_the_tree_agree_with_it() => Prop.ForAll(
        Instances.ToArbitrary(), instance =>
    {
        Int128? Proven(IEnumerable<Step> steps) => Standing.Follow(instance, steps).Last() is { IsSettled: true } last
            ? last.Best?.Cost
            : -1;
        var optimum = Curves.Optimum(instance);
        Assert.Equal(optimum, Proven(TimedOrders.Steps(instance, Context.Pure)));
        if (Labeling.Covers(instance))
        {
            Assert.Equal(optimum, Proven(SubsetDp.Steps(instance, Context.Pure)));
            Assert.Equal(optimum, Proven(SubsetBeam.Steps(instance, Context.Pure, firstWidth: 1)));
        }
    });
}
