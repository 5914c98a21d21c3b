using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Tells what a table beside the task list holds, by its title, its header and its first rows.</summary>
internal static class SideTableKinds
{
    // Two jobs, a kind and a lag.
    private const int MostLinkColumns = 4;

    private const string PauseWords = " pause pauses unavailable unavailability holiday holidays break breaks downtime"
        + " closed vacation timeoff pausen feiertage urlaub conges pausas festivos ";
    private const string HolidayWords =
        " holiday holidays feiertag feiertage ferie feries festivo festivos feriado feriados festivita festivi feestdag"
        + " feestdagen swieta helgdagar праздники праздник 节假日 假日 祝日 休日 공휴일 ";
    private const string HolidayPadding =
        " public bank national company federal legal gesetzliche jour jours dias giorni date dates name list of and ";
    private const string SetupWords =
        " setup setups changeover changeovers transition transitions rustzeit rustzeiten rustmatrix rustkosten "
            + "umrustzeit umrustzeiten"
        + " reglage reglages changement changements cambio cambios preparacion attrezzaggio omsteltijd omsteltijden "
        + "переналадка ";
    private const string FromWords =
        " from start begin startdate fromdate first von beginn anfang de du debut desde inicio da dal van"
        + " date day datum fecha data ";
    private const string ToWords =
        " to end until finish enddate todate last bis ende a au fin hasta al fine fim ate tot nach zu vers para naar ";
    private const string JobWords = " jobs tasks activities members vorgange aufgaben taches tareas ";
    private const string RateWords =
        " cost costs rate rates dayrate fee wage pay hire rent rental miete kosten gage tagesgage tagessatz stundensatz"
        + " tarif cachet tarifa coste costo custo ";

    /// <summary>Whether a title says that a side table follows.</summary>
    public static bool NamesOne(string title) => title.Length > 0
        && (Spelling.Has(PauseWords, Spelling.Key(title)) || NamesHolidays(title)
        || NamesSetups(title) || NamesLinks(title) || Vocabulary.Meaning(title)?.Field == Field.Course);

    /// <summary>Whether a cell could be the corner of a matrix of set-ups, as "From \ To" is.</summary>
    public static bool IsCorner(string cell) =>
        cell.Length == 0 || NamesSetups(cell) || Leads(cell, " from von de desde da van to family familie ");

    /// <summary>Whether the corner of a matrix says that its rows are the families changed to.</summary>
    public static bool IsTurned(string corner) => Leads(corner, " to nach vers ");

    public static bool NamesRates(string header) =>
        Spelling.HeaderTokens(header).Exists(token => Spelling.Has(RateWords, token));

    /// <summary>The table that some rows are the beginning of; null if they are none that is known.</summary>
    public static SideTable? Recognise(Table table, string title, Table? tasks)
    {
        var columns = Column.AllOf(table);
        var courses = table.Header!.HasDigits ? null : Courses(table, columns, title, tasks);
        var isPauses = Spelling.Has(PauseWords, Spelling.Key(title)) && !CalendarTables.NamesBreak(title);
        return courses?.Availability is not null ? courses
            : Holidays(table, columns, title, tasks) ?? Matrix(table, columns, title) ?? (table.Header.HasDigits ? null
                : Setups(table, columns, title) ?? courses ?? Links(table, columns, tasks)
                    ?? (isPauses ? null : CalendarTables.Hours(table, columns, title)) ?? Pairs(table, columns, title));
    }

    /// <summary>A list of dates without a header, on a sheet or in a file that is named for holidays.</summary>
    public static HolidayTable? BareHolidays(Table table, string title) =>
        NamesHolidays(title)
            && Array.FindAll(Column.AllOf(table), column => column.Mostly(CellKinds.IsDate)) is [var from, .. var rest]
            ? new(table, from, rest.FirstOrDefault(), Name: null)
            : null;

    private static bool NamesHolidays(string text) =>
        Spelling.Tokens(text)
            .FindAll(token => !NumberText.IsDigits(token) && !Spelling.Has(HolidayPadding, token)) is [var word]
        && Spelling.Has(HolidayWords, word);

