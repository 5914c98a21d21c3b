using System.Globalization;

namespace OneMachine.Sequencing;

/// <summary>A makespan with windows and set-ups, mirrored in time about a horizon.</summary>
/// <remarks>
/// Releases become deadlines, and arcs and set-ups turn round. One more job, which follows all others, stands for the
/// machine's first state. The mirror has a schedule exactly if the instance has one that ends by the horizon.
/// </remarks>
internal sealed class Mirror
{
    private readonly Bottleneck instance;
    private readonly Bottleneck undated;

    // The mirror's first job needs no set-up, but a free one would make each family's shortest set-up 0 in every
    // bound. So it takes the longest, and the mirror's clock starts that much sooner.
    private readonly long lead;

    /// <summary>O(families² + arcs), for an instance in <see cref="Scope"/>.</summary>
    public Mirror(Bottleneck instance)
    {
        this.instance = Scope.Admits(instance) ? instance : throw new ArgumentException("The instance has no mirror.");
        lead = TourConditions.LongestSetup(instance);
        var arcs = instance.Graph.Arcs().Select(arc => (arc.To, arc.From))
            .Concat(instance.Jobs.Select(job => (job, instance.Count)));
        undated = instance.Without(~Features.None).WithNewJobs(1)
            .With(graph: Dag.FromArcs(instance.Count + 1, arcs), setups: Reversed(instance.Setups))
            .WithCosts(Costs.GreatestLateness(instance.CostScale, instance.Repeated(0).Add(0)))
            .Assume<Bottleneck>();
    }

    /// <summary>All that it can turn round.</summary>
    public static Scope<Bottleneck> Scope { get; } =
        new(Features.Precedence | Features.Releases | Features.Deadlines | Features.Setups, TourConditions.IsPath);

    /// <summary>The mirror of the schedules that end by a horizon.</summary>
    public Bottleneck About(long horizon) => undated.With(
        release: [.. instance.Deadline.Append(horizon).Select(deadline => lead + Math.Max(0, horizon - deadline))],
        deadline: [.. instance.Release.Append(0).Select(release => lead + horizon - release)]);

    /// <summary>The schedule that one of a mirror stands for, with each job as early as it can run.</summary>
    public Plan Restored(Plan mirrored) => Plan.InOrder(instance, mirrored.Jobs.Reverse().Skip(1));

    private SetupTable Reversed(SetupTable table)
    {
        var families = Positions.Identity(table.FamilyCount + 1);
        var names = ImmutableArray.CreateRange(families, family => family.ToString(CultureInfo.InvariantCulture));
        var start = table.FamilyCount;
        var rows = from current in families.Remove(start)
                   from next in families
                   select new SetupRow(
                       names[current], names[next], table.Between(next == start ? table.Initial : next, current));
        return SetupTable.Of(
            [.. instance.Jobs.Select(job => names[table.FamilyOf(job)]), names[start]],
            initial: null,
            rows.Concat(names.Select(name => new SetupRow(null, name, lead))));
    }
}
