namespace OneMachine;

/// <summary>The families of an <see cref="Instance"/>'s jobs, numbered from 0, and the set-up time between any two.</summary>
/// <remarks>Nothing may assume the triangle inequality of it. Its memory is in proportion to the jobs and the rows given.</remarks>
internal sealed record SetupTable
{
    /// <summary>The family of a job that has none, and of a machine that is set for none.</summary>
    public const int NoFamily = -1;

    // A matrix is kept if it has no more cells than this, or than so many for each row given.
    private const int SmallMatrix = 1 << 16, CellsPerRow = 4;

    private SetupTable()
    {
    }

    /// <summary>No job has a family, and none needs a set-up.</summary>
    public static SetupTable None { get; } = new();

    public bool IsEmpty => Names.IsEmpty;

    /// <summary>The names of the jobs' families in order of first use, and then the initial family if no job has it.</summary>
    public ImmutableArray<string> Names { get; private init; } = [];

    public int FamilyCount => Names.Length;

    /// <summary>The family that the machine is set for at time 0.</summary>
    public int Initial { get; init; } = NoFamily;

    private ImmutableArray<int> Families { get; init; } = [];

    // By the next family: the time of its row without a "from", and its other rows by ascending current family.
    private ImmutableArray<long> Usual { get; init; } = [];

    private ImmutableArray<ImmutableArray<Row>> Rows { get; init; } = [];

    // Between(current, next) at [(current + 1) × families + next]; empty where that would be too large.
    private ImmutableArray<long> Matrix { get; init; } = [];

    /// <summary>The table for jobs of these families; <see cref="None"/> if no row that names them takes time. Rows must be distinct.</summary>
    public static SetupTable Of(ImmutableArray<string?> families, string? initial, IEnumerable<(string? From, string To, long Time)> rows)
    {
        ImmutableArray<string> used = [.. families.OfType<string>().Distinct()];
        var names = initial is null || used.Contains(initial) ? used : used.Add(initial);
        var index = new IdIndex(names);
        bool IsNeeded(string? from, string to) => index[to] >= 0 && index[to] < used.Length && (from is null || index[from] >= 0);
        ImmutableArray<Row> needed =
            [.. rows.Where(row => IsNeeded(row.From, row.To)).Select(row => new Row(index[row.From], index[row.To], row.Time)).OrderBy(row => row.From)];
        if (needed.All(row => row.Time == 0))
        {
            return None;
        }

        var byNext = Positions.Grouped(names.Length, needed.Length, at => needed[at].To).Select(group => group.Select(at => needed[at])).ToImmutableArray();
        var sparse = new SetupTable
        {
            Names = names,
            Initial = index[initial],
            Families = ImmutableArray.CreateRange(families, family => index[family]),
            Usual = [.. byNext.Select(into => into.Where(row => row.From == NoFamily).Sum(row => row.Time))],
            Rows = [.. byNext.Select(into => into.Where(row => row.From != NoFamily).ToImmutableArray())],
        };
        var cells = (names.Length + 1L) * names.Length;
        return cells > Math.Max(SmallMatrix, (long)CellsPerRow * needed.Length) ? sparse
            : sparse with { Matrix = [.. Enumerable.Range(0, (int)cells).Select(cell => sparse.Between((cell / names.Length) - 1, cell % names.Length))] };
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

    /// <summary>The set-up that a job needs on a machine that is set for a family.</summary>
    public long Before(int current, int job) => IsEmpty ? 0 : Between(current, Families[job]);

    /// <summary>The time of the row for this pair; failing that, and only if the family changes, of the row without a "from"; else 0.</summary>
    /// <remarks>Either may be <see cref="NoFamily"/>. O(1), or O(log rows) where a sparse table has hundreds of families.</remarks>
    public long Between(int current, int next) =>
        next == NoFamily ? 0 : Matrix.IsEmpty ? Searched(current, next) : Matrix[((current + 1) * FamilyCount) + next];

    /// <summary>A time that no set-up for a family exceeds. O(its rows).</summary>
    public long Longest(int next) => next == NoFamily ? 0 : Rows[next].Aggregate(Usual[next], (longest, row) => Math.Max(longest, row.Time));

    /// <summary>The shortest set-up for a family after any other; at most that from no family, if the machine starts with none. O(its rows).</summary>
    public long ShortestChange(int next)
    {
        var changes = Rows[next].Where(row => row.From != next).Select(row => row.Time).ToImmutableArray();
        var usualCanApply = Initial == NoFamily || changes.Length < FamilyCount - 1;
        return (usualCanApply ? changes.Add(Usual[next]) : changes).DefaultIfEmpty().Min();
    }

    /// <summary>A time that the set-ups of no order exceed in all. O(n + rows).</summary>
    public long MostTime()
    {
        ImmutableArray<long> longest = [.. Enumerable.Range(0, FamilyCount).Select(Longest)];
        return Families.Sum(family => family == NoFamily ? 0 : longest[family]);
    }

    /// <summary>The table for some jobs, renumbered in the given order; a negative job is a new one without a family.</summary>
    public SetupTable For(ImmutableArray<int> jobs)
    {
        string? Name(int family) => family == NoFamily ? null : Names[family];
        var rows = Rows.SelectMany((into, next) =>
            into.Select(row => (Name(row.From), Names[next], row.Time)).Append((null, Names[next], Usual[next])));
        return IsEmpty ? this : Of([.. jobs.Select(job => job < 0 ? null : Name(Families[job]))], Name(Initial), rows);
    }

    private long Searched(int current, int next)
    {
        var rows = Rows[next];
        var at = Bisection.First(rows.Length, k => rows[k].From >= current);
        return at < rows.Length && rows[at].From == current ? rows[at].Time : current == next ? 0 : Usual[next];
    }

    private sealed record Row(int From, int To, long Time);
}
