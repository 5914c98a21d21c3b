using System.Numerics;

namespace OneMachine.Preemptive;

/// <summary>
/// The exact simplex method for: maximise Σ λ(q), subject to Σ λ(q) × tails(q) ≤ the tails of one point, and λ ≥ 0.
/// </summary>
/// <remarks>
/// A total of 1 or more gives a mix of other points that dominates this one. A smaller optimum has duals that are steps
/// under which it alone is cheapest. Each other point is a constraint on those steps, and is brought in only when they
/// break it. Numbers are whole, over one denominator, and the lexicographic ratio test prevents cycling.
/// </remarks>
/// <param name="Rows">For each constraint, its basic variable's value and then its row of the basis's inverse.</param>
/// <param name="Goal">The total, and then the duals.</param>
/// <param name="Basis">For each constraint, its basic point; null for a slack.</param>
/// <param name="Denominator">The basis's determinant.</param>
internal sealed record Tableau(
    ImmutableArray<ImmutableArray<BigInteger>> Rows,
    ImmutableArray<BigInteger> Goal,
    ImmutableArray<Point?> Basis,
    BigInteger Denominator)
{
    public bool IsDominated => Goal[0] >= Denominator;

    public ImmutableArray<BigInteger> Steps => Goal[1..];

    /// <summary>The points in use, with shares that total 1.</summary>
    public IEnumerable<Dominator> Mix =>
        from basic in Basis.Zip(Rows, (point, row) => (Point: point, Value: row[0]))
        where basic.Point is not null && !basic.Value.IsZero
        select new Dominator(basic.Point!.Number, new(basic.Value, Goal[0]));

    /// <summary>The last tableau for the point at a position of the frontier.</summary>
    public static Tableau Solve(Frontier frontier, int at)
    {
        var tails = frontier.Points[at].Tails;
        var tableau = new Tableau(
            Rows: [.. tails.Select((tail, row) => Unit(tails.Length, row).Insert(0, tail))],
            Goal: Unit(tails.Length + 1, -1),
            Basis: [.. tails.Select(_ => default(Point))],
            Denominator: 1);
        while (!tableau.IsDominated && tableau.Improve(frontier, at) is { } next)
        {
            tableau = next;
        }

        return tableau;
    }

    // Zeros, with a 1 at one place if that is in range.
    private static ImmutableArray<BigInteger> Unit(int length, int at) =>
        [.. Enumerable.Range(0, length).Select(k => k == at ? BigInteger.One : BigInteger.Zero)];

    // One pivot: a slack enters if its dual is negative, and else the point with the most negative reduced cost. Null
    // at the optimum.
    private Tableau? Improve(Frontier frontier, int at)
    {
        var steps = Steps;
        var lowest = steps.Min();
        if (lowest.Sign < 0)
        {
            var slack = steps.IndexOf(lowest);
            return Pivot(null, ImmutableArray.CreateRange(Rows, row => row[slack + 1]), lowest);
        }

        if (frontier.Cheapest(steps, at) is not { } point)
        {
            return null;
        }

        var reduced = point.Cost(steps) - Denominator;
        return reduced.Sign < 0
            ? Pivot(point, ImmutableArray.CreateRange(Rows, row => point.Cost(row[1..])), reduced)
            : null;
    }

    private Tableau Pivot(Point? entering, ImmutableArray<BigInteger> column, BigInteger reduced)
    {
        int CompareRatios(int a, int b) =>
            Rows[a].Select((entry, k) => (entry * column[b]).CompareTo(Rows[b][k] * column[a]))
                .First(order => order != 0);
        var leaving = Enumerable.Range(0, Rows.Length)
            .Where(row => column[row].Sign > 0)
            .Aggregate((a, b) => CompareRatios(a, b) < 0 ? a : b);
        ImmutableArray<BigInteger> Eliminate(ImmutableArray<BigInteger> row, BigInteger factor) =>
            [.. row.Select((entry, k) => ((entry * column[leaving]) - (Rows[leaving][k] * factor)) / Denominator)];
        return new(
            [.. Rows.Select((row, at) => at == leaving ? row : Eliminate(row, column[at]))],
            Eliminate(Goal, reduced),
            Basis.SetItem(leaving, entering),
            column[leaving]);
    }
}
