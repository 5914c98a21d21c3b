using System.Globalization;

namespace OneMachine.Cells;

/// <summary>Reads and writes times of day.</summary>
internal static class ClockText
{
    /// <summary>"08:00", with the seconds only if there are some.</summary>
    public static string Of(TimeOnly time) =>
        time.ToString(time.Second == 0 ? "HH:mm" : "HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>
    /// Reads 8:00, 17:30:15, 5:30 PM, 8am and 17:00:00.000Z, without regard to a zone; null for anything else.
    /// </summary>
    public static TimeOnly? Parse(string text)
    {
        var local = Spelling.Fold(text).Split('+', '-', 'z')[0].Replace("utc", "").Replace(".m.", "m")
            .Replace("uhr", "").Trim();
        var half = local.EndsWith("am", StringComparison.Ordinal) ? 0
            : local.EndsWith("pm", StringComparison.Ordinal) ? 12
            : (int?)null;
        var parts =
            Array.ConvertAll((half is null ? local : local[..^2].TrimEnd()).Split(':'), part => NumberText.Whole(part));
        var (hour, minute, second) = parts switch
        {
            [var h] when half is not null => (h, 0, 0),
            [var h, var m] => (h, m, 0),
            [var h, var m, _] => (h, m, NumberText.Whole(local.Split(':')[2].Split('.', ' ', 'a', 'p')[0])),
            _ => ((int?)null, (int?)null, (int?)null),
        };
        return hour < (half is null ? 24 : 13) && minute < 60 && second < 60
            ? new(half is null ? hour.Value : (hour.Value % 12) + half.Value, minute.Value, second.Value)
            : null;
    }
}
