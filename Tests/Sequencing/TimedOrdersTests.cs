using OneMachine.Sequencing;

namespace OneMachine.Tests.Sequencing;

/// <summary>Courses for which waiting can pay, with lags and set-ups.</summary>
public class TimedOrdersTests
{
    [Property(MaxTest = 250)]
    public Property The_branching_alone_equals_brute_force() => Laws.ForAll(
        Gen.Elements(Mixes.WithLagsOrSetups.Where(shape => shape.Objective == Objective.CourseDuration))
            .SelectMany(shape => shape.Problems),
        problem =>
            Exactness.Reaches(
                problem, TimedOrders.Steps(Exactness.Of(problem), Context.Pure), (Int128?)BruteForce.Optimum(problem)));

    [Property]
    public Property The_recursion_with_set_ups_equals_brute_force() => Laws.ForAll(
        Gen.Elements(
            Mixes.WithLagsOrSetups.Where(shape => shape is { Objective: Objective.CourseDuration, Lags: false }))
            .SelectMany(shape => shape.Problems),
        problem =>
            Exactness.Reaches(
                problem, SubsetDp.Steps(Exactness.Of(problem), Context.Pure), (Int128?)BruteForce.Optimum(problem)));

    [Fact]
    public void A_course_waits_to_begin_until_a_lag_from_outside_it_is_nearly_over()
    {
        Job[] jobs = [new("prime", 1), new("mask", 2), new("paint", 3, after: ["mask"])];
        var problem = Problem.Create(jobs, Objective.CourseDuration, courses: [new("hire", ["mask", "paint"])])
            .WithLags([new("prime", "paint", 10)]);
        var solution = problem.Search().Last();
        Assert.Equal((Status.Optimal, 5), (solution.Status, solution.Objective));
    }

    [Property]
    public void A_difference_program_gives_the_earliest_of_its_cheapest_times(int seed)
    {
        const int Count = 4;
        var random = new Random(seed);
        var variables = Enumerable.Range(0, Count);
        var program = new DifferenceProgram(
            [.. variables.Select(_ => new Period(random.Next(3), random.Next(3, 7)))],
            [.. variables.Select(_ => (long)random.Next(-4, 5))],
            [
                .. from to in variables from before in Enumerable.Range(0, to) where random.Next(2)
                    == 0 select new Separation(before, to, random.Next(3)),
            ]);
        var points = program.Windows.Aggregate((IEnumerable<ImmutableArray<long>>)[[]], (shorter, window) =>
            shorter.SelectMany(
                times => Enumerable.Range((int)window.From, (int)window.Length + 1).Select(time => times.Add(time))));
        var best = points.Where(
            times => program.Separations.All(rule => times[rule.To] - times[rule.From] >= rule.Length))
            .OrderBy(program.CostOf).Select(times => times.ToArray()).FirstOrDefault();
        Assert.Equal(best, program.Solve()?.ToArray());
    }
}
