namespace OneMachine.Input;

/// <summary>An outline, and the columns with only the one that gave it.</summary>
internal sealed record Outlined(Outline Outline, ColumnMap Columns);

/// <summary>
/// Each notation proposes an outline. The first with strong evidence holds; a weak one is a question.
/// </summary>
internal sealed class OutlineEvidence(Table table, Linked linked, Settings settings)
{
    private ColumnMap Columns => linked.Columns;

    private Rollups Rollups => field ??= new(table, Columns[Field.Duration], settings);

    public static Noted<Outlined> Of(Table table, Linked linked, Settings settings) =>
        new OutlineEvidence(table, linked, settings).Choose();

    private Noted<Outlined> Choose()
    {
        var bare = Columns.With(Field.Level).With(Field.Outline).With(Field.Parent);
        var proposals = Proposals().OfType<Proposal>().ToArray();
        if (Array.Find(proposals, proposal => proposal.Evidence == Evidence.Strong) is { } found)
        {
            return Noted.Of(found, found.Faults).OrRefuse().Bind(_ => Adopt(found, bare));
        }

        // A column of small numbers often nests by chance, which is not worth a word.
        var doubt = proposals.Where(proposal => proposal.Evidence == Evidence.Weak || proposal.Field != Field.Level)
            .MaxBy(proposal => proposal.Evidence);
        return Noted.Of(new Outlined(Outline.Flat(table), bare), doubt is null ? null : Question(doubt));
    }

    private IEnumerable<Proposal?> Proposals()
    {
        var free = Columns.IsGiven(Field.Level) || table.Sheet.IsProject ? [] : Columns.Free;
        var mayBeDated = Columns[Field.Level]?.Mostly(CellKinds.IsMoment) ?? !Columns.IsGiven(Field.Level);
        var labels = Columns.IsGiven(Field.Outline) || table.Sheet.IsProject ? []
            : Columns.Of(Field.Name).Concat(Columns.Of(Field.Id));
        return
        [
            ByLevel(), .. free.Select(ByUnnamedLevel), ByNumber(), ByParent(), ByIds(), .. labels.Select(ByIndent),
            .. free.Select(ByMarks), mayBeDated && !table.Sheet.IsProject ? ByDates() : null,
        ];
    }

    private Noted<Outlined> Adopt(Proposal found, ColumnMap bare)
    {
        var parents = RowNames.StartsAtZero(table, Columns) && found.Field == Field.Outline
            ? Rollups.Rooted(found.Parents)
            : found.Parents;
        var families = Rollups.Of(parents);
        var odd = table.Sheet.IsProject ? [] : Array.FindAll(families, family => family.Disagrees);
        string Rows(Rollup[] some) => table.Numbers(some.Select(family => table.Rows[family.Summary]));
        var isOwnColumn = found.Column == Columns[found.Field] || bare.Free.Contains(found.Column);
        var used = found.Field == Field.Parent ? Columns.Of(Field.Parent) : isOwnColumn ? [found.Column] : [];
        return Outline.Of(table, parents).Select(outline => new Outlined(outline, bare.With(found.Field, used))).With(
            "Summaries are courses and not jobs, and their links and dates pass to the jobs under them: "
                + $"{Rows(families)}.",
            odd.Length == 0 ? null : "A summary's own duration is not planned, even where its parts differ: "
                + $"{Rows(odd)}. If these are jobs, give {Option(found.Field, null)}.");
    }

    private Note Question(Proposal doubt)
    {
        var at = table.At(Array.Find(doubt.Parents, parent => parent >= 0), doubt.Column);
        var yes = Option(doubt.Asserts ?? doubt.Field, doubt.Column);
        var no = doubt.Field == Field.Parent ? $"{Option(Field.After, doubt.Column)} if it comes before them"
            : $"{Option(doubt.Field, null)} if it is a job";
        return doubt.Evidence == Evidence.Weak
            ? at.Fault("this row could be a summary of others", $"Give {yes} if it is, or {no}.")
            : $"Every row is a job. If {at.RowName} is a summary of others, give {yes}.";
    }

    private string Option(Field field, Column? column) => settings.Names.Column(field, column);

    // A plain "Level" may also be a floor or a difficulty, which do not run as the levels of an outline do.
    private Proposal? ByLevel()
    {
        if (Columns[Field.Level] is not { Filled: > 0 } column || column.Mostly(CellKinds.IsMoment))
        {
            return null;
        }

        var isGiven = Columns.IsGiven(Field.Level);
        var holdsNames = isGiven && !column.Mostly(cell => OutlineLevels.Level(cell) >= 0);
        var levels = holdsNames ? OutlineLevels.Indents(table, column, least: 1) : OutlineLevels.Of(table, column);
        var known = Array.FindAll(levels, level => level >= 0);
        var isStated = isGiven || column.Meaning?.Word < Vocabulary.Meaning("level")!.Word
            || OutlineLevels.AreRegular(known) || !column.Mostly(CellKinds.HasDigit);
        var mend = $"Write a number, 1 for the top, or leave the column out with {Option(Field.Level, null)}.";
        var gaps = levels.Select((level, row) =>
            level >= 0 ? null : table.At(row, column).Misread("is not a level of the outline", mend));
        return OutlineLevels.Parents(known) is { } parents && (isStated || known.Length == levels.Length)
            ? new(parents, Field.Level, column, Guess.Weigh(Rollups.Signs(parents), isStated)) { Faults = gaps }
            : null;
    }

    private Proposal? ByUnnamedLevel(Column column) =>
        column is { Meaning: null, Sample: ["0" or "1", ..] } && !Vocabulary.IsUnrelated(column.Heading)
        && OutlineLevels.Of(table, column) is var levels && OutlineLevels.AreRegular(levels)
        && OutlineLevels.Parents(levels) is { } parents
            ? new(parents, Field.Level, column, Guess.Weigh(Rollups.Signs(parents)))
            : null;

