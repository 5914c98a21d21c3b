using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>Tells the unused columns that would change a real plan from the harmless ones.</summary>
internal static class BindingColumns
{
    /// <summary>What a notice starts with if the plan may be wrong for its sake.</summary>
    public const string Prefix = "Warning: ";

    /// <summary>The warning for a column that is not read; null if it looks harmless.</summary>
    public static string? Warning(Column column, Settings settings)
    {
        bool Says(string stems) => Vocabulary.HasStem(column.Heading, stems);
        var hasAmounts = column.Mostly(cell => cell.Length < 20 && CellKinds.HasDigit(cell))
            && column.Sample.Any(cell => TaskRows.Figure(cell) != 0);
        var isStage = hasAmounts
            && Spelling.Tokens(column.Heading) is ["m" or "p" or "op" or "stage", [<= '9', ..], ..];
        var varies = column.Sample.Distinct().Count() > 1;
        var (what, outcome) = column.Filled == 0 ? default
            : hasAmounts && IsLongestWait(column) ? ("a longest wait", "jobs may wait for any time")
            : hasAmounts && PriceHeaders.FieldOf(column) is not null
                ? ("a penalty", settings.CountsPrices ? "the cost lacks it" : $"{settings.Names.TotalCost} counts it")
            : hasAmounts && column.Field == Field.Quantity && column.Sample.Any(cell => cell != "1")
                ? ("a quantity", $"if durations are for one unit, give {settings.Names.Column(Field.Quantity, column)}")
            : Says("availab unavail absen vacation blackout dayoff daysoff timeoff window verfugbar urlaub disponib")
                ? ("availability", "work is planned at any time")
            : MustFlags.FieldOf(column) is not null
                ? ("a must-have flag", $"it counts only where {settings.Names.Until} or a price leaves rows out")
            : varies && (isStage || Says("machine workcent workstation station maschine maquina"))
                ? ("another machine", "all work is planned on one")
            : default;
        return what is null ? null : $"{Prefix}{column.Title} looks like {what}, and is not used: {outcome}.";
    }

    public static bool IsLongestWait(Column column) => Vocabulary.HasStem(column.Heading, "potlife shelflife")
        || (Vocabulary.HasStem(column.Heading, "max longest within limit atmost")
            && Vocabulary.HasStem(column.Heading, "wait lag delay gap hold queue warte liege attente espera"));
}
