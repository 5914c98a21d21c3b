namespace OneMachine.Days;

/// <summary>What courses and the makespan cost at least, by the days that their own jobs must be packed into.</summary>
internal sealed class DayBounds
{
    /// <summary>The cost of what cannot be done. Any cost is far less, and three of these can be added.</summary>
    public const long Impossible = long.MaxValue / 4;

    public DayBounds(DayProblem problem)
    {
        ImmutableArray<long> RoomFor(ImmutableArray<int> jobs) =>
            [.. problem.Days.Select((day, at) => jobs.Any(job => problem.Fits[job][at]) ? day.Length : 0)];
        Problem = problem;
        Room = [.. problem.Courses.Select(course => RoomFor(course.Jobs))];
        Unopened = [.. problem.Courses.Select((course, at) => LeastPay(problem, course, Room[at]))];
        EarliestEnd = problem.MakespanPrice == 0 ? 0 : PackingBound.EarliestEnd(problem.Instance, problem.Days[^1].To);
        var isPossible = problem.Fits.All(fits => fits.Contains(true)) && Unopened.All(pay => pay[0] < Impossible)
            && EarliestEnd <= problem.Days[^1].To;
        Least = isPossible ? Unopened.Sum(pay => pay[0]) + (problem.MakespanPrice * EarliestEnd) : Impossible;
    }

    public DayProblem Problem { get; }

    /// <summary>For each course and day, the day's length if any job of the course may take it, and else 0.</summary>
    public ImmutableArray<ImmutableArray<long>> Room { get; }

    /// <summary>For each course and day, and one past the last, its least pay if it opens no sooner.</summary>
    public ImmutableArray<ImmutableArray<long>> Unopened { get; }

    /// <summary>A time before which the jobs cannot all end.</summary>
    public long EarliestEnd { get; }

    /// <summary>A cost that no choice of days beats.</summary>
    public long Least { get; }

    private static ImmutableArray<long> LeastPay(DayProblem problem, DayCourse course, ImmutableArray<long> room)
    {
        var (count, jobs) = (room.Length, Lot.Of(course.Jobs.Select(job => problem.Duration[job])));
        var (work, fewest) = (problem.Instance.Work(course.Jobs), PackingBound.FewestDays(jobs, room.Max()));
        var time = RunningSums.Of(count, day => room[day]);
        var days = RunningSums.Of(count, day => Math.Sign(room[day]));
        var lastBegun = course.Jobs.Min(job => problem.Fits[job].LastIndexOf(true));
        var firstDone = course.Jobs.Max(job => problem.Fits[job].IndexOf(true));
        long OpeningOn(int first)
        {
            var last = Bisection.First(count, day =>
                day >= firstDone && time[day + 1] - time[first] >= work && days[day + 1] - days[first] >= fewest);
            return last < count && room[first] > 0 ? course.Closing[last] - course.Opening[first] : Impossible;
        }

        return Tabulation.InOrder<long>(
            count + 1,
            Enumerable.Range(0, count + 1).Reverse(),
            (from, day) => day > lastBegun ? Impossible : Math.Min(OpeningOn(day), from(day + 1)));
    }
}
