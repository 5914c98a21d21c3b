using OneMachine.Days;

namespace OneMachine.Tests.Days;

/// <summary>Jobs that fit whole within days, and courses that are billed by them.</summary>
public class WholeDaysTests
{
    private const string Name = "whole-days";

    private static readonly Method Member =
        new WholeDays((spans, context) => MethodTable.Rows[^1].Search(spans, context.For(spans))).Member;

    [Property(MaxTest = 60)]
    public Property It_equals_brute_force() =>
        ForAll(DayProblems.Exact(5), problem => Laws.IsExact(problem, Name, CalendarOracle.Optimum(problem)));

    [Property(MaxTest = 70)]
    public Property It_is_sound_where_the_days_are_a_relaxation() =>
        ForAll(DayProblems.Relaxed(4), problem =>
        {
            var (row, optimum) = (Member, CalendarOracle.Optimum(problem));
            var last = Solver.Standings(problem.Instance, row, Context.Pure).Take(30).Last().ToSolution(problem, Name);
            Assert.False(last.LowerBound > optimum || (last.Status == Status.Infeasible && optimum is not null));
        });

    [Property]
    public Property The_recursion_alone_and_its_bounds_meet_brute_force() => ForAll(DayProblems.Exact(5), problem =>
    {
        var days = new DayProblem(Exactness.Of(problem));
        var optimum = (long?)CalendarOracle.Optimum(problem) ?? DayBounds.Impossible;
        var bounds = new DayBounds(days);
        var known = new DayStanding(null, bounds.Least);
        var context = Context.Pure with { Meter = new(1_000) };
        foreach (var news in DayRecursion.Search(bounds, () => known.ToBeat, context))
        {
            known = known.With(news);
        }

        Assert.True(days.IsExact);
        Assert.Equal((optimum, optimum), (known.Bound, known.ToBeat));
    });

    [Property]
    public Property The_moves_keep_the_cost_that_is_counted_afresh() => ForAll(DayProblems.Exact(30), problem =>
    {
        var days = new DayProblem(Exactness.Of(problem));
        var start = new DayWalk(days.FirstFit(), Penalty: 5);
        var walk = DayMoves.Anneal(days, DayMargins.None(days), start, 5, 200_000, SeededRandom.Seeded(1));
        Assert.Equal(walk.Best?.Cost, days.Costed(walk.Best?.DayOf ?? walk.DayOf)?.Cost);
    });

    [Property]
    public void The_table_of_nights_equals_its_recurrence(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var (levels, count) = (random.Next(2, 33), random.Next(8));
        ImmutableArray<int> sizes = [.. Enumerable.Range(0, count).Select(_ => random.Next(levels))];
        ImmutableArray<(int Jobs, int Rate)> courses =
            [.. Enumerable.Range(0, 4).Select(_ => (random.Next(1 << count), random.Next(30_000)))];
        var (left, room) = (random.Next(1 << count), random.Next(levels));
        int Night(int rest) =>
            courses.Sum(course => (course.Jobs & rest) != 0 && (course.Jobs & ~rest) != 0 ? course.Rate : 0);
        var expected = Memo.Solve<(int Left, int Room), int>((left, room), (least, state) => state.Left == 0 ? 0
            : Enumerable.Range(0, count).Where(job => (state.Left >> job & 1) != 0 && sizes[job] <= state.Room)
                .Select(job => least((state.Left ^ (1 << job), state.Room - sizes[job])))
                .Append(state.Room == levels - 1 ? int.MaxValue : Night(state.Left) + least((state.Left, levels - 1)))
                .Min());
        var table = NightTable.Fill(sizes, courses, levels, new(500)).Last().Value;
        Assert.Equal(Math.Min(expected, ushort.MaxValue), table[NightTable.Row(left, levels) + room]);
    }

    // Fine times are rounded to levels, large rates are scaled, and little memory leaves jobs out of the table.
    [Property(MaxTest = 50)]
    public void The_nights_are_a_bound(DoNotSize<int> seed, bool isCramped)
    {
        const int Day = 1_000;
        var random = new Random(seed.Item);
        int Duration() => (25 * random.Next(1, 41)) - random.Next(2);
        Job[] jobs = [.. Enumerable.Range(0, 5).Select(job => new Job($"j{job}", Duration()))];
        IEnumerable<string> Members(int course) =>
            jobs.Where((_, job) => job == course || random.Next(2) == 0).Select(job => job.Id);
        var courses = Enumerable.Range(0, 3)
            .Select(course => new Course($"c{course}", Members(course), random.Next(1, 99_999)).WithBilling(Day));
        var problem = Problem.Create(jobs, Objective.CourseDuration, courses: [.. courses]);
        var days = new DayProblem(Exactness.Of(problem.WithUnavailable([new(Day, Day, Day)])));
        var optimum = Exactness.ByRecursion(days.Instance.With(deadline: days.Instance.Repeated(5 * Day)))!.Value;
        var nights = NightBound.Of(days, new(isCramped ? 512 : 1 << 20)).Last().Value;
        Assert.InRange(nights.At(nights.Bit.Sum(), Day) + days.Courses.Sum(course => course.DayPay), 0, optimum);
    }

    [Fact]
    public void Set_ups_get_room_in_the_days_of_a_larger_shoot()
    {
        Job[] jobs = [.. Enumerable.Range(0, 40).Select(job => new Job($"j{job}", 2) { Family = $"f{job % 10}" })];
        var crew = new Course("crew", jobs.Select(job => job.Id), 1).WithBilling(10);
        var moves = from one in jobs[..10]
                    from other in jobs[..10]
                    where one != other
                    select new Setup(one.Family, other.Family!, 2);
        var problem = Problem.Create(jobs, Objective.CourseDuration, courses: [crew])
            .WithUnavailable([new(10, 10, 10)]).WithSetups(moves);
        var days = new DayProblem(Exactness.Of(problem));
        var steps = DayAnnealing.Schedules(days, DayMargins.Cautious(days), Meter.Usual).Take(10);
        Assert.Equal(100, Standing.Follow(problem.Instance, steps).Last().ToSolution(problem, Name).Objective);
    }

    [Fact]
    public void A_shoot_waits_for_an_actor_rather_than_pay_another_through_the_absence()
    {
        Job[] jobs = [new("alone", 8), new("together", 8, after: ["alone"])];
        Course[] cast =
        [
            new Course("Ann", ["alone", "together"], 10).WithBilling(8),
            new Course("Bob", ["together"], 1).WithBilling(8).WithUnavailable([new(0, 80)]),
        ];
        var problem = Problem.Create(jobs, Objective.CourseDuration, courses: cast).WithUnavailable([new(8, 8, 8)]);
        var best = problem.Search().Last();
        Assert.Equal((Status.Optimal, 168, Name), (best.Status, best.Objective, best.Method));
    }

    // A failure is shrunk only to problems that the method still takes.
    private static Property ForAll(Gen<Problem> problems, Action<Problem> law) => Laws.ForAll(problems, problem =>
    {
        if (Member.Scope.Admits(problem.Instance))
        {
            law(problem);
        }
    });
}
