using System.CommandLine;
using OneMachine.Cells;
using OneMachine.Input;

namespace OneMachine.Cli;

/// <summary>The problem file and the options for reading it, which every command that takes a problem shares.</summary>
internal sealed class ProblemOptions
{
    private readonly Argument<string> file =
        new("FILE") { Description = "The problem: CSV, .xlsx, JSON, .xml, .gan, .sm or .rcp; - is standard input." };
    private readonly Option<string> objective =
        Options.Text("--objective", "O", $"What to minimise: {Words.List(Objectives.Names, "or")}.");
    private readonly Option<bool> preemptive = Options.Flag("--preemptive", "Let jobs be interrupted.");
    private readonly Option<string> until =
        Options.Text("--until", "N|DATE", "The horizon. By itself, it picks the most valuable work that fits.");

    private readonly Option<string> makespanPrice =
        Options.Text("--makespan-price", "P", "Under total-cost, the price of time until the last job ends: 200/day.");

    private readonly Option<string> start =
        Options.Text("--start", "DATE", "The first day of work, such as 2027-03-01, with a time of day if you like.");
    private readonly Option<bool> workingDays = Options.Flag("--working-days", "Skip Saturdays and Sundays.");
    private readonly Option<string> week =
        Options.Text("--week", "DAYS", "The working days, such as mon-sat or sun-thu.");
    private readonly Option<string> hours =
        Options.Text("--hours", "TIMES", "The hours of work, such as 08:00-12:00,13:00-17:00.");
    private readonly Option<string> shifts =
        Options.Text("--shifts", "FILE", "A table of shifts or breaks, with the columns from and to.");
    private readonly Option<bool> wholeDays =
        Options.Flag("--whole-days", "Fit each job within a day, and pay courses by whole days.");
    private readonly Option<string> pagesPerDay =
        Options.Text("--pages-per-day", "P", "How many pages of a script make a day.");
    private readonly Option<string> holidays = Options.Text(
        "--holidays", "FILE", "A list of dates, or an .ics file, that time skips. Work resumes after them.");
    private readonly Option<string> dayStart =
        Options.Text("--day-start", "TIME", "When each day's work starts, such as 08:00. Times of day are then kept.");
    private readonly Option<string> unit =
        Options.Text("--unit", "U", "The unit of times that name none: days, hours, minutes or seconds.");
    private readonly Option<string> hoursPerDay =
        Options.Text("--hours-per-day", "H", "The hours of work in a day. [default: 8]");
    private readonly Option<string[]> where =
        new("--where")
        {
            Description = "Plan only the rows with this value, or with != all others. May be repeated.",
            HelpName = "COLUMN=VALUE",
        };
    private readonly Option<bool> includeDone = Options.Flag("--include-done", "Plan finished work too.");
    private readonly Option<string> missingDuration =
        Options.Text("--missing-duration", "skip|TIME", "Leave out rows without a duration, or give them one.");
    private readonly Option<string> outsideLinks =
        Options.Text("--outside-links", "ignore", "Drop links to ids that the table lacks.");
    private readonly Option<string> unsupportedLinks =
        Options.Text("--unsupported-links", "ignore",
            "Drop and list links that cannot be kept, such as start-to-finish.");
    private readonly Option<string[]> column =
        new("--column")
        {
            Description = "Read a field from this column, or from none. May be repeated.",
            HelpName = "FIELD=HEADER",
        };
    private readonly Option<string> columns =
        Options.Text("--columns", "FIELDS", "The fields of a table without a header, such as id,name,duration,after.");
    private readonly Option<string> separator =
        Options.Text("--separator", "C", "What separates cells: a character, or tab or space.");
    private readonly Option<string> sheet =
        Options.Text("--sheet", "NAME", "The sheet of a workbook that holds the jobs.");
    private readonly Option<string> encoding =
        Options.Text("--encoding", "E", "The encoding of a text file, such as windows-1251.");
    private readonly Option<string> decimalMark =
        Options.Text("--decimal", "point|comma", "The decimal mark, for numbers such as 1,234.");
    private readonly Option<string> dateOrder =
        Options.Text("--date-order", "dmy|mdy", "The order in dates such as 03/04/2027.");
    private readonly Option<string> courses =
        Options.Text("--courses", "FILE", "A table of courses and their weights.");
    private readonly Option<string> pauses =
        Options.Text("--pauses", "FILE", "A table of pauses, with the columns from and to.");
    private readonly Option<string> setups =
        Options.Text("--setups", "FILE", "A matrix of set-up times between families, or a table from,to,time.");
    private readonly Option<string> setup =
        Options.Text("--setup", "TIME", "The set-up time of every change of family that no table gives.");
    private readonly Option<string> initialFamily =
        Options.Text("--initial-family", "F", "The family that the machine is set for at the start.");

