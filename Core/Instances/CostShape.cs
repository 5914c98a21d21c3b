namespace OneMachine;

/// <summary>The kinds of term that an instance's <see cref="Costs"/> hold. A view lists those that it allows.</summary>
[Flags]
internal enum CostShape
{
    None = 0,

    /// <summary>The jobs' curves are added up. A sum with no term at all has this alone.</summary>
    JobSum = 1,

    /// <summary>A curve rises at one rate from time 0.</summary>
    Slopes = 2,

    /// <summary>A curve is 0 up to a date, and then rises at one rate.</summary>
    Hinges = 4,

    /// <summary>A curve is 0 up to a date, and then constant.</summary>
    Steps = 8,

    /// <summary>A curve has any other form that never falls.</summary>
    Rising = 16,

    /// <summary>A curve falls for a while, so that a job may gain by ending later.</summary>
    Falling = 32,

    /// <summary>The greatest lateness counts, not a sum.</summary>
    Maximum = 64,

    /// <summary>Courses are paid for by their spans.</summary>
    Spans = 128,

    /// <summary>The time until the last job ends is paid for, as one term of a sum.</summary>
    Makespan = 256,
}

/// <summary>The usual lists of <see cref="CostShape"/>s.</summary>
internal static class CostShapes
{
    public const CostShape Linear = CostShape.JobSum | CostShape.Slopes;

    public const CostShape Hinged = Linear | CostShape.Hinges;

    public const CostShape OneStep = CostShape.JobSum | CostShape.Steps;

    /// <summary>Any sum of curves that never fall.</summary>
    public const CostShape NeverFalling = Hinged | OneStep | CostShape.Rising;

    /// <summary>Any sum.</summary>
    public const CostShape AnySum = NeverFalling | CostShape.Falling | CostShape.Spans | CostShape.Makespan;

    public static bool Has(this CostShape shape, CostShape any) => (shape & any) != 0;

    public static bool IsWithin(this CostShape shape, CostShape allowed) => (shape & ~allowed) == 0;
}
