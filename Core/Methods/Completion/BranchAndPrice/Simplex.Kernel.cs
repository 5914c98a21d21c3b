using System.Numerics;
using System.Runtime.Intrinsics;

namespace OneMachine.Precedence;

/// <summary>
/// A small dense linear program: the least Costs·x + Over·excess − Under·slack, where Columns·x + slack − excess = b
/// and all are at least 0. So each row's multiplier lies between its Under and its Over, which may be infinite.
/// </summary>
internal sealed record ElasticProgram(
    ImmutableArray<ImmutableArray<double>> Columns,
    ImmutableArray<double> Costs,
    ImmutableArray<double> Under,
    ImmutableArray<double> Over);

/// <summary>
/// A feasible basis of an <see cref="ElasticProgram"/>. It stays one when columns are added or costs change.
/// </summary>
/// <param name="Members">
/// The basic variables: of m rows, the slacks are numbered from 0, the excesses from m, and the columns from 2m.
/// </param>
/// <param name="Values">Their values.</param>
/// <param name="Inverse">The inverse of their matrix, row by row.</param>
/// <param name="Multipliers">The rows' multipliers when it was last optimised.</param>
/// <param name="Cost">Its cost then.</param>
internal sealed record Basis(
    ImmutableArray<int> Members,
    ImmutableArray<double> Values,
    ImmutableArray<double> Inverse,
    ImmutableArray<double> Multipliers,
    double Cost);

/// <summary>
/// The revised primal simplex method in floating point. It only proposes multipliers, so an error can cost time but
/// never an answer.
/// </summary>
internal static class Simplex
{
    private const double Tolerance = 1e-9;

    // More pivots than this are taken for cycling.
    private const int PivotsPerRow = 30;

    /// <summary>The basis in which x is 0, for a right-hand side.</summary>
    public static Basis Start(ImmutableArray<double> limits)
    {
        var rows = limits.Length;
        var (members, values, inverse) = (new int[rows], new double[rows], new double[rows * rows]);
        for (var row = 0; row < rows; row++)
        {
            (members[row], inverse[(row * rows) + row]) = limits[row] >= 0 ? (row, 1) : (rows + row, -1);
            values[row] = Math.Abs(limits[row]);
        }

        return new(members.AsImmutable(), values.AsImmutable(), inverse.AsImmutable(), [], double.PositiveInfinity);
    }

    /// <summary>
    /// An optimal basis, or the last one reached if it cycles. A pivot takes O(rows × (rows + columns)).
    /// </summary>
    public static Basis Optimise(ElasticProgram program, Basis start)
    {
        var rows = start.Members.Length;
        var (members, values, inverse) = (start.Members.ToArray(), start.Values.ToArray(), start.Inverse.ToArray());
        var (multipliers, direction, cost) = (new double[rows], new double[rows], 0.0);
        Span<double> InverseRow(int row) => inverse.AsSpan(row * rows, rows);
        for (var row = 0; row < rows; row++)
        {
            AddMultiple(multipliers, -CostOf(program, members[row]), InverseRow(row));
        }

        var pivotsLeft = PivotsPerRow * rows;
        while (pivotsLeft-- > 0 && Entering(program, multipliers) is ( >= 0 and var entering, var saving))
        {
            for (var row = 0; row < rows; row++)
            {
                direction[row] = entering < 2 * rows
                    ? (entering < rows ? 1 : -1) * InverseRow(row)[entering % rows]
                    : Dot(InverseRow(row), program.Columns[entering - (2 * rows)].AsSpan());
            }

            var leaving = Leaving(values, direction);
            if (leaving < 0)
            {
                break;
            }

            var pivotRow = InverseRow(leaving);
            foreach (ref var entry in pivotRow)
            {
                entry /= direction[leaving];
            }

            var length = values[leaving] / direction[leaving];
            for (var row = 0; row < rows; row++)
            {
                AddMultiple(InverseRow(row), row == leaving ? 0 : -direction[row], pivotRow);
                values[row] = row == leaving ? length : Math.Max(0, values[row] - (length * direction[row]));
            }

            AddMultiple(multipliers, saving, pivotRow);
            members[leaving] = entering;
        }

        for (var row = 0; row < rows; row++)
        {
            cost += values[row] * CostOf(program, members[row]);
        }

        return new(members.AsImmutable(), values.AsImmutable(), inverse.AsImmutable(), multipliers.AsImmutable(), cost);
    }

    private static double CostOf(ElasticProgram program, int variable)
    {
        var rows = program.Under.Length;
        return variable < rows ? -program.Under[variable]
            : variable < 2 * rows ? program.Over[variable - rows]
            : program.Costs[variable - (2 * rows)];
    }

    // The variable that saves most for each unit of it, and that saving; −1 if none saves.
    private static (int Variable, double Saving) Entering(ElasticProgram program, double[] multipliers)
    {
        var (rows, best, most) = (multipliers.Length, -1, Tolerance);
        for (var variable = 0; variable < (2 * rows) + program.Columns.Length; variable++)
        {
            var charge = variable < rows ? multipliers[variable]
                : variable < 2 * rows ? -multipliers[variable - rows]
                : Dot(multipliers, program.Columns[variable - (2 * rows)].AsSpan());
            var own = CostOf(program, variable);
            if (-(own + charge) > most && -(own + charge) > Tolerance * Math.Abs(own))
            {
                (best, most) = (variable, -(own + charge));
            }
        }

        return (best, most);
    }

    // The row whose variable reaches 0 first. The small addition prefers, of rows that tie, the one with the largest
    // pivot.
    private static int Leaving(double[] values, double[] direction)
    {
        var (best, least) = (-1, double.PositiveInfinity);
        for (var row = 0; row < values.Length; row++)
        {
            if (direction[row] > Tolerance && (values[row] + 1e-12) / direction[row] < least)
            {
                (best, least) = (row, (values[row] + 1e-12) / direction[row]);
            }
        }

        return best;
    }

    // Four sums, whatever the width of the machine's vectors, so that every machine rounds alike.
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var (sums, sum, at) = (Vector256<double>.Zero, 0.0, 0);
        for (; at + 4 <= a.Length; at += 4)
        {
            sums += Vector256.Create(a[at..]) * Vector256.Create(b[at..]);
        }

        for (; at < a.Length; at++)
        {
            sum += a[at] * b[at];
        }

        return sum + (sums[0] + sums[1]) + (sums[2] + sums[3]);
    }

    private static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        if (factor == 0)
        {
            return;
        }

        var at = 0;
        for (; at + Vector<double>.Count <= target.Length; at += Vector<double>.Count)
        {
            (Vector.Create<double>(target[at..]) + (factor * Vector.Create(source[at..]))).CopyTo(target[at..]);
        }

        for (; at < target.Length; at++)
        {
            target[at] += factor * source[at];
        }
    }
}
