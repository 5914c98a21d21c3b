using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Adds the week, the hours and the holidays to the settings, before any date is placed on the axis.</summary>
internal static class WorkingHours
{
    private const int MostRows = 20_000;

    public static Noted<Settings> FromOptions(Settings given) =>
        from weekly in WithWeek(given)
        from hourly in WithHours(weekly)
        from sides in SideTables.OfFile(given.Options.ShiftsFile, "Shifts", "the header shift,from,to", null, given)
        from shifted in Add([.. sides.OfType<ShiftTable>()], hourly)
        from settings in Holidays.FromFile(shifted)
        select settings;

    /// <summary>Without a start, shifts have nothing to place, and change no order.</summary>
    public static Noted<Settings> FromTables(SideTable[] sides, Settings given) =>
        Holidays.FromTables(sides, given)
            .Bind(settings => Add(settings.Options.Start is null ? [] : [.. sides.OfType<ShiftTable>()], settings));

    private static Noted<Settings> WithWeek(Settings settings) => settings.Options.Week is not { } text ? settings
        : HoursText.Week(text) is { } days ? settings.WithWeek(days)
        : new Fault(
            settings.Names.Week, $"{Words.Quote(text)} names no working days", "Write them as mon-sat or mon,wed,fri.");

    private static Noted<Settings> WithHours(Settings settings) => settings.Options.Hours is not { } text ? settings
        : settings.Options.DayStart is not null
            ? new Fault(settings.Names.Hours, $"{settings.Names.DayStart} also says when work starts", "Keep one.")
        : HoursText.Shifts(text) is { } shifts ? settings.WithShifts(shifts)
        : new Fault(
            settings.Names.Hours,
            $"{Words.Quote(text)} are no hours of work",
            "Write them as 08:00-12:00,13:00-17:00.");

    // The usual hours of the options come before those of a table. Breaks are cut out of either.
    private static Noted<Settings> Add(ShiftTable[] tables, Settings settings)
    {
        if (tables is not [var first, ..])
        {
            return settings;
        }

        if (tables.Sum(side => side.Table.Rows.Length) > MostRows)
        {
            return new Fault(
                first.Table.Source,
                $"it is past the limit of {Words.Count(MostRows, "shift")}",
                "List only those ahead.");
        }

        return tables.SelectMany(side => Entries(side, settings)).Gather().OrRefuse().Bind(read =>
        {
            var entries = read.SelectMany(own => own).ToLookup(entry => entry.IsBreak, entry => entry.Shift);
            var (names, breaks) = (settings.Names, entries[true].Distinct().ToArray());
            var isOverridden = settings.Shifts.Any(shift => shift.Date is null);
            Shift[] stated =
                [.. settings.Shifts, .. entries[false].Where(shift => !isOverridden || shift.Date is not null)];
            var hasUsual = stated.Any(shift => shift.Date is null);
            if (!hasUsual && breaks.Length > 0 && settings.Options.DayStart is null)
            {
                return first.Table.Top().Fault(
                    "breaks need the hours of work",
                    $"Give {names.Set(names.Hours, "08:00-17:00")}, or list the shifts.");
            }

            var usual = hasUsual || breaks.Length == 0 ? [] : AroundBreaks(breaks, settings);
            var timed = settings.WithShifts([.. stated.SelectMany(shift => Without(shift, breaks)), .. usual]);
            return timed.Axis(TimeUnit.Hours).DaysPerWeek == 0
                || (timed.Shifts.Count == 0 && (hasUsual || entries.Count == 0))
                ? first.Table.Top().Fault(
                    "the week has no working time", $"List a shift on a day of {names.Week}, and outside the breaks.")
                : Noted.Of(
                    timed,
                    isOverridden && entries[false].Any(shift => shift.Date is null)
                        ? $"{names.Hours} replaces the usual shifts."
                        : null,
                    hasUsual || breaks.Length > 0 ? null : "A date without a shift of its own has the usual hours.");
        });
    }

    // A day's work from its start, which the breaks draw out.
    private static IEnumerable<Shift> AroundBreaks(Shift[] breaks, Settings settings)
    {
        var opening = settings.Options.DayStart!.Value.ToTimeSpan();
        foreach (var day in Without(new(opening, opening), breaks).GroupBy(piece => piece.Day))
        {
            var left = settings.Seconds(TimeUnit.Days);
            foreach (var piece in day.TakeWhile(_ => left > 0))
            {
                yield return Part(piece, piece.Opening, Math.Min(piece.Closing, piece.Opening + left));
                left -= piece.Closing - piece.Opening;
            }
        }
    }

