using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Reads the durations, times and dates in the cells of a table.</summary>
internal sealed class TimeCells(Table table, Column?[] numeric, Settings settings)
{
    private readonly NumberCells numbers = new(table, numeric, settings);
    private readonly DateCells dates = new(table, settings);

    private TimeAxis InSeconds => field ??= settings.Axis(TimeUnit.Seconds);

    // Beside days in a Romance language, s stands for semanas or semaines.
    private bool HasWeeksAsS => numeric is [{ } column, ..]
        && Vocabulary.HasStem(column.Heading, "duracion duracao duree durata")
        && column.Sample.Any(cell => TimeUnits.OfKey(Spelling.Tokens(cell).LastOrDefault("")) == TimeUnit.Days);

    /// <summary>The number, from 1, in a column that counts days, weeks or months: 3, W3 or Week 3.</summary>
    public static int? Period(string cell, Column column) => column.Unit >= TimeUnit.Days
        && Spelling.Tokens(cell) is ([_] or [[> '9', ..], _]) and [.., var digits]
        && NumberText.Whole(digits) is > 0 and < 10_000 and var number ? number : null;

    /// <summary>A date as a time, on an axis in seconds. Its time of day counts only if the axis has hours.</summary>
    public static Time OnAxis(Moment moment, bool close, TimeAxis axis) => new(
        moment.Time is { } time && axis.ShowsTimes ? axis.TimeOf(moment.Day, time) : axis.TimeOf(moment.Day, close),
        TimeUnit.Days)
    {
        Named = 0,
        IsDate = true,
    };

    /// <summary>The length of time in a text that stands in a cell; null if it is none.</summary>
    public Noted<Time?> Parse(Cell cell, string text, TimeUnit unit)
    {
        var isWeeks = text.TrimEnd('?') is [.., < 'A', 's'] && HasWeeksAsS;
        var reader = new DurationText(settings, number => numbers.Parse(cell, number));
        return reader.Parse(isWeeks ? text.Replace("s", "sem") : text, unit);
    }

    /// <summary>The durations in the wanted rows of a column.</summary>
    public Noted<ByRow<Time>> Lengths(Column? column, TimeUnit unit, Func<int, bool> isWanted) =>
        table.Read(column, isWanted, cell => Length(cell, unit));

    /// <summary>
    /// The same for times that are added to others, so that the validator would not see a negative one.
    /// </summary>
    public Noted<ByRow<Time>> Extras(Column? column, Func<int, bool> isWanted) => table.Read(column, isWanted, cell =>
        Length(cell, column!.Unit)
            .Bind(time => time!.Value < 0 ? cell.Misread("is negative", "Use 0 or more.") : Noted.Of<Time?>(time)));

    /// <summary>The duration in a cell. Of a range or three estimates, it is the middle.</summary>
    public Noted<Time?> Length(Cell cell, TimeUnit unit) => Parse(cell, cell.Text, unit).Bind(time =>
        time is not null ? Noted.Of<Time?>(time)
        : Middle(cell, unit) is { } middle ? Noted.Of<Time?>(middle,
            Note.Once("middle", $"Of a range or three estimates, as in {cell.Cited}, the middle is planned."))
        : cell.Misread("is not a duration", cell.Row.HasDigits || !IsAfterGap(cell.Row)
            ? "Write a number, with a unit if you like: 2.5, 3 days, 1d 4h."
            : "Write a number; or, if another table starts here, move it to a sheet or a file of its own."));

    /// <summary>
    /// The times or dates in the wanted rows of a column; a date stands for its morning, or for its
    /// <paramref name="close"/>.
    /// </summary>
    public Noted<ByRow<Time>> Moments(
        Column? column, bool close, Lazy<decimal> longestTime, Func<int, bool> isWanted) =>
        table.Read(column, isWanted, cell => Moment(cell, close, longestTime));

    public Noted<Time?> Moment(
        Cell cell, bool close, Lazy<decimal> longestTime) => dates.Read(cell, longestTime).Bind(moment =>
    {
        var (options, names) = (settings.Options, settings.Names);
        if (moment is null)
        {
            return OnFirstDay(cell.Text) is { } clock
                ? Noted.Of<Time?>(
                    OnAxis(clock, close),
                    Note.Once(
                        "clock", $"{cell.Cited} is read as a time on the first day, and others like it likewise."))
                : FromStart(cell);
        }

        return options.Start is null
            ? cell.Fault($"{Words.Quote(cell.Text)} is a date, and the plan has no start",
                $"Give the first day of work, as in {names.StartExample}.{WayOut(cell)}", topic: "no start")
            : Noted.Of<Time?>(
                OnAxis(moment, close), moment.Time is null || InSeconds.ShowsTimes || table.Sheet.IsProject ? null
                : Note.Once(
                    "time of day",
                    $"{cell.Cited} is read as the whole day, and others like it likewise; "
                        + $"{names.DayStart} keeps times of day."));
    });

