namespace OneMachine.Search;

/// <summary>A variable with its range, and what each unit of it adds to the objective.</summary>
/// <param name="Low">Its least value.</param>
/// <param name="High">Its greatest value.</param>
/// <param name="Cost">In the instance's scaled cost units.</param>
/// <param name="IsInteger">
/// Whether a file declares it an integer. If not, some optimal solution must still give it a whole value.
/// </param>
internal readonly record struct Variable(long Low, long High, Int128 Cost, bool IsInteger = true)
{
    public static Variable Binary(Int128 cost) => new(0, 1, cost);
}

/// <summary>A coefficient times the variable at a position of <see cref="LinearProgram.Variables"/>.</summary>
internal readonly record struct Term(int Variable, long Coefficient = 1);

/// <summary>How the sum of a row compares with its limit.</summary>
internal enum Relation
{
    AtMost,
    Exactly,
    AtLeast,
}

/// <summary>A linear constraint. No variable may occur in it twice.</summary>
internal readonly record struct Constraint(ImmutableArray<Term> Terms, Relation Relation, long Limit)
{
    public static Constraint AtMost(long limit, ImmutableArray<Term> terms) => new(terms, Relation.AtMost, limit);

    public static Constraint Exactly(long limit, ImmutableArray<Term> terms) => new(terms, Relation.Exactly, limit);

    public static Constraint AtLeast(long limit, ImmutableArray<Term> terms) => new(terms, Relation.AtLeast, limit);

    /// <summary>The second variable is at least so much above the first.</summary>
    public static Constraint Gap(int first, int second, long least) => AtLeast(least, [new(second), new(first, -1)]);
}

/// <summary>
/// Minimise <see cref="Constant"/> + Σ cost × variable, subject to the constraints. Every number is exact.
/// </summary>
/// <remarks><see cref="IntegerSearch"/> solves it and <c>export</c> writes it.</remarks>
internal sealed record LinearProgram(ImmutableArray<Variable> Variables, ImmutableArray<Constraint> Constraints)
{
    public Int128 Constant { get; init; }

    /// <summary>A feasible value for every variable, from which a solver may start; or empty.</summary>
    public ImmutableArray<long> Start { get; init; } = [];

    /// <summary>
    /// A variable's name in a file: ASCII letters, digits and underscores, with no users' text. Number jobs from 1.
    /// </summary>
    /// <remarks>
    /// It must not begin with a digit, "e", "inf" or "nan", which readers of the LP format may take for part of a
    /// number.
    /// </remarks>
    public Func<int, string> Name { get; init; } = variable => $"x{Words.Number(variable + 1)}";

    /// <summary>
    /// Lines that tell a reader of the file what the names mean. The writer adds which job has which number.
    /// </summary>
    public IEnumerable<string> Legend { get; init; } = [];
}
