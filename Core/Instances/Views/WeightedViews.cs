namespace OneMachine;

/// <summary>A weight and a due date tell each job's whole cost, and all jobs pay in the same way.</summary>
internal class Weighted : Regular, IView<Weighted>
{
    protected Weighted(Instance instance)
        : base(instance)
    {
        Weight = ImmutableArray.CreateRange(Costs.Curves, WeightOf);
        Due = ImmutableArray.CreateRange(Costs.Curves, DueOf);
    }

    public static new View<Weighted> View { get; } =
        new([CostShapes.Hinged, CostShapes.OneStep, CostShape.Maximum], FeatureSets.Usual, instance => new(instance));

    /// <summary>What a job pays past its due date, once or for each unit of time; 0 if it never pays.</summary>
    public ImmutableArray<long> Weight { get; }

    /// <summary>The time after which a job pays: 0 if its cost is linear, and never if it has no cost.</summary>
    public ImmutableArray<long> Due { get; }

    /// <summary>Whether some job pays its weight once. None then pays by the time.</summary>
    public bool PaysOnce => Costs.Shape.Has(CostShape.Steps);

    private static long WeightOf(Curve curve) =>
        curve.Breakpoints is [var only] ? only.Rate + (long)only.Jump : curve.Slope;

    private static long DueOf(Curve curve) =>
        curve.Breakpoints is [var only] ? only.After : curve.Slope == 0 ? Never : -(long)curve.Constant;
}

/// <summary>Each job pays its weight for each unit of time past its due date: weighted tardiness.</summary>
internal class Hinged : Weighted, IView<Hinged>
{
    protected Hinged(Instance instance)
        : base(instance)
    {
    }

    public static new View<Hinged> View { get; } =
        new([CostShapes.Hinged], FeatureSets.Usual, instance => new(instance));
}

/// <summary>Each job pays its weight for each unit of time until it ends: weighted completion.</summary>
internal sealed class Linear : Hinged, IView<Linear>
{
    private Linear(Instance instance)
        : base(instance)
    {
    }

    public static new View<Linear> View { get; } =
        new([CostShapes.Linear], FeatureSets.Usual, instance => new(instance));

    /// <summary>The unit of a weight.</summary>
    public Scale WeightScale => new(CostScale.Places - TimeScale.Places);
}

/// <summary>Each job pays its weight once if it ends after its due date: the weight of the late jobs.</summary>
internal sealed class OneStep : Weighted, IView<OneStep>
{
    private OneStep(Instance instance)
        : base(instance)
    {
    }

    public static new View<OneStep> View { get; } =
        new([CostShapes.OneStep], FeatureSets.Usual, instance => new(instance));
}

/// <summary>The cost is the greatest end less due date: maximum lateness, or makespan if all are due at 0.</summary>
internal sealed class Bottleneck : Weighted, IView<Bottleneck>
{
    private Bottleneck(Instance instance)
        : base(instance)
    {
    }

    public static new View<Bottleneck> View { get; } =
        new([CostShape.Maximum], FeatureSets.Usual, instance => new(instance));

    /// <summary>Whether the cost is the end of the last job, less a constant.</summary>
    public bool IsMakespan => !Due.AsSpan().ContainsAnyExcept(Due[0]);

    /// <summary>The deadlines that also allow no greater lateness than this.</summary>
    public ImmutableArray<long> DeadlinesFor(long lateness) =>
        [.. Due.Zip(Deadline, (due, deadline) => due == Never ? deadline : Math.Min(deadline, due + lateness))];
}