    // "Set-up times (min)", and not "Set up the stage".
    private static bool NamesSetups(string text) =>
        Spelling.Tokens(Spelling.Fold(text).Replace("set-up", "setup").Replace("change-over", "changeover"))
            is [var first, .. var rest]
        && Spelling.Has(SetupWords, first)
        && rest.TrueForAll(token => Spelling.Has(" time times matrix table in from to and ", token)
            || TimeUnits.OfKey(token) != TimeUnit.None || PriceHeaders.NamesMoney(token));

    // "Changeover costs", and not "Times and costs".
    private static bool NamesPrices(string text) => PriceHeaders.NamesMoney(text)
        && !Vocabulary.HasStem(text, "time zeit") && TimeUnits.InHeader(text) == TimeUnit.None;

    private static bool HoldsMoney(Column column) =>
        column.Mostly(cell => cell.Length < 20 && CellKinds.HasDigit(cell))
            && column.Sample.Any(PriceHeaders.NamesMoney);

    private static bool NamesLinks(string title) =>
        Vocabulary.Meaning(title)?.Field is Field.After or Field.Lag
            || Spelling.Has(" links edges arcs relations ", Spelling.Key(title));

    private static bool Leads(string header, string words) =>
        Spelling.HeaderTokens(header) is [var first, ..] && Spelling.Has(words, first);

    private static Column? Worded(Column[] columns, string words) =>
        Array.Find(columns, column => Spelling.Has(words, Spelling.Key(column.Heading.Split('(')[0])));

    private static Column? Meant(Column[] columns, params Field[] fields) =>
        Array.Find(columns, column => column.Field is { } field && fields.Contains(field));

    private static Column[] LagColumns(Column[] columns) => Array.FindAll(
        columns, column => column.Field is Field.Lag or Field.Wait
        || Spelling.Has(" type kind relation delay gap offset ", Spelling.Key(column.Heading.Split('(')[0]))
        || column.Only(LinkText.IsKind));

    // A lone title over wide rows is the heading of a section of tasks.
    private static HolidayTable? Holidays(Table table, Column[] columns, string title, Table? tasks)
    {
        var named = Array.Find(columns, column => NamesHolidays(column.Heading));
        var isSection = ReferenceEquals(table.Sheet, tasks?.Sheet) && table.Header!.Lone() is not null
            && columns.Count(column => column.Filled > 0) > 2;
        var isHolidays = NamesHolidays(title) || (named is not null && !Spelling.Has(PauseWords, Spelling.Key(title)));
        if (!isHolidays || isSection || Array.Exists(table.Header!.Cells, CellKinds.IsDate))
        {
            return null;
        }

        var dated = Array.FindAll(
            columns, column => column.Mostly(cell => CellKinds.IsMoment(cell) && ClockText.Parse(cell) is null));
        var from = Array.Find(dated, column => column == named) ?? Worded(dated, FromWords) ?? dated.FirstOrDefault();
        var to = Array.Find(
            dated, column => column != from && (column.Heading.Length == 0 || Leads(column.Heading, ToWords)));
        return from is null ? null : new(table, from, to, named ?? Meant(columns, Field.Name, Field.Description));
    }

    // The rows are labelled with the families that head the columns. Without a word for set-ups, 0s and 1s could as
    // well mark links.
    private static SetupMatrix? Matrix(Table table, Column[] columns, string title)
    {
        // A word such as "From" may stand to the left of the labels.
        var headings = columns.Select(column => column.Heading).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (columns.Where(column => column.Filled > 0).Take(2).MaxBy(column => column.Sample.Count(headings.Contains))
            is not { } labels)
        {
            return null;
        }

        var families = Array.FindAll(columns[(labels.Index + 1)..], column => column.Heading.Length > 0);
        var matched =
            families.Count(family => labels.Sample.Contains(family.Heading, StringComparer.OrdinalIgnoreCase));
        var isDeclared = NamesSetups(title) || (labels.Heading.Length > 0 && IsCorner(labels.Heading));
        var isExact = matched == families.Length && table.Rows.Length == matched && labels.IsDistinct;
        var isSquare = isDeclared
            ? matched > 0
            : matched > 1 && (table.Header!.HasDigits ? isExact : 2 * matched > families.Length);
        var hasTimes = families.Any(family => family.Mostly(CellKinds.HasDigit)) && !NamesLinks(title);
        var holdsPrices = NamesPrices(table.Title) || NamesPrices(labels.Heading) || families.Any(HoldsMoney);
        return isSquare && hasTimes ? new(table, labels, families, holdsPrices) { IsDeclared = isDeclared } : null;
    }

