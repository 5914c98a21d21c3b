using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>A column of a table, with enough of its cells to judge it by.</summary>
/// <param name="Index">Its position, from 0.</param>
/// <param name="Heading">Its header; empty if it has none.</param>
/// <param name="Filled">How many of its cells hold something.</param>
/// <param name="Sample">The first of those.</param>
internal sealed record Column(int Index, string Heading, int Filled, string[] Sample)
{
    private const int SampleSize = 200;

    /// <summary>What it seems to hold; null if that is not known.</summary>
    public Meaning? Meaning { get; init; } = Vocabulary.Meaning(Heading);

    /// <summary>The unit of its plain numbers, if it names one.</summary>
    public TimeUnit Unit { get; init; } = TimeUnits.InHeader(Heading);

    public Field? Field => Meaning?.Field;

    /// <summary>Its header in quotes, or else its number.</summary>
    public string Title => Heading.Length > 0 ? Words.Quote(Heading) : $"column {Words.Number(Index + 1)}";

    /// <summary>What an option would call it.</summary>
    public string Reference => Heading.Length is > 0 and < 48 ? Heading : Words.Number(Index + 1);

    /// <summary>Whether the cells are few values over and over, as no ids are.</summary>
    public bool Repeats => Sample.Length > 2 && 2 * Sample.Distinct().Count() <= Sample.Length;

    public bool IsDistinct => Sample.Distinct().Count() == Sample.Length;

    /// <summary>The columns of a table, at least so many.</summary>
    public static Column[] AllOf(Table table, int least = 0)
    {
        var width = Math.Max(table.Header?.Cells.Length ?? 0, least);
        foreach (var row in table.Rows)
        {
            width = Math.Max(width, row.Cells.Length);
        }

        var (filled, samples) = (new int[width], Array.ConvertAll(new string[width], _ => new List<string>()));
        foreach (var row in table.Rows)
        {
            for (var column = 0; column < row.Cells.Length; column++)
            {
                var text = row[column];
                if (!Spelling.IsNothing(text) && filled[column]++ < SampleSize)
                {
                    samples[column].Add(text);
                }
            }
        }

        return
        [
            .. samples.Select(
                (sample, column) => new Column(column, table.Heading(column), filled[column], [.. sample])),
        ];
    }

    /// <summary>Whether it holds something, and half or more of that is of a kind.</summary>
    public bool Mostly(Func<string, bool> isOfKind) => Filled > 0 && 2 * Sample.Count(isOfKind) >= Sample.Length;

    /// <summary>Whether it holds something, and only of a kind.</summary>
    public bool Only(Func<string, bool> isOfKind) => Filled > 0 && Sample.All(isOfKind);
}
