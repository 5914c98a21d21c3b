namespace OneMachine;

/// <summary>A row for a <see cref="SetupTable"/>, in scaled units.</summary>
internal readonly record struct SetupRow(string? From, string To, long Time, Int128 Price = default);

/// <summary>The families of an instance's jobs, numbered from 0, and the set-up between any two.</summary>
/// <remarks>
/// Nothing may assume the triangle inequality of it. Its memory is in proportion to the jobs and rows given.
/// </remarks>
internal sealed record SetupTable
{
    /// <summary>The family of a job that has none, and of a machine that is set for none.</summary>
    public const int NoFamily = -1;

    // A matrix is kept if it has no more cells than this, or than so many for each row given.
    private const int SmallMatrix = 1 << 16, CellsPerRow = 4;

    private static readonly Row Free = new(NoFamily, NoFamily, 0, 0);

    private SetupTable()
    {
    }

    /// <summary>No job has a family, and none needs a set-up.</summary>
    public static SetupTable None { get; } = new();

    public bool IsEmpty => Names.IsEmpty;

    public Int128 HighestPrice { get; private init; }

    public bool HasPrices => HighestPrice > 0;

    /// <summary>
    /// The names of the jobs' families in order of first use, and then the initial one if no job has it.
    /// </summary>
    public ImmutableArray<string> Names { get; private init; } = [];

    public int FamilyCount => Names.Length;

    /// <summary>The family that the machine is set for at time 0.</summary>
    public int Initial { get; init; } = NoFamily;

    private ImmutableArray<int> Families { get; init; } = [];

    // By the next family: its row without a "from", and its other rows by ascending current family.
    private ImmutableArray<Row> Usual { get; init; } = [];

    private ImmutableArray<ImmutableArray<Row>> Rows { get; init; } = [];

    // Between(current, next) at [(current + 1) × families + next]; empty where that would be too large.
    private ImmutableArray<long> Matrix { get; init; } = [];

    /// <summary>
    /// The table for jobs of these families; <see cref="None"/> if all is free. Rows must be distinct.
    /// </summary>
    public static SetupTable Of(ImmutableArray<string?> families, string? initial, IEnumerable<SetupRow> rows)
    {
        ImmutableArray<string> used = [.. families.OfType<string>().Distinct()];
        var names = initial is null || used.Contains(initial) ? used : used.Add(initial);
        var index = new IdIndex(names);
        ImmutableArray<Row> needed =
        [
            .. from row in rows
               where index[row.To] >= 0 && index[row.To] < used.Length && (row.From is null || index[row.From] >= 0)
               orderby index[row.From]
               select new Row(index[row.From], index[row.To], row.Time, row.Price),
        ];
        if (needed.All(row => row.Time == 0 && row.Price == 0))
        {
            return None;
        }

        var into = Positions.Grouped(names.Length, needed.Length, at => needed[at].To)
            .Select(group => ImmutableArray.CreateRange(group, at => needed[at])).ToImmutableArray();
        var sparse = new SetupTable
        {
            Names = names,
            HighestPrice = needed.Max(row => row.Price),
            Initial = index[initial],
            Families = ImmutableArray.CreateRange(families, family => index[family]),
            Usual = [.. into.Select(own => own.FirstOrDefault(row => row.From == NoFamily, Free))],
            Rows = [.. into.Select(own => own.RemoveAll(row => row.From == NoFamily))],
        };
        var cells = (names.Length + 1L) * names.Length;
        long TimeAt(int cell) => sparse.Between((cell / names.Length) - 1, cell % names.Length);
        return cells > Math.Max(SmallMatrix, (long)CellsPerRow * needed.Length) ? sparse
            : sparse with { Matrix = [.. Enumerable.Range(0, (int)cells).Select(TimeAt)] };
    }

    public int FamilyOf(int job) => IsEmpty ? NoFamily : Families[job];

    /// <summary>The family that the machine is set for after a job. A job without one leaves it as it was.</summary>
    public int After(int current, int job) => FamilyOf(job) == NoFamily ? current : Families[job];