    // From, to and a time or a price or both; or a family and those of its set-up.
    private static SetupList? Setups(Table table, Column[] columns, string title)
    {
        var from = Array.Find(columns, column => Leads(column.Heading, " from previous von de desde da van "));
        var to = Array.Find(columns, column => Leads(column.Heading, $"{ToWords}next "));
        var price = Array.Find(columns, column => column != from && column != to && column.Mostly(CellKinds.HasDigit)
            && (NamesPrices(column.Heading) || HoldsMoney(column)));
        var numeric = Array.FindAll(columns, column => column != from && column != to && column != price
            && column.Mostly(cell => NumberText.StartsWithDigit(cell.TrimStart('-', '.')))
            && !Spelling.HeaderTokens(column.Heading).Contains("id"));
        var declared = Array.Find(numeric, column => NamesSetups(column.Heading) || column.Field == Field.Setup);
        var time = declared ?? Meant(numeric, Field.Duration) ?? numeric.LastOrDefault();
        var isDeclared = declared is not null || NamesSetups(title) || NamesSetups(price?.Heading ?? "");
        if (from is null || to is null)
        {
            var labels = Array.FindAll(columns, column => column.Filled > 0 && column != time && column != price);
            return isDeclared && labels is [var family] && family.Index < (time ?? price)?.Index
                ? new(table, null, family, time, price) { IsDeclared = true }
                : null;
        }

        // Pauses also have a start, an end and perhaps a length, but few end where another starts.
        var isOverFamilies =
            !from.Mostly(CellKinds.IsMoment) && (!from.Mostly(CellKinds.IsNumber) || from.Only(to.Sample.Contains));
        var isLinks = NamesLinks(title) || LagColumns(columns).Contains(time);
        return (time ?? price) is not null && (isDeclared || (isOverFamilies && !isLinks))
            ? new(table, from, to, time, price) { IsDeclared = isDeclared }
            : null;
    }

    private static CourseTable? Courses(Table table, Column[] columns, string title, Table? tasks)
    {
        var course = Meant(columns, Field.Course)
            ?? (Vocabulary.Meaning(title)?.Field == Field.Course ? Meant(columns, Field.Id, Field.Name) : null);
        var weight = Meant(columns, Field.Weight, Field.CourseWeight)
            ?? Array.Find(columns, column => NamesRates(column.Heading));
        var jobs = Worded(columns, JobWords);
        var free = CalendarTables.Availability(columns, table.Title);
        var hasDates = Worded(columns, FromWords) is not null && Worded(columns, ToWords) is not null;
        var mayList =
            (weight is { Index: > 0 } || free is not null || hasDates) && Meant(columns, Field.Course) is null;
        return columns.Any(column => column.Field == Field.Duration && free?.All.Contains(column) != true) ? null
            : (mayList && tasks?.Header is not null ? Roster(table, columns, weight, free, tasks) : null)
                ?? (course is not null && (weight ?? jobs ?? free?.All[0]) is not null
                    ? new(table, course, weight, jobs, free)
                    : null);
    }

