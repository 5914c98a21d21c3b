namespace OneMachine.Cells;

/// <summary>The units of time, from short to long.</summary>
internal enum TimeUnit
{
    None,
    Seconds,
    Minutes,
    Hours,
    Days,
    Weeks,
    Months,
}

/// <summary>The names of the units of time.</summary>
internal static class TimeUnits
{
    // In the order of the units, each led by the name that results show.
    private static readonly string[] Names =
    [
        " seconds second s sec secs sek sekunde sekunden seconde secondes segundo segundos secondi сек 秒 초 ",
        " minutes minute emin emins m min mins mn minuten minuto minutos minuti minuut minut мин минут минуты 分 "
            + "分钟 分間 분 ",
        " hours hour eh ehr ehrs ehour ehours h hr hrs hs manhours personhours std stunde stunden heure heures hora "
            + "horas ora ore uur uren u godz godzin godziny timmar"
            + " tim ч час часа часов часы 小时 工时 時間 시간 ",
        " days day d dy dys wd pd md workday workdays mandays persondays eday edays ed t tag tage tagen pt at "
            + "arbeitstage kalendertag kalendertage personentage j jr"
            + " jrs jour jours dia dias g gg giorno giorni dag dagen dagar dage dzien dni д дн день дня дней дни 天 日 "
            + "日間 日数 天数 工作日 个工作日 人日 일 ",
        " weeks week ew ewk ewks eweek eweeks w wk wks wo woche wochen sem sems semaine semaines semana semanas sett "
            + "settimana settimane weken tydzien tygodnie нед"
            + " неделя недели недель 周 週 週間 주 ",
        " months month emo emon emons emonth emonths mo mos mon mons mth mths monat monate monaten mois mes meses mese "
            + "mesi maand maanden мес месяц месяца месяцев 个月 ヶ月 개월 ",
    ];

    // From hours on.
    private static readonly string[] Rates =
    [
        " hourly hourrate stundensatz stundenlohn horaire ",
        " daily dayrate perday tagessatz tagesgage journalier diaria diario giornaliera dagtarief ",
        " weekly wochensatz hebdomadaire semanal ",
        " monthly monatssatz mensuel mensual mensal ",
    ];

    public static string Name(this TimeUnit unit) => Names[(int)unit - 1].Split(' ', 3)[1];

    /// <summary>How many of a unit make a day, at 8 hours a day, 5 days a week and 20 a month.</summary>
    public static decimal UsualPerDay(this TimeUnit unit) => unit switch
    {
        TimeUnit.Seconds => 28_800,
        TimeUnit.Minutes => 480,
        TimeUnit.Hours => 8,
        TimeUnit.Weeks => 0.2m,
        TimeUnit.Months => 0.05m,
        _ => 1,
    };

    /// <summary>The seconds in a unit by the wall clock. A month is 30 days.</summary>
    public static decimal WallSeconds(this TimeUnit unit) => unit switch
    {
        TimeUnit.Minutes => 60,
        TimeUnit.Hours => 3600,
        TimeUnit.Days => WorkCalendar.Day,
        TimeUnit.Weeks => 7 * WorkCalendar.Day,
        TimeUnit.Months => 30 * WorkCalendar.Day,
        _ => 1,
    };

    /// <summary>
    /// Whether a word is MS Project's for an elapsed unit, as ed and ehrs are. No other starts with an e.
    /// </summary>
    public static bool IsElapsed(string key) => key.StartsWith('e') && OfKey(key) != TimeUnit.None;

    /// <summary>Whether a header says that its times or rates run through time off.</summary>
    public static bool NamesElapsed(string header) => Spelling.HeaderTokens(header)
        .Exists(
            token =>
                IsElapsed(token) || token is "elapsed" or "cal" || token.StartsWith("calend", StringComparison.Ordinal)
            || token.StartsWith("kalender", StringComparison.Ordinal));

    public static TimeUnit Named(string word) => OfKey(Spelling.Key(word));

    public static TimeUnit OfKey(string key) => (TimeUnit?)Spelling.Ordinal(Names, key) ?? TimeUnit.None;

    /// <summary>
    /// The unit of time in a header such as "Day rate", "Cost per hour" or "Value ($/week)"; none in "Value (days)",
    /// which is no rate.
    /// </summary>
    public static TimeUnit OfRate(string header)
    {
        var tokens = Spelling.HeaderTokens(header);
        var isRate = header.Contains('/')
            || tokens.Exists(token => Spelling.Has(" per pro je par por al rate fee wage pay tarif tarifa ", token));
        return (TimeUnit?)(tokens.Select(token => Spelling.Ordinal(Rates, token)).Max() + TimeUnit.Minutes)
            ?? (isRate ? InHeader(header) : TimeUnit.None);
    }

    /// <summary>
    /// The unit that a header names, as "Duration (h)" and "Person-days" do. A lone letter is a symbol, as the d of a
    /// due date is.
    /// </summary>
    public static TimeUnit InHeader(string header)
    {
        var tokens = Spelling.HeaderTokens(header);
        for (var i = tokens.Count - 1; i >= 0; i--)
        {
            // A short name may also be a plain word, so it counts only at the end.
            var unit = OfKey(tokens[i]);
            if (unit != TimeUnit.None
                && (tokens[i].Length > 2 || (i > 0 && i == tokens.Count - 1) || !char.IsAscii(tokens[i][0])))
            {
                return unit;
            }
        }

        return TimeUnit.None;
    }
}
