using System.Text.Json;
using OneMachine.Tests.WhatIf;

namespace OneMachine.Tests.Library;

public class TrapTests
{
    [Property(MaxTest = 50)]
    public Property System_text_json_reads_back_what_it_wrote() => Laws.ForAll(AllOrders.Problems, problem =>
    {
        var solution = problem.Solve(new() { Previous = Questions.AnyOrder(problem, 1) });
        var web = JsonSerializerOptions.Web;
        Assert.Equal(problem, JsonSerializer.Deserialize<Problem>(JsonSerializer.Serialize(problem)));
        Assert.Equal(solution, JsonSerializer.Deserialize<Solution>(JsonSerializer.Serialize(solution, web), web));
    });

    [Fact]
    public void The_serializer_of_Verify_leaves_out_the_timing() => Assert.DoesNotContain(
        "\"Elapsed\"", Argon.JsonConvert.SerializeObject(Questions.Three.Solve()), StringComparison.Ordinal);

    [Property]
    public Property Dropping_jobs_keeps_the_order_of_the_rest() =>
        Laws.ForAll(new Shape { Lags = true }.Problems, problem =>
        {
            var gone = problem.Jobs.Where((_, at) => at % 2 == 1).Select(job => job.Id).ToArray();
            var rest = problem.WithoutJobs(gone);
            Assert.All(rest.Jobs, job => Assert.Equal(
                Questions.Ancestors(problem, job.Id).Except(gone).Order(), Questions.Ancestors(rest, job.Id).Order()));
        });

    [Fact]
    public void Set_ups_for_no_job_are_pointed_out()
    {
        var solution = Problem.Create([new("a", 1, family: "Red")]).WithSetups([new(null, "red", 5)]).Solve();
        Assert.Contains("Warning: no set-up is for the family", solution.ToTable(), StringComparison.Ordinal);
        Assert.Contains(solution.Notices(), text => text.Contains("meant as \"red\"", StringComparison.Ordinal));
    }

    [Fact]
    public void A_job_changes_only_in_what_is_given() => Assert.Equal(
        new Job("a", 5, 2, ["c"], due: 9), new Job("a", 1, 2, ["b"], due: 9).With(duration: 5, after: ["c"]));

    [Theory]
    [InlineData("hours", null, 20, 3)]
    [InlineData("minutes", null, 500, 2)]
    [InlineData("hours", 24, 20, 1)]
    [InlineData("days", null, 20, 20)]
    public void A_day_follows_the_unit_unless_it_is_stated(string unit, int? perDay, int end, int day)
    {
        var axis = new TimeAxis().With(start: new(2027, 3, 1), unitsPerDay: perDay).With(unit: unit);
        var problem = Questions.Three.WithTimeAxis(axis);
        Assert.Equal(new(2027, 3, day), axis.EndDate(end));
        Assert.Equal(problem, ProblemFile.Parse(problem.ToJson()));
    }

    [Fact]
    public void Faults_name_properties_and_not_flags() => Assert.All<SolveOptions>(
        [new() { First = ["b"] }, new() { Freeze = 1 }, new() { Then = Objective.LateJobs }],
        options => Assert.Matches(
            @"^SolveOptions\.(?!.*--)", Assert.Throws<FaultException>(() => Questions.Three.Solve(options)).Message));

    [Fact]
    public void A_null_is_named()
    {
        var (problem, none, lost) = (Questions.Three, default(Problem)!, default(Solution)!);
        Assert.All<Action>(
            [
                () => none.Solve(), () => none.Search(), () => none.Explain(), () => none.Why("a"),
                () => none.MoreTime(), () => none.Alternatives(), () => none.Orders(), () => none.ToJson(),
                () => lost.ToTable(), () => lost.Notices(), () => problem.WithJob(null!),
                () => problem.WithTimeAxis(null!), () => problem.Check(default(Schedule)!),
                () => problem.Solve(new() { Method = null! }), () => ProblemFile.Load(default(Stream)!),
                () => ProblemFile.Parse(null!), () => Precedence.Ichimori.SmithRule(none),
            ],
            call => Assert.Throws<ArgumentNullException>(call));
        Assert.All<Action>(
            [
                () => Problem.Create([null!]), () => problem.WithCourses([null!]), () => problem.WithLags([null!]),
                () => problem.WithSetups([null!]), () => problem.WithUnavailable([null!]),
            ],
            call => Assert.Contains("is null", Assert.Throws<FaultException>(call).Message, StringComparison.Ordinal));
    }
}
