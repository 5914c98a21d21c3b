using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Reads priorities, in which 1 comes first.</summary>
internal static class Ranks
{
    private static readonly string[] Levels =
    [
        " highest blocker critical urgent veryhigh must musthave ",
        " high major should shouldhave hoch haute alta alto ",
        " medium normal mid med could couldhave mittel moyenne media medio ",
        " low minor niedrig basse baja bassa baixa ",
        " lowest trivial verylow wont wonthave ",
    ];

    /// <summary>
    /// The rank of a word such as "High", from 1 for the highest to 5; or of a code such as P1 or "2 - High".
    /// </summary>
    public static int? Named(string cell) => OfWord(cell) ?? Spelling.Tokens(cell) switch
    {
        ["p", var digits] => NumberText.Whole(digits),
        [var digits, var word] when OfWord(word) is not null => NumberText.Whole(digits),
        _ => null,
    };

    private static int? OfWord(string text) => Spelling.Ordinal(Levels, Spelling.Key(text));
}
