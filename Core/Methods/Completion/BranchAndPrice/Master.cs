namespace OneMachine.Precedence;

/// <summary>A column and how much of it the master's solution takes: a share of the orders, or a length of idle time.</summary>
internal readonly record struct Share(Column Column, double Amount);

/// <summary>The master program: the cheapest mix of known orders, with idle time, that keeps to the rows on average. Its duals propose multipliers.</summary>
/// <remarks>
/// It holds only the rows that some mix has broken. Orders enter as differences from the first, whose share is then the slack of the row that
/// sums the shares. Times and weights are in units of their typical sizes.
/// </remarks>
/// <param name="Costs">The problem.</param>
/// <param name="Rows">The numbers of its rows. Two more follow them: the orders' shares sum to 1, and the idle time is limited.</param>
/// <param name="Columns">The columns, of which the first is an order.</param>
/// <param name="Program">The program in the columns after the first.</param>
/// <param name="Basis">A feasible basis of that.</param>
internal sealed record Master(LinearCosts Costs, ImmutableArray<int> Rows, ImmutableArray<Column> Columns, ElasticProgram Program, Basis Basis)
{
    /// <summary>The most rows that it takes. Leaving out the others only weakens the bound.</summary>
    public const int MostRows = 120;

    private const double Tolerance = 1e-7;

    /// <summary>The cost of the solution, with its charges for leaving the multipliers' ranges and without the problem's constant.</summary>
    public double Cost => (double)Columns[0].Cost + (Basis.Cost * Costs.TypicalWeight * Costs.TypicalTime);

    /// <summary>The columns that the solution takes.</summary>
    public ImmutableArray<Share> Mix =>
    [
        .. from at in Enumerable.Range(0, Basis.Members.Length)
           let number = Basis.Members[at] == Rows.Length ? 0 : Basis.Members[at] - (2 * Basis.Members.Length) + 1
           where (number > 0 || Basis.Members[at] == Rows.Length) && Basis.Values[at] > Tolerance
           select new Share(Columns[number], Basis.Values[at] * (Columns[number].IsIdleTime ? Costs.TypicalTime : 1)),
    ];

    /// <summary>The rows that the solution does not meet exactly, and whether it breaks them or leaves room.</summary>
    public IEnumerable<(int Row, bool IsBroken)> LooseRows =>
        from at in Enumerable.Range(0, Basis.Members.Length)
        let place = Basis.Members[at] % Basis.Members.Length
        where Basis.Members[at] < 2 * Basis.Members.Length && place < Rows.Length && Basis.Values[at] > Tolerance
        select (Rows[place], Basis.Members[at] >= Basis.Members.Length);

    /// <summary>The program over some rows and columns, not yet solved.</summary>
    public static Master Of(LinearCosts costs, ImmutableArray<int> rows, ImmutableArray<Column> columns)
    {
        var slack = rows.Select(row => (costs.Rows[row].Limit - costs.Rows[row].Difference(columns[0].End)) / costs.TypicalTime);
        return new Master(costs, rows, columns[..1], new([], [], [], []), Simplex.Start([.. slack, 1, costs.MostIdleTime / costs.TypicalTime]))
            .With(columns[1..]);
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

    /// <summary>The optimum when each row's multiplier must stay in a range. Rows that the mix breaks are added while there is room.</summary>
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

        return
        [
            .. Enumerable.Range(0, Costs.Rows.Length).Where(row => !Rows.Contains(row) && Excess(Costs.Rows[row]) > Tolerance * Costs.TypicalTime)
                .OrderByDescending(row => Excess(Costs.Rows[row])).Take(MostRows - Rows.Length),
        ];
    }

    private ImmutableArray<double> Entries(Column column)
    {
        double Difference(int row) => Costs.Rows[row].Difference(column.End);
        double AgainstFirst(int row) =>
            (Costs.Rows[row].Difference(column.End) - Costs.Rows[row].Difference(Columns[0].End)) / Costs.TypicalTime;
        return column.IsIdleTime
            ? ImmutableArray.CreateRange(Rows, Difference).AddRange(0.0, 1.0)
            : ImmutableArray.CreateRange(Rows, AgainstFirst).AddRange(1.0, 0.0);
    }

    private double UnitCost(Column column) =>
        (column.IsIdleTime ? (double)column.Cost : (double)(column.Cost - Columns[0].Cost) / Costs.TypicalTime) / Costs.TypicalWeight;
}
