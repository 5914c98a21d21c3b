namespace OneMachine.Sequencing;

/// <summary>Orders inside a family that some best schedule keeps. They bind only jobs without arcs; the jobs without a family count as one.</summary>
/// <remarks>Every instance here has the user's own dates. Each exchange undoes an inversion in one family and none in another, so all hold together.</remarks>
internal static class FamilyOrder
{
    // Comparing all pairs of a family, and dropping the arcs that others imply, takes O(jobs³).
    private const int MostCompared = 128;

    /// <summary>The instance with these orders as further arcs. It has the same optimum.</summary>
    public static Instance Imposed(Instance instance)
    {
        var graph = instance.Graph;
        var byRatio = RatiosCanRule(instance);
        var neverWaits = Labeling.NeverWaits(instance);
        IEnumerable<(int, int)> Arcs(ImmutableArray<int> members, int place)
        {
            var free = members.RemoveAll(job => !graph.Predecessors[job].IsEmpty || !graph.Successors[job].IsEmpty);
            return free.Length < 2 || instance.Objective == Objective.CourseDuration ? []
                : byRatio && IsNoShortCut(instance.Setups, place - 1) ? RatioChain(instance, free)
                : free.Length <= MostCompared ? SwapArcs(instance, free, neverWaits)
                : [];
        }

        return instance.WithArcs([.. LeastSetups.Members(instance).SelectMany(Arcs)]);
    }

    /// <summary>Whether a family that <see cref="IsNoShortCut"/> runs in order of weight per duration.</summary>
    public static bool RatiosCanRule(Instance instance) =>
        instance.Objective == Objective.WeightedCompletion && Labeling.NeverWaits(instance) && !instance.HasDeadlines;

    /// <summary>Whether a job of a family can leave any place, and join another of its family, without adding to the set-ups. O(families²).</summary>
    /// <remarks>This is the triangle inequality through that family, with no set-up inside it. For very many families it is false, unchecked.</remarks>
    public static bool IsNoShortCut(SetupTable table, int family)
    {
        var families = Enumerable.Range(0, table.FamilyCount);
        bool IsShorterThrough(int from, int to) => table.Between(from, family) + table.Between(family, to) < table.Between(from, to);
        return family == SetupTable.NoFamily
            || (table.FamilyCount <= LeastSetups.MostFamilies && table.Between(family, family) == 0
                && !families.Append(table.Initial).Any(from => families.Any(to => IsShorterThrough(from, to))));
    }

    /// <summary>Jobs by falling weight per duration, exactly; those of no duration come first.</summary>
    public static IComparer<int> RatioComparer(Instance instance) => Comparer<int>.Create((a, b) =>
        instance.Duration[a] == 0 || instance.Duration[b] == 0 ? Math.Sign(instance.Duration[a]) - Math.Sign(instance.Duration[b])
        : Math.BigMul(instance.Weight[b], instance.Duration[a]).CompareTo(Math.BigMul(instance.Weight[a], instance.Duration[b])));

    // Monma and Potts's rule. If a denser job follows another of its family, one of the two can cross all that lies between them at no loss.
    private static IEnumerable<(int, int)> RatioChain(Instance instance, ImmutableArray<int> jobs)
    {
        var sorted = jobs.OrderBy(job => job, RatioComparer(instance)).ToImmutableArray();
        return sorted.Zip(sorted.Skip(1));
    }

    // Two jobs of a family can swap places without changing any set-up. The jobs between them move up, unless they might have to wait.
    private static IEnumerable<(int, int)> SwapArcs(Instance instance, ImmutableArray<int> jobs, bool neverWaits)
    {
        bool MayTakeFirstPlace(int a, int b) =>
            (neverWaits ? instance.Duration[a] <= instance.Duration[b] : instance.Duration[a] == instance.Duration[b])
            && instance.Release[a] <= instance.Release[b] && instance.Deadline[a] <= instance.Deadline[b] && GainsMoreByEndingFirst(instance, a, b);
        bool Precedes(int a, int b) => MayTakeFirstPlace(a, b) && (a < b || !MayTakeFirstPlace(b, a));
        return from a in jobs
               from b in jobs
               where Precedes(a, b) && !jobs.Any(between => Precedes(a, between) && Precedes(between, b))
               select (a, b);
    }

    private static bool GainsMoreByEndingFirst(Instance instance, int a, int b) => instance.Objective switch
    {
        Objective.WeightedCompletion => instance.Weight[a] >= instance.Weight[b],
        Objective.WeightedTardiness => instance.Weight[a] >= instance.Weight[b] && instance.Due[a] <= instance.Due[b],
        Objective.LateJobs => instance.Weight[a] >= instance.Weight[b] && instance.Due[a] == instance.Due[b],
        Objective.MaxLateness => instance.Due[a] <= instance.Due[b],
        Objective.Makespan => true,
        Objective.CourseDuration => false,
    };
}
