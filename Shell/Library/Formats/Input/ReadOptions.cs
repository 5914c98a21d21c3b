namespace OneMachine;

/// <summary>What a file does not say, or what should override it. Each property has a command-line option.</summary>
public sealed record ReadOptions
{
    /// <summary>The objective, in place of the file's (<c>--objective</c>).</summary>
    public Objective? Objective { get; init; }

    /// <summary>Whether jobs may be interrupted, in place of what the file says (<c>--preemptive</c>).</summary>
    public bool? Preemptive { get; init; }

    /// <summary>
    /// The horizon, such as "60", "12 weeks" or "2027-03-31" (<c>--until</c>). Without an <see cref="Objective"/>, the
    /// most valuable work that fits is chosen.
    /// </summary>
    public string? Until { get; init; }

    /// <summary>
    /// The price, such as "200" or "200/day", of the time until the last job ends (<c>--makespan-price</c>).
    /// </summary>
    public string? MakespanPrice { get; init; }

    /// <summary>The day on whose morning time 0 falls (<c>--start</c>). A table with dates needs it.</summary>
    public DateOnly? Start { get; init; }

    /// <summary>
    /// The time of day at which time 0 falls, if not in the morning (<c>--start "2027-03-01 14:00"</c>).
    /// </summary>
    public TimeOnly? StartTime { get; init; }

    /// <summary>The working days, such as "mon-sat" or "mon,wed,fri" (<c>--week</c>).</summary>
    public string? Week { get; init; }

    /// <summary>The hours of each working day, such as "08:00-12:00,13:00-17:00" (<c>--hours</c>).</summary>
    public string? Hours { get; init; }

    /// <summary>The path of a table of shifts, or of breaks, or of both (<c>--shifts</c>).</summary>
    public string? ShiftsFile { get; init; }

    /// <summary>Whether each job must fit within a day, and courses pay for whole days (<c>--whole-days</c>).</summary>
    public bool WholeDays { get; init; }

    /// <summary>How many pages of a script make a day, for durations that are pages (<c>--pages-per-day</c>).</summary>
    public decimal? PagesPerDay { get; init; }

    /// <summary>Whether time skips Saturdays and Sundays (<c>--working-days</c>).</summary>
    public bool WorkingDays { get; init; }

    /// <summary>Days that time skips, so that work resumes after them. They need a <see cref="Start"/>.</summary>
    public ValueArray<DateOnly> Holidays { get; init; }

    /// <summary>The path of further holidays: an .ics file, or a list of dates or ranges (<c>--holidays</c>).</summary>
    public string? HolidaysFile { get; init; }

    /// <summary>
    /// The time at which each day's work starts. With it, times of day are read and shown (<c>--day-start</c>).
    /// </summary>
    public TimeOnly? DayStart { get; init; }

    /// <summary>The unit of times that name none: "days", "hours", "minutes" or "seconds" (<c>--unit</c>).</summary>
    public string? Unit { get; init; }

    /// <summary>
    /// The hours that make a day; by default 8, or those of most days' shifts (<c>--hours-per-day</c>).
    /// </summary>
    public decimal HoursPerDay
    {
        get => StatedHoursPerDay ?? 8;
        init => StatedHoursPerDay = value;
    }

    /// <summary>
    /// For a field such as "duration", the header, number or letter of its column; an empty text for none
    /// (<c>--column</c>).
    /// </summary>
    public IReadOnlyDictionary<string, string>? ColumnOf { get; init; }

    /// <summary>
    /// The fields of a table's columns from left to right, with "-" for a column to leave out (<c>--columns</c>).
    /// </summary>
    public ValueArray<string> Columns { get; init; }

    /// <summary>The ASCII character between cells (<c>--separator</c>).</summary>
    public char? Separator { get; init; }

    /// <summary>The name of the workbook's sheet that holds the jobs, or its number from 1 (<c>--sheet</c>).</summary>
    public string? Sheet { get; init; }

    /// <summary>The encoding of text without a byte-order mark, such as "windows-1251" (<c>--encoding</c>).</summary>
    public string? Encoding { get; init; }

    /// <summary>Whether the decimal mark is the comma, so that 1,234 is a little over one (<c>--decimal</c>).</summary>
    public bool? DecimalComma { get; init; }

    /// <summary>Whether 03/04/2027 is the third of April (<c>--date-order</c>).</summary>
    public bool? DayFirst { get; init; }

    /// <summary>
    /// The path of a table of courses and their weights, to go with a table of jobs (<c>--courses</c>).
    /// </summary>
    public string? CoursesFile { get; init; }

    /// <summary>The path of a table of pauses, to go with a table of jobs (<c>--pauses</c>).</summary>
    public string? PausesFile { get; init; }

    /// <summary>
    /// The path of a matrix or a from/to/time table of set-ups, to go with a table of jobs (<c>--setups</c>).
    /// </summary>
    public string? SetupsFile { get; init; }

    /// <summary>
    /// The time, such as "30 min" or "2", of every change of family that no table gives (<c>--setup</c>).
    /// </summary>
    public string? Setup { get; init; }

    /// <summary>The family that the machine is set for at time 0 (<c>--initial-family</c>).</summary>
    public string? InitialFamily { get; init; }

    /// <summary>
    /// Whether finished work is planned too: done and dropped rows, and the whole of those that are partly done
    /// (<c>--include-done</c>).
    /// </summary>
    public bool IncludeDone { get; init; }

    /// <summary>
    /// Conditions such as "Team=North" or "Status!=Parked" on the rows to plan. Values for one column are alternatives;
    /// every column must match (<c>--where</c>).
    /// </summary>
    public ValueArray<string> Where { get; init; }

    /// <summary>
    /// "skip" to leave out the rows without a duration, or the duration to give them, such as "4h"
    /// (<c>--missing-duration</c>).
    /// </summary>
    public string? MissingDuration { get; init; }

    /// <summary>
    /// Whether links to ids that the table lacks are dropped with a notice, and not refused (<c>--outside-links
    /// ignore</c>).
    /// </summary>
    public bool IgnoreOutsideLinks { get; init; }

    /// <summary>
    /// Whether links that one machine cannot keep, such as start-to-finish ones, are dropped with a warning for each,
    /// and not refused (<c>--unsupported-links ignore</c>).
    /// </summary>
    public bool IgnoreUnsupportedLinks { get; init; }

    /// <summary>
    /// The benchmark format, such as "sips", of a file that does not show it (<c>--input-format</c>).
    /// </summary>
    public string? InputFormat { get; init; }

    /// <summary>Which problem, from 1, of a benchmark file that holds several (<c>--instance</c>).</summary>
    public int? Instance { get; init; }

    /// <summary>Called with each notice on how the file was read.</summary>
    public Action<string>? OnNotice { get; init; }

    internal decimal? StatedHoursPerDay { get; private init; }

    /// <summary>Whether messages name the command's flags, and not these properties.</summary>
    internal bool NamesFlags { get; init; }
}
