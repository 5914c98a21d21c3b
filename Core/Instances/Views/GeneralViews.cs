namespace OneMachine;

/// <summary>Any costs, and jobs that may be left out. A schedule then lacks them, and all that follows them.</summary>
internal class Selectable : Instance, IView<Selectable>
{
    protected Selectable(Instance instance)
        : base(instance)
    {
    }

    public static new View<Selectable> View { get; } = new(
        [CostShapes.AnySum, CostShape.Maximum],
        FeatureSets.Usual | FeatureSets.Calendar | Features.SetupPrices | Features.Optional,
        instance => new(instance));
}

/// <summary>Only skipping a job costs, and the machine never waits.</summary>
internal sealed class SkipCosts : Selectable, IView<SkipCosts>
{
    private SkipCosts(Instance instance)
        : base(instance)
    {
    }

    public static new View<SkipCosts> View { get; } =
        new(
            [CostShape.JobSum],
            Features.Precedence | Features.Deadlines | Features.Optional,
            instance => new(instance));

    /// <summary>The cost of skipping every optional job. O(n), as is the next.</summary>
    public Int128 TotalPrice => Jobs.Total(job => Costs.Skip(job) ?? 0);

    /// <summary>The greatest common divisor of the prices.</summary>
    public Int128 PriceUnit => Divisors.Common(Jobs.Select(job => Costs.Skip(job) ?? 0));
}

/// <summary>Every job runs, within a window that its dates and arcs give it. The costs may be any.</summary>
internal class Compulsory : Selectable, IView<Compulsory>
{
    protected Compulsory(Instance instance)
        : base(instance)
    {
    }

    public static new View<Compulsory> View { get; } = new(
        [CostShapes.AnySum, CostShape.Maximum],
        FeatureSets.Usual | FeatureSets.Calendar | Features.SetupPrices,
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
