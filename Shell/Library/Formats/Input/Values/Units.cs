using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>The units of a file's times.</summary>
/// <param name="Settings">They give the length of a day and a week.</param>
/// <param name="Plain">The unit of the numbers that name none.</param>
/// <param name="Chosen">The unit that the problem is stated in.</param>
internal sealed record Units(Settings Settings, TimeUnit Plain, TimeUnit Chosen)
{
    private bool AreRounded { get; init; }

    /// <summary>A unit as a member of a set.</summary>
    public static uint Bit(TimeUnit unit) => unit == TimeUnit.None ? 0 : 1u << (int)unit;

    public static decimal Round(decimal value) => Scale.Trim(Math.Round(value, Limits.DecimalPlaces));

    /// <summary>Lengths that fit in a time still do, once all are rounded down.</summary>
    public static decimal RoundDown(decimal value) =>
        Scale.Trim(Math.Round(value, Limits.DecimalPlaces, MidpointRounding.ToNegativeInfinity));

    /// <summary>
    /// A factor times a length, rounded. One that would overflow is cut to a size that the validator still refuses.
    /// </summary>
    public static decimal Product(decimal factor, decimal length) =>
        Math.Abs((double)factor * (double)length) < (double)NumberText.Largest
            ? Round(factor * length)
            : NumberText.Largest;

    /// <summary>
    /// Chooses the preferred unit, or else the longest in use up to days; and then a shorter one if only that states
    /// every time exactly.
    /// </summary>
    /// <param name="preferred">The unit of the durations' header, if any.</param>
    /// <param name="durations">The durations of the jobs, each once.</param>
    /// <param name="others">All the other times of the file, each once.</param>
    /// <param name="firstPlain">The first duration without a unit.</param>
    /// <param name="settings">The options.</param>
    public static Noted<Units> Choose(
        TimeUnit preferred, Time[] durations, Time[] others, Cell? firstPlain, Settings settings)
    {
        var (ofDurations, ofOthers) = (NamedIn(durations), NamedIn(others));
        var (named, used) = (ofDurations == 0 ? ofOthers : ofDurations, ofDurations | ofOthers);
        var (hasStart, hasDates) = (settings.Options.Start is not null, Array.Exists(others, time => time.IsDate));
        var longest = (TimeUnit)uint.Log2(named);
        var plain = preferred != TimeUnit.None ? preferred
            : settings.Unit != TimeUnit.None ? settings.Unit
            : (longest > TimeUnit.Days && !uint.IsPow2(named)) || (longest == TimeUnit.None && hasStart) ? TimeUnit.Days
            : longest;
        var units = new Units(settings, plain, plain > TimeUnit.Days && hasStart ? TimeUnit.Days : plain);
        if (used == 0 && !hasDates)
        {
            return units;
        }

        // A time that is already in the chosen unit would gain nothing from a shorter one.
        bool IsInexact(Time time) => time.Unit != TimeUnit.None && !(time.Named == used && used == Bit(units.Chosen))
            && units.Convert(time).Scale > Limits.DecimalPlaces;
        while (units.Chosen > TimeUnit.Seconds
            && (Array.Exists(durations, IsInexact) || Array.Exists(others, IsInexact)))
        {
            units = units with { Chosen = units.Chosen - 1 };
        }

        return Noted.Of(
            units,
            firstPlain is null || settings.Unit != TimeUnit.None
                ? null
                : units.GuessPlain(named == 0 ? Bit(TimeUnit.Days) : named, firstPlain),
            units.Describe(used | Bit(units.Chosen) | (hasStart ? Bit(TimeUnit.Days) : 0)));
    }

    /// <summary>A time in the chosen unit.</summary>
    public decimal Convert(Time time) => AreRounded ? RoundDown(Exact(time)) : Exact(time);

    /// <summary>The same units, or else days, if only those state some day rates exactly.</summary>
    public Noted<Units> Billing(IEnumerable<decimal> dayRates) =>
        Chosen is TimeUnit.None or >= TimeUnit.Days
        || dayRates.All(rate => Rate(rate, TimeUnit.Days) * PerRate(TimeUnit.Days) == rate)
            ? this
            : Noted.Of(
                this with { Chosen = TimeUnit.Days, AreRounded = true },
                $"To keep the day rates exact, times are shown in days, to {Limits.DecimalPlaces} decimal places.");

