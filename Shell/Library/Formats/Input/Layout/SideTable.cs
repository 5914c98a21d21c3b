namespace OneMachine.Input;

/// <summary>A table beside the task list.</summary>
/// <param name="Table">Its header and rows.</param>
/// <param name="Subject">What notices say that it holds.</param>
/// <param name="Used">The columns that are read.</param>
internal abstract record SideTable(Table Table, string Subject, Column?[] Used);

/// <summary>Courses, with their weights or their jobs.</summary>
internal sealed record CourseTable(Table Table, Column Id, Column? Weight, Column? Jobs = null) : SideTable(Table, "Courses", [Id, Weight, Jobs])
{
    /// <summary>Whether it lists people or equipment, which are courses only under that objective, and of which some may have no job.</summary>
    public bool IsRoster { get; init; }

    /// <summary>The position of the task list's column that names them, such as "Actors"; or −1.</summary>
    public int TaskColumn { get; init; } = -1;
}

internal sealed record PauseTable(Table Table, Column From, Column? To) : SideTable(Table, "Pauses", [From, To]);

/// <summary>The times at which work runs, which are the opposite of pauses.</summary>
internal sealed record ShiftTable(Table Table) : SideTable(Table, "Shifts", []);

/// <summary>Single days, or first and last days.</summary>
internal sealed record HolidayTable(Table Table, Column From, Column? To, Column? Name) : SideTable(Table, "Holidays", [From, To, Name]);

/// <summary>Links, with the columns of their kinds and lags.</summary>
internal sealed record LinkTable(Table Table, Column Earlier, Column Later, Column[] Lags) : SideTable(Table, "Links", [Earlier, Later, .. Lags]);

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
