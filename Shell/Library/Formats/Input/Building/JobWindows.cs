namespace OneMachine.Input;

/// <summary>
/// The release, due date and deadline of each row that is a job, with those of the summaries over it.
/// </summary>
internal sealed class JobWindows(Mapping mapping, Times times, Work work)
{
    private TimeAxis Axis => field ??= mapping.Settings.Axis(times.Units.Chosen);

    public static Noted<JobWindows> Of(Mapping mapping, Times times, Work work)
    {
        var windows = new JobWindows(mapping, times, work);
        return Noted.Of(
            windows,
            times.Bounds.SelectMany(bound => bound.Times.Map((time, row) => windows.Fault(bound, time, row)).Values));
    }

    /// <summary>Its own due date, or else that of the nearest summary over it that has one.</summary>
    public decimal? Due(int row) =>
        times.Dues[row] is { } due ? times.Units.Convert(due)
            : mapping.Outline.Parent(row) is >= 0 and var over ? Due(over)
            : null;

    /// <summary>The tightest of all its bounds. One on the start is one on the end, a duration later.</summary>
    public JobWindow Of(int job)
    {
        var window = new JobWindow(Passed(0, job), null);
        foreach (var bound in times.Bounds)
        {
            for (var row = job; row >= 0; row = mapping.Outline.Parent(row))
            {
                window = bound.Times[row] is { } time && !IsMet(bound.Kind, job) && !IsPast(bound.Kind, time)
                    ? Narrowed(window, bound.Kind, time, job) : window;
            }
        }

        return window;
    }

    private static bool IsPast(Constraint kind, Time time) =>
        kind.IsUpperBound() && time is { IsDate: true, Value: < 0 };

    // A job that only lets time pass stands at its end. Past the calendar, the validator refuses it.
    private decimal Passed(decimal start, int job) => work.Elapsed(job) is not { } hours || start < 0 ? start
        : Units.Round(Axis.After(start, hours) ?? (2 * Limits.Total));

    private bool IsMet(Constraint kind, int job) =>
        kind is Constraint.MustStartOn or Constraint.StartNoLaterThan && work.HasBegun(job);

    // A job that was released before the start can start at once. A negative number is left for the validator.
    private JobWindow Narrowed(JobWindow window, Constraint kind, Time time, int job)
    {
        var moment = kind.BindsStart() ? Passed(times.Units.Convert(time), job) : times.Units.Convert(time);
        var (start, end) = kind.BindsStart() ? (moment, moment + work.Left(job)) : (moment - work.Left(job), moment);
        return new(
            !kind.IsLowerBound() ? window.Release
                : moment < 0 && !time.IsDate ? moment
                : Math.Max(window.Release, start),
            !kind.IsUpperBound() || window.Deadline <= end ? window.Deadline : end);
    }

    private Note? Fault(DateBound bound, Time time, int row)
    {
        var names = mapping.Settings.Names;
        if (mapping.Outline.IsSummary(row)
            && bound.Kind is not (Constraint.StartNoEarlierThan or Constraint.FinishNoLaterThan))
        {
            return mapping.Table.At(row, bound.Column)
                .Misread("fixes a summary, which has no duration of its own", "Put it on the tasks under it.");
        }

        var cell = IsPast(bound.Kind, time) && !IsMet(bound.Kind, row) ? mapping.Table.At(row, bound.Column) : null;
        return bound.Field == Field.Deadline
            ? cell?.Fault($"the deadline {Words.Quote(cell.Text)} is before the start",
                $"Start earlier, or let it be missed with {names.Column(Field.Due, bound.Column)}.",
                topic: "past deadline")
            : cell?.Misread(
                "is before the start",
                $"Start earlier, or leave such dates out with {names.Column(bound.Field, null)}.");
    }
}

/// <summary>When a job may run.</summary>
internal readonly record struct JobWindow(decimal Release, decimal? Deadline);
