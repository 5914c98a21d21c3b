namespace OneMachine.Cells;

/// <summary>
/// What a date could mean, read with the day first and with the month first. Most dates have one reading, or the same
/// twice.
/// </summary>
/// <param name="DayFirst">The first reading, or null if there is no such day.</param>
/// <param name="MonthFirst">The second.</param>
/// <param name="Time">The time of day that came with it, unless that is midnight.</param>
internal sealed record DateText(DateOnly? DayFirst, DateOnly? MonthFirst, TimeOnly? Time)
{
    private const int LongestDate = 60;
    private const string Fillers = " st nd rd th er de del of t г 年 月 日 년 월 일 ";

    private static readonly string[] Months =
    [
        " jan january januar janner janv janvier ene enero gen gennaio janeiro januari янв января ",
        " feb february februar fev fevr fevrier febrero febbraio fevereiro februari фев февраля ",
        " mar march marz mrz mars marzo marco mrt maart мар марта ",
        " apr april avr avril abr abril aprile апр апреля ",
        " may mai mayo mag maggio maio mei май мая ",
        " jun june juni juin junio giu giugno junho июн июня ",
        " jul july juli juil juillet julio lug luglio julho июл июля ",
        " aug august aout ago agosto augustus авг августа ",
        " sep sept september septembre septiembre set settembre setembro сен сентября ",
        " oct october okt oktober octobre octubre ott ottobre out outubro окт октября ",
        " nov november novembre noviembre novembro ноя ноября ",
        " dec december dez dezember decembre dic diciembre dicembre dezembro дек декабря ",
    ];

    // From Sunday, as DayOfWeek counts.
    private static readonly string[] Weekdays =
    [
        " sun sunday su so son sonntag dim dimanche dom domingo zo вс ",
        " mon monday mo montag lun lundi lunes seg ma пн ",
        " tue tu tues tuesday di die dienstag mar mardi martes ter вт ",
        " wed we weds wednesday mi mit mittwoch mer mercredi mie miercoles qua wo ср ",
        " thu th thur thurs thursday do don donnerstag jeu jeudi jue jueves gio qui чт ",
        " fri friday fr fre freitag ven vendredi vie viernes sex vr пт ",
        " sat saturday sa sam samstag samedi sab sabado za сб ",
    ];

    /// <summary>Whether the year was supplied, and not written.</summary>
    public bool LacksYear { get; init; }

    /// <summary>
    /// The order that the date proves: true if only the day can come first, false if only the month can.
    /// </summary>
    public bool? Proof => DayFirst is null ? false : MonthFirst is null ? true : null;

    /// <summary>The date if its two readings leave no doubt.</summary>
    public DateOnly? Certain =>
        DayFirst is null || MonthFirst is null || DayFirst == MonthFirst ? DayFirst ?? MonthFirst : null;

    /// <summary>The date if it is certain, or if the order is given.</summary>
    public DateOnly? Read(bool? isDayFirst) =>
        Certain ?? (isDayFirst is null ? null : isDayFirst.Value ? DayFirst : MonthFirst);

    /// <summary>
    /// Reads 2027-03-02, 2.3.2027, 3/2/27, Tue 3/2/27, 02/Mar/27 5:00 PM, March 2nd, 2027 and their like; null for
    /// anything else.
    /// </summary>
    public static DateText? Parse(string cell)
    {
        if (cell.Length is < 6 or > LongestDate)
        {
            return null;
        }

        var colon = cell.IndexOf(':');
        var clock = colon < 0 ? cell.Length : cell.AsSpan(0, colon).TrimEnd("0123456789").Length;
        var tokens = Spelling.Tokens(cell[..clock]).FindAll(token => !Spelling.Has(Fillers, token));
        var weekday = tokens.Count == 4 ? Array.FindIndex(Weekdays, names => Spelling.Has(names, tokens[0])) : -1;
        if (tokens[(weekday < 0 ? 0 : 1)..] is not [var a, var b, var c])
        {
            return null;
        }

        // With dots, the day comes first in every country.
        var only = a.Length == 4 && Month(a) is null ? Date(a, Month(b) ?? NumberText.Whole(b), c)
            : Month(b) is { } second ? Date(c, second, a)
            : Month(a) is { } first ? Date(c, first, b)
            : cell.Contains($"{a}.") ? Date(c, NumberText.Whole(b), a) ?? Date(c, NumberText.Whole(a), b)
            : null;
        var (dayFirst, monthFirst) =
            only is null ? (Date(c, NumberText.Whole(b), a), Date(c, NumberText.Whole(a), b)) : (only, only);
        var (dayFits, monthFits) = ((int?)dayFirst?.DayOfWeek == weekday, (int?)monthFirst?.DayOfWeek == weekday);
        var time = colon >= 0 && ClockText.Parse(cell[clock..]) is { Ticks: > 0 } written ? written : (TimeOnly?)null;
        return (dayFirst ?? monthFirst) is null
            ? null
            : new(monthFits && !dayFits ? null : dayFirst, dayFits && !monthFits ? null : monthFirst, time);
    }

    /// <summary>
    /// Also reads 2-Mar and March 2, as the first such day from three months before <paramref name="start"/> on. Mar-27
    /// is a spreadsheet's month and year.
    /// </summary>
    public static DateText? Parse(string cell, DateOnly? start)
    {
        var full = Parse(cell);
        if (full is not null || start is not { Year: > 1000 and < 9000 } day || cell.Length > LongestDate
            || !cell.Any(char.IsLetter)
            || (char.IsLetter(cell[0]) && cell.Contains('-')))
        {
            return full;
        }

        var earliest = day.AddMonths(-3);
        var found = Enumerable.Range(earliest.Year, 2).Select(year => Parse($"{cell} {Words.Number(year)}"))
            .FirstOrDefault(date => date?.Certain >= earliest);
        return found is not null && Spelling.Tokens(cell).Exists(token => Month(token) is not null)
            ? found with { LacksYear = true }
            : null;
    }

    /// <summary>
    /// The date that a whole number is to a spreadsheet (46448) or as digits run together (20270302), if it falls from
    /// 1990 to 2100.
    /// </summary>
    public static DateOnly? OfNumber(decimal number) =>
        number is >= 32_874 and < 73_416 ? new DateOnly(1899, 12, 30).AddDays((int)number)
        : number is >= 19_900_101 and <= 21_001_231 && Words.Number(number) is { Length: 8 } digits
            ? Date(digits[..4], NumberText.Whole(digits[4..6]), digits[6..])
        : null;

    /// <summary>The day of the week that a word names, from 0 for Sunday.</summary>
    public static int? Weekday(string word) =>
        (Spelling.Ordinal(Weekdays, Spelling.Key(word)) ?? Spelling.Ordinal(Weekdays, Spelling.Key(word).TrimEnd('s')))
            - 1;

    private static int? Month(string token) => char.IsAsciiDigit(token[0]) ? null : Spelling.Ordinal(Months, token);

    private static DateOnly? Date(string yearText, int? month, string dayText)
    {
        var year = yearText.Length switch
        {
            2 => 2000 + NumberText.Whole(yearText),
            4 => NumberText.Whole(yearText),
            _ => null,
        };
        var day = dayText.Length <= 2 ? NumberText.Whole(dayText) : null;
        return year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year.Value, month.Value)
            ? new DateOnly(year.Value, month.Value, day.Value)
            : null;
    }
}
