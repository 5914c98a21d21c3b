namespace OneMachine;

/// <summary>Turns a draft's prices into <see cref="Costs"/>, of the simplest shape that they allow.</summary>
/// <remarks>So prices that are a named objective in disguise reach that objective's methods.</remarks>
internal sealed class Pricing
{
    private readonly Draft draft;
    private readonly Scale time;
    private readonly Scale rate;

    public Pricing(Draft draft, Scale time)
    {
        (this.draft, this.time) = (draft, time);
        var (ratePlaces, feePlaces) = (Magnitudes.MostPlaces(draft.Rates), Magnitudes.MostPlaces(draft.Fees));
        rate = new(Math.Max(ratePlaces, feePlaces - time.Places));
        CostScale = new(draft.Rates.Any(price => price > 0) ? time.Places + rate.Places : feePlaces);
    }

    public Scale CostScale { get; }

    /// <summary>The unit of a price that is paid by the time.</summary>
    public Scale RateScale => rate;

    public Int128 Fee(decimal price) => (Int128)(price / CostScale.Unit);

    public Costs Costs(Func<Course, Scale, CourseSet> paid, Dag graph)
    {
        var curves = ImmutableArray.CreateRange(draft.Jobs.Items, CurveOf);
        var courses = draft.Courses.Where(course => course.Weight > 0).Select(course => paid(course, rate));
        var costs =
            OneMachine.Costs.Sum(CostScale, curves, [.. courses], rate.ToUnits(draft.MakespanPrice), SkipPrices(graph));
        var isMakespanAlone = costs.Shape == CostShape.Makespan && !costs.HasOptionalJobs
            && draft.Setups.All(row => row.Price == 0);
        return !isMakespanAlone ? costs
            : OneMachine.Costs.GreatestLateness(
                CostScale with { Multiple = costs.Makespan }, [.. curves.Select(_ => 0L)]);
    }

    // All that a compulsory job needs is compulsory.
    private ImmutableArray<Int128?> SkipPrices(Dag graph) => Tabulation.InOrder<Int128?>(
        graph.Count,
        graph.Order.Reverse(),
        (priceOf, job) => draft.Jobs[job].Prices?.Skip is { } price
            && graph.Successors[job].All(next => priceOf(next) >= 0)
            ? Fee(price)
            : null);

    // Earliness is a slope that falls from time 0 and that the due date levels again.
    private Curve CurveOf(Job job)
    {
        if (job.Prices is not { } prices)
        {
            return Curve.Zero;
        }

        var due = time.ToUnits(job.Due ?? 0);
        var earliness = due > 0 ? rate.ToUnits(prices.Earliness) : 0;
        var stated = prices.Tiers.Select(
            tier => new Breakpoint(time.ToUnits(tier.After), Fee(tier.Fee), rate.ToUnits(tier.Rate)))
            .Append(new Breakpoint(due, Fee(prices.Late), rate.ToUnits(prices.Tardiness) + earliness));
        return Curve.Of(Math.BigMul(earliness, due), rate.ToUnits(prices.Delay) - earliness, stated);
    }
}