    // A night shift also meets the breaks of the next date, and an early one those of the night before.
    private static IEnumerable<Shift> Without(Shift shift, Shift[] breaks)
    {
        if (shift is { Day: null, Date: null } && breaks.Any(pause => pause.Day is not null))
        {
            return Enum.GetValues<DayOfWeek>().SelectMany(day => Without(shift with { Day = day }, breaks));
        }

        var day = shift.Day ?? shift.Date?.DayOfWeek;
        var cuts = from pause in breaks
                   where (pause.Day ?? day) == day && (pause.Date ?? shift.Date) == shift.Date
                   from offset in new[] { -WorkCalendar.Day, 0, WorkCalendar.Day }
                   select new Stretch(pause.Opening + offset, pause.Closing + offset);
        static Stretch[] Around(Stretch work, Stretch cut) =>
            [work with { To = Math.Min(work.To, cut.From) }, work with { From = Math.Max(work.From, cut.To) }];
        return cuts
            .Aggregate(new Stretch[] { new(shift.Opening, shift.Closing) }, (left, cut) =>
                [.. left.SelectMany(work => Around(work, cut)).Where(work => work.From < work.To)])
            .Select(work => Part(shift, work.From, work.To));
    }

    private static Shift Part(Shift shift, decimal from, decimal to) => shift with
    {
        From = TimeSpan.FromSeconds((long)from),
        To = TimeSpan.FromSeconds(
            (long)(from < WorkCalendar.Day && to > WorkCalendar.Day ? to - WorkCalendar.Day : to)),
    };

    // A row without times, or with a word such as "closed", has no work.
    private static IEnumerable<Noted<Entry[]>> Entries(ShiftTable side, Settings settings)
    {
        var (table, dates) = (side.Table, new DateCells(side.Table, settings));
        Noted<Shift[]> Hours(Cell from, Cell to) => (to.Column is null ? HoursText.Shifts(from.Text) : Pair(from, to))
            ?? (Noted<Shift[]>)from.Misread(
                "does not begin hours of work",
                "Write times of day, such as 08:00 and 16:00. If these are pauses, put the title Pauses over them.");
        Shift[]? Pair(Cell from, Cell to)
        {
            var read = dates.Read(from).Value is { } start && dates.Read(to).Value is { } end ? Dated(start, end)
                : HoursText.Between(HoursText.Clock(from.Text), HoursText.Clock(to.Text));
            return read is null ? null : [read];
        }

        Noted<DayOfWeek?[]> Days(Cell cell) => Spelling.IsNothing(cell.Text) ? new DayOfWeek?[] { null }
            : HoursText.Week(cell.Text) is { } days ? days.Cast<DayOfWeek?>().ToArray()
            : cell.Misread("names no days of the week", "Write them as Mon, Mon-Fri or Sat, Sun.");
        Noted<Moment?> Date(Cell cell) => Spelling.IsNothing(cell.Text) ? Noted.Of<Moment?>(null) : dates.Read(cell)
            .Bind(date =>
                date is null
                    ? cell.Misread("is not a date", "Write one such as 2027-03-06.")
                    : Noted.Of<Moment?>(date));
        bool IsBreak(Row row, HoursColumns hours) => side.AreBreaks || CalendarTables.NamesBreak(hours.From.Heading)
            || row.Cells.Any(
                cell => cell.Count(' ') < 2 && (CalendarTables.NamesBreak(cell) || Spelling.Key(cell) == "pause"));

        return from row in table.Rows
               from hours in side.Hours
               where CellKinds.HasDigit(row[hours.From] + row[hours.To])
               select from shifts in Hours(new(table, row, hours.From), new(table, row, hours.To))
                      from days in Days(new(table, row, side.Days))
                      from date in Date(new(table, row, side.Date))
                      select shifts.SelectMany(shift => days.Select(day => new Entry(
                          (date?.Day ?? shift.Date) is { } only ? shift with { Date = only } : shift with { Day = day },
                          IsBreak(row, hours)))).ToArray();
    }

    private static Shift? Dated(Moment start, Moment end)
    {
        var closing = end.Day.ToDateTime(end.Time ?? default) - start.Day.ToDateTime(default);
        var hours = HoursText.Between((start.Time ?? default).ToTimeSpan(), closing);
        return hours is null ? null : hours with { Date = start.Day };
    }

    private sealed record Entry(Shift Shift, bool IsBreak);
}
