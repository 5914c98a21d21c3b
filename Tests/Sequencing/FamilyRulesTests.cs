using OneMachine.Sequencing;

namespace OneMachine.Tests.Sequencing;

/// <summary>What few families allow: orders inside a family, and the relaxation with the triangle inequality.</summary>
public class FamilyRulesTests
{
    [Property(MaxTest = 600)]
    public Property The_orders_inside_families_keep_the_optimum() => Laws.ForAll(
        Mixes.Whole(7, shape => shape is { Precedence: false, Lags: false, Objective: not (Objective.CourseDuration or Objective.TotalCost) }), problem =>
    {
        var instance = problem.Instance.Assume<Weighted>();
        Assert.Equal(Exactness.ByRecursion(instance), Exactness.ByRecursion(FamilyOrder.Imposed(instance)));
    });

    [Fact]
    public void A_light_job_may_overtake_its_family_where_that_family_is_a_short_cut()
    {
        // From a to c is slow unless it leads through b, and the job that costs least there is the short one, although
        // it is the less dense.
        Job[] jobs = [Of("a", 1, 90), Of("b", 1, 0), Of("b", 20, 1) with { Id = "long" }, Of("c", 1, 50)];
        var problem = Problem.Create(jobs).WithSetups([new("a", "c", 100), new("c", "a", 100), new("b", "a", 100)]);
        var instance = Exactness.Of(problem);
        Exactness.Reaches(problem, SubsetBeam.Steps(instance, Context.Pure), 90 + (3 * 50) + 23);
    }

    [Property(MaxTest = 300)]
    public Property The_relaxation_is_a_bound_and_its_order_restores_to_one_of_all_jobs() => Laws.ForAll(
        Mixes.Whole(
            7,
            shape =>
                shape is { Setups: true, Lags: false, Objective: Objective.Makespan or Objective.WeightedCompletion })
            .Where(problem => FamilyRelaxation.Of(problem.Instance.Assume<Weighted>()) is not null),
        problem =>
        {
            var instance = problem.Instance.Assume<Weighted>();
            var (easier, restore) = FamilyRelaxation.Of(instance)!;
            Assert.False(Exactness.ByRecursion(easier) > Exactness.ByRecursion(instance));
            Assert.Equal(instance.Jobs, restore(easier.Graph.Order).Order());
        });

    [Fact]
    public void The_makespan_of_many_jobs_in_few_families_is_proven_with_short_cuts_taken_more_than_once()
    {
        // Every change takes 50, except to or from the hub, so the best order returns to the hub between any two of the
        // other five.
        var jobs = Enumerable.Range(0, 3000).Select(j => new Job($"j{j}", 1 + (j % 7)) { Family = $"f{j % 6}" })
            .ToArray();
        var rows = from current in Enumerable.Range(0, 6)
                   from next in Enumerable.Range(0, 6)
                   where current != next
                   select new Setup($"f{current}", $"f{next}", current == 0 || next == 0 ? 1 : 50);
        var problem = Problem.Create(jobs, Objective.Makespan).WithSetups(rows);
        var optimum = (Int128)jobs.Sum(job => job.Duration) + 8;
        var instance = problem.Instance.Assume<Weighted>();
        Assert.Equal(optimum, Exactness.ByRecursion(FamilyRelaxation.Of(instance)!.Easier));
        var steps = SubsetMethod.Member.Search(instance, Context.Pure.For(instance));
        Exactness.Reaches(problem, steps, optimum);
    }

    // Sparse tables with set-ups inside a family and from the initial one. Past 200 families the rules take other
    // paths.
    [Property(MaxTest = 300)]
    public void A_family_is_no_short_cut_only_if_its_jobs_can_join_each_other_at_no_loss(int seed, bool isLarge)
    {
        var (instance, order) = Drawn(new(seed), isLarge);
        var table = instance.Setups;
        long Makespan(IEnumerable<int> jobs) => Timing.EarliestRuns(instance, jobs).Last().End;
        var moves = from job in order
                    where FamilyOrder.IsNoShortCut(table, table.FamilyOf(job))
                    from other in order.Remove(job).Where(other => table.FamilyOf(other) == table.FamilyOf(job))
                    select order.Remove(job).Insert(order.Remove(job).IndexOf(other) + 1, job);
        Assert.All(moves, moved => Assert.InRange(Makespan(moved), 0, Makespan(order)));
    }

    [Property(MaxTest = 300)]
    public void No_job_starts_sooner_after_another_than_the_least_set_ups_say(int seed, bool isLarge)
    {
        var (instance, order) = Drawn(new(seed), isLarge);
        var (runs, least, table) =
            (Timing.EarliestRuns(instance, order).ToImmutableArray(), new LeastSetups(instance), instance.Setups);
        Assert.All(runs.Index(), one => Assert.All(runs[(one.Index + 1)..], later => Assert.InRange(
            least.Between(table.FamilyOf(one.Item.Job), table.FamilyOf(later.Job)), 0, later.Start - one.Item.End)));
    }

    private static (Compulsory Instance, ImmutableArray<int> Order) Drawn(Random random, bool isLarge)
    {
        string Family() => $"f{random.Next(3)}";
        var others = Enumerable.Range(0, isLarge ? LeastSetups.MostFamilies : 0).Select(at => $"other{at}");
        var families = Enumerable.Range(0, 6).Select(_ => Family()).Concat(others).ToArray();
        var rows = Enumerable.Range(0, 12).Select(at => new Setup(at < 3 ? null : Family(), Family(), random.Next(9)));
        var problem = Problem.Create(families.Select((family, j) => new Job($"j{j}", 1, family: family)))
            .WithSetups(rows.DistinctBy(row => (row.From, row.To)))
            .WithInitialFamily(random.Next(2) == 0 ? "f3" : Family());
        return (Exactness.Of(problem), Positions.Identity(6));
    }

    private static Job Of(string family, decimal duration, decimal weight) =>
        new(family, duration, weight) { Family = family };
}
