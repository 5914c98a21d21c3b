namespace OneMachine.Input;

/// <summary>Makes each job fit within a day, and bills courses by whole days.</summary>
internal static class WholeDays
{
    /// <param name="draft">The problem, with its axis.</param>
    /// <param name="settings">The options.</param>
    /// <param name="cellOf">The cell of each job's duration, if it has one.</param>
    public static Noted<Draft> Apply(Draft draft, Settings settings, Func<int, Cell?> cellOf)
    {
        if (!settings.Options.WholeDays)
        {
            return draft;
        }

        var (axis, names, day) = (draft.Axis, settings.Names, draft.Axis.UnitsPerDay);
        var (cause, mend) = draft.Preemptive ? ("jobs may be interrupted", "Let them run whole.")
            : axis is { Unit: null, Start: null, UnitsPerDay: 1 }
                ? ("the times have no unit", $"Give one, as in {names.Set(names.Unit, "hours")}.")
            : !axis.HasEqualDays ? ("the working days are not all one whole day long",
                $"Start in the morning, and give every day the same hours, as many as {names.HoursPerDay}.")
            : default;
        if (cause is not null)
        {
            return new Fault(names.WholeDays, cause, mend);
        }

        Note TooLong(Job job, int at)
        {
            var length = $"it takes {axis.Length(job.Duration)}, and {names.WholeDays} allows {axis.Length(day)}";
            var advice = $"Split it into parts that follow each other, or lengthen the day with {names.HoursPerDay}.";
            return cellOf(at)?.Fault(length, advice, topic: "whole days")
                ?? new Fault(Faults.AtJob(job.Id), length, advice);
        }

        var whole = draft with
        {
            Unavailable = [.. draft.Unavailable.Union([new(day, day) { Every = day }])],
            Courses = [.. draft.Courses.Select(course => course with { Period = day })],
        };
        return Noted.Of(whole, draft.Jobs.Select((job, at) => job.Duration > day ? TooLong(job, at) : null)).OrRefuse();
    }
}
