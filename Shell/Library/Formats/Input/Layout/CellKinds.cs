using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Tells at a glance what kind of thing a cell holds, so that a column can be judged by its cells.</summary>
internal static class CellKinds
{
    private const string Ticks = "✓✔✅☑☒✗✘×●•■○◯*";
    private const string Yes =
        " x y yes true ja j oui si sim tak да 是 はい 예 wahr vrai verdadero verdadeiro vero checked ";
    private const string No = " 0 n no false nein non nao nee nie нет 否 いいえ 아니오 falsch faux falso unchecked ";

    private static readonly DateOnly AnyStart = new(2000, 1, 1);

    public static bool HasDigit(string cell) => cell.AsSpan().ContainsAnyInRange('0', '9');

    /// <summary>2 or 2,5.</summary>
    public static bool IsNumber(string cell) => NumberText.Parse(cell, '.') is not null;

    public static bool IsPercentage(string cell) => cell is [.. var number, '%'] && IsNumber(number.TrimEnd());

    public static bool IsDate(string cell) => HasDigit(cell) && DateText.Parse(cell, AnyStart) is not null;

    /// <summary>A date, also one that lost its format, or a time of day.</summary>
    public static bool IsMoment(string cell) =>
        IsDate(cell) || ClockText.Parse(cell) is not null
            || (NumberText.Whole(cell) is { } number && DateText.OfNumber(number) is not null);

    /// <summary>"3 days", "1d 4h".</summary>
    public static bool IsLengthWithUnit(string cell) =>
        NumberText.StartsWithDigit(cell) && Spelling.Tokens(cell) is [.., var last] tokens
        && !NumberText.IsDigits(last)
        && tokens.TrueForAll(token => NumberText.IsDigits(token) || TimeUnits.OfKey(token) != TimeUnit.None);

    /// <summary>True for a tick or a yes, false for an empty box or a no, and null for anything else.</summary>
    public static bool? Flag(string cell) =>
        cell is "1" || (cell is [_] or [_, '\ufe0f'] && Ticks.Contains(cell[0]))
            || Spelling.Has(Yes, Spelling.Key(cell))
            ? true
        : cell is "☐" or "[ ]" or "❌" || Spelling.IsNothing(cell) || Spelling.Has(No, Spelling.Key(cell)) ? false
        : null;

    /// <summary>The items of a cell such as "Ann; Bo" or "1 2 5".</summary>
    public static string[] Items(string cell) => cell.Split(
        cell.Any(c => !char.IsAsciiDigit(c) && c is not (',' or ';' or ' ')) ? [';', ',', '|', '\n'] : [';', ',', ' '],
        StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
