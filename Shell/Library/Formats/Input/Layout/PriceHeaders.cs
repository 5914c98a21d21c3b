using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Tells which price a column holds. People compose such headers freely, so stems decide.</summary>
internal static class PriceHeaders
{
    private const string Fines = "penal fine damages strafe ponale multa boete штраф неустойк";
    private const string Money = $"{Fines} cost price fee charge kosten preis gebuhr cout frais prix custo precio"
        + " стоимость";

    private const string Late = "late tard overdue missed verspat verzug retard retraso atraso ritardo просроч";
    private const string Early = "earliness early holding storage inventory carrying stock warehous lager verfruh"
        + " avance almacen anticip estoque хранени";

    private const string Rejection = "reject declin refus skip drop outsourc subcontract lost notdone notmade leftout"
        + " turndown turneddown turningdown ablehn absage fremdverg rejet rechaz rejei rifiut отказ";

    private const string Once = "once oneoff onetime flat fixed lump fee fine charge iflate ifmissed einmal pauschal"
        + " forfait fixe fija unica";

    /// <summary>Whether a header or a title names money, by a word or a currency.</summary>
    public static bool NamesMoney(string text) => Says(text, Money) || text.AsSpan().ContainsAny("$€£¥₹")
        || Spelling.HeaderTokens(text).Exists(token => token is "usd" or "eur" or "gbp" or "chf");

    /// <summary>
    /// The price in a column; <see cref="Field.Penalty"/> if being late may cost it once or by the time.
    /// </summary>
    public static Field? FieldOf(Column column)
    {
        var header = column.Heading;
        var (isRate, isMoney) = (TimeUnits.OfRate(header) != TimeUnit.None, NamesMoney(header));
        var isPrice = isMoney || isRate || Says(header, "weight rate");
        Field? field = Says(header, Rejection) && (isMoney || Says(header, "rejection profit revenue"))
            ? Field.Rejection
            : Says(header, Early) && isPrice ? Field.Earliness
            : column.Field == Field.Weight && !Says(header, Fines) ? null
            : !Says(header, Fines) && !(Says(header, Late) && isPrice && !Says(header, "latest")) ? null
            : isRate || Says(header, "rate perunit") ? Field.Tardiness
            : Says(header, Once) ? Field.LateFee
            : Says(header, "tard lateness weight") ? Field.Tardiness
            : Field.Penalty;
        var holdsAmounts = field is not null && column.Sample.Any(CellKinds.HasDigit)
            && !column.Mostly(cell => cell.Length >= 20 || CellKinds.IsDate(cell) || ClockText.Parse(cell) is not null);
        return holdsAmounts ? field : null;
    }

    /// <summary>Whether it is paid for being late.</summary>
    public static bool IsForLateness(Column column) =>
        FieldOf(column) is Field.Tardiness or Field.LateFee or Field.Penalty;

    /// <summary>Whether a price is for one unit of a quantity, and not of time.</summary>
    public static bool IsPerPiece(Column column) =>
        Vocabulary.IsPerUnit(column.Heading) && !Says(column.Heading, "time");

    // A long stem may also end a compound, as in "Vertragsstrafe".
    private static bool Says(string header, string stems) => Vocabulary.HasStem(header, stems)
        || stems.Split(' ').Any(stem => stem.Length > 5 && Spelling.Key(header).Contains(stem));
}