    private readonly Option<string> inputFormat =
        Options.Text("--input-format", "F", "The format of a benchmark file that does not show it, such as sips.");

    private readonly Option<string> instance =
        Options.Text("--instance", "N", "Which problem of a benchmark file that holds several; solve also takes all.");

    /// <summary>Adds the file and its options to a command.</summary>
    public ProblemOptions(Command command)
    {
        command.Add(file);
        Option[] all =
        [
            objective, preemptive, until, makespanPrice,
            start, workingDays, week, hours, shifts, holidays, dayStart, wholeDays, unit, hoursPerDay, pagesPerDay,
            where, includeDone, missingDuration, outsideLinks,
            unsupportedLinks,
            column, columns, separator, sheet, encoding, decimalMark, dateOrder, courses, pauses, setups, setup,
            initialFamily,
            inputFormat, instance,
        ];
        Array.ForEach(all, command.Add);
    }

    /// <summary>The paths that the file's argument stands for.</summary>
    public string[] Paths(ParseResult parsed) => Wildcards.Expand(parsed.GetRequiredValue(file));

    /// <summary>Whether every problem of each file is wanted.</summary>
    public bool TakesAll(ParseResult parsed) => parsed.GetValue(instance) == "all";

    /// <summary>The number of the one problem that is wanted of each file, if any.</summary>
    public int? Instance(ParseResult parsed) => parsed.GetValue(instance) is not { } number || TakesAll(parsed) ? null
        : NumberText.Whole(number)
            ?? throw instance.Refusal($"{Words.Quote(number)} is not a number", "Use one from 1 up, or all.");

    /// <summary>The path of the one file.</summary>
    /// <exception cref="FaultException">A wildcard matches several.</exception>
    public string Path(ParseResult parsed) => Wildcards.One(parsed.GetRequiredValue(file));

    /// <summary>Reads the problem, with notices on standard error.</summary>
    /// <exception cref="FaultException">The options or the file have faults.</exception>
    public Problem Load(ParseResult parsed, Terminal terminal, string? otherPath = null) =>
        LoadWithSource(parsed, terminal, otherPath).Problem;

    /// <summary>As <see cref="Load"/>, with the table that the jobs came from.</summary>
    public LoadedProblem LoadWithSource(
        ParseResult parsed, Terminal terminal, string? otherPath = null, int? number = null)
    {
        // The library reads the side tables itself, so the terminal has not seen them.
        var options = ReadOptions(parsed, terminal);
        options = options with { Instance = number ?? options.Instance };
        string?[] sides =
            [options.CoursesFile, options.PausesFile, options.HolidaysFile, options.SetupsFile, options.ShiftsFile];
        Array.ForEach([.. sides.OfType<string>()], terminal.Protect);
        return ProblemFile.ReadWithNotices(
            terminal.Read(otherPath ?? Path(parsed)), Terminal.NameOf(otherPath ?? Path(parsed)), options).OrThrow();
    }

