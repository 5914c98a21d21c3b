namespace OneMachine.Sequencing;

/// <summary>An easier instance, in which each set-up is as short as the quickest way through other families.</summary>
/// <param name="Easier">
/// With linear costs, the same jobs, each family in a fixed order. For makespan, one job a family.
/// </param>
/// <param name="Restore">The order of the given instance's jobs that an order of its jobs suggests.</param>
/// <remarks>Its optimum is a lower bound, and is the optimum if the restored order costs no more.</remarks>
internal sealed record FamilyRelaxation(Weighted Easier, Func<ImmutableArray<int>, ImmutableArray<int>> Restore)
{
    /// <summary>
    /// The relaxation, given the user's own dates; null where it would be no easier. O(n + families³).
    /// </summary>
    public static FamilyRelaxation? Of(Weighted instance)
    {
        var (table, members) = (instance.Setups, LeastSetups.Members(instance));
        var shared = Enumerable.Range(0, table.FamilyCount).Where(family => members[family + 1].Length > 1);
        bool IsShortCut(int family) => table.Between(family, family) == 0 && !FamilyOrder.IsNoShortCut(table, family);
        return !shared.Any() || table.FamilyCount > LeastSetups.MostFamilies ? null
            : instance.As<Bottleneck>() is { IsMakespan: true } ? OneJobEach(instance, members)
            : FamilyOrder.RatiosCanRule(instance) && shared.Any(IsShortCut)
                ? new(Shortened(instance, LeastSetups.Paths(instance, _ => 0)), order => order)
            : null;
    }

    // The first job stands for all the work, and the arcs and dates are dropped.
    private static FamilyRelaxation OneJobEach(Weighted instance, ImmutableArray<ImmutableArray<int>> members)
    {
        var paths = LeastSetups.Paths(instance, _ => 0);
        ImmutableArray<int> firsts = [.. members.Skip(1).Where(jobs => !jobs.IsEmpty).Select(jobs => jobs[0])];
        var easier = Shortened(instance.Without(~Features.Setups), paths).Only(firsts)
            .With(duration: [instance.Duration.Sum(), .. firsts.Skip(1).Select(_ => 0L)]);

        // A family that the quickest ways visit several times gives one job to each visit, and the rest to its last.
        ImmutableArray<int> Restore(ImmutableArray<int> order)
        {
            var tour = order.Select(at => instance.Setups.FamilyOf(firsts[at]) + 1);
            var legs = tour.Prepend(instance.Setups.Initial + 1)
                .Zip(tour, (from, to) => paths.Through(from, to).Append(to));
            ImmutableArray<int> stops = [0, .. legs.SelectMany(leg => leg)];
            var visitsTo = Positions.Grouped(members.Length, stops.Length, at => stops[at]);
            int Visit(int place, int at) => visitsTo[place][Math.Min(at, visitsTo[place].Length - 1)];
            var placed = members.SelectMany((jobs, place) =>
                jobs.Select((job, at) => (Job: job, Visit: Visit(place, at))));
            return instance.Graph.OrderLike([.. placed.OrderBy(entry => entry.Visit).Select(entry => entry.Job)]);
        }

        return new(easier, Restore);
    }

    private static Weighted Shortened(Weighted instance, ShortestPaths paths)
    {
        var table = instance.Setups;
        string? Name(int family) => family == SetupTable.NoFamily ? null : table.Names[family];
        var rows = from current in Enumerable.Range(SetupTable.NoFamily, table.FamilyCount + 1)
                   from next in Enumerable.Range(0, table.FamilyCount)
                   select new SetupRow(Name(current), table.Names[next], paths.Length(current + 1, next + 1));
        ImmutableArray<string?> families = [.. instance.Jobs.Select(job => Name(table.FamilyOf(job)))];
        return instance.With(setups: SetupTable.Of(families, Name(table.Initial), rows));
    }
}
