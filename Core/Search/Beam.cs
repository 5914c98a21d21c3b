using System.Numerics;

namespace OneMachine.Search;

/// <summary>Labels that a <see cref="Beam"/> has made or kept, and the work of making them.</summary>
internal readonly record struct Expansion<TLabel>(ImmutableArray<TLabel> Labels, long Work);

/// <summary>A recursion that is taken forwards in layers, as a <see cref="Beam"/> sees it.</summary>
internal interface ILayered<TLabel, TBound>
{
    TLabel Root { get; }

    /// <summary>The number of layers after the root's.</summary>
    int Depth { get; }

    /// <summary>A cost that no solution through a label beats.</summary>
    TBound BoundOf(TLabel label);

    /// <summary>A layer in groups whose labels share the work of expanding them.</summary>
    IEnumerable<ImmutableArray<TLabel>> Groups(ImmutableArray<TLabel> layer);

    /// <summary>The children of a group whose bounds are below a ceiling.</summary>
    Expansion<TLabel> Expand(ImmutableArray<TLabel> group, TBound ceiling);

    /// <summary>Those of some labels of one layer that no other dominates.</summary>
    ImmutableArray<TLabel> Undominated(IEnumerable<TLabel> labels);
}

/// <summary>How far a pass of the beam has come.</summary>
/// <param name="Work">The work since the last report.</param>
/// <param name="Bound">No solution that is below the ceiling and not among the complete labels beats this.</param>
/// <param name="Complete">In the last report, the labels of the last layer; else none.</param>
internal sealed record BeamReport<TLabel, TBound>(long Work, TBound Bound, ImmutableArray<TLabel> Complete);

/// <summary>
/// The one beam search. A layer keeps only so many labels, those of least bound; if it drops none, it is exact.
/// </summary>
internal static class Beam
{
    /// <summary>
    /// One pass, with a report after each batch of groups. The groups of a batch are expanded in parallel.
    /// </summary>
    /// <param name="model">The recursion.</param>
    /// <param name="width">The most labels in a layer.</param>
    /// <param name="ceiling">Only solutions below this are sought. It may fall at any time.</param>
    /// <param name="context">The meter and the cores.</param>
    public static IEnumerable<BeamReport<TLabel, TBound>> Pass<TLabel, TBound>(
        ILayered<TLabel, TBound> model, int width, Func<TBound> ceiling, Context context)
        where TBound : INumber<TBound>, IMinMaxValue<TBound>
    {
        Layer<TLabel, TBound> Thinned(Layer<TLabel, TBound> layer, IEnumerable<Expansion<TLabel>> more)
        {
            var labels = model.Undominated(layer.Labels.Concat(more.SelectMany(expansion => expansion.Labels)));
            ImmutableArray<TLabel> ranked = labels.Length <= width ? labels : [.. labels.OrderBy(model.BoundOf)];
            return ranked.Length <= width ? layer with { Labels = ranked }
                : new(ranked[..width], TBound.Min(layer.LeastDropped, model.BoundOf(ranked[width])));
        }

        var layer = new Layer<TLabel, TBound>([model.Root], TBound.MaxValue);
        var groupsPerBatch = 1L;
        for (var depth = 0; depth < model.Depth && !layer.Labels.IsEmpty; depth++)
        {
            var bound = layer.Labels.Select(model.BoundOf).Aggregate(layer.LeastDropped, TBound.Min);
            var next = new Layer<TLabel, TBound>([], TBound.MaxValue);
            var (waiting, count) = (ImmutableList<Expansion<TLabel>>.Empty, 0L);
            foreach (var groups in model.Groups(layer.Labels).Chunk((int)Math.Min(groupsPerBatch, 4 + (width / 4))))
            {
                // Once the next layer has overflowed, the least bound that it dropped spares making worse children.
                var limit = TBound.Min(ceiling(), next.LeastDropped);
                var batch =
                    Expanded(model, groups, limit, groups.Length * 64 < groupsPerBatch ? Context.Pure : context);
                groupsPerBatch = 1 + (context.Meter.WorkPerStep / 2 * groups.Length / (1 + batch.Work));
                (waiting, count) = (waiting.Add(batch), count + batch.Labels.Length);
                if (count > 2L * width)
                {
                    (next, waiting, count) = (Thinned(next, waiting), [], 0);
                }

                yield return new(batch.Work, bound, []);
            }

            next = Thinned(next, waiting);
            layer = next with { LeastDropped = TBound.Min(layer.LeastDropped, next.LeastDropped) };
        }

        yield return new(0, layer.LeastDropped, layer.Labels);
    }

    private static Expansion<TLabel> Expanded<TLabel, TBound>(
        ILayered<TLabel, TBound> model, ImmutableArray<TLabel>[] groups, TBound ceiling, Context context)
    {
        var each = context.Parallel.Tabulate(groups.Length, at => model.Expand(groups[at], ceiling));
        return new([.. each.SelectMany(expansion => expansion.Labels)], each.Sum(expansion => expansion.Work));
    }

    // Labels of one depth, and the least bound of any that was dropped for lack of room.
    private sealed record Layer<TLabel, TBound>(ImmutableArray<TLabel> Labels, TBound LeastDropped);
}
