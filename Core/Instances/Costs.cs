namespace OneMachine;

/// <summary>What a schedule costs, as data: the one definition, which every method uses or is tested against.</summary>
/// <remarks>
/// The prices of set-ups are in the <see cref="SetupTable"/>. The checker alone keeps its own definition.
/// </remarks>
internal sealed record Costs
{
    private readonly CostShape ofCurves;

    private Costs(Scale scale) => Scale = scale;

    /// <summary>The unit of a cost.</summary>
    public Scale Scale { get; }

    public ImmutableArray<Curve> Curves
    {
        get;
        private init =>
            (field, ofCurves) = (value, value.Aggregate(CostShape.None, (shape, curve) => shape | curve.Shape));
    }

    /// <summary>The courses that are paid for.</summary>
    public ImmutableArray<CourseSet> Courses { get; private init; } = [];

    /// <summary>The price of each unit of time until the last job ends.</summary>
    public long Makespan { get; private init; }

    /// <summary>Whether the cost is the greatest of the curves. Each is then a job's end less its due date.</summary>
    public bool TakesMaximum { get; private init; }

    public bool HasOptionalJobs => !SkipPrices.IsEmpty;

    public bool HasBilling => Courses.Any(course => course.HasBilling);

    public CostShape Shape
    {
        get
        {
            var others = (Courses.IsEmpty ? CostShape.None : CostShape.Spans)
                | (Makespan == 0 ? CostShape.None : CostShape.Makespan);
            return TakesMaximum ? CostShape.Maximum
                : ofCurves == CostShape.None && others != CostShape.None ? others
                : CostShape.JobSum | ofCurves | others;
        }
    }

    /// <summary>The cost of no job at all, to <see cref="Join"/> others to.</summary>
    public Int128 Nothing => TakesMaximum ? long.MinValue : 0;

    /// <summary>The sum of the sizes of all rates, by which a caller can foresee an overflow.</summary>
    public double TotalRate => Makespan + Courses.Sum(course => (double)course.Weight)
        + Curves.Sum(curve => Math.Abs(curve.Slope) + curve.Breakpoints.Sum(point => (double)point.Rate));

    private ImmutableArray<Int128?> SkipPrices
    {
        get;
        init => field = value.IsDefault || value.All(price => price is null) ? [] : value;
    } = [];

    /// <summary>A sum. Every successor of a job with a skip price must have one too.</summary>
    public static Costs Sum(
        Scale scale,
        ImmutableArray<Curve> curves,
        ImmutableArray<CourseSet> courses = default,
        long makespan = 0,
        ImmutableArray<Int128?> skip = default) =>
        new(scale)
        {
            Curves = curves,
            Courses = courses.IsDefault ? [] : courses,
            Makespan = makespan,
            SkipPrices = skip,
        };

    public static Costs GreatestLateness(Scale scale, ImmutableArray<long> due) =>
        new(scale) { Curves = ImmutableArray.CreateRange(due, LatenessAfter), TakesMaximum = true };

    /// <summary>What a job pays if it is left out, which leaves out its successors too; null if it must run.</summary>
    public Int128? Skip(int job) => SkipPrices.IsEmpty ? null : SkipPrices[job];

    public Int128 Join(Int128 one, Int128 other) => TakesMaximum ? Int128.Max(one, other) : checked(one + other);

    /// <summary>The cost, given that of each job, each course's paid time and the last end. O(n + courses).</summary>
    public Int128 Total(Func<int, Int128> costOf, Func<CourseSet, long> spanOf, long lastEnd = 0)
    {
        var total = Nothing;
        for (var job = 0; job < Curves.Length; job++)
        {
            total = Join(total, costOf(job));
        }

        return total + Courses.Total(course => Math.BigMul(course.Weight, spanOf(course)))
            + Math.BigMul(Makespan, lastEnd);
    }

    /// <summary>The costs of some jobs alone, as <see cref="Changes.Only"/> numbers them.</summary>
    public Costs For(ImmutableArray<int> jobs, Func<int, int> placeOf)
    {
        var free = TakesMaximum ? LatenessAfter(Instance.Never) : Curve.Zero;
        var courses = Courses
            .Select(course => course with { Jobs = [.. course.Jobs.Select(placeOf).Where(at => at >= 0).Order()] })
            .Where(course => !course.Jobs.IsEmpty);
        return this with
        {
            Curves = ImmutableArray.CreateRange(jobs, job => job < 0 ? free : Curves[job]),
            Courses = [.. courses],
            SkipPrices = HasOptionalJobs ? ImmutableArray.CreateRange(jobs, job => job < 0 ? null : Skip(job)) : [],
        };
    }

    /// <summary>The same costs, with some jobs no longer optional. They must include their own predecessors.</summary>
    public Costs Requiring(Func<int, bool> mustRun) =>
        this with { SkipPrices = [.. SkipPrices.Select((price, job) => mustRun(job) ? null : price)] };

    /// <summary>The costs in which courses pay for their bare spans, which is never more.</summary>
    public Costs WithoutBilling() =>
        this with { Courses = [.. Courses.Select(course => new CourseSet(course.Id, course.Weight, course.Jobs))] };

    /// <summary>A multiple of a sum without optional jobs.</summary>
    public Costs Times(long factor) => Sum(
        Scale,
        [.. Curves.Select(curve => curve.Times(factor))],
        [.. Courses.Select(course => course with { Weight = course.Weight * factor })],
        Makespan * factor);

    /// <summary>Two such sums together, whatever their units.</summary>
    public Costs Plus(Costs other) => Sum(
        Scale, [.. Curves.Zip(other.Curves, (one, more) => one.Plus(more))], Courses.AddRange(other.Courses),
        Makespan + other.Makespan);

    /// <summary>The costs with every date so much earlier.</summary>
    public Costs From(long origin)
    {
        Curve Shifted(Curve curve) => TakesMaximum
            ? curve with { Constant = curve.Constant + (curve.Constant == -Instance.Never ? 0 : origin) }
            : curve with { Breakpoints = [.. curve.Breakpoints.Select(at => at with { After = at.After - origin })] };
        return this with { Curves = ImmutableArray.CreateRange(Curves, Shifted) };
    }

    private static Curve LatenessAfter(long due) => new(-due, 1, []);
}
