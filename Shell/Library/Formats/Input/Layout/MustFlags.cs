using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Reads the columns that say which rows must be done: flags either way round, or MoSCoW's classes.</summary>
internal static class MustFlags
{
    private const string Musts = " must musthave mustdo mandatory required compulsory committed essential muss pflicht"
        + " obligatoire obligatorio obbligatorio обязательно ";

    private const string Others = " optional nicetohave stretch should shouldhave could couldhave wont wonthave"
        + " wonthavethistime would wouldhave soll kann facultatif optionnel opcional facoltativo ";

    /// <summary>The field of a column whose header says that it holds such flags.</summary>
    public static Field? FieldOf(Column column)
    {
        bool Says(string stems) => Vocabulary.HasStem(column.Heading, stems);
        var key = Spelling.Key(column.Heading);
        Field? field = key.Contains("moscow") ? Field.Must
            : Says("optional optionnel opcional facultat nicetohave") ? Field.Optional
            : Says("must mandator required compulsor committed essential muss pflicht obligat") ? Field.Must
            : null;
        var isPlain = key is "musthave" or "mandatory" or "optional" or "moscow";
        return field is not null && (isPlain || column.Mostly(cell => IsMust(cell, field.Value) is not null))
            ? field
            : null;
    }

    /// <summary>Whether a column sorts the rows into Must, Should and their like, whatever its header.</summary>
    public static bool HoldsClasses(Column column) =>
        column.Mostly(cell => OfWord(cell) is not null) && column.Sample.Any(cell => OfWord(cell) == true);

    /// <summary>Whether a cell makes its row a must; null if it cannot be read.</summary>
    public static bool? IsMust(string cell, Field field) => OfWord(cell) ?? Spelling.Key(cell) switch
    {
        "m" => true,
        "s" or "c" or "w" => false,
        _ => CellKinds.Flag(cell) ^ (field == Field.Optional),
    };

    // A class may be numbered, as in "1 - Must".
    private static bool? OfWord(string cell) => Spelling.Key(cell).TrimStart("0123456789".ToCharArray()) is var key
        && Spelling.Has(Musts, key) ? true : Spelling.Has(Others, key) ? false : null;
}