    // A table headed "Actor" for the tasks' column "Actors"; or one that lists what the tasks' cast column holds, or
    // the columns of a matrix are headed.
    private static CourseTable? Roster(
        Table table, Column[] columns, Column? weight, AvailabilityColumns? free, Table tasks)
    {
        static string Singular(string word) => Spelling.Key(word).TrimEnd('s');
        var headings = Array.ConvertAll(tasks.Header!.Cells, Row.Trim);
        var alike = columns[0].Heading.Length == 0 || columns[0].Field?.MarksHeader() == true ? -1
            : Array.FindIndex(headings, heading => Singular(heading) == Singular(columns[0].Heading));
        var cast = alike >= 0
            ? alike
            : Array.FindIndex(headings, heading => Vocabulary.Meaning(heading)?.Field == Field.Cast);
        var needed = (cast < 0 ? headings
            : tasks.Rows.Take(Sheet.MostColumns).Where(row => row.Number < table.Header!.Number
            || !ReferenceEquals(table.Sheet, tasks.Sheet)).SelectMany(row => CellKinds.Items(row[cast])))
                .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var names = columns.Where(column => column != weight && column.Sample.Any(needed.Contains))
            .MaxBy(column => column.Sample.Count(needed.Contains));

        // Without rates it could be a table of pauses, so it must be about a cast, or name days off in a header.
        var isCast = cast < 0 || Vocabulary.Meaning(headings[cast])?.Field == Field.Cast;
        var isAbout = names is { Index: 0 } && !names.Mostly(CellKinds.IsMoment)
            && (isCast ? columns[0].Field == Field.Cast || !names.Mostly(CellKinds.IsNumber)
                : CalendarTables.Availability(columns, "") is not null);
        return (weight is not null || isAbout) && (names ?? (alike >= 0 ? columns[0] : null)) is { } id
            ? new(table, id, weight, Availability: free) { IsRoster = true, TaskColumn = cast }
            : null;
    }

    private static LinkTable? Links(Table table, Column[] columns, Table? tasks)
    {
        var job = Meant(columns, Field.Id, Field.Label, Field.Name);
        var (after, before) = (Meant(columns, Field.After), Meant(columns, Field.Before));
        var isTaskList = Meant(columns, Field.Duration) is not null
            || columns.Count(column => column.Heading.Length > 0) > MostLinkColumns
            || table.Header!.Cells.SequenceEqual(tasks?.Header?.Cells ?? []);
        var hasBothEnds = job is null ? after is not null && before is not null : after is null ^ before is null;
        return hasBothEnds && !isTaskList ? new(table, (after ?? job)!, (before ?? job)!, LagColumns(columns)) : null;
    }

    // Without a title, "from" and "to" beside tasks mean something else, and over names they are links.
    private static SideTable? Pairs(Table table, Column[] columns, string title)
    {
        if ((Worded(columns, FromWords) ?? Worded(columns, " holiday holidays ")) is not { } from)
        {
            return null;
        }

        var (to, lags) = (Worded(columns, ToWords), LagColumns(columns));
        var isPauses = Spelling.Has(PauseWords, Spelling.Key(title))
            || (Worded(columns, PauseWords) is not null && columns.Length > 1);
        var isNarrow = table.Header!.Cells.Length - Math.Max(lags.Length - 1, 0) <= 3;
        var isPairs = to is not null && isNarrow && Meant(columns, Field.Id, Field.Label, Field.Name) is null;
        var isOverNames =
            from.Sample is [[var initial, ..] first, ..] && char.IsLetter(initial) && !CellKinds.IsDate(first);
        var hasLags =
            Meant(columns, Field.Lag, Field.Wait) is not null || lags.Any(column => column.Only(LinkText.IsKind));
        var isAvailability = !isPauses && to is not null && from.Mostly(CellKinds.HasDigit)
            && table.Header.Cells.Append(table.Title).Any(cell => Vocabulary.HasStem(cell, "shift availab"));
        return isAvailability ? new ShiftTable(table, [new(from, to)], null, null, AreBreaks: false)
            : isPairs && !isPauses && (NamesLinks(title) || isOverNames || hasLags)
                ? new LinkTable(table, from, to!, lags)
            : (isPauses || isPairs) && (table.Rows.Length == 0 || from.Sample.Any(CellKinds.HasDigit))
                ? new PauseTable(table, from, to)
            : null;
    }
}
