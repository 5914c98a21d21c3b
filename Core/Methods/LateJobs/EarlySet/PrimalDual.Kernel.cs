using System.Runtime.CompilerServices;

namespace OneMachine.Supporting;

/// <summary>
/// Iterations of the primal-dual hybrid gradient. Only + − × ÷ are used, so every platform gets the same result.
/// </summary>
internal static class PrimalDual
{
    /// <summary>
    /// So many iterations more. In each the variables follow their gains, and then the multipliers follow the excess
    /// one move further on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Iterates Continue(ScaledKnapsack program, Iterates from, int iterations)
    {
        double[] point = [.. from.Last], sum = [.. from.Sum];
        var ahead = new double[program.Size.Length];
        var pools = new Pool[program.Weight.Length];
        for (var done = 0; done < iterations; done++)
        {
            MovePrimal(program, point, ahead);
            MoveDual(program, point, ahead, pools);
            for (var at = 0; at < sum.Length; at++)
            {
                sum[at] += point[at];
            }
        }

        return new(point.AsImmutable(), sum.AsImmutable(), from.Count + iterations);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MovePrimal(ScaledKnapsack program, double[] point, double[] ahead)
    {
        var (needs, first) = (program.Knapsack.Needs, program.Knapsack.FirstNeed);
        var (size, step, count) = (program.Size, program.PrimalStep, program.Weight.Length);
        ReadOnlySpan<double> price = point.AsSpan(size.Length), share = price[count..], carry = share[needs.Length..];
        for (var item = 0; item < count; item++)
        {
            var gain = program.Weight[item] - (price[item] * size[item]);
            for (var at = first[item]; at < first[item + 1]; at++)
            {
                var (next, variable) = (needs[at].Next, count + at);
                var savedLater = next < 0 ? 0 : (size[variable] * price[needs[next].Item]) - carry[next];
                gain -= share[at];
                var needGain = share[at] + carry[at] - (size[variable] * price[item]) + savedLater;
                ahead[variable] = Move(ref point[variable], step[variable] * needGain);
            }

            ahead[item] = Move(ref point[item], step[item] * gain);
        }
    }

    // The prices are projected onto the falling ones by pooling adjacent violators.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MoveDual(ScaledKnapsack program, double[] point, double[] ahead, Pool[] pools)
    {
        var (needs, first) = (program.Knapsack.Needs, program.Knapsack.FirstNeed);
        var (size, count, pooled) = (program.Size, program.Weight.Length, 0);
        Span<double> price = point.AsSpan(size.Length), share = price[count..], carry = share[needs.Length..];
        for (var item = 0; item < count; item++)
        {
            var excess = (size[item] * ahead[item]) - program.Room[item];
            for (var at = first[item]; at < first[item + 1]; at++)
            {
                var previous = needs[at].Previous;
                var rise = ahead[count + at] - (previous < 0 ? 0 : ahead[count + previous]);
                excess += size[count + at] * rise;
                share[at] = Positive(share[at] + (program.ShareStep[item] * (ahead[item] - ahead[count + at])));
                carry[at] = previous < 0 ? 0 : Positive(carry[at] - (rise / (2 * ScaledKnapsack.Balance)));
            }

            var norm = program.RowNorm[item];
            var pool = new Pool((price[item] * norm) + (excess / ScaledKnapsack.Balance), norm, item);
            for (; pooled > 0 && pools[pooled - 1].Sum * pool.Norm < pool.Sum * pools[pooled - 1].Norm; pooled--)
            {
                var before = pools[pooled - 1];
                pool = new(pool.Sum + before.Sum, pool.Norm + before.Norm, before.First);
            }

            pools[pooled++] = pool;
        }

        for (var end = count; pooled-- > 0; end = pools[pooled].First)
        {
            price[pools[pooled].First..end].Fill(Positive(pools[pooled].Sum / pools[pooled].Norm));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Positive(double value) => (value + Math.Abs(value)) / 2;

    // Moves a variable within 0 to 1, and gives its value carried one move further.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Move(ref double variable, double change)
    {
        var before = variable;
        variable = double.MinNative(Positive(before + change), 1);
        return (2 * variable) - before;
    }

    // Neighbouring items from a first one on that share one price, which is their weighted mean.
    private readonly record struct Pool(double Sum, double Norm, int First);
}
