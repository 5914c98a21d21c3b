using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OneMachine.Courses;

/// <summary>Multipliers for the triangle inequalities of <see cref="Betweenness"/>, and what they prove.</summary>
/// <param name="Multipliers">For each three jobs a &gt; b &gt; c, a row over k for each of the four inequalities; in
/// units of <see cref="Triangles.Unit"/>.</param>
/// <param name="Centre">The values of x around which the next multipliers are sought.</param>
/// <param name="ReducedCosts">The exact cost of each x under the multipliers.</param>
/// <param name="Bound">The exact bound that they give.</param>
internal sealed record TriangleDual(
    ImmutableArray<float> Multipliers, ImmutableArray<float> Centre, ImmutableArray<long> ReducedCosts, Int128 Bound);

/// <summary>
/// The O(n⁴) passes over the triangle inequalities. Each pair of jobs has a row of x over all k, so one vector treats
/// several k.
/// </summary>
/// <remarks>
/// The row of a and b also has entries for k = a and k = b. They cost nothing, and say whether just one of a and b
/// comes after k, so the inequalities hold for them too. The entries that pad a row to whole vectors never come into
/// play.
/// </remarks>
internal sealed class Triangles
{
    /// <summary>The passes between two moves of the centre.</summary>
    public const int PassesPerCentre = 4;

    private const float Third = 1f / 3;

    // With costs below 2^52 in all, no reduced cost overflows.
    private const double MostMultiplier = 1L << 50;

    private readonly int jobs;
    private readonly int width;
    private readonly ImmutableArray<long> costs;
    private readonly (int A, int B, int C)[] triples;

