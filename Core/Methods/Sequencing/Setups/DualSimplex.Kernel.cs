using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace OneMachine.Sequencing;

/// <summary>A constraint that some columns add up to a limit, or to at most that.</summary>
internal sealed record UnitRow(ImmutableArray<int> Columns, int Limit, bool IsEquation);

/// <summary>The bounded dual simplex method, for columns between 0 and 1 whose coefficients are all 1.</summary>
/// <remarks>
/// It works in floating point and proves nothing. Every variable is bounded, so any basis is dual feasible. The
/// inverse is explicit, and a copy shares the rows that it has not changed. A pivot takes O(rows² + entries) at most.
/// </remarks>
internal sealed class DualSimplex
{
    // Smaller breaches and pivots are taken for rounding errors, and smaller entries for zeros.
    private const double Tolerance = 1e-6, Zero = 1e-10;

    private readonly ImmutableArray<UnitRow> rows;
    private readonly ImmutableArray<ImmutableArray<int>> rowsOf;

    // By variable: the columns, and then a slack for each row. The side is 1 at 0, −1 at the upper bound, 0 if basic.
    private readonly double[] upper, reduced, side, pivotRow;

    // By place in the basis.
    private readonly int[] basic;
    private readonly double[] values, squaredNorms, pivotColumn;
    private readonly double[][] inverse;
    private readonly bool[] isOwn;

    /// <param name="costs">The cost of each column.</param>
    /// <param name="rows">The constraints.</param>
    /// <param name="basis">The columns to begin with.</param>
    /// <param name="wasTight">Whether a row's slack may make way for one of them.</param>
    public DualSimplex(
        ImmutableArray<double> costs, ImmutableArray<UnitRow> rows, IEnumerable<int> basis, Func<int, bool> wasTight)
    {
        (this.rows, rowsOf) = (rows, Positions.Transposed(costs.Length, [.. rows.Select(row => row.Columns)]));
        var (count, variables) = (rows.Length, costs.Length + rows.Length);
        (upper, reduced) = (new double[variables], new double[variables]);
        (side, pivotRow) = (new double[variables], new double[variables]);
        (values, squaredNorms, pivotColumn) = (new double[count], new double[count], new double[count]);
        (basic, inverse, isOwn) = (new int[count], new double[count][], new bool[count]);
        costs.CopyTo(reduced);
        Array.Fill(upper, 1);
        var mayLeave = new bool[count];
        for (var row = 0; row < count; row++)
        {
            inverse[row] = new double[count + Vector256<double>.Count - 1];
            (basic[row], inverse[row][row], squaredNorms[row], isOwn[row]) = (Columns + row, 1, 1, true);
            (upper[Columns + row], mayLeave[row]) = (rows[row].IsEquation ? 0 : rows[row].Limit, wasTight(row));
        }

        foreach (var column in basis)
        {
            Install(column, mayLeave);
        }

        Price();
        Work += 2L * count * count;
    }

    private DualSimplex(DualSimplex other)
    {
        (rows, rowsOf, Objective) = (other.rows, other.rowsOf, other.Objective);
        (upper, reduced, side) = ([.. other.upper], [.. other.reduced], [.. other.side]);
        (basic, values, squaredNorms) = ([.. other.basic], [.. other.values], [.. other.squaredNorms]);
        (inverse, isOwn) = ([.. other.inverse], new bool[basic.Length]);
        (pivotRow, pivotColumn) = (new double[upper.Length], new double[basic.Length]);
    }

    /// <summary>The value of the duals, which pivots raise.</summary>
    public double Objective { get; private set; }

    /// <summary>Whether the values meet all constraints, and so are the cheapest that do.</summary>
    public bool IsOptimal { get; private set; }

    /// <summary>The work of the call that made this.</summary>
    public long Work { get; private set; }

    private int Columns => rowsOf.Length;

    public double Dual(int row) => -reduced[Columns + row];

