namespace OneMachine.Tests.Model;

public class CheckerTests
{
    private static readonly Problem Site = Problem.Create(
        [new("dig", 2, release: 1), new("pour", 3, after: ["dig"], deadline: 9), new("sign", 0)],
        unavailable: [new(4, 6)]);

    [Fact]
    public Task Each_broken_rule_is_named() => Verify(string.Join("\n\n",
        Site.Check(new Schedule([new("pour", 6, 9), new("sign", 5, 5), new("dig", 1, 3)])),
        Site.Check(new Schedule([new("dig", 0, 2), new("sign", 1, 1), new("pour", 3, 6)])),
        Site.Check(new Schedule([new("pour", 1, 2), new("dig", 2, 3.5m), new("sign", 0, 0), new("pour", 8, 10)])),
        Site.Check(new Schedule([new("dgi", 1, 3), new("pour", 9, 6)])),
        Site.Check(["dig", "pour", "sign"]),
        Site.Check(["pour", "dig", "sign"]),
        Site.Check(["dig", "dig"])));

    [Property]
    public Property No_feasible_order_beats_the_optimum_and_both_costings_agree() => Laws.ForAll(
        from objective in Gen.Elements(Enum.GetValues<Objective>())
        from preemptive in Gen.Elements(true, false)
        from problem in new Shape
        {
            Objective = objective,
            Preemptive = preemptive,
            Releases = true,
            Pauses = true,
            MaxJobs = 4,
            MaxDuration = 3,
        }.Problems
        select problem,
        problem =>
        {
            var scaled = Shape.Rescaled(problem, 0.25m, 0.5m);
            var plan = Plan.InOrder(scaled.Instance, scaled.Instance.Graph.Order);
            var verdict = problem.Check(problem.Instance.IdsOf(problem.Instance.Graph.Order));
            Assert.True(verdict.Objective >= BruteForce.OverSlots(problem));
            Assert.Equal(
                scaled.Instance.CostScale.ToDecimal(plan.Cost),
                scaled.Check(plan.ToSchedule(scaled.Instance)).Objective);
        });

    [Fact]
    public void An_empty_schedule_lacks_every_job() => Assert.Equal(3, Site.Check(new Schedule([])).Faults.Count);

    [Property]
    public void Narrow_and_wide_units_give_the_same_digits(int digits, byte zeros, byte places)
    {
        var (scale, units) = (new Scale(places % 13), digits * (long)Math.Pow(10, zeros % 10));
        Assert.Equal(decimal.GetBits(scale.ToDecimal((Int128)units)), decimal.GetBits(scale.ToDecimal(units)));
    }

    [Fact]
    public void Working_days_skip_weekends()
    {
        var axis = new TimeAxis { Start = new(2027, 3, 4), WorkingDays = true };
        Assert.Equal(
            [new(2027, 3, 5), new(2027, 3, 8), new(2027, 3, 4)],
            new[] { axis.EndDate(2), axis.StartDate(2), axis.EndDate(0.5m) });
        Assert.Equal(
            (2, 2, 3),
            (axis.TimeOf(new(2027, 3, 6), close: true), axis.TimeOf(new(2027, 3, 8), close: false), axis.TimeOf(new(2027, 3, 8), close: true)));
    }
}
