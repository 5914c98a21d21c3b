using OneMachine.Preemptive;

namespace OneMachine.Tests.Preemptive;

public class WsrptTests
{
    private static readonly Shape AnyLengths =
        new() { Preemptive = true, Releases = true, Precedence = false, MaxJobs = 5, MaxDuration = 3 };

    [Property]
    public Property Its_schedule_and_bound_enclose_the_optimum_in_any_units() =>
        Laws.ForAll(AnyLengths.Problems, problem =>
        {
            var optimum = BruteForce.Optimum(problem);
            Assert.True(Laws.IsSound(problem, "wsrpt", optimum).Objective >= optimum);
            Laws.IsSound(Shape.Rescaled(problem, 1e16m, 1e8m), "wsrpt", optimum * 1e24m);
            Laws.IsSound(Shape.Rescaled(problem, 0.25m, 1e16m), "wsrpt", optimum * 0.25e16m);
        });

    [Property]
    public Property It_is_exact_with_one_positive_weight() =>
        Laws.ForAll((AnyLengths with { MaxWeight = 1 }).Problems, problem => Laws.IsExact(problem, "wsrpt"));

    [Fact]
    public void The_bound_charges_an_interrupted_job_for_its_mean_busy_time()
    {
        var problem = Problem.Create([new("a", 3, 1), new("b", 3, 3, release: 2)], preemptive: true);
        Assert.Equal("[a 0..3, b 3..6]", Wsrpt.Schedule(problem).ToString());
        Assert.Equal((3 * 5) + 4, Wsrpt.LowerBound(problem));
    }
}
