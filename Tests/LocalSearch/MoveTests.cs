namespace OneMachine.Tests.LocalSearch;

/// <summary>The kernels of local search against their reference versions.</summary>
public class MoveTests
{
    [Property(MaxTest = 400)]
    public Property A_move_is_made_exactly_if_its_plain_loss_is_allowed() => Laws.ForAll(Longer(_ => true), problem =>
    {
        var tight = Moves.Tight(problem);
        var merit = new MeritFunction(tight).Aiming(cost: 3, bound: 0, share: 0);
        var (timed, random) = (new TimedOrder(merit, tight.Graph.Order), new Random(tight.Count));
        foreach (var move in Moves.All(tight.Count).OrderBy(_ => random.Next()).Take(30))
        {
            var before = timed.ToOrder();
            var after = Moves.Made(tight.Graph, before, move);
            var loss = after is { } order ? Moves.Merit(merit, order) - timed.Merit : double.PositiveInfinity;
            var allowance = random.Next(3) == 0 ? double.MaxValue : random.Next(-2, 6);
            var judged = timed.Try(move, allowance);
            var isRight = judged <= allowance ? judged == loss : loss > allowance || !tight.Courses.IsEmpty;
            Assert.True(isRight, $"{move}: {judged} for {loss}");
            Assert.Equal<int>(judged <= allowance ? after!.Value : before, timed.ToOrder());
            Assert.Equal(Moves.Merit(merit, timed.ToOrder()), timed.Merit);
        }
    });

    [Property]
    public Property Without_waits_an_estimate_is_a_bound() => Laws.ForAll(NeverWaiting, problem =>
    {
        var tight = Moves.Tight(problem);
        var (merit, start) = (new MeritFunction(tight), tight.Graph.Order);
        var timed = new TimedOrder(merit, start);
        var isLinear = problem.Objective is Objective.WeightedCompletion or Objective.Makespan
            && !tight.HasDeadlines && !tight.Duration.Contains(0);
        foreach (var move in Moves.All(tight.Count).Where((_, at) => at % 5 == 0))
        {
            var loss = Moves.Merit(merit, Moves.Made(tight.Graph, start, move)!.Value) - timed.Merit;
            Assert.InRange(timed.Estimate(move), isLinear ? loss : double.MinValue, loss + 1e-6);
        }
    });

    [Property(MaxTest = 100)]
    public Property A_descent_stops_only_where_no_move_gains() => Laws.ForAll(NeverWaiting, problem =>
    {
        var tight = Moves.Tight(problem);
        var (merit, order) = (new MeritFunction(tight), tight.Graph.Order);
        Descent From(ImmutableArray<int> start) => new Descent(start, 0, start, 0).Finished(merit, long.MaxValue);
        for (var last = double.MaxValue; From(order) is var reached && reached.Merit < last;)
        {
            (order, last) = (reached.Order, reached.Merit);
            Assert.Equal(Moves.Merit(merit, order), last);
        }

        bool IsEdge(int place) =>
            tight.Setups.IsEmpty || place % tight.Count == 0
                || tight.Setups.FamilyOf(order[place - 1]) != tight.Setups.FamilyOf(order[place]);
        bool KeepsFamilies(Exchange move) =>
            move.Second == move.To && IsEdge(move.From) && IsEdge(move.Middle) && IsEdge(move.To);
        static bool IsSwap(Exchange move) => move.Middle == move.From + 1 && move.To == move.Second + 1;
        Assert.All(
            Moves.All(tight.Count).Where(move => KeepsFamilies(move) || IsSwap(move)),
            move => Assert.True(
                Moves.Merit(merit, Moves.Made(tight.Graph, order, move)!.Value) >= Moves.Merit(merit, order)));
    });

    [Property]
    public Property Sweeps_respect_the_arcs_and_give_their_best_order() => Laws.ForAll(Longer(_ => true), problem =>
    {
        var tight = Moves.Tight(problem);
        var (merit, start) = (new MeritFunction(tight), tight.Graph.Order);
        var reached = Sweeps.Run(merit, new(start), 3000, 0.3, SeededRandom.Seeded(1));
        var best = reached.Best;
        Assert.All([reached.Order, best], order => Assert.Equal<int>(order, tight.Graph.OrderLike(order)));
        Assert.True(Moves.Merit(merit, best) <= Math.Min(Moves.Merit(merit, start), Moves.Merit(merit, reached.Order)));
    });

