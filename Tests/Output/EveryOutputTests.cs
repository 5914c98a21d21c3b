namespace OneMachine.Tests.Output;

/// <summary>A feature that is solved but cannot be shown is of no use.</summary>
public class EveryOutputTests
{
    [Fact]
    public void Every_mix_of_features_can_be_explained_and_written_in_every_format()
    {
        var random = new Random(7);
        var shapes = Mixes.WithCalendar.Concat(Mixes.WithOptionalJobs.Where((_, at) => at % 3 == 0));
        var problems = shapes.Select(shape => shape.Draw(random)).Where(problem => !Mixes.IsRefused(problem));
        Assert.All(problems, problem =>
        {
            var solution = problem.Solve(new() { StepLimit = 3 });
            string[] texts =
            [
                solution.ToTable(), solution.ToJson(), solution.ToCsv(), solution.ToSvg(), solution.ToHtml(),
                $"{solution}", $"{problem.Explain()}",
                problem.Why(problem.Jobs[0].Id, new() { StepLimit = 3 }).ToJson(),
            ];
            Assert.All(texts, Assert.NotEmpty);
            Assert.Equal(problem, ProblemFile.Parse(problem.ToJson()));
        });
    }

    [Fact]
    public void Changeovers_that_only_cost_are_not_denied()
    {
        var problem = Problem.Create([new("a", 1) { Family = "x" }, new("b", 1) { Family = "y" }], Objective.TotalCost)
            .WithSetups([new("x", "y", 0) { Price = 5 }, new("y", "x", 0) { Price = 7 }]);
        Assert.Contains("No changeover takes any time.", problem.Solve().ToTable(), StringComparison.Ordinal);
    }
}
