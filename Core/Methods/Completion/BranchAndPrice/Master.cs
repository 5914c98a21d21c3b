namespace OneMachine.Precedence;

/// <summary>How much of a column the master takes: a share of the orders, or a length of idle time.</summary>
internal readonly record struct Share(Column Column, double Amount);

/// <summary>The cheapest mix of known columns that keeps to the rows on average. Its duals are proposals.</summary>
/// <remarks>
/// It holds only the rows that some mix has broken. Orders enter as differences from the first, whose share is then
/// the slack of the row that sums the shares. Times and weights are in units of their typical sizes.
/// </remarks>
/// <param name="Costs">The problem.</param>
/// <param name="Rows">The numbers of its rows. Two more follow: the shares sum to 1, and idle time is limited.</param>
/// <param name="Columns">The columns, of which the first is an order.</param>
/// <param name="Program">The program in the columns after the first.</param>
/// <param name="Basis">A feasible basis of that.</param>
internal sealed record Master(
    LinearCosts Costs, ImmutableArray<int> Rows, ImmutableArray<Column> Columns, ElasticProgram Program, Basis Basis)
{
    /// <summary>The most rows that it takes. Leaving out the others only weakens the bound.</summary>
    public const int MostRows = 120;

    private const double Tolerance = 1e-7;

    /// <summary>
    /// The cost of the solution, with its charges for leaving the multipliers' ranges and without the problem's
    /// constant.
    /// </summary>
    public double Cost => (double)Columns[0].Cost + (Basis.Cost * Costs.TypicalWeight * Costs.TypicalTime);

    /// <summary>The columns that the solution takes.</summary>
    public ImmutableArray<Share> Mix =>
    [
        .. from basic in Positive
           where basic.Variable == Rows.Length || basic.Variable >= 2 * Height
           let column = Columns[basic.Variable == Rows.Length ? 0 : basic.Variable - (2 * Height) + 1]
           select new Share(column, basic.Value * (column.IsIdleTime ? Costs.TypicalTime : 1)),
    ];

    /// <summary>The rows that the solution does not meet exactly, and whether it breaks them or leaves room.</summary>
    public IEnumerable<(int Row, bool IsBroken)> LooseRows =>
        from basic in Positive
        where basic.Variable < 2 * Height && basic.Variable % Height < Rows.Length
        select (Rows[basic.Variable % Height], basic.Variable >= Height);

    private int Height => Basis.Members.Length;

    private IEnumerable<(int Variable, double Value)> Positive =>
        Enumerable.Zip(Basis.Members, Basis.Values).Where(basic => basic.Second > Tolerance);

    /// <summary>The program over some rows and columns, not yet solved.</summary>
    public static Master Of(LinearCosts costs, ImmutableArray<int> rows, ImmutableArray<Column> columns)
    {
        var slack = rows.Select(row => -costs.Rows[row].Excess(columns[0].End) / costs.TypicalTime);
        var basis = Simplex.Start([.. slack, 1, costs.MostIdleTime / costs.TypicalTime]);
        return new Master(costs, rows, columns[..1], new([], [], [], []), basis).With(columns[1..]);
    }

    /// <summary>With more columns.</summary>
    public Master With(ImmutableArray<Column> more) => this with
    {
        Columns = Columns.AddRange(more),
        Program = Program with
        {
            Columns = Program.Columns.AddRange(ImmutableArray.CreateRange(more, Entries)),
            Costs = Program.Costs.AddRange(ImmutableArray.CreateRange(more, UnitCost)),
        },
    };

    /// <summary>
    /// The optimum when each row's multiplier must stay in a range. Rows that the mix breaks are added while there is
    /// room.
    /// </summary>
    public Master Solved(Func<int, double> least, Func<int, double> most)
    {
        ImmutableArray<double> Ends(Func<int, double> end, double others) =>
            ImmutableArray.CreateRange(Rows, row => end(row) / Costs.TypicalWeight).AddRange(others, others);
        var program = Program with { Under = Ends(least, 0), Over = Ends(most, double.PositiveInfinity) };
        var solved = this with { Program = program, Basis = Simplex.Optimise(program, Basis) };
        var broken = Rows.Length < Math.Min(MostRows, Costs.Rows.Length) ? solved.BrokenRows() : [];
        return broken.IsEmpty ? solved : Of(Costs, Rows.AddRange(broken), Columns).Solved(least, most);
    }

    /// <summary>The multiplier that the solution proposes for the row in a place.</summary>
    public double Multiplier(int place) => Basis.Multipliers[place] * Costs.TypicalWeight;

    // The most broken first.
    private ImmutableArray<int> BrokenRows()
    {
        var mix = Mix;
        double Excess(Row row)
        {
            var excess = -(double)row.Limit;
            foreach (var (column, amount) in mix)
            {
                excess += amount * row.Difference(column.End);
            }

            return excess;
        }

        var broken = Enumerable.Range(0, Costs.Rows.Length)
            .Where(row => !Rows.Contains(row) && Excess(Costs.Rows[row]) > Tolerance * Costs.TypicalTime);
        return [.. broken.OrderByDescending(row => Excess(Costs.Rows[row])).Take(MostRows - Rows.Length)];
    }

    private ImmutableArray<double> Entries(Column column)
    {
        double Entry(Row row) => column.IsIdleTime ? row.Difference(column.End)
            : (row.Difference(column.End) - row.Difference(Columns[0].End)) / Costs.TypicalTime;
        var idle = column.IsIdleTime ? 1.0 : 0;
        return ImmutableArray.CreateRange(Rows, row => Entry(Costs.Rows[row])).AddRange(1 - idle, idle);
    }

    private double UnitCost(Column column) =>
        (column.IsIdleTime ? (double)column.Cost : (double)(column.Cost - Columns[0].Cost) / Costs.TypicalTime)
            / Costs.TypicalWeight;
}
