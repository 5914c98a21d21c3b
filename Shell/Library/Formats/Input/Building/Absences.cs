namespace OneMachine.Input;

/// <summary>Binds jobs by the availability of their people and equipment.</summary>
internal static class Absences
{
    /// <summary>The periods on the clock. One given in dates is dropped if no time is left of it.</summary>
    public static IEnumerable<Placed<Pause>> OnClock(IEnumerable<PauseEntry> entries, Units units) =>
        from entry in entries
        let pause = new Pause(units.Convert(entry.From), units.Convert(entry.To))
        where !entry.From.IsDate || !(pause.To == pause.From || (pause.To <= 0 && pause.To > pause.From))
        select new Placed<Pause>(entry.From.IsDate ? pause with { From = Math.Max(pause.From, 0) } : pause, entry.At);

    /// <summary>A course takes its days off. Its first and last days become its jobs' releases and deadlines.</summary>
    public static Noted<Draft> Apply(Draft draft, Times times)
    {
        if (times.CourseTimes.Length == 0)
        {
            return draft;
        }

        var stated = times.CourseTimes.ToLookup(row => row.At.Text, StringComparer.OrdinalIgnoreCase);
        var limits = draft.Courses.Select(course => Limit.Of(course, [.. stated[course.Id]], times.Units)).ToArray();
        var byJob = limits.Where(limit => limit.At is not null)
            .SelectMany(limit => limit.Course.Jobs, (limit, job) => (Job: job, Limit: limit))
            .ToLookup(pair => pair.Job, pair => pair.Limit);
        var unknown = stated.Select(rows => rows.Key)
            .Except(draft.Courses.Select(course => course.Id), StringComparer.OrdinalIgnoreCase).ToArray();

        // An optional job is just left out, and one that does not fit its own dates has another cause.
        Note? NeverFree(Job job, Limit limit) => job.Prices?.Skip is not null || !Fits(job, [])
            || Fits(limit.Bound(job), limit.Course.Unavailable)
            ? null
            : limit.At!.Fault($"{Words.Quote(limit.Course.Id)} is never free for {Wording.Caption(job.Id, job.Name)}",
                "Free more days, or move the job's dates.", topic: $"never free {limit.Course.Id}");
        return Noted.Of(
            draft with
            {
                Jobs =
                [
                    .. draft.Jobs.Select(job => byJob[job.Id].Aggregate(job, (bound, limit) => limit.Bound(bound))),
                ],
                Courses = [.. limits.Select(limit => limit.Course)],
            },
            [
                .. draft.Jobs.SelectMany(job => byJob[job.Id].Select(limit => NeverFree(job, limit))),
                unknown.Length == 0
                    ? null
                    : $"No planned job needs {Listing.Quoted(unknown, "or")}, so those dates bind nothing.",
            ]);
    }

    // The periods are in order.
    private static bool Fits(Job job, ValueArray<Pause> off) => !(job.Deadline < job.Duration + off.Aggregate(
        job.Release, (start, pause) => start < pause.To && pause.From < start + job.Duration ? pause.To : start));

    private sealed record Limit(Course Course, Cell? At, decimal From, decimal? Until)
    {
        // Several rows with first and last days are several stays, with time off between them.
        public static Limit Of(Course course, Availability[] rows, Units units)
        {
            var stays = rows.Where(row => (row.From ?? row.Until) is not null)
                .Select(row => (From: row.From is null ? 0 : Math.Max(units.Convert(row.From), 0),
                    Until: row.Until is null ? decimal.MaxValue : Math.Max(units.Convert(row.Until), 0)))
                .Order().ToArray();
            var (between, until) = (new List<Pause>(), stays.Length == 0 ? decimal.MaxValue : stays[0].Until);
            foreach (var stay in stays.Skip(1))
            {
                between.AddRange(stay.From > until ? [new(until, stay.From)] : []);
                until = Math.Max(until, stay.Until);
            }

            var off = OnClock(rows.SelectMany(row => row.Off), units).Select(pause => pause.Value).Concat(between);
            return new(course with { Unavailable = [.. off.OrderBy(pause => pause.From)] }, rows.FirstOrDefault()?.At,
                stays.FirstOrDefault().From, until == decimal.MaxValue ? null : until);
        }

        public Job Bound(Job job) => job with
        {
            Release = job.Release < 0 ? job.Release : Math.Max(job.Release, From),
            Deadline = job.Deadline is null || Until < job.Deadline ? Until : job.Deadline,
        };
    }
}
