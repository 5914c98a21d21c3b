using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>How a date binds a task, in the order of MS Project's numbers for them.</summary>
internal enum Constraint
{
    AsSoonAsPossible,
    AsLateAsPossible,
    MustStartOn,
    MustFinishOn,
    StartNoEarlierThan,
    StartNoLaterThan,
    FinishNoEarlierThan,
    FinishNoLaterThan,
}

/// <summary>The dates or times in a column that bind their rows in one way.</summary>
/// <param name="Kind">How they bind.</param>
/// <param name="Field">The field whose option leaves them out.</param>
/// <param name="Column">Their column.</param>
/// <param name="Times">The time in each row that is bound so.</param>
internal sealed record DateBound(Constraint Kind, Field Field, Column Column, ByRow<Time> Times);

/// <summary>
/// Reads the releases, deadlines, fixed starts and constraints of a task list, which all bound when a job may run.
/// </summary>
internal static class Constraints
{
    // In the order of the constraints, as MS Project and Primavera call them.
    private static readonly string[] Names =
    [
        " assoonaspossible asap sofruhwiemoglich desquepossible loantesposible ilpiuprestopossibile omaisbrevepossivel "
            + "какможнораньше 越早越好 ",
        " aslateaspossible alap sospatwiemoglich leplustardpossible lomastardeposible ilpiutardipossibile "
            + "omaistardepossivel какможнопозже 越晚越好 ",
        " muststarton mso starton mandatorystart fixedstart mussanfangenam doitcommencerle debecomenzarel "
            + "deveiniziareil deveiniciarem фиксированноеначало ",
        " mustfinishon mfo finishon mandatoryfinish mussendenam doitfinirle debefinalizarel devefinireil "
            + "deveterminarem фиксированноеокончание ",
        " startnoearlierthan snet startonorafter anfangnichtfruherals debutauplustotle nocomenzarantesdel "
            + "iniziarenonprimadel naoiniciarantesde началонеранее ",
        " startnolaterthan snlt startonorbefore anfangnichtspaterals debutauplustardle nocomenzardespuesdel "
            + "iniziarenonoltreil naoiniciardepoisde началонепозднее ",
        " finishnoearlierthan fnet finishonorafter endenichtfruherals finauplustotle nofinalizarantesdel "
            + "finirenonprimadel naoterminarantesde окончаниенеранее ",
        " finishnolaterthan fnlt finishonorbefore endenichtspaterals finauplustardle nofinalizardespuesdel "
            + "finirenonoltreil naoterminardepoisde окончаниенепозднее ",
    ];

    public static Constraint? Named(string cell) => (Constraint?)(Spelling.Ordinal(Names, Spelling.Key(cell)) - 1);

    /// <summary>Whether a column says by a yes or a no which starts are fixed.</summary>
    public static bool IsFlag(Column column) =>
        Spelling.Has(" fixed isfixed fixedstart fixeddate pinned locked fix fest ", Spelling.Key(column.Heading))
        && column.Only(cell => CellKinds.Flag(cell) is not null);

    public static bool BindsStart(this Constraint kind) =>
        kind is Constraint.MustStartOn or Constraint.StartNoEarlierThan or Constraint.StartNoLaterThan;

    public static bool IsLowerBound(this Constraint kind) =>
        kind is not (Constraint.StartNoLaterThan or Constraint.FinishNoLaterThan);

    public static bool IsUpperBound(this Constraint kind) =>
        kind is not (Constraint.StartNoEarlierThan or Constraint.FinishNoEarlierThan);

    public static Noted<DateBound[]> Read(Mapping mapping, TimeCells cells, Lazy<decimal> longestTime)
    {
        Noted<DateBound>? Bound(Constraint kind, Field field, Func<int, bool> isOfKind) =>
            mapping.Columns[field] is not { } column
            ? null
            : cells.Moments(
                column,
                close: !kind.BindsStart(),
                longestTime,
                row => mapping.Selection.IsPlanned(row) && isOfKind(row))
                .Select(times =>
                    new DateBound(kind, field == Field.ConstraintDate ? Field.Constraint : field, column, times));
        return Kinds(mapping).Bind(kinds => new[]
        {
            Bound(Constraint.StartNoEarlierThan, Field.Release, _ => true),
            Bound(Constraint.FinishNoLaterThan, Field.Deadline, _ => true),
            Bound(Constraint.MustStartOn, Field.FixedStart, _ => true),
        }.Concat(kinds.Values.OfType<Stated>().Distinct()
            .Select(stated => Bound(stated.Kind, Field.ConstraintDate, row => kinds[row] == stated)))
            .OfType<Noted<DateBound>>().Gather());
    }

    // The constraint of each planned row that needs a date.
    private static Noted<ByRow<Stated>> Kinds(Mapping mapping)
    {
        var (table, names) = (mapping.Table, mapping.Settings.Names);
        var (types, dates) = (mapping.Columns[Field.Constraint], mapping.Columns[Field.ConstraintDate]);
        var wayOut = $"or leave the constraints out with {names.Column(Field.Constraint, null)}";
        if (types is null)
        {
            return Noted.Of(
                ByRow<Stated>.None,
                dates is null || mapping.Columns.IsGiven(Field.Constraint) ? null : table.Top(dates).Fault(
                "no column says how these dates bind",
                $"Give {names.Column(Field.Release, dates)} or {names.Column(Field.FixedStart, dates)}, {wayOut}."));
        }

        var areFlags = IsFlag(types);
        Constraint? Coded(string cell) => areFlags
            ? (CellKinds.Flag(cell) == true ? Constraint.MustStartOn : Constraint.AsSoonAsPossible)
            : NumberText.Whole(cell) is <= (int)Constraint.FinishNoLaterThan and var code ? (Constraint)code
            : null;
        Noted<Stated?> Kind(Cell cell) => (Named(cell.Text) ?? Coded(cell.Text)) switch
        {
            null =>
                cell.Misread(
                    "is not a known constraint", $"Write one such as Must Start On or Finish No Later Than, {wayOut}."),
            Constraint.AsSoonAsPossible => Noted.Of<Stated?>(null),
            Constraint.AsLateAsPossible => Noted.Of<Stated?>(
                null, Note.Once("late", $"{cell.Cited} binds nothing: the objective alone places such tasks.")),
            { } kind => new Stated(kind),
        };
        return table.Read(types, mapping.Selection.IsPlanned, Kind).Bind(
            kinds => Noted.Of(kinds, kinds.Values.Select((kind, row) =>
            kind is null || !Spelling.IsNothing(table.Rows[row][dates]) ? null
            : table.At(row, types).Misread("has no date", $"Give it one in a column Constraint Date, {wayOut}."))));
    }

    private sealed record Stated(Constraint Kind);
}
