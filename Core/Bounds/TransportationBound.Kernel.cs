using System.Runtime.CompilerServices;

namespace OneMachine.Bounds;

internal static partial class TransportationBound
{
    /// <summary><see cref="Exactly"/> in floating point, with its slope: the work near each knot, less the time there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DualPoint At(Knots knots, ImmutableArray<double> multipliers)
    {
        var (instance, spacing) = (knots.Instance, knots.Spacing);
        var excess = new double[multipliers.Length];
        Array.Fill(excess, -spacing / knots.MeanDuration);
        excess[0] = excess[^1] /= 2;
        var value = Vectors.Dot(excess.AsImmutable(), multipliers);
        for (var job = 0; job < instance.Count; job++)
        {
            var (first, last) = knots.Window(job);
            var (due, weight, duration) = (instance.Due[job], (double)instance.Weight[job], instance.Duration[job]);
            var work = duration / knots.MeanDuration;
            double Late(long time) => time > due ? weight * (time - due + (duration / 2.0)) : 0;
            double Part(long time) => (double)(time % spacing) / spacing;
            var (least, best) = (double.PositiveInfinity, first);
            foreach (var time in (ReadOnlySpan<long>)[Math.Clamp(due, first, last), first, last])
            {
                var cost = Late(time) + (work * double.Lerp(multipliers[knots.PieceOf(time)], multipliers[knots.PieceOf(time) + 1], Part(time)));
                (least, best) = cost < least ? (cost, time) : (least, best);
            }

            for (var knot = knots.PieceOf(first) + 1; knot * spacing < last; knot++)
            {
                var cost = Late(knot * spacing) + (work * multipliers[knot]);
                (least, best) = cost < least ? (cost, knot * spacing) : (least, best);
            }

            value += least;
            excess[knots.PieceOf(best)] += work * (1 - Part(best));
            excess[knots.PieceOf(best) + 1] += work * Part(best);
        }

        return new(multipliers, value, excess.AsImmutable());
    }
}