    private Proposal? ByNumber() =>
        Columns[Field.Outline] is { } column && OutlineNumbers.Parents(table.Texts(column)) is { } parents
            ? new(parents, Field.Outline, column, Evidence.Strong)
            : null;

    // In a tree of precedence, "parent" means predecessor. A parent that is not in the list makes no outline.
    private Proposal? ByParent()
    {
        if (Columns.Of(Field.Parent) is not [var first, ..] columns)
        {
            return null;
        }

        int Over(Row row, int at) => columns.Where(column => row[column].Length > 0)
            .Select(column => linked.Names.Find(row[column]))
            .FirstOrDefault(parent => parent != RowIndex.Unknown && parent != at, RowIndex.Unknown);
        var named = table.Rows.Select(Over).ToArray();
        var parents = Array.ConvertAll(named, parent => Math.Max(parent, -1));
        var families = Rollups.Of(parents);
        var isChain = !Columns.IsGiven(Field.Parent) && linked.Links.Length == 0
            && families.All(family => family is { Parts: 1, Disagrees: true })
            && families.Any(family => parents[family.Summary] >= 0);
        var faults = named.Select((parent, row) => parent != RowIndex.Several ? null : table.At(row, first)
            .Misread("could be any of several rows", "Give those rows different names, or name the parent by its id."));
        return named.All(parent => parent == RowIndex.Unknown) ? null
            : new(parents, Field.Parent, first, Guess.Weigh([], isStated: true, isChain)) { Faults = faults };
    }

    // A row that waits for the one over it is its sequel, and not its part.
    private Proposal? ByIds()
    {
        var column = Columns[Field.Id];
        var ids = Columns.IsGiven(Field.Outline) || column is null ? [] : table.Texts(column);
        if (OutlineNumbers.Parents(ids) is not { } parents)
        {
            return null;
        }

        var hasSequels = linked.Links.Any(link => link is { Earlier: >= 0, Later: >= 0 }
            && link.Earlier == parents[link.Later]);
        var opensParts = Rollups.Of(parents)
            .Any(family => family.Parts > 1 && OutlineNumbers.IsAboveFirstPart(ids, parents, family.Summary));
        var isStated = OutlineNumbers.AreRegular(ids) && !hasSequels;
        return new(parents, Field.Outline, column!,
            Guess.Weigh([opensParts, .. Rollups.Signs(parents)], isStated, isBelied: hasSequels));
    }

    // Even indents of several rows are a notation. A single blank is most often a stray one.
    private Proposal? ByIndent(Column column)
    {
        if (!Array.Exists(table.Rows, row => OutlineLevels.IsIndented(row, column))
            || OutlineLevels.IsPadded(table, column))
        {
            return null;
        }

        var wide = OutlineLevels.Indents(table, column, least: 2);
        var isWide = OutlineLevels.Parents(wide) is not null;
        var indents = isWide ? wide : OutlineLevels.Indents(table, column, least: 1);
        if (OutlineLevels.Parents(indents) is not { } parents)
        {
            return null;
        }

        var parts = parents.Count(parent => parent >= 0);
        var evidence = Guess.Weigh(
            [parts > 1 && 2 * parts >= parents.Length && parents[1] == 0, .. Rollups.Signs(parents)],
            isStated: isWide && parts > 1 && OutlineLevels.AreEven(indents, parents));
        return !isWide && evidence == Evidence.None ? null
            : new(parents, Field.Outline, column, Rollups.Of(parents).Any(IsBeliedByIds) ? Evidence.Weak : evidence)
            {
                Asserts = Field.Level,
            };
    }

    // D1 and D2 under C have lost their own summary.
    private bool IsBeliedByIds(Rollup family)
    {
        string Series(int row) => linked.Names.Ids[row].TrimEnd("0123456789.".ToCharArray());
        var (own, id) = (family.Summary, linked.Names.Ids[family.Summary]);
        return Columns.HasIds && family is { Parts: > 1, Disagrees: true } && Series(own) == id
            && Series(own + 1) is { Length: > 0 } series && series == Series(own + 2)
            && !series.StartsWith(id, StringComparison.Ordinal);
    }

    private Proposal? ByMarks(Column column) => OutlineLevels.Marked(table, column) is { } depths
        ? new(OutlineLevels.Parents(depths)!, Field.Level, column, Evidence.Strong)
        : null;

    // One task may well run beside all the others, so it takes several such rows over most of the list.
    private Proposal? ByDates()
    {
        Column? Dated(Field field) => Columns[field] ?? Columns.Candidates(field).FirstOrDefault();
        var (start, finish) = (Columns[Field.Level] ?? Dated(Field.Start), Dated(Field.Finish));
        if (start is null || finish is null || OutlineLevels.Spanned(table, start, finish, settings) is not { } parents)
        {
            return null;
        }

        var isPattern = Rollups.Of(parents).Length > 1 && 2 * parents.Count(parent => parent >= 0) >= parents.Length;
        var fits = Rollups.Signs(parents).Contains(true);
        return new(parents, Field.Level, start,
            Guess.Weigh([isPattern || fits || parents[1] == 0, isPattern && fits], Columns.IsGiven(Field.Level)));
    }

    private sealed record Proposal(int[] Parents, Field Field, Column Column, Evidence Evidence)
    {
        /// <summary>The field whose option says that it is meant, if that is another.</summary>
        public Field? Asserts { get; init; }

        /// <summary>What is wrong with its cells, if it is meant.</summary>
        public IEnumerable<Note?> Faults { get; init; } = [];
    }
}
