namespace OneMachine.Sequencing;

/// <summary>An easier instance, in which each set-up is as short as the quickest way through other families, so that the triangle inequality holds.</summary>
/// <param name="Easier">For weighted completion it has the same jobs, and each family runs in a fixed order. For makespan it has one job a family.</param>
/// <param name="Restore">The order of the given instance's jobs that an order of its jobs suggests.</param>
/// <remarks>Its optimum is a lower bound, and is the optimum if the restored order costs no more.</remarks>
internal sealed record FamilyRelaxation(Instance Easier, Func<ImmutableArray<int>, ImmutableArray<int>> Restore)
{
    /// <summary>The relaxation of an instance with the user's own dates; null where it would be no easier. O(n + families³).</summary>
    public static FamilyRelaxation? Of(Instance instance)
    {
        var table = instance.Setups;
        var members = LeastSetups.Members(instance);
        ImmutableArray<int> shared = [.. Enumerable.Range(0, table.FamilyCount).Where(family => members[family + 1].Length > 1)];
        return shared.IsEmpty || table.FamilyCount > LeastSetups.MostFamilies ? null
            : TourBound.IsMakespan(instance) ? OneJobEach(instance, members)
            : FamilyOrder.RatiosCanRule(instance) && shared.Any(family => table.Between(family, family) == 0 && !FamilyOrder.IsNoShortCut(table, family))
                ? new(instance.With(setups: Shortened(instance, LeastSetups.Paths(instance, _ => 0))), order => order)
            : null;
    }

    // The first job stands for all the work, and the arcs and dates are dropped.
    private static FamilyRelaxation OneJobEach(Instance instance, ImmutableArray<ImmutableArray<int>> members)
    {
        var paths = LeastSetups.Paths(instance, _ => 0);
        ImmutableArray<int> firsts = [.. members.Skip(1).Where(jobs => !jobs.IsEmpty).Select(jobs => jobs[0])];
        var bare = instance.Without(~Features.Setups).With(setups: Shortened(instance, paths));
        var easier = bare.Only(firsts).With(duration: [instance.Duration.Sum(), .. firsts.Skip(1).Select(_ => 0L)]);
        return new(easier, order => Visiting(instance, members, paths, [.. order.Select(at => instance.Setups.FamilyOf(firsts[at]) + 1)]));
    }

    // A family that the quickest ways visit several times gives one job to each visit, and the rest to its last.
    private static ImmutableArray<int> Visiting(Instance instance, ImmutableArray<ImmutableArray<int>> members, ShortestPaths paths, ImmutableArray<int> tour)
    {
        var legs = tour.Prepend(instance.Setups.Initial + 1).Zip(tour, (from, to) => paths.Through(from, to).Append(to));
        ImmutableArray<int> stops = [0, .. legs.SelectMany(leg => leg)];
        var visits = Positions.Grouped(members.Length, stops.Length, at => stops[at]);
        var placed = members.SelectMany((jobs, node) => jobs.Select((job, at) => (Job: job, Visit: visits[node][Math.Min(at, visits[node].Length - 1)])));
        return instance.Graph.OrderLike([.. placed.OrderBy(entry => entry.Visit).Select(entry => entry.Job)]);
    }

    private static SetupTable Shortened(Instance instance, ShortestPaths paths)
    {
        var table = instance.Setups;
        string? Name(int family) => family == SetupTable.NoFamily ? null : table.Names[family];
        return SetupTable.Of(
            [.. instance.Jobs.Select(job => Name(table.FamilyOf(job)))],
            Name(table.Initial),
            from current in Enumerable.Range(SetupTable.NoFamily, table.FamilyCount + 1)
            from next in Enumerable.Range(0, table.FamilyCount)
            select (Name(current), table.Names[next], paths.Length(current + 1, next + 1)));
    }
}
