using OneMachine.Sequencing;

namespace OneMachine.Tests.Selecting;

/// <summary>The recursion over sets with optional jobs, with no heuristic beside it.</summary>
public class SelectionBeamTests
{
    private static readonly Gen<Problem> Problems =
        Gen.Elements(Mixes.WithOptionalJobs.Where(shape => !shape.Preemptive)).SelectMany(shape => shape.Problems);

    [Property(MaxTest = 300)]
    public Property It_equals_brute_force() => Laws.ForAll(Problems, problem =>
        Reaches(problem, (Int128?)(BruteForce.Optimum(problem) / problem.Instance.CostScale.Unit)));

    // With no common divisor the ticks are coarse, and some jobs are shorter than one.
    [Property(MaxTest = 100)]
    public Property Odd_times_change_nothing() => Laws.ForAll(Problems, small =>
    {
        var large = Shape.Rescaled(small, 1000, 1);
        var problem = large.WithJobs(large.Jobs.Select((job, at) => job with { Duration = job.Duration + (7 * at) }));
        Reaches(problem, BySubsets(problem));
    });

    [Property(MaxTest = 10)]
    public Property Orders_with_windows_equal_the_best_subset() => Laws.ForAll(
        Gen.Choose(0, 1 << 30).Select(seed => Orders(new Random(seed))),
        problem => Reaches(problem, BySubsets(problem)));

    [Fact]
    public void An_optional_job_may_be_the_only_way_to_meet_a_deadline()
    {
        var grey = new Job("grey", 1) { Family = "grey" }.WithPrices(new() { Skip = 0, Delay = 2 });
        var problem = Problem.Create([new("white", 1, deadline: 3) { Family = "white" }, grey], Objective.TotalCost)
            .WithSetups([new("black", "white", 9)]).WithInitialFamily("black");
        Assert.All([Solver.Auto, "subsets"], method => Laws.IsExact(problem, method, 2));
        Assert.Equal(2, problem.Search("local-search").Last().Objective);
    }

    private static Int128? BySubsets(Problem problem)
    {
        var method = problem.Instance.Costs.HasOptionalJobs ? "subsets" : Solver.Auto;
        return (Int128?)(problem.Search(method).Last().Objective / problem.Instance.CostScale.Unit);
    }

    private static void Reaches(Problem problem, Int128? optimum)
    {
        var instance = problem.Instance.Assume<Selectable>();
        if (Labeling.Covers(instance) && !instance.Costs.TakesMaximum)
        {
            Exactness.Reaches(problem, SelectionBeam.Steps(instance, Context.Pure, firstWidth: 1), optimum);
        }
    }

    private static Problem Orders(Random random)
    {
        Job Order(int number)
        {
            var (duration, release) = (random.Next(1, 10), random.Next(25));
            var due = release + duration + random.Next(10);
            return new Job($"o{number}", duration, release: release, due: due, deadline: due + 3)
            {
                Family = $"f{number}",
                Prices = new() { Tardiness = random.Next(5), Skip = random.Next(20) },
            };
        }

        var jobs = Enumerable.Range(0, 9).Select(Order).ToArray();
        var setups = jobs.SelectMany(_ => jobs, (one, other) => new Setup(one.Family, other.Family!, random.Next(6)));
        return Problem.Create(jobs, Objective.TotalCost).WithSetups(setups);
    }
}
