namespace OneMachine.Propagation;

/// <summary>Saves set-ups by cutting an order into stretches, and visiting each family once in each.</summary>
internal static class Batching
{
    // A tour of more families than this is not worth its quadratic time.
    private const int MostToured = 500;

    /// <summary>
    /// An order for each length of stretch, from all jobs down by halves to about the number of families. All respect
    /// the arcs.
    /// </summary>
    public static IEnumerable<ImmutableArray<int>> Orders(Compulsory instance, ImmutableArray<int> order)
    {
        var setups = instance.Setups;
        var turn = Positions.Of(setups.FamilyCount, Tour(setups));
        int Turn(int job) => setups.FamilyOf(job) == SetupTable.NoFamily ? 0 : turn[setups.FamilyOf(job)];
        for (var length = order.Length; length > 1 && (length == order.Length || length > setups.FamilyCount);
            length /= 2)
        {
            yield return instance.Graph.OrderLike(
                [.. order.Chunk(length).SelectMany(stretch => stretch.OrderBy(Turn))]);
        }
    }

    // From the initial family, always on to the nearest that is left.
    private static ImmutableArray<int> Tour(SetupTable setups)
    {
        var left = Positions.Identity(setups.FamilyCount);
        var tour = ImmutableArray<int>.Empty;
        while (left.Length is > 0 and <= MostToured)
        {
            var current = tour.IsEmpty ? setups.Initial : tour[^1];
            var nearest = left.MinBy(family => setups.Between(current, family));
            (tour, left) = (tour.Add(nearest), left.Remove(nearest));
        }

        return tour.AddRange(left);
    }
}
