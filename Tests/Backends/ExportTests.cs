using OneMachine.Output;
using OneMachine.Preemptive;
using Report = OneMachine.Search.Report;

namespace OneMachine.Tests.Backends;

public class ExportTests
{
    private const string TwoJobs = """
        { "preemptive": true, "jobs": [
          { "id": "slow\nEnd", "duration": 1, "weight": 0.5 },
          { "id": "urgent", "duration": 1, "weight": 3, "release": 0.5 } ] }
        """;

    [Fact]
    public Task The_Boolean_model_is_written_in_the_users_units() =>
        Verify(CommandLine.Pipe(TwoJobs, "export", "-", "--method", "blp").ToString());

    [Fact]
    public Task A_request_without_a_program_is_refused() => Verify(string.Concat(
        CommandLine.Pipe(TwoJobs, "export", "-", "--method", "wsrpt"),
        CommandLine.Pipe(TwoJobs, "export", "-", "--method", "bpl"),
        CommandLine.Pipe(TwoJobs.Replace("true", "false", StringComparison.Ordinal), "export", "-", "--method", "blp"),
        CommandLine.Pipe(TwoJobs.Replace("true", "false", StringComparison.Ordinal), "export", "-"),
        CommandLine.Pipe(TwoJobs.Replace("0.5 } ]", "0.000001 } ]", StringComparison.Ordinal), "export", "-"))
        .Replace(Words.List(Solver.Exporters), "(the methods)", StringComparison.Ordinal)
        .Replace(Words.List(Solver.Exporters, "or"), "(one of the methods)", StringComparison.Ordinal));

    [Fact]
    public Task Every_kind_of_variable_and_row_is_written()
    {
        using var writer = new StringWriter();
        var program = new LinearProgram(
            [Variable.Binary(-1), new(-2, 5, 0), new(0, 1, 30, IsInteger: false)],
            [Constraint.AtMost(-4, [new(0, -1), new(1, 2)]), Constraint.AtLeast(0, [])])
        { Constant = -12 };
        LpWriter.Write(writer, Problem.Create([new("a", 1)]).Instance, program);
        return Verify(writer.ToString());
    }

    [Property(MaxTest = 60)]
    public Property The_exported_models_optimum_is_the_problems() => Laws.ForAll(EqualJobs.Problems(), problem =>
    {
        var program = Solver.Program(problem, BooleanSearch.Row.Name).OrThrow();
        var costs = OutsideLaws.Context.CpSat(new(program)).OfType<Report.Point>()
            .Select(point => (decimal?)Programs.ValueAt(program, point.Values));
        Assert.Equal(BruteForce.Optimum(problem), costs.Min());
    });
}
