namespace OneMachine.Tests.Output;

/// <summary>Solutions that are put together by hand, so that what they show depends on no method.</summary>
internal static class Results
{
    /// <summary>
    /// Seven jobs with names, a release, due dates, a deadline, a pause, an instant and dates. Two are late.
    /// </summary>
    public static Solution Site { get; } = InOrder(
        Problem.Create(
            [
                new("survey", 2, name: "Survey the site", weight: 0),
                new("steel", 3.5m, 2, name: "Order steel", due: 9),
                new("dig", 3, 4, ["survey"], name: "Dig footings", due: 5),
                new("frame", 4, 3, ["steel", "dig"], name: "Erect the frame", due: 12, deadline: 18),
                new("panels", 2, name: "Cut and fit panels", release: 16, due: 19),
                new("roof", 2.5m, 2, ["frame"], name: "Roof", due: 20),
                new("keys", 0, 5, ["panels", "roof"], name: "Hand over", due: 22),
            ],
            Objective.WeightedTardiness,
            unavailable: [new(9, 11)]) with
        { TimeAxis = new() { Start = new(2027, 3, 1), WorkingDays = true, Unit = "days" } },
        [0, 2, 1, 3, 5, 4, 6]);

    /// <summary>Three courses, of which two share a job and one waits.</summary>
    public static Solution Shoot { get; } = InOrder(
        Problem.Create(
            [new("s1", 2), new("s2", 1), new("s3", 3), new("s4", 1.5m), new("s5", 2)],
            Objective.CourseDuration,
            courses: [new("Ada", ["s1", "s3", "s4"], 300), new("Ben", ["s2", "s3"], 120), new("crane", ["s1", "s5"], 40)]),
        [4, 0, 1, 3, 2]);

    /// <summary>Two phases, a job without weight, and an input whose order is worse.</summary>
    public static Solution Backlog { get; } = InOrder(
        Problem.Create([new("docs", 4), new("api", 3, 0), new("app", 2, 7, ["api"])]) with { TimeAxis = new() { Unit = "days" } }, [1, 2, 0]);

    /// <summary>Two changeovers, one of them within a lag, and a job without a family.</summary>
    public static Solution Paint { get; } = InOrder(
        Problem.Create(
            [new("primer", 2, family: "white"), new("sand", 1), new("top coat", 2, family: "red")], Objective.Makespan)
            .WithLags([new("primer", "top coat", 4)]).WithSetups([new(null, "white", 0.5m), new("white", "red", 1)]),
        [0, 1, 2]);

    /// <summary>A job that is interrupted twice, and no proof.</summary>
    public static Solution Interrupted { get; } = Of(
        Problem.Create(
            [new("long", 6), new("rush", 1, 9, release: 2), new("call", 2, 5, release: 5)], preemptive: true),
        instance => new(
            Plan.Of(instance, [new(0, 0, 2), new(1, 2, 3), new(0, 3, 5), new(2, 5, 7), new(0, 7, 9)]),
            68,
            Reason: "the time limit was reached"));

    /// <summary>Several prices, a changeover that costs, and two jobs that are left out under a horizon.</summary>
    public static Solution Quarter { get; } = InOrder(
        Problem.Create(
                [
                    Priced(new("audit", 4, 500, due: 4, family: "law"), new(delay: 10, tardiness: 100, late: 1500)),
                    Priced(new("api", 6, name: "Public API"), new(skip: 200)),
                    Priced(new("app", 5, after: ["api"]), new(delay: 3, skip: 900)),
                    Priced(new("promo", 2, due: 3, family: "ads"), new(delay: 80, tardiness: 40, skip: 2400)),
                ],
                Objective.TotalCost,
                courses: [new("lawyer", ["audit"], 30), new("agency", ["app"], 50)])
            .WithSetups([new("ads", "law", 1, 25)]).WithHorizon(10) with
        { TimeAxis = Site.Problem.TimeAxis },
        [3, 0]);

    /// <summary>Every job is left out.</summary>
    public static Solution Nothing { get; } = InOrder(Quarter.Problem.WithoutJobs("audit").WithHorizon(1), []);

    public static Solution Infeasible { get; } = Of(
        Problem.Create([new("a", 2, deadline: 3), new("b", 2, deadline: 3)]),
        _ => new(null, 0, IsInfeasible: true, "\"a\" and \"b\" need 4 between 0 and 3"));

    public static Solution Unknown { get; } =
        Of(Infeasible.Problem, _ => new(null, 4, Reason: "the search was cancelled"));

    /// <summary>Text that a terminal, a spreadsheet or a browser might act on.</summary>
    public static Solution Awkward { get; } = AsListed(Problem.Create(
        [
            new("=a", 1, name: "=1+1"),
            new("<b>", 2, name: "<script>R&D</script> [red]"),
            new("c;d", 3, name: "Pipe, 12\"\nnext\u001b[2J\uFFFF"),
            new("007", 1, name: "設計レビュー"),
            new("e ", 1, name: " @SUM(A1)"),
        ],
        courses: [new("-</text>", ["=a", "007"])]));

    public static Solution[] All => [Site, Shoot, Interrupted, Infeasible, Unknown, Awkward];

    /// <summary>Any small problem with every feature but deadlines, in decimals, with a feasible order.</summary>
    public static Gen<Solution> Any =>
        from objective in Gen.Elements(Enum.GetValues<Objective>())
        from preemptive in Gen.Elements(true, false)
        from unit in Gen.Elements(1m, 0.125m, 0.000001m, 1e15m)
        from start in Gen.Elements<DateOnly?>(null, new DateOnly(2027, 3, 6))
        from problem in new Shape
        {
            Objective = objective,
            Preemptive = preemptive,
            Releases = true,
            Pauses = true,
        }.Problems
        select AsListed(
            Shape.Rescaled(problem, unit, 1.5m) with { TimeAxis = new() { Start = start, WorkingDays = preemptive } });

    /// <summary>Plain jobs, of which every third is late.</summary>
    public static Solution Many(int count) =>
        AsListed(Problem.Create(
            Enumerable.Range(0, count).Select(j => new Job($"j{j}", 2, due: (2 * j) + (j % 3 == 0 ? 1 : 2)))));

    public static Job Priced(Job job, Prices prices) => job with { Prices = prices };

    /// <summary>The first order that the links allow, with its own cost for a bound.</summary>
    public static Solution AsListed(Problem problem) => InOrder(problem, problem.Instance.Graph.Order);

    public static Solution InOrder(Problem problem, IEnumerable<int> order) =>
        Of(problem, instance => Plan.InOrder(instance, order) is var plan ? new(plan, plan.Cost) : null!);

    public static Solution Of(Problem problem, Func<Instance, Standing> standing) =>
        standing(problem.Instance).ToSolution(problem, "by-hand");
}