    [Property]
    public Property Without_waits_the_farthest_place_is_the_last_that_loses_no_more_than_allowed() => Laws.ForAll(
        new Shape { MaxJobs = 8 }.Problems
            .Select(problem => problem.WithJobs(problem.Jobs.Select(job => job with { Duration = job.Duration + 1 }))),
        problem =>
        {
            var (merit, start) = (new MeritFunction(problem.Instance.Assume<Linear>()), problem.Instance.Graph.Order);
            var (timed, from) = (new TimedOrder(merit, start), start.Length / 2);
            ImmutableArray<int> Moved(int place) =>
                Moves.Made(merit.Instance.Graph, start, Exchange.Moving(from, from + 1, place))!.Value;
            int Farthest(IEnumerable<int> places) => places.LastOrDefault(
                place => Moves.Merit(merit, Moved(place)) <= timed.Merit + 3
                    && !Moved(place).SequenceEqual(Nearer(place)), -1);
            ImmutableArray<int> Nearer(int place) =>
                place == from - 1 || place == from + 2 ? start : Moved(place < from ? place + 1 : place - 1);
            Assert.Equal(Farthest(Enumerable.Range(0, from).Reverse()), timed.FarthestPlace(from, from + 1, 0, 3));
            var later = Enumerable.Range(from + 2, start.Length - from - 1);
            Assert.Equal(Farthest(later), timed.FarthestPlace(from, from + 1, start.Length, 3));
        });

    [Property]
    public Property With_preemption_a_job_ends_when_all_work_so_far_can_be_done() => Laws.ForAll(
        new Shape { Preemptive = true, Releases = true, Pauses = true, MaxJobs = 10 }.Problems
            .Select(problem => problem.WithJobs(problem.Jobs.Select(job => job with { Duration = job.Duration + 1 }))),
        problem =>
        {
            var (instance, load) = (Exactness.Of(problem), new PreemptiveLoad(Exactness.Of(problem)));
            Assert.All(instance.Jobs, job => Assert.Equal(
                Dispatching.ByPriority(instance, [.. Enumerable.Range(0, job + 1)])[^1].End, load.Add(job)));
        });

    [Property(MaxTest = 300)]
    public Property Dispatching_keeps_a_set_on_time_as_claimed_and_without_waits_if_an_order_can() => Laws.ForAll(
        Sequenced.Problems(shape => shape is { Objective: Objective.LateJobs, Setups: false }),
        problem =>
        {
            var tight = Moves.Tight(problem).Assume<OneStep>();
            var dates = new DueDates(tight);
            ImmutableArray<bool> early =
                [.. tight.Jobs.Select(job => dates.Undecided.Contains(job) && (job + tight.Count) % 3 > 0)];
            bool Keeps(ImmutableArray<int> order) =>
                Timing.EarliestRuns(tight, order)
                    .All(run => run.End <= (early[run.Job] ? tight.Due : tight.Deadline)[run.Job]);
            var isOnTime = dates.Dispatch(early).Excess == 0;
            var mayFail = !dates.Arrivals.IsEmpty || !tight.Graph.LinearExtensions().Any(Keeps);
            Assert.True(isOnTime ? Keeps(dates.OrderOf(early)) : mayFail);
        });

    private static Gen<Problem> NeverWaiting =>
        Longer(shape => shape is { Releases: false, Pauses: false, Lags: false, Precedence: false }
                && shape.Objective != Objective.CourseDuration)
            .Where(problem => problem.Objective != Objective.TotalCost || IsConvex(problem.Instance.Costs))
            .Select(problem => problem.WithJobs(problem.Jobs.Select(job => job with { Family = job.Family ?? "f0" })));

    private static bool IsConvex(Costs costs) =>
        costs.Courses.IsEmpty && costs.Curves.All(curve => curve.Breakpoints.All(bend => bend.Jump == 0));

    private static Gen<Problem> Longer(Func<Shape, bool> chosen) =>
        Gen.Elements(Sequenced.Shapes.Where(chosen)).SelectMany(shape => (shape with { MaxJobs = 8 }).Problems)
            .Where(problem => !new MeritFunction(Moves.Tight(problem)).Waits);
}
