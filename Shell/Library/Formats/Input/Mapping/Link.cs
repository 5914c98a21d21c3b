using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Which end of the earlier task holds back which end of the later one.</summary>
internal enum LinkKind
{
    FinishToStart,
    StartToStart,
    FinishToFinish,
    StartToFinish,
}

/// <summary>One reference in a cell.</summary>
/// <param name="Text">The reference as it is written.</param>
/// <param name="Target">The position of its row, or what <see cref="RowIndex"/> gives in place of one.</param>
/// <param name="Kind">Its kind.</param>
/// <param name="Lag">Its lag as it is written, such as "+2 days" or "-50%"; empty for none.</param>
internal sealed record Link(string Text, int Target, LinkKind Kind = LinkKind.FinishToStart, string Lag = "")
{
    /// <summary>
    /// What stands for every plain reference once its row is found, so that a long list need not keep each.
    /// </summary>
    public static Link Plain { get; } = new("", 0);

    /// <summary>The number, such as 1.2, that it is part of if a spreadsheet took the list 1,2 for one.</summary>
    public string? Retyped { get; init; }

    public bool IsPlain => Kind == LinkKind.FinishToStart && Lag.Length == 0;

    public bool IsFromStart => Kind is LinkKind.StartToStart or LinkKind.StartToFinish;

    public bool IsToFinish => Kind is LinkKind.FinishToFinish or LinkKind.StartToFinish;

    /// <summary>
    /// The lag of a text, without one that is zero, and with the unit of its column if it names none.
    /// </summary>
    public static string LagOf(string text, TimeUnit unit = TimeUnit.None) =>
        !text.AsSpan().ContainsAnyInRange('1', '9')
        ? ""
        : unit != TimeUnit.None && char.IsAsciiDigit(text[^1]) && !text.Any(c => char.IsLetter(c) || c == ':')
            ? $"{text} {unit.Name()}"
        : text;
}

/// <summary>
/// A link between the rows at two positions, either of which is negative if its reference names no one row.
/// </summary>
internal sealed record RowLink(int Earlier, int Later, Link Link, Table Table, Row Row, Column? Column)
{
    /// <summary>The link to or from a summary that it is one of the pairs of.</summary>
    public RowLink? Origin { get; init; }

    /// <summary>The cell that states it.</summary>
    public Cell At => new(Table, Row, Column);
}
