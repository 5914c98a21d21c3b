using System.Globalization;

namespace OneMachine.Output;

/// <summary>Numbers and dates for people to read, where no program will read them back.</summary>
internal static class Prose
{
    private static readonly string[] IsoForms = ["yyyy-MM-dd", "yyyy-MM-dd HH:mm", "yyyy-MM-dd HH:mm:ss"];

    /// <summary>A number in full, with thousands separators.</summary>
    public static string Grouped(decimal number) => number.ToString("#,0.############", CultureInfo.InvariantCulture);

    /// <summary>A cost or a value: whole, or to two places. One below 1 keeps all its places.</summary>
    public static string Amount(decimal number) => Math.Abs(number) < 1 ? Grouped(number)
        : number.ToString(decimal.IsInteger(Math.Round(number, 2)) ? "#,0" : "#,0.00", CultureInfo.InvariantCulture);

    /// <summary>"1,200 minutes"; a bare number where the unit is not known.</summary>
    public static string Length(TimeAxis axis, decimal length) =>
        Grouped(length) + axis.Length(length)[Words.Number(length).Length..];

    /// <summary>A part of a positive whole in percent, rounded down, so that only the whole reads as 100%.</summary>
    public static string Share(decimal part, decimal whole) =>
        Math.Floor(part / whole * 100) is var percent && percent == 0 && part > 0 ? "under 1%"
        : $"{Words.Number(percent)}%";

    /// <summary>The moment that <see cref="Dates"/> wrote; null for any other text.</summary>
    public static DateTime? Moment(string iso) =>
        DateTime.TryParseExact(iso, IsoForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var moment)
            ? moment
            : null;

    /// <summary>Whether such text has a time of day.</summary>
    public static bool HasClock(string iso) => iso.Length > IsoForms[0].Length;

    /// <summary>Its time of day alone, or nothing.</summary>
    public static string Clock(string iso) => HasClock(iso) ? iso[IsoForms[0].Length..].TrimStart() : "";

    /// <summary>Such text with its date in another form, such as "d MMMM"; any other text as it is.</summary>
    public static string Date(string iso, string form) =>
        Moment(iso) is { } moment ? $"{Day(DateOnly.FromDateTime(moment), form)} {Clock(iso)}".TrimEnd() : iso;

    public static string Day(DateOnly day, string form) => day.ToString(form, CultureInfo.InvariantCulture);

    /// <summary>"by 31 March", with the year if it is not the first, and the time unless the day closes then.</summary>
    /// <remarks>Without dates it is "in 12 days", or "by time 12".</remarks>
    public static string By(TimeAxis axis, decimal time)
    {
        if (axis.EndDate(time) is not { } day)
        {
            return axis.Unit is null ? $"by time {Grouped(time)}" : $"in {Length(axis, time)}";
        }

        var form = day.Year == axis.Start?.Year ? "d MMMM" : "d MMMM yyyy";
        return $"by {(axis.TimeOf(day, close: true) == time ? Day(day, form) : Date(axis.LastDay(time), form))}";
    }
}