    public bool IsBasic(int column) => side[column] == 0;

    public bool IsTight(int row) => side[Columns + row] != 0;

    /// <summary>The value of each column.</summary>
    public ImmutableArray<double> Values()
    {
        var all = new double[upper.Length];
        for (var variable = 0; variable < all.Length; variable++)
        {
            all[variable] = side[variable] < 0 ? upper[variable] : 0;
        }

        for (var place = 0; place < basic.Length; place++)
        {
            all[basic[place]] = values[place];
        }

        return [.. all.AsSpan(0, Columns)];
    }

    /// <summary>The state with some more columns held at 0, after so many pivots or once it is past a cutoff.</summary>
    /// <remarks>If no values meet the constraints, the duals follow their ray past the cutoff.</remarks>
    public DualSimplex Solved(IEnumerable<int> banned, int pivots, double cutoff)
    {
        var next = new DualSimplex(this);
        foreach (var column in banned)
        {
            if (next.side[column] < 0 && next.upper[column] > 0)
            {
                next.Express(column);
                next.Move(-1);
                next.Objective -= next.reduced[column];
            }

            next.upper[column] = 0;
        }

        for (var left = pivots; left > 0 && !next.IsOptimal && next.Objective <= cutoff; left--)
        {
            next.Iterate(cutoff);
        }

        return next;
    }

