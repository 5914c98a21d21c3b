namespace OneMachine.Sequencing;

/// <summary>Orders inside a family that some best schedule keeps. They bind only jobs without arcs.</summary>
/// <remarks>
/// Jobs without a family count as one. Every instance here has the user's own dates. Each exchange undoes an
/// inversion in one family and none in another, so all hold together.
/// </remarks>
internal static class FamilyOrder
{
    // Comparing all pairs of a family, and dropping the arcs that others imply, takes O(jobs³).
    private const int MostCompared = 128;

    /// <summary>The instance with these orders as further arcs. It has the same optimum.</summary>
    public static Weighted Imposed(Weighted instance)
    {
        var (graph, byRatio) = (instance.Graph, RatiosCanRule(instance));
        var neverIdle = instance.As<NeverIdle>() is not null;
        IEnumerable<(int, int)> Arcs(ImmutableArray<int> members, int place)
        {
            var free = members.RemoveAll(job => !graph.Predecessors[job].IsEmpty || !graph.Successors[job].IsEmpty);
            return free.Length < 2 ? []
                : byRatio && IsNoShortCut(instance.Setups, place - 1) ? RatioChain(instance, free)
                : free.Length <= MostCompared ? SwapArcs(instance, free, neverIdle)
                : [];
        }

        return instance.WithArcs([.. LeastSetups.Members(instance).SelectMany(Arcs)]);
    }

    /// <summary>Whether a family that <see cref="IsNoShortCut"/> runs in order of weight per duration.</summary>
    public static bool RatiosCanRule(Weighted instance) =>
        instance.As<Linear>() is not null && instance.Features.IsWithin(Features.Precedence | Features.Setups);

    /// <summary>
    /// Whether a job of a family can leave any place to join another of it, at no more set-up. O(families²).
    /// </summary>
    /// <remarks>
    /// This is the triangle inequality through it, with no set-up inside. For very many it is false, unchecked.
    /// </remarks>
    public static bool IsNoShortCut(SetupTable table, int family)
    {
        var families = Enumerable.Range(0, table.FamilyCount);
        bool ShortensWayFrom(int from) =>
            families.Any(to => table.Between(from, family) + table.Between(family, to) < table.Between(from, to));
        return family == SetupTable.NoFamily
            || (table.FamilyCount <= LeastSetups.MostFamilies && table.Between(family, family) == 0
                && !families.Append(table.Initial).Any(ShortensWayFrom));
    }

    // Monma and Potts's rule. If a denser job follows another of its family, one can cross all between them at no loss.
    private static IEnumerable<(int, int)> RatioChain(Weighted instance, ImmutableArray<int> jobs)
    {
        ImmutableArray<int> sorted = [.. jobs.OrderBy(job => new Ratio(instance.Weight[job], instance.Duration[job]))];
        return sorted.Zip(sorted.Skip(1));
    }

    // Two jobs of a family can swap without changing any set-up. The jobs between move up, unless they might wait.
    private static IEnumerable<(int, int)> SwapArcs(Weighted instance, ImmutableArray<int> jobs, bool neverIdle)
    {
        var (duration, weight, due) = (instance.Duration, instance.Weight, instance.Due);
        bool FitsFirstPlace(int a, int b) => (neverIdle ? duration[a] <= duration[b] : duration[a] == duration[b])
            && instance.Release[a] <= instance.Release[b] && instance.Deadline[a] <= instance.Deadline[b];
        bool GainsMore(int a, int b) =>
            weight[b] == 0 || (weight[a] >= weight[b] && (instance.PaysOnce ? due[a] == due[b] : due[a] <= due[b]));
        bool MayGoFirst(int a, int b) => FitsFirstPlace(a, b) && GainsMore(a, b);
        bool Precedes(int a, int b) => MayGoFirst(a, b) && (a < b || !MayGoFirst(b, a));
        return from a in jobs
               from b in jobs
               where Precedes(a, b) && !jobs.Any(between => Precedes(a, between) && Precedes(between, b))
               select (a, b);
    }
}
