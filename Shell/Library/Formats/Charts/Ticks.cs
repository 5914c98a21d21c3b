using System.Globalization;
using OneMachine.Output;

namespace OneMachine.Charts;

/// <summary>A marked time on a ruler, with its date if that is shown.</summary>
internal sealed record Tick(decimal Time, string Date);

/// <summary>
/// Chooses the times to mark, so that labels do not touch: round numbers or, with dates, days, Mondays or the firsts of
/// months.
/// </summary>
internal static class Ticks
{
    private const int DaysInWeek = 7;
    private const int MonthsInYear = 12;

    /// <summary>Whether a tick has a time under its date, as it does where days have parts.</summary>
    public static bool HasTwoLines(TimeAxis axis) =>
        axis.Start is not null && (axis.UnitsPerDay > 1 || axis.ShowsTimes);

    public static IEnumerable<Tick> Of(Ruler ruler, TimeAxis axis)
    {
        var label = Math.Max(Markup.WidthOf(Prose.Grouped(Math.Round(ruler.To, 2))), axis.Start is null ? 30 : 42) + 24;
        var least = (ruler.To - ruler.From) * (decimal)(label / (ruler.Right - ruler.Left));
        if (axis.StartDate(ruler.From) is not { } first || axis.StartDate(ruler.To) is not { } last)
        {
            return Multiples(ruler, Ruler.Round(least, 1, 2, 5, 10), _ => "");
        }

        var days = least / axis.UnitsPerDay;
        var weeks = days / Math.Max(axis.DaysPerWeek, 1);
        string DayOf(decimal time) => axis.StartDate(time) is { } day
            && (days > 0.5m || axis.TimeOf(day, close: false) == time)
            ? Text(day, "d MMM")
            : "";
        return days <= 0.5m ? Multiples(ruler, PartOfDay(axis, least), DayOf)
            : days <= 2 ? Multiples(ruler, axis.UnitsPerDay * Math.Ceiling(days), DayOf)
            : weeks <= 2 ? Spaced(ruler, axis, Mondays(first, last, (int)Math.Ceiling(weeks)), "d MMM", least)
            : Spaced(ruler, axis, Firsts(first, last, MonthStep(weeks / 4)), "MMM yyyy", least);
    }

    private static IEnumerable<Tick> Multiples(
        Ruler ruler, decimal step, Func<decimal, string> date) => Enumerable.Range(0, int.MaxValue)
        .Select(k => (Math.Ceiling(ruler.From / step) + k) * step).TakeWhile(time => time <= ruler.To)
        .Select(time => new Tick(time, date(time)));

    // A round step that divides the day, so that every morning is marked; failing that, the whole day.
    private static decimal PartOfDay(TimeAxis axis, decimal least) =>
        (axis.Unit == "minutes" ? [1, 5, 10, 15, 30, 60, 120, 240]
            : new[] { Ruler.Round(least, 1, 2, 5, 10), Ruler.Round(least, 1.2m, 2.4m, 4, 6, 10) })
            .Append(axis.UnitsPerDay / 2).Order()
            .FirstOrDefault(step => step >= least && axis.UnitsPerDay % step == 0, axis.UnitsPerDay);

    // A day that time skips is marked on the next working morning, and so holidays can bring two marks together.
    private static IEnumerable<Tick> Spaced(
        Ruler ruler, TimeAxis axis, IEnumerable<DateOnly> days, string format, decimal least)
    {
        decimal? previous = null;
        foreach (var time in days.Select(day => axis.TimeOf(day, close: false)).Where(ruler.Holds))
        {
            if (!(time - previous < least * 0.75m))
            {
                previous = time;
                yield return new(time, Text(axis.StartDate(time)!.Value, format));
            }
        }
    }

    // Day 0 of the calendar is a Monday.
    private static IEnumerable<DateOnly> Mondays(
        DateOnly first, DateOnly last, int step) => Enumerable.Range(0, int.MaxValue)
        .Select(k => (((first.DayNumber + DaysInWeek - 1) / DaysInWeek) + (k * step)) * DaysInWeek)
        .TakeWhile(day => day <= last.DayNumber).Select(DateOnly.FromDayNumber);

    private static IEnumerable<DateOnly> Firsts(DateOnly first, DateOnly last, int step)
    {
        static int Month(DateOnly day) => (day.Year * MonthsInYear) + day.Month - 1;
        return Enumerable.Range(Month(first), Month(last) - Month(first) + 1).Where(month => month % step == 0)
            .Select(month => new DateOnly(month / MonthsInYear, (month % MonthsInYear) + 1, 1));
    }

    private static int MonthStep(decimal least) =>
        least <= 3 ? (int)Math.Ceiling(least)
            : least <= 6 ? 6
            : MonthsInYear * (int)Math.Ceiling(Ruler.Round(least / MonthsInYear, 1, 2, 5, 10));

    private static string Text(DateOnly day, string format) => day.ToString(format, CultureInfo.InvariantCulture);
}
