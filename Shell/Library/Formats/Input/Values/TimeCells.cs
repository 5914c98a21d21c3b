using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Reads the durations, times and dates in the cells of a table.</summary>
internal sealed class TimeCells(Table table, Column?[] numeric, Settings settings)
{
    private readonly NumberCells numbers = new(table, numeric, settings);
    private readonly DateCells dates = new(table, settings);

    // Beside days in a Romance language, s stands for semanas or semaines.
    private bool HasWeeksAsS => numeric is [{ } column, ..]
        && Vocabulary.HasStem(column.Heading, "duracion duracao duree durata")
        && column.Sample.Any(cell => TimeUnits.OfKey(Spelling.Tokens(cell).LastOrDefault("")) == TimeUnit.Days);

    /// <summary>The number, from 1, in a column that counts days, weeks or months: 3, W3 or Week 3.</summary>
    public static int? Period(string cell, Column column) => column.Unit >= TimeUnit.Days
        && Spelling.Tokens(cell) is ([_] or [[> '9', ..], _]) and [.., var digits]
        && NumberText.Whole(digits) is > 0 and < 10_000 and var number ? number : null;

    /// <summary>The length of time in a text that stands in a cell; null if it is none.</summary>
    public Noted<Time?> Parse(Cell cell, string text, TimeUnit unit)
    {
        var isWeeks = text.TrimEnd('?') is [.., < 'A', 's'] && HasWeeksAsS;
        var reader = new DurationText(settings, number => numbers.Parse(cell, number));
        return reader.Parse(isWeeks ? text.Replace("s", "sem") : text, unit);
    }

    /// <summary>The durations in the wanted rows of a column.</summary>
    public Noted<ByRow<Time>> Lengths(Column? column, TimeUnit unit, Func<int, bool> isWanted) => table.Read(column, isWanted, cell => Length(cell, unit));

    /// <summary>The same for times that are added to others, so that the validator would not see a negative one.</summary>
    public Noted<ByRow<Time>> Extras(Column? column, Func<int, bool> isWanted) => table.Read(column, isWanted, cell =>
        Length(cell, column!.Unit).Bind(time => time!.Value < 0 ? cell.Misread("is negative", "Use 0 or more.") : Noted.Of<Time?>(time)));

    /// <summary>The duration in a cell. Of a range or three estimates, it is the middle.</summary>
    public Noted<Time?> Length(Cell cell, TimeUnit unit) => Parse(cell, cell.Text, unit).Bind(time =>
        time is not null ? Noted.Of<Time?>(time)
        : Middle(cell, unit) is { } middle ? Noted.Of<Time?>(middle,
            Note.Once("middle", $"Of a range or three estimates, as in {cell.Cited}, the middle is planned."))
        : cell.Misread("is not a duration", cell.Row.HasDigits || !IsAfterGap(cell.Row)
            ? "Write a number, with a unit if you like: 2.5, 3 days, 1d 4h."
            : "Write a number; or, if another table starts here, move it to a sheet or a file of its own."));

    /// <summary>The times or dates in the wanted rows of a column; a date stands for its morning, or for its <paramref name="close"/>.</summary>
    public Noted<ByRow<Time>> Moments(Column? column, bool close, Lazy<decimal> longestTime, Func<int, bool> isWanted) =>
        table.Read(column, isWanted, cell => Moment(cell, close, longestTime));

    public Noted<Time?> Moment(Cell cell, bool close, Lazy<decimal> longestTime) => dates.Read(cell, longestTime).Bind(moment =>
    {
        var (options, names) = (settings.Options, settings.Names);
        if (moment is null)
        {
            return OnFirstDay(cell.Text) is { } clock
                ? Noted.Of<Time?>(OnAxis(clock, close), Note.Once("clock", $"{cell.Cited} is read as a time on the first day, and others like it likewise."))
                : FromStart(cell);
        }

        return options.Start is null
            ? cell.Fault($"{Words.Quote(cell.Text)} is a date, and the plan has no start",
                $"Give the first day of work, as in {names.StartExample}.{WayOut(cell)}", topic: "no start")
            : Noted.Of<Time?>(OnAxis(moment, close), moment.Time is null || options.DayStart is not null || table.Sheet.IsProject ? null
                : Note.Once("time of day", $"{cell.Cited} is read as the whole day, and others like it likewise; {names.DayStart} keeps times of day."));
    });

    /// <summary>The working time from the morning of one date to the close of another, or between two times of day.</summary>
    public Noted<Time?> Span(Cell first, Cell last) =>
        ClockText.Parse(first.Text) is { } opening && ClockText.Parse(last.Text) is { } closing ? new Time(Seconds(closing - opening), TimeUnit.Hours)
        : Period(last.Text, last.Column!) - Period(first.Text, first.Column!) is >= 0 and var more
            ? new Time((more + 1) * settings.Seconds(last.Column!.Unit), TimeUnit.Days)
        : from start in Date(first)
          from finish in Date(last)
          from span in Span(start, finish) is { Value: >= 0 } span && finish.Day >= start.Day ? Noted.Of<Time?>(span)
              : last.Misread("is before the start", "Let the task end on its first day or later.")
          select span;

