namespace OneMachine;

/// <summary>Every job runs, within a window that its dates and arcs give it. The costs may be any.</summary>
internal class Compulsory : Instance, IView<Compulsory>
{
    protected Compulsory(Instance instance)
        : base(instance)
    {
    }

    public static new View<Compulsory> View { get; } = new(
        [CostShapes.NeverFalling | CostShape.Falling | CostShape.Spans, CostShape.Maximum],
        FeatureSets.Usual,
        instance => new(instance));
}

/// <summary>Only the courses' spans cost.</summary>
internal sealed class SpanCosts : Compulsory, IView<SpanCosts>
{
    private SpanCosts(Instance instance)
        : base(instance)
    {
    }

    public static new View<SpanCosts> View { get; } =
        new([CostShape.Spans], FeatureSets.Usual, instance => new(instance));
}

/// <summary>No job gains by ending later, so an order is best with every job as early as it can run.</summary>
internal class Regular : Compulsory, IView<Regular>
{
    protected Regular(Instance instance)
        : base(instance)
    {
    }

    public static new View<Regular> View { get; } =
        new([CostShapes.NeverFalling, CostShape.Maximum], FeatureSets.Usual, instance => new(instance));
}

/// <summary>The machine neither has to wait nor gains by it: each set-up begins as the job before it ends.</summary>
internal sealed class NeverIdle : Regular, IView<NeverIdle>
{
    private NeverIdle(Instance instance)
        : base(instance)
    {
    }

    public static new View<NeverIdle> View { get; } =
        new([CostShapes.NeverFalling, CostShape.Maximum], FeatureSets.NeverWaiting, instance => new(instance));
}