    /// <summary>The family that the machine is set for before each job of an order.</summary>
    public IEnumerable<int> Along(IEnumerable<int> order)
    {
        var current = Initial;
        foreach (var job in order)
        {
            yield return current;
            current = After(current, job);
        }
    }

    /// <summary>The set-up time that a job needs on a machine that is set for a family.</summary>
    public long Before(int current, int job) => IsEmpty ? 0 : Between(current, Families[job]);

    /// <summary>
    /// The time of the row for this pair; failing that, if the family changes, of the row without a "from".
    /// </summary>
    /// <remarks>
    /// Either may be <see cref="NoFamily"/>. O(1), or O(log rows) in a sparse table of hundreds of families.
    /// </remarks>
    public long Between(int current, int next) => next == NoFamily ? 0
        : Matrix.IsEmpty ? Applying(current, next).Time
        : Matrix[((current + 1) * FamilyCount) + next];

    /// <summary>The price of the same row. O(log rows).</summary>
    public Int128 PriceBetween(int current, int next) =>
        HasPrices && next != NoFamily ? Applying(current, next).Price : 0;

    /// <summary>The prices of all rows that have one.</summary>
    public IEnumerable<Int128> Prices =>
        Rows.SelectMany(into => into).Concat(Usual).Select(row => row.Price).Where(price => price > 0);

    /// <summary>The prices of the set-ups in an order.</summary>
    public Int128 PriceOf(IEnumerable<int> order) => !HasPrices ? 0
        : Along(order).Zip(order, (current, job) => PriceBetween(current, FamilyOf(job))).Total(price => price);

    /// <summary>A time that no set-up for a family exceeds. O(its rows), as are the next two.</summary>
    public long Longest(int next) => next == NoFamily ? 0 : Rows[next].Add(Usual[next]).Max(row => row.Time);

    /// <summary>
    /// The shortest set-up for a family after any other, or after none if the machine starts with none.
    /// </summary>
    public long ShortestChange(int next) => ChangesInto(next).Min(row => row.Time);

    public Int128 CheapestChange(int next) => ChangesInto(next).Min(row => row.Price);

    /// <summary>A time that the set-ups of no order exceed in all. O(n + rows).</summary>
    public long MostTime()
    {
        ImmutableArray<long> longest = [.. Enumerable.Range(0, FamilyCount).Select(Longest)];
        return Families.Sum(family => family == NoFamily ? 0 : longest[family]);
    }

    /// <summary>
    /// The table for some jobs, renumbered in the given order; a negative job is a new one without a family.
    /// </summary>
    public SetupTable For(ImmutableArray<int> jobs) =>
        Rebuilt(jobs.Select(job => job < 0 ? NoFamily : FamilyOf(job)), row => row);

    /// <summary>The table with every row changed. Families may get other numbers.</summary>
    public SetupTable Select(Func<SetupRow, SetupRow> change) => Rebuilt(Families, change);

    public SetupTable WithoutPrices() => HasPrices ? Select(row => row with { Price = 0 }) : this;

    private SetupTable Rebuilt(IEnumerable<int> families, Func<SetupRow, SetupRow> change)
    {
        string? Name(int family) => family == NoFamily ? null : Names[family];
        var rows = Rows.SelectMany((into, next) =>
            into.Add(Usual[next]).Select(row => change(new(Name(row.From), Names[next], row.Time, row.Price))));
        return IsEmpty ? this : Of([.. families.Select(Name)], Name(Initial), rows);
    }

    private IEnumerable<Row> ChangesInto(int next)
    {
        var changes = Rows[next].RemoveAll(row => row.From == next);
        var usualCanApply = Initial == NoFamily || changes.Length < FamilyCount - 1;
        return (usualCanApply ? changes.Add(Usual[next]) : changes).DefaultIfEmpty(Free);
    }

    private Row Applying(int current, int next)
    {
        var rows = Rows[next];
        var at = Bisection.First(rows.Length, k => rows[k].From >= current);
        return at < rows.Length && rows[at].From == current ? rows[at] : current == next ? Free : Usual[next];
    }

    private sealed record Row(int From, int To, long Time, Int128 Price);
}
