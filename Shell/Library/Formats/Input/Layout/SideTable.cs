namespace OneMachine.Input;

/// <summary>A table beside the task list.</summary>
/// <param name="Table">Its header and rows.</param>
/// <param name="Subject">What notices say that it holds.</param>
/// <param name="Used">The columns that are read.</param>
internal abstract record SideTable(Table Table, string Subject, Column?[] Used);

/// <summary>Courses, with their weights or their jobs.</summary>
internal sealed record CourseTable(
    Table Table, Column Id, Column? Weight, Column? Jobs = null, AvailabilityColumns? Availability = null)
    : SideTable(Table, "Courses", [Id, Weight, Jobs, .. Availability?.All ?? []])
{
    /// <summary>Whether it lists people or equipment, of which some may have no job.</summary>
    public bool IsRoster { get; init; }

    /// <summary>The position of the task list's column that names them, such as "Actors"; or −1.</summary>
    public int TaskColumn { get; init; } = -1;

    /// <summary>People and equipment are courses only where they cost, or are not always there.</summary>
    public bool Counts(Settings settings) => !IsRoster || settings.PaysCourses || Availability is not null;
}

internal sealed record PauseTable(Table Table, Column From, Column? To) : SideTable(Table, "Pauses", [From, To]);

/// <summary>The hours of work or the breaks in them: of every day, of days of the week, or of dates.</summary>
internal sealed record ShiftTable(Table Table, HoursColumns[] Hours, Column? Days, Column? Date, bool AreBreaks)
    : SideTable(Table, "Shifts", [Days, Date, .. Hours.SelectMany(hours => new[] { hours.From, hours.To })]);

/// <summary>A column of starts and one of ends; or one of ranges alone.</summary>
internal sealed record HoursColumns(Column From, Column? To);

/// <summary>Single days, or first and last days.</summary>
internal sealed record HolidayTable(Table Table, Column From, Column? To, Column? Name)
    : SideTable(Table, "Holidays", [From, To, Name]);

/// <summary>Links, with the columns of their kinds and lags.</summary>
internal sealed record LinkTable(Table Table, Column Earlier, Column Later, Column[] Lags)
    : SideTable(Table, "Links", [Earlier, Later, .. Lags]);

/// <summary>The times or the prices of set-ups between families.</summary>
internal abstract record SetupTable(Table Table, Column?[] Used) : SideTable(Table, "Set-ups", Used)
{
    /// <summary>Whether its title or its header says what it is, and not only its shape.</summary>
    public bool IsDeclared { get; init; }
}

/// <summary>A set-up in each row; without <paramref name="From"/>, into a family from any other.</summary>
internal sealed record SetupList(Table Table, Column? From, Column To, Column? Time, Column? Price)
    : SetupTable(Table, [From, To, Time, Price]);

/// <summary>A family in each row and in each column, and the set-up between them where they cross.</summary>
internal sealed record SetupMatrix(Table Table, Column Labels, Column[] Families, bool HoldsPrices)
    : SetupTable(Table, [Labels, .. Families]);
