using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Reads the options that add to the problem in any format: the horizon and the price of the makespan.
/// </summary>
internal static class PlanOptions
{
    /// <summary>The horizon: a length of time, or the close of a date.</summary>
    public static Noted<Time?> Until(Settings settings)
    {
        var (options, names) = (settings.Options, settings.Names);
        if (options.Until is not { } text)
        {
            return Noted.Of<Time?>(null);
        }

        Noted<Time?> Refusal(string complaint, string mend) =>
            new Fault(names.Until, $"{Words.Quote(text)} {complaint}", mend);
        if (DateText.Parse(text, options.Start) is not { } date)
        {
            return DurationText.Roughly(text, TimeUnit.None, settings) switch
            {
                null => Refusal("is neither a time nor a date", "Write one such as 60, \"12 weeks\" or 2027-03-31."),
                { Value: < 0 } => Refusal("is before the start", "Use 0 or more."),
                var time => time,
            };
        }

        return date.Read(options.DayFirst) is not { } day
                ? Refusal(
                    $"could be {date.DayFirst:O} or {date.MonthFirst:O}", $"Say which with {names.DateOrderChoice}.")
            : options.Start is not { } start
                ? Refusal("is a date, and the plan has no start", $"Give the first day, as in {names.StartExample}.")
            : TimeCells.OnAxis(new(day, date.Time), close: true, settings.Axis(TimeUnit.Seconds)) is { Value: >= 0 } end
                && day >= start
                ? end
            : Refusal($"is before the start, {start:O}", "Give a later date, or start earlier.");
    }

    /// <summary>The price of each unit of time until the last job ends, from a text such as 200 or 200/day.</summary>
    public static Noted<decimal> MakespanPrice(Units units)
    {
        var (text, names) = (units.Settings.Options.MakespanPrice?.TrimStart('$', '€', '£'), units.Settings.Names);
        if (text is null)
        {
            return 0;
        }

        var length = NumberText.Length(text, 0);
        var per = TimeUnits.Named(text[length..].Replace("per ", ""));
        var isRate = length == text.Length || per != TimeUnit.None;
        return !isRate || NumberText.Parse(text[..length], '.') is not (<= Limits.Total and var price)
                ? new Fault(
                    names.MakespanPrice, $"{Words.Quote(text)} is not a price", "Write one such as 200 or 200/day.")
            : !units.Settings.CountsPrices
                ? new Fault(names.MakespanPrice, "the objective counts no prices", $"Add {names.TotalCost}.")
            : units.Rate(price, per == TimeUnit.None ? units.Plain : per);
    }
}
