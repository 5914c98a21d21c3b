namespace OneMachine;

/// <summary>Puts lengths of time into sentences, in the user's unit.</summary>
internal static class TimeWords
{
    /// <summary>"3 days", "1 day"; a bare number where the unit is not known.</summary>
    public static string Length(this TimeAxis axis, decimal length) =>
        axis.Unit is not { } unit
            ? Words.Number(length)
            : $"{Words.Number(length)} {(length == 1 ? axis.OneUnit() : Words.Plain(unit))}";

    /// <summary>
    /// The date of an end or a start, with the time itself if that is within a day; null without dates.
    /// </summary>
    public static string? DateText(this TimeAxis axis, decimal time, bool isEnd) =>
        (isEnd ? axis.EndDate(time) : axis.StartDate(time)) is not { } date ? null
        : time % axis.UnitsPerDay == 0 ? $"{date:O}"
        : $"{Words.Number(time)} ({date:O})";

    /// <summary>"day", as in "value per day".</summary>
    public static string OneUnit(this TimeAxis axis) => axis.Unit switch
    {
        null => "unit of time",
        "seconds" or "minutes" or "hours" or "days" or "weeks" or "months" => axis.Unit[..^1],
        var unit => Words.Plain(unit),
    };
}