    private static decimal Seconds(TimeSpan span) => span.Ticks / TimeSpan.TicksPerSecond;

    // A night shift runs into the next date.
    private Moment? OnFirstDay(string text)
    {
        if (settings.Options is not { Start: { } start, DayStart: { } opening } || ClockText.Parse(text) is not { } clock)
        {
            return null;
        }

        var isPastMidnight = clock < opening && Seconds(clock - opening) <= settings.Seconds(TimeUnit.Days);
        return new(isPastMidnight && start < DateOnly.MaxValue ? start.AddDays(1) : start, clock);
    }

    private bool IsAfterGap(Row row) =>
        Bisection.First(table.Rows.Length, at => table.Rows[at].Number >= row.Number) is > 0 and var at && table.Rows[at - 1].Number < row.Number - 1;

    private Noted<Moment> Date(Cell cell) =>
        dates.Read(cell).Bind(moment => moment is null ? cell.Misread("is not a date", "Write one with its year, such as 2027-03-01.") : Noted.Of(moment));

    private Time Span(Moment start, Moment finish) => (start.Time, finish.Time, settings.Options.DayStart) switch
    {
        ({ } from, { } to, null) when start.Day == finish.Day && !table.Sheet.IsProject =>
            new(Math.Min(Seconds(to.ToTimeSpan() - from.ToTimeSpan()), settings.Seconds(TimeUnit.Days)), TimeUnit.Hours),
        var (from, to, opening) => new(
            OnAxis(finish, close: true).Value - OnAxis(start, close: false).Value, opening is null || (from ?? to) is null ? TimeUnit.Days : TimeUnit.Hours),
    };

    private Time OnAxis(Moment moment, bool close) => OnAxis(moment, close, settings);

    /// <summary>A date as a time. One outside the hours of work counts as the close of the day before it.</summary>
    public static Time OnAxis(Moment moment, bool close, Settings settings)
    {
        var axis = settings.Axis(TimeUnit.Seconds);
        var seconds = axis.TimeOf(moment.Day, close);
        if (moment.Time is { } clock && settings.Options.DayStart is { } opening)
        {
            var day = clock < opening && moment.Day > DateOnly.MinValue ? moment.Day.AddDays(-1) : moment.Day;
            seconds = Math.Min(axis.TimeOf(day, close: false) + Seconds(clock - opening), axis.TimeOf(day, close: true));
        }
        else if (moment.Time is { } time && settings.WorkedBy is { } worked)
        {
            var morning = axis.TimeOf(moment.Day, close: false);
            seconds = Math.Min(morning + worked(time), axis.TimeOf(moment.Day, close: true));
        }

        return new(seconds, TimeUnit.Days) { Named = 0, IsDate = true };
    }

    private Noted<Time?> FromStart(Cell cell) => Parse(cell, cell.Text, cell.Column!.Unit).Bind(time => time is null
        ? cell.Misread("is neither a time nor a date", $"Write a number, or a date with its year, such as 2027-03-01.{WayOut(cell)}")
        : Noted.Of<Time?>(time, !cell.Text.Contains(':') ? null
            : Note.Once("clock", $"{cell.Cited} counts from the start of work, and is not read as a time of day without {settings.Names.DayStart}.")));

    private string WayOut(Cell cell) => cell.Column!.Field is (>= Field.Release and <= Field.Deadline) or Field.FixedStart or Field.ConstraintDate
        ? $" Or leave the column out with {settings.Names.Column(Leaving(cell.Column.Field.Value), null)}."
        : "";

    private Field Leaving(Field meant) => meant == Field.ConstraintDate ? Field.Constraint
        : meant == Field.Deadline && settings.Objective.UsesDueDates() && !numeric.Any(column => column?.Field == Field.Due) ? Field.Due
        : meant;

    // "2-4 days", "(1, 2, 3)", "2/4/6", "1d - 2d - 5d". Without brackets, what could be a date is none.
    private Time? Middle(Cell cell, TimeUnit unit)
    {
        var inner = cell.Text.Trim('(', ')', '[', ']', '{', '}', '<', '>');
        char[] separators = inner.AsSpan().ContainsAny(";/|-–") ? [';', '/', '|', '-', '–'] : inner.Contains(',') ? [','] : [' '];
        var parts = inner.Split(separators, StringSplitOptions.TrimEntries);
        if (inner.Split(["-", "–", "~", " to "], StringSplitOptions.TrimEntries) is [var low, var high]
            && Parse(cell, high, unit).Value is { } longest && Parse(cell, low, longest.Unit).Value is { } shortest)
        {
            var isRange = shortest.Value < longest.Value && shortest.Unit == longest.Unit && !inner.Contains(':');
            return isRange ? longest with { Value = (shortest.Value + longest.Value) / 2 } : null;
        }
        return parts.Length == 3 && !(inner == cell.Text && CellKinds.IsDate(inner))
            && Array.ConvertAll(parts, part => Parse(cell, part, unit).Value) is [{ } least, { } likely, { } most]
            && least.Value <= likely.Value && likely.Value <= most.Value && (likely.Unit == TimeUnit.None) == (most.Unit == TimeUnit.None) ? likely : null;
    }
}