    /// <exception cref="FaultException">An option has a fault.</exception>
    public ReadOptions ReadOptions(ParseResult parsed, Terminal terminal)
    {
        var dayFirst = Either(parsed, dateOrder, "dmy", "mdy");
        var options = new ReadOptions
        {
            Objective = parsed.GetValue(objective) is { } name ? ObjectiveNamed(name) : null,
            Preemptive = parsed.GetValue(preemptive) ? true : null,
            Until = parsed.GetValue(until),
            MakespanPrice = parsed.GetValue(makespanPrice),
            Start = parsed.GetValue(start) is { } date ? Date(date, dayFirst) : null,
            StartTime = parsed.GetValue(start) is { } moment ? DateText.Parse(moment)?.Time : null,
            Week = parsed.GetValue(week),
            Hours = parsed.GetValue(hours),
            ShiftsFile = parsed.GetValue(shifts),
            WholeDays = parsed.GetValue(wholeDays),
            PagesPerDay = Number(parsed, pagesPerDay, "pages"),
            WorkingDays = parsed.GetValue(workingDays),
            HolidaysFile = parsed.GetValue(holidays),
            DayStart = parsed.GetValue(dayStart) is { } clock ? Clock(clock) : null,
            Where = parsed.GetResult(where) is null ? default : [.. parsed.GetRequiredValue(where)],
            IncludeDone = parsed.GetValue(includeDone),
            MissingDuration = parsed.GetValue(missingDuration),
            IgnoreOutsideLinks = Either(parsed, outsideLinks, "ignore", "refuse") ?? false,
            IgnoreUnsupportedLinks = Either(parsed, unsupportedLinks, "ignore", "refuse") ?? false,
            Unit = parsed.GetValue(unit),
            ColumnOf = parsed.GetResult(column) is null ? null : Pairs(parsed.GetRequiredValue(column)),
            Columns = parsed.GetValue(columns) is { } list
                ? [.. list.Split([',', ';'], StringSplitOptions.TrimEntries)]
                : default,
            Separator = parsed.GetValue(separator) is { } character ? Character(character) : null,
            Sheet = parsed.GetValue(sheet),
            Encoding = parsed.GetValue(encoding),
            DecimalComma = Either(parsed, decimalMark, "comma", "point"),
            DayFirst = dayFirst,
            CoursesFile = parsed.GetValue(courses),
            PausesFile = parsed.GetValue(pauses),
            SetupsFile = parsed.GetValue(setups),
            Setup = parsed.GetValue(setup),
            InitialFamily = parsed.GetValue(initialFamily),
            InputFormat = parsed.GetValue(inputFormat),
            Instance = Instance(parsed),
            NamesFlags = true,
            OnNotice = notice => terminal.Tell($"{notice}\n"),
        };
        return Number(parsed, hoursPerDay, "hours") is { } day ? options with { HoursPerDay = day } : options;
    }

    private static bool? Either(ParseResult parsed, Option<string> option, string yes, string no) =>
        parsed.GetValue(option) is not { } word ? null
        : word == yes || word == no ? word == yes
        : throw option.Refusal($"there is no choice {Words.Quote(word)}", $"Use {yes} or {no}.");

    private Objective ObjectiveNamed(string name) =>
        Objectives.Named(name) ?? throw new FaultException([Settings.UnknownObjective(objective.Name, name)]);

    private DateOnly Date(string text, bool? dayFirst) => DateText.Parse(text) is not { } date
        ? throw start.Refusal($"{Words.Quote(text)} is not a date", "Write it as 2027-03-01.")
        : date.Read(dayFirst)
            ?? throw start.Refusal(
                $"{Words.Quote(text)} could be {date.DayFirst:O} or {date.MonthFirst:O}",
                "Write it as one of these, or add --date-order.");

    private TimeOnly Clock(string text) => ClockText.Parse(text) ?? ClockText.Parse($"{text}:00")
        ?? throw dayStart.Refusal($"{Words.Quote(text)} is not a time of day", "Write it as 08:00.");

    private static decimal? Number(ParseResult parsed, Option<string> option, string noun) =>
        parsed.GetValue(option) is not { } text
        ? null
        : NumberText.Parse(text, '.')
            ?? throw option.Refusal($"{Words.Quote(text)} is not a number of {noun}", "Write one, such as 7.5.");

    private char Character(string text) => text switch
    {
        [var only] => only,
        "tab" or "\\t" => '\t',
        "space" => ' ',
        "comma" => ',',
        "semicolon" => ';',
        "pipe" => '|',
        _ => throw separator.Refusal($"{Words.Quote(text)} is not one character", "Give one, or tab or space."),
    };

    private Dictionary<string, string> Pairs(string[] pairs)
    {
        var headers = new Dictionary<string, string>();
        foreach (var pair in pairs)
        {
            if (pair.Split('=', 2) is not [var field, var header])
            {
                throw column.Refusal(
                    $"{Words.Quote(pair)} has no equals sign",
                    "Give a field and its column, as in --column \"duration=Most Likely\".");
            }

            if (!headers.TryAdd(field, header))
            {
                throw column.Refusal($"{Words.Quote(field)} is given twice", "Keep one.");
            }
        }

        return headers;
    }
}