    /// <summary>A length of time in hours of the wall clock.</summary>
    public decimal WallHours(Time time) =>
        Round((time.Unit == TimeUnit.None ? time.Value * Plain.WallSeconds() : time.WallSeconds ?? time.Value) / 3600);

    /// <summary>Whether a course's rates are paid through time off, as a rate per calendar day is.</summary>
    public bool IsByCalendar(Column? rates) =>
        rates is not null && Settings.Options.Start is not null && TimeUnits.NamesElapsed(rates.Heading);

    /// <summary>
    /// As <see cref="PerRate"/>, for the rates of courses. A calendar day costs as much as a day of work.
    /// </summary>
    public decimal PerCourseRate(Column? rates) => !IsByCalendar(rates) || Per(rates) == TimeUnit.None
        ? PerRate(Per(rates))
        : PerRate(TimeUnit.Days) * Per(rates).WallSeconds() / TimeUnit.Days.WallSeconds();

    /// <summary>
    /// The unit of time of a column's rates. Prices add up, so without one they take that of plain times.
    /// </summary>
    public TimeUnit Per(Column? column) => TimeUnits.OfRate(column?.Heading ?? "") switch
    {
        TimeUnit.None when column is not null && Settings.CountsPrices => Plain,
        var stated => stated,
    };

    /// <summary>How many of the chosen unit make the unit of a rate; 1 if either is not known.</summary>
    public decimal PerRate(TimeUnit per) =>
        per == TimeUnit.None || Chosen == TimeUnit.None ? 1 : Settings.Seconds(per) / Settings.Seconds(Chosen);

    /// <summary>A cost per some unit of time as one per the chosen unit.</summary>
    public decimal Rate(decimal value, TimeUnit per) => PerRate(per) == 1 ? value : Round(value / PerRate(per));

    /// <summary>The notice that a column of rates is converted, or cannot be.</summary>
    public string? DescribeRates(Column? column, TimeUnit per) =>
        column is null || per == TimeUnit.None || per == Chosen
        ? null
        : Chosen == TimeUnit.None
            ? $"The durations are taken to be in {per.Name()}, as {column.Title} is; "
                + $"{Settings.Names.Unit} names another unit."
        : $"{column.Title} is converted from {per.Name()} to {Chosen.Name()}, "
            + $"at {Words.Number(Round(Settings.HoursPerDay))} hours a day,"
            + $" and rounded to {Limits.DecimalPlaces} decimal places.";

    private decimal Exact(Time time) => time.Unit == TimeUnit.None && Plain == Chosen ? time.Value
        : Scale.Trim(
            time.Value * (time.Unit == TimeUnit.None ? Settings.Seconds(Plain) : 1) / Settings.Seconds(Chosen));

    private static uint NamedIn(Time[] times)
    {
        var named = 0u;
        foreach (var time in times)
        {
            named |= time.Named;
        }

        return named;
    }

    // Among days, a plain number is days. Among hours or weeks, it could as well be days.
    private Note GuessPlain(uint named, Cell cell) => (named & Bit(TimeUnit.Days)) != 0
        ? $"Durations without a unit are read as days; {Settings.Names.Unit} names another."
        : cell.Fault($"this duration has no unit, while other times are in {Plain.Name()}",
            $"Write its unit, or give one with {Settings.Names.Unit}, "
                + $"such as {Settings.Names.Set(Settings.Names.Unit, "days")}.");

    private string? Describe(uint used)
    {
        bool Uses(TimeUnit unit) => (used & Bit(unit)) != 0;
        var spansDays = used >= Bit(TimeUnit.Days) && (used & (Bit(TimeUnit.Days) - 1)) != 0;
        string?[] rates =
        [
            spansDays
                ? $"{Words.Number(Round(Settings.HoursPerDay))} hours a day ({Settings.Names.HoursPerDay})"
                : null,
            Uses(TimeUnit.Weeks) ? $"{Words.Number(Settings.DaysPerWeek)} days a week" : null,
            Uses(TimeUnit.Months) ? $"{Words.Number(Settings.DaysPerMonth)} days a month" : null,
        ];
        return Chosen == TimeUnit.None || uint.IsPow2(used) ? null
            : $"Times are in {Chosen.Name()}{(Words.List(rates.OfType<string>()) is { Length: > 0 } list ? $", at {list}" : "")}.";
    }
}
