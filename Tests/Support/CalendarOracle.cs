namespace OneMachine.Tests.Support;

/// <summary>
/// Brute force for <see cref="Shape.Calendar"/>: it tries every hour for every job, and walks the days one by one.
/// </summary>
public static class CalendarOracle
{
    private const int HoursPerDay = 3, Week = 15;

    /// <summary>Whether work meets one of some pauses or their repeats.</summary>
    public static bool Meets(IEnumerable<Pause> pauses, int start, int end) => start < end && pauses.Any(pause =>
        Enumerable.Range(0, pause.Every is { } every ? (int)(end / every) + 1 : 1)
            .Select(repeat => repeat * pause.Every ?? 0)
            .Any(shift => start < pause.To + shift && pause.From + shift < end));

    /// <summary>The least cost without preemption or optional jobs, or null if there is no schedule.</summary>
    public static decimal? Optimum(Problem problem)
    {
        var (jobs, after, members) = BruteForce.Masks(problem);
        var (courses, isPriced) = (problem.Courses, problem.Objective == Objective.TotalCost);
        var paid = isPriced || problem.Objective == Objective.CourseDuration ? courses.Index().ToArray() : [];
        var horizon = (int)BruteForce.LastDate(problem) + (2 * Week) + (jobs.Length * (Week + 12));
        int[] days =
        [
            .. Enumerable.Range(0, horizon + 50).Where(
                offset => problem.TimeAxis.Start!.Value.AddDays(offset) is var day
                && day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)
                && !problem.TimeAxis.Holidays.Contains(day)),
        ];
        int DayOfStart(int time) => time / HoursPerDay;
        int DayOfEnd(int time) => Math.Max(0, time - 1) / HoursPerDay;
        int Hour(int time, int day) => (24 * days[day]) + time - (day * HoursPerDay);
        int Over(Lag lag, int end) => !lag.IsElapsed ? end + (int)lag.Duration
            : Enumerable.Range(end, 80)
                .First(time => Hour(time, DayOfStart(time)) >= Hour(end, DayOfEnd(end)) + lag.Duration);
        decimal Edge(Course course, int time, bool opens)
        {
            var edge = course.Period is not { } period
                ? time
                : (int)(period * (opens ? Math.Floor(time / period) : Math.Ceiling(time / period)));
            var day = opens ? DayOfStart(edge) : DayOfEnd(edge);
            var paysDaysOff = course.IsElapsed && course.Jobs.Any(id => problem[id].Duration > 0);
            return course.Weight * (edge + (paysDaysOff ? HoursPerDay * (days[day] - day) : 0));
        }

        var known = new Dictionary<(int, int, string?, string), decimal?>();
        decimal? Best(int time, int done, string? family, int[] ready)
        {
            var state = (time, done, family, string.Concat(ready.Select(from => (char)Math.Max(0, from - time))));
            if (time > horizon || known.ContainsKey(state))
            {
                return known.GetValueOrDefault(state);
            }

            decimal? Running(int j)
            {
                var (job, row, with) = (jobs[j], BruteForce.SetupRow(problem, family, jobs[j].Family), done | (1 << j));
                var start = time + (int)(row?.Duration ?? 0);
                var end = start + (int)job.Duration;
                var absences = courses.Where(course => course.Jobs.Contains(job.Id))
                    .SelectMany(course => course.Unavailable).Concat(job.Unavailable);
                if (start < Math.Max(job.Release, ready[j]) || end > job.Deadline
                    || Meets(problem.Unavailable, time, end) || Meets(absences, start, end))
                {
                    return null;
                }

                int[] later =
                [
                    .. jobs.Select((next, k) =>
                        problem.Lags.Where(lag => (lag.From, lag.To) == (job.Id, next.Id)).Select(lag => Over(lag, end))
                            .Append(ready[k]).Max()),
                ];
                var rest = with == (1 << jobs.Length) - 1
                    ? BruteForce.Nothing(problem) + (isPriced ? problem.MakespanPrice * end : 0)
                    : Best(end, with, job.Family ?? family, later);
                var bills = paid.Where(course => (members[course.Index] >> j & 1) != 0).Sum(course =>
                    ((members[course.Index] & ~with) == 0 ? Edge(course.Item, end, opens: false) : 0)
                    - ((members[course.Index] & done) == 0 ? Edge(course.Item, start, opens: true) : 0));
                return rest is null
                    ? null
                    : bills + (isPriced ? row?.Price ?? 0 : 0) + BruteForce.Join(problem, job, end, rest.Value);
            }

            var next = Enumerable.Range(0, jobs.Length).Where(j => (done >> j & 1) == 0 && (after[j] & ~done) == 0);
            return known[state] = next.Select(Running).Append(Best(time + 1, done, family, ready)).Min();
        }

        return Best(0, 0, problem.InitialFamily, new int[jobs.Length]);
    }
}
