using System.CommandLine;
using System.Globalization;

namespace OneMachine.Cli;

/// <summary>Reads the value of an option that limits time, memory or steps.</summary>
internal static class Limit
{
    /// <summary>
    /// The limit, or null if none is given. No run reaches 2^31 seconds, megabytes or steps, so a greater limit is the
    /// same as that.
    /// </summary>
    /// <exception cref="FaultException">The value is no limit.</exception>
    public static double? Of(ParseResult parsed, Option<string> option, bool whole)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var limit);
        var mend = whole ? "Use a whole number from 1 up." : "Use a number of seconds from 0 up, such as 2.5.";
        return isNumber && (whole ? limit >= 1 && limit == Math.Floor(limit) : limit >= 0)
            ? Math.Min(limit, int.MaxValue)
            : throw option.Refusal($"{Words.Quote(text)} is not a limit", mend);
    }
}