    /// <summary>
    /// The program in which <paramref name="costsOf"/> gives, for jobs a &gt; b, the cost of x(a, b; k) for each k.
    /// </summary>
    public Triangles(int jobs, Func<int, int, IEnumerable<long>> costsOf)
    {
        this.jobs = jobs;
        width = (jobs + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        var pairs = Enumerable.Range(0, jobs).SelectMany(a => Enumerable.Range(0, a), (a, b) => (A: a, B: b));
        triples = [.. pairs.SelectMany(pair => Enumerable.Range(0, pair.B), (pair, c) => (pair.A, pair.B, c))];
        costs = [.. pairs.SelectMany(pair => costsOf(pair.A, pair.B).Concat(new long[width - jobs]))];
        Unit = Math.Max(1, costs.Sum() / (3.0 * Triples(jobs)));
    }

    /// <summary>The cost that a multiplier of 1 stands for: that of an average x.</summary>
    public double Unit { get; }

    /// <summary>About how many elementary steps a pass takes.</summary>
    public long WorkOfPass => 2 * Triples(jobs) * jobs;

    /// <summary>No multipliers, with each of three jobs equally likely in the middle.</summary>
    public TriangleDual Start =>
        new(new float[4 * Triples(jobs) * width].AsImmutable(), [.. Enumerable.Repeat(Third, costs.Length)], costs, 0);

    /// <summary>About the memory that the multipliers take, before and after a call.</summary>
    public static long Bytes(int jobs) => 2 * 4 * sizeof(float) * Triples(jobs) * jobs;

    /// <summary>
    /// The multipliers after more passes of Hildreth's method on cost · x + |x − centre|² / 2, whose centre follows its
    /// minimum.
    /// </summary>
    /// <remarks>
    /// That is the proximal point method. Hildreth's method projects x on one inequality at a time, and can take back
    /// its earlier projections.
    /// </remarks>
    public TriangleDual Improved(TriangleDual from, int passes)
    {
        float[] multipliers = [.. from.Multipliers];
        float[] centre = [.. from.Centre];
        var x = new float[centre.Length];
        for (var at = 0; at < x.Length; at++)
        {
            x[at] = (float)(centre[at] - (from.ReducedCosts[at] / Unit));
        }

        ProjectOnMiddles(x);
        for (var pass = 1; pass <= passes; pass++)
        {
            ProjectOnTriangles(x, multipliers);
            ProjectOnMiddles(x);
            for (var at = 0; pass % PassesPerCentre == 0 && at < x.Length; at++)
            {
                (x[at], centre[at]) = (x[at] + (x[at] - centre[at]), x[at]);
            }
        }

        return Evaluated(multipliers.AsImmutable(), centre.AsImmutable());
    }

    /// <summary>
    /// What any multipliers prove, once they are rounded down to whole costs. Those that are not positive count as 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TriangleDual Evaluated(ImmutableArray<float> multipliers, ImmutableArray<float> centre)
    {
        long[] reduced = [.. costs];
        var bound = Int128.Zero;
        var row = 0;
        long Whole(float multiplier) => multiplier > 0 ? (long)Math.Min(MostMultiplier, multiplier * Unit) : 0;
        foreach (var (a, b, c) in triples)
        {
            var (ab, ac, bc) = (Row(a, b), Row(a, c), Row(b, c));
            var perimeters = 0L;
            for (var k = 0; k < jobs; k++)
            {
                var onAb = Whole(multipliers[row + k]);
                var onAc = Whole(multipliers[row + width + k]);
                var onBc = Whole(multipliers[row + (2 * width) + k]);
                var onPerimeter = Whole(multipliers[row + (3 * width) + k]);
                reduced[ab + k] += onAb - onAc - onBc + onPerimeter;
                reduced[ac + k] += onAc - onAb - onBc + onPerimeter;
                reduced[bc + k] += onBc - onAb - onAc + onPerimeter;
                perimeters += onPerimeter;
            }

            bound -= 2 * perimeters;
            row += 4 * width;
        }

        foreach (var (a, b, c) in triples)
        {
            bound += Math.Min(reduced[Row(a, b) + c], Math.Min(reduced[Row(a, c) + b], reduced[Row(b, c) + a]));
        }

        for (var a = 0; a < jobs; a++)
        {
            for (var b = 0; b < a; b++)
            {
                bound += Math.Min(0, reduced[Row(a, b) + a]) + Math.Min(0, reduced[Row(a, b) + b]);
            }
        }

        return new(multipliers, centre, reduced.AsImmutable(), bound);
    }

    private static long Triples(long jobs) => jobs * (jobs - 1) * (jobs - 2) / 6;

    // Raises a multiplier by a third of its inequality's excess, or lowers it as far as 0, and returns the change.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Adjust(ref Vector<float> multiplier, Vector<float> excess)
    {
        var change = Vector.MaxNative(-multiplier, excess * Third);
        multiplier += change;
        return change;
    }

    private int Row(int a, int b) => ((a * (a - 1) / 2) + b) * width;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ProjectOnMiddles(float[] x)
    {
        foreach (var (a, b, c) in triples)
        {
            ref var first = ref x[Row(b, c) + a];
            ref var second = ref x[Row(a, c) + b];
            ref var third = ref x[Row(a, b) + c];
            var change = (first + second + third - 1) * Third;
            first -= change;
            second -= change;
            third -= change;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ProjectOnTriangles(float[] x, float[] multipliers)
    {
        var values = MemoryMarshal.Cast<float, Vector<float>>(x.AsSpan());
        var rows = MemoryMarshal.Cast<float, Vector<float>>(multipliers.AsSpan());
        var vectors = width / Vector<float>.Count;
        var two = new Vector<float>(2);
        foreach (var (a, b, c) in triples)
        {
            var rowAb = values.Slice(Row(a, b) / Vector<float>.Count, vectors);
            var rowAc = values.Slice(Row(a, c) / Vector<float>.Count, vectors);
            var rowBc = values.Slice(Row(b, c) / Vector<float>.Count, vectors);
            for (var k = 0; k < vectors; k++)
            {
                var (ab, ac, bc) = (rowAb[k], rowAc[k], rowBc[k]);
                var change = Adjust(ref rows[k], ab - ac - bc);
                (ab, ac, bc) = (ab - change, ac + change, bc + change);
                change = Adjust(ref rows[vectors + k], ac - ab - bc);
                (ab, ac, bc) = (ab + change, ac - change, bc + change);
                change = Adjust(ref rows[(2 * vectors) + k], bc - ab - ac);
                (ab, ac, bc) = (ab + change, ac + change, bc - change);
                change = Adjust(ref rows[(3 * vectors) + k], ab + ac + bc - two);
                (rowAb[k], rowAc[k], rowBc[k]) = (ab - change, ac - change, bc - change);
            }

            rows = rows[(4 * vectors)..];
        }
    }
}