    /// <summary>The period between two cells. A single date is its own day.</summary>
    public Noted<PauseEntry> Pause(Cell first, Cell last, Lazy<decimal> longest)
    {
        var (at, isOpen) = (first with { Column = null }, Spelling.IsNothing(last.Text));
        var lack = at.Fault("the pause lacks its start or its end", "Give both, or a single date.", topic: "pause");
        return Spelling.IsNothing(first.Text) ? lack
            : from start in Moment(first, close: false, longest)
              from end in isOpen && !start!.IsDate ? lack : Moment(isOpen ? first : last, close: true, longest)
              from pause in start!.IsDate && end!.IsDate && end.Value < start.Value
                  ? last.Misread("is before the period's start", "Put its first day first.")
                  : Noted.Of(new PauseEntry(at, start, end!))
              select pause;
    }

    /// <summary>
    /// The working time from the morning of one date to the close of another, or between two times of day.
    /// </summary>
    public Noted<Time?> Span(Cell first, Cell last) =>
        ClockText.Parse(first.Text) is { } opening && ClockText.Parse(last.Text) is { } closing
            ? new Time(Seconds(closing - opening), TimeUnit.Hours)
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
        if (InSeconds is not { Start: { } start, ShowsTimes: true } || ClockText.Parse(text) is not { } clock)
        {
            return null;
        }

        var closing = InSeconds.When(InSeconds.TimeOf(start, close: true), isEnd: true)?.Second;
        var isPastMidnight = Seconds(clock.ToTimeSpan()) + WorkCalendar.Day <= closing;
        return new(isPastMidnight && start < DateOnly.MaxValue ? start.AddDays(1) : start, clock);
    }

    private bool IsAfterGap(Row row) =>
        Bisection.First(table.Rows.Length, at => table.Rows[at].Number >= row.Number) is > 0 and var at
            && table.Rows[at - 1].Number < row.Number - 1;

    private Noted<Moment> Date(Cell cell) =>
        dates.Read(cell).Bind(moment =>
            moment is null
                ? cell.Misread("is not a date", "Write one with its year, such as 2027-03-01.")
                : Noted.Of(moment));

    private Time Span(Moment start, Moment finish) => (start.Time, finish.Time, InSeconds.ShowsTimes) switch
    {
        ({ } from, { } to, false) when start.Day == finish.Day && !table.Sheet.IsProject =>
            new(
                Math.Min(Seconds(to.ToTimeSpan() - from.ToTimeSpan()), settings.Seconds(TimeUnit.Days)),
                TimeUnit.Hours),
        var (from, to, hasHours) => new(
            OnAxis(finish, close: true).Value - OnAxis(start, close: false).Value,
            !hasHours || table.Sheet.IsProject || (from ?? to) is null ? TimeUnit.Days : TimeUnit.Hours),
    };

    private Time OnAxis(Moment moment, bool close) => OnAxis(moment, close, InSeconds);

    private Noted<Time?> FromStart(Cell cell) => Parse(cell, cell.Text, cell.Column!.Unit).Bind(time => time is null
        ? cell.Misread(
            "is neither a time nor a date",
            $"Write a number, or a date with its year, such as 2027-03-01.{WayOut(cell)}")
        : Noted.Of<Time?>(time, !cell.Text.Contains(':') ? null
            : Note.Once(
                "clock",
                $"{cell.Cited} counts from the start of work, "
                    + $"and is not read as a time of day without {settings.Names.DayStart}.")));

    private string WayOut(Cell cell) => cell.Column!.Field is (>= Field.Release and <= Field.Deadline)
        or Field.FixedStart or Field.ConstraintDate or Field.Unavailable
        ? $" Or leave the column out with {settings.Names.Column(Leaving(cell.Column.Field.Value), null)}."
        : "";

    private Field Leaving(Field meant) => meant == Field.ConstraintDate ? Field.Constraint
        : meant == Field.Deadline && settings.Objective.UsesDueDates()
            && !numeric.Any(column => column?.Field == Field.Due)
            ? Field.Due
        : meant;

    // "2-4 days", "(1, 2, 3)", "2/4/6", "1d - 2d - 5d". Without brackets, what could be a date is none.
    private Time? Middle(Cell cell, TimeUnit unit)
    {
        var inner = cell.Text.Trim('(', ')', '[', ']', '{', '}', '<', '>');
        char[] separators =
            inner.AsSpan().ContainsAny(";/|-–") ? [';', '/', '|', '-', '–'] : inner.Contains(',') ? [','] : [' '];
        var parts = inner.Split(separators, StringSplitOptions.TrimEntries);
        if (inner.Split(["-", "–", "~", " to "], StringSplitOptions.TrimEntries) is [var low, var high]
            && Parse(cell, high, unit).Value is { } longest && Parse(cell, low, longest.Unit).Value is { } shortest)
        {
            var isRange = shortest.Value < longest.Value && shortest.Unit == longest.Unit && !inner.Contains(':');
            return isRange ? longest with { Value = (shortest.Value + longest.Value) / 2 } : null;
        }
        return parts.Length == 3 && !(inner == cell.Text && CellKinds.IsDate(inner))
            && Array.ConvertAll(parts, part => Parse(cell, part, unit).Value) is [{ } least, { } likely, { } most]
            && least.Value <= likely.Value && likely.Value <= most.Value
            && (likely.Unit == TimeUnit.None) == (most.Unit == TimeUnit.None)
                ? likely
                : null;
    }
}