    // Adds a multiple of one row to another, and gives the squared norm of the sum, the same on every machine.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Add(Span<double> row, double factor, ReadOnlySpan<double> other)
    {
        var sums = MemoryMarshal.Cast<double, Vector256<double>>(row);
        var terms = MemoryMarshal.Cast<double, Vector256<double>>(other);
        var squares = Vector256<double>.Zero;
        for (var at = 0; at < sums.Length; at++)
        {
            var sum = sums[at] + (terms[at] * factor);
            sums[at] = sum;
            squares += sum * sum;
        }

        return squares[0] + squares[1] + squares[2] + squares[3];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Install(int column, bool[] mayLeave)
    {
        Express(column);
        var (best, largest) = (-1, Tolerance);
        for (var place = 0; place < basic.Length; place++)
        {
            if (mayLeave[place] && Math.Abs(pivotColumn[place]) > largest)
            {
                (best, largest) = (place, Math.Abs(pivotColumn[place]));
            }
        }

        if (best >= 0)
        {
            mayLeave[best] = false;
            Exchange(best, column);
        }
    }

    // From the basis: the reduced costs, the bound at which each other variable rests, and the values.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price()
    {
        var (duals, left) = (new double[inverse[0].Length], new double[basic.Length]);
        for (var place = 0; place < basic.Length; place++)
        {
            Add(duals, reduced[basic[place]], inverse[place]);
        }

        Combine(duals);
        for (var variable = 0; variable < upper.Length; variable++)
        {
            reduced[variable] -= pivotRow[variable];
            side[variable] = reduced[variable] < -Zero && variable < Columns ? -1 : 1;
        }

        for (var row = 0; row < basic.Length; row++)
        {
            side[Columns + row] = duals[row] > Tolerance ? -1 : 1;
        }

        foreach (var variable in basic)
        {
            side[variable] = 0;
        }

        for (var row = 0; row < basic.Length; row++)
        {
            left[row] = rows[row].Limit - (side[Columns + row] < 0 ? upper[Columns + row] : 0);
            Objective += duals[row] * left[row];
        }

        for (var column = 0; column < Columns; column++)
        {
            Objective += side[column] < 0 ? reduced[column] : 0;
            foreach (var row in side[column] < 0 ? rowsOf[column] : [])
            {
                left[row]--;
            }
        }

        for (var place = 0; place < basic.Length; place++)
        {
            values[place] = Vectors.Dot(left.AsImmutable(), inverse[place].AsImmutable());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Iterate(double cutoff)
    {
        var (place, breach) = Leaving();
        if (place < 0)
        {
            IsOptimal = true;
            return;
        }

        Combine(inverse[place]);
        var entering = Entering(Math.Sign(breach));
        var step = entering < 0 ? (cutoff + 1 - Objective) / breach : reduced[entering] / pivotRow[entering];
        Objective += step * breach;
        for (var variable = 0; variable < upper.Length; variable++)
        {
            reduced[variable] -= step * pivotRow[variable];
        }

        if (entering >= 0)
        {
            Express(entering);
            var change = breach / pivotColumn[place];
            Move(change);
            values[place] = change + (side[entering] < 0 ? upper[entering] : 0);
            (side[basic[place]], side[entering]) = (-Math.Sign(breach), 0);
            Exchange(place, entering);
        }
    }

    // The basic variable that is out of its bounds by the steepest edge, and by how much.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Place, double Breach) Leaving()
    {
        var (best, steepest) = ((-1, 0.0), 0.0);
        for (var place = 0; place < basic.Length; place++)
        {
            var breach = values[place] < 0 ? values[place] : Math.Max(0, values[place] - upper[basic[place]]);
            if (Math.Abs(breach) > Tolerance && breach * breach > steepest * squaredNorms[place])
            {
                (best, steepest) = ((place, breach), breach * breach / squaredNorms[place]);
            }
        }

        return best;
    }

    // The variable whose reduced cost first reaches 0; −1 if none does. A little slack favours large pivots.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Entering(int direction)
    {
        var (best, least) = (-1, double.MaxValue);
        for (var variable = 0; variable < upper.Length; variable++)
        {
            var rate = direction * side[variable] * pivotRow[variable] * upper[variable] > Tolerance
                ? Math.Abs(pivotRow[variable])
                : 0;
            if (rate > 0 && Math.Abs(reduced[variable]) + Zero < least * rate)
            {
                (best, least) = (variable, (Math.Abs(reduced[variable]) + Zero) / rate);
            }
        }

        return best;
    }

    // Sets the pivot row to a weighted sum of the constraints.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(double[] weights)
    {
        var sums = pivotRow;
        Array.Clear(sums);
        Work += 4L * sums.Length;
        for (var row = 0; row < basic.Length; row++)
        {
            var weight = sums[Columns + row] = weights[row];
            if (Math.Abs(weight) > Zero)
            {
                Work += rows[row].Columns.Length;
                foreach (var column in rows[row].Columns.AsSpan())
                {
                    sums[column] += weight;
                }
            }
        }
    }

    // Sets the pivot column to a variable's column in terms of the basis.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Express(int variable)
    {
        ReadOnlySpan<int> entries = variable < Columns ? rowsOf[variable].AsSpan() : [variable - Columns];
        Work += (4L + entries.Length) * basic.Length;
        for (var place = 0; place < basic.Length; place++)
        {
            var (sum, row) = (0.0, inverse[place]);
            foreach (var entry in entries)
            {
                sum += row[entry];
            }

            pivotColumn[place] = sum;
        }
    }

    // The basic values after a change to the variable of the pivot column.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(double change)
    {
        for (var place = 0; place < basic.Length; place++)
        {
            values[place] -= change * pivotColumn[place];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Exchange(int leaving, int entering)
    {
        var scaled = new double[inverse[leaving].Length];
        squaredNorms[leaving] = Add(scaled, 1 / pivotColumn[leaving], inverse[leaving]);
        (inverse[leaving], isOwn[leaving], basic[leaving]) = (scaled, true, entering);
        for (var place = 0; place < basic.Length; place++)
        {
            if (place != leaving && Math.Abs(pivotColumn[place]) > Zero)
            {
                (inverse[place], isOwn[place]) = (isOwn[place] ? inverse[place] : [.. inverse[place]], true);
                squaredNorms[place] = Add(inverse[place], -pivotColumn[place], scaled);
                Work += basic.Length / 2;
            }
        }
    }
}
