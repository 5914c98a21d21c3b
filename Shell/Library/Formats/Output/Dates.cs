using System.Globalization;

namespace OneMachine.Output;

/// <summary>
/// Times as ISO dates, with the time of day where the axis has hours of work. The text is empty where the axis has no
/// start, or the time is outside the calendar.
/// </summary>
internal static class Dates
{
    /// <summary>The day that begins at a time or holds it, without the time of day: a label for a ruler.</summary>
    public static string DayFrom(this TimeAxis axis, decimal start) => Iso(axis.StartDate(start));

    /// <summary>When work that starts at a time starts.</summary>
    public static string FirstDay(this TimeAxis axis, decimal start) => axis.Moment(start, isEnd: false);

    /// <summary>
    /// When work starts. An instant at the close of a day belongs to that day, so that it does not start after it ends.
    /// </summary>
    public static string FirstDay(this TimeAxis axis, decimal start, decimal end) =>
        start == end ? axis.LastDay(end) : axis.FirstDay(start);

    /// <summary>When work that ends at a time ends.</summary>
    public static string LastDay(this TimeAxis axis, decimal end) => axis.Moment(end, isEnd: true);

    private static string Iso(DateOnly? day) => day?.ToString("O", CultureInfo.InvariantCulture) ?? "";

    // To the minute, or to the second where that differs. A night shift ends on the date after its day.
    private static string Moment(this TimeAxis axis, decimal time, bool isEnd)
    {
        var when = axis.When(time, isEnd);
        if (when is not var (day, second) || !axis.ShowsTimes || day.Year == DateOnly.MaxValue.Year)
        {
            return Iso(when?.Day);
        }

        var moment = day.ToDateTime(default).AddSeconds((double)Math.Round(second));
        var form = moment.Second == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss";
        return moment.ToString(form, CultureInfo.InvariantCulture);
    }
}
