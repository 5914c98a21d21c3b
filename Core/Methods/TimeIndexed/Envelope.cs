namespace OneMachine.TimeIndexing;

/// <summary>The least cost of a set of jobs by its end, where waiting is free, as labels that do not overlap.</summary>
internal static class Envelope
{
    /// <summary>The envelope with one more label. Of two equals the older stays. O(labels).</summary>
    public static ImmutableArray<Label> With(ImmutableArray<Label> envelope, Label label)
    {
        // A rival's cost with its wait is convex, so the label's two ends tell whether all of it is beaten.
        foreach (var rival in envelope)
        {
            var beatsFirst = rival.End <= label.End && rival.CostUntil(label.End) <= label.Cost;
            if (beatsFirst && rival.CostUntil(label.LatestEnd) <= label.CostUntil(label.LatestEnd))
            {
                return envelope;
            }
        }

        ImmutableArray<Label> parts = [label];
        for (var at = 0; at < envelope.Length && !parts.IsEmpty; at++)
        {
            parts = Unbeaten(parts, envelope[at]);
        }

        return parts.IsEmpty ? envelope : parts.Aggregate(envelope, Unbeaten).AddRange(parts);
    }

    /// <summary>A label with only its ends in a period.</summary>
    public static Label Part(Period ends, Label label) => ends.Length > label.Slack ? label
        : label with { End = ends.From, Cost = label.CostUntil(ends.From), Slack = ends.Length - 1 };

    // The parts of some labels that are cheaper than a rival, with a wait after it if need be.
    private static ImmutableArray<Label> Unbeaten(ImmutableArray<Label> labels, Label rival)
    {
        for (var at = labels.Length - 1; at >= 0; at--)
        {
            var label = labels[at];
            var byWaiting = Beaten(label, rival, rival.LatestEnd, Instance.Never);
            if (Beaten(label, rival, rival.End, rival.LatestEnd).Or(byWaiting) is { IsEmpty: false } beaten)
            {
                var left = Periods.Of(label.End, label.LatestEnd + 1).AndNot(beaten);
                labels = labels.RemoveAt(at).AddRange(ImmutableArray.CreateRange(left, Part, label));
            }
        }

        return labels;
    }

    // The ends at which a label is no cheaper than a rival, within a period in which both are straight.
    private static ImmutableArray<Period> Beaten(Label label, Label rival, long from, long to)
    {
        (from, to) = (Math.Max(from, label.End), Math.Min(to, label.LatestEnd + 1));
        Int128 Margin(long end) => rival.CostUntil(end) - label.CostUntil(end) - 1;
        return from < to ? Periods.WhereNegative(from, to, Margin(from), Margin(to - 1)) : [];
    }
}
