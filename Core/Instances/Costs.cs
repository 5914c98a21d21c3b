namespace OneMachine;

/// <summary>A course of an <see cref="Instance"/>; its jobs are distinct and ascending.</summary>
internal sealed record CourseSet(string Id, long Weight, ImmutableArray<int> Jobs);

/// <summary>What a schedule costs, as data: the one definition, which every method uses or is tested against.</summary>
/// <remarks>The checker alone keeps its own.</remarks>
internal sealed class Costs
{
    private Costs(Scale scale, ImmutableArray<Curve> curves, ImmutableArray<CourseSet> courses, bool takesMaximum)
    {
        (Scale, Curves, Courses, TakesMaximum) = (scale, curves, courses, takesMaximum);
        var kinds = curves.Aggregate(CostShape.None, (shape, curve) => shape | curve.Shape);
        var sum = kinds != CostShape.None || courses.IsEmpty ? CostShape.JobSum : CostShape.None;
        Shape = takesMaximum ? CostShape.Maximum : kinds | sum | (courses.IsEmpty ? CostShape.None : CostShape.Spans);
    }

    /// <summary>The unit of a cost.</summary>
    public Scale Scale { get; }

    public ImmutableArray<Curve> Curves { get; }

    /// <summary>The courses that are paid for.</summary>
    public ImmutableArray<CourseSet> Courses { get; }

    /// <summary>Whether the cost is the greatest of the curves. Each is then a job's end less its due date.</summary>
    public bool TakesMaximum { get; }

    public CostShape Shape { get; }

    /// <summary>The cost of no job at all, to <see cref="Join"/> others to.</summary>
    public Int128 Nothing => TakesMaximum ? long.MinValue : 0;

    public static Costs Sum(Scale scale, ImmutableArray<Curve> curves, ImmutableArray<CourseSet> courses = default) =>
        new(scale, curves, courses.IsDefault ? [] : courses, takesMaximum: false);

    public static Costs GreatestLateness(Scale scale, ImmutableArray<long> due) =>
        new(scale, ImmutableArray.CreateRange(due, LatenessAfter), [], takesMaximum: true);

    public Int128 Join(Int128 one, Int128 other) => TakesMaximum ? Int128.Max(one, other) : checked(one + other);

    /// <summary>The cost when each job's curve and each course's span are worth so much. O(n + courses).</summary>
    public Int128 Total(Func<int, Int128> costOf, Func<CourseSet, long> spanOf)
    {
        var total = Nothing;
        for (var job = 0; job < Curves.Length; job++)
        {
            total = Join(total, costOf(job));
        }

        return total + Courses.Total(course => Math.BigMul(course.Weight, spanOf(course)));
    }

    /// <summary>The costs of some jobs alone, as <see cref="Changes.Only"/> numbers them.</summary>
    public Costs For(ImmutableArray<int> jobs, Func<int, int> placeOf)
    {
        var free = TakesMaximum ? LatenessAfter(Instance.Never) : Curve.Zero;
        var courses = Courses
            .Select(course => course with { Jobs = [.. course.Jobs.Select(placeOf).Where(at => at >= 0).Order()] })
            .Where(course => !course.Jobs.IsEmpty);
        var curves = ImmutableArray.CreateRange(jobs, job => job < 0 ? free : Curves[job]);
        return new(Scale, curves, [.. courses], TakesMaximum);
    }

    /// <summary>The costs with every date so much earlier.</summary>
    public Costs From(long origin)
    {
        Curve Shifted(Curve curve) => TakesMaximum
            ? curve with { Constant = curve.Constant + (curve.Constant == -Instance.Never ? 0 : origin) }
            : curve with { Breakpoints = [.. curve.Breakpoints.Select(at => at with { After = at.After - origin })] };
        return new(Scale, ImmutableArray.CreateRange(Curves, Shifted), Courses, TakesMaximum);
    }

    private static Curve LatenessAfter(long due) => new(-due, 1, []);
}
