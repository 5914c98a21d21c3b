using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using OneMachine.Backends;
using OneMachine.Output;
using OneMachine.Tests.Courses;

namespace OneMachine.Tests.Backends;

/// <summary>Every export, read back as a file by HiGHS.</summary>
public partial class LpFileTests
{
    private static readonly string[] Keywords =
        ["bin", "binary", "bound", "bounds", "free", "gen", "general", "max", "min", "semi", "sos", "st"];

    private static readonly Dictionary<string, Gen<Problem>> ProblemsFor = new()
    {
        ["course-ilp"] = CourseProblems.WithFixedEnds,
        ["early-set"] = new Shape { Objective = Objective.LateJobs }.Problems,
        ["blp"] = EqualJobs.Problems(),
    };

    [Fact]
    public void Every_method_that_exports_is_tried() =>
        Assert.Equal(Solver.Exporters.Order(), ProblemsFor.Keys.Order());

    [Property(MaxTest = 60)]
    public Property The_file_keeps_to_the_format_and_has_the_problems_optimum() => Prop.ForAll(
        Gen.Elements<string>(ProblemsFor.Keys).SelectMany(method => ProblemsFor[method]
            .Where(problem => Solver.Program(problem, method).IsSuccess && BruteForce.Optimum(problem) is not null)
            .Select(problem => (method, problem))).ToArbitrary(),
        export =>
        {
            var program = Solver.Program(export.problem, export.method).OrThrow();
            string[] names = [.. Enumerable.Range(0, program.Variables.Length).Select(program.Name)];
            Assert.All(names, name => Assert.Matches(SafeName(), name));
            Assert.Empty(names.Intersect(Keywords, StringComparer.OrdinalIgnoreCase));
            Assert.Distinct(names);

            using var text = new StringWriter();
            LpWriter.Write(text, export.problem.Instance, program);
            Assert.All(text.ToString().Split('\n'), line => Assert.InRange(line.Length, 0, 510));
            Assert.Equal((double)BruteForce.Optimum(export.problem)!, Optimum(text.ToString()), 1e-6);
        });

    private static double Optimum(string text)
    {
        var (highs, path) = (HighsApi.Create(), Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.lp"));
        try
        {
            File.WriteAllText(path, text);
            Assert.Equal(0, HighsApi.SetOption(highs, "output_flag", "false"));
            Assert.Equal(0, HighsApi.SetOption(highs, "threads", "1"));
            Assert.Equal(0, Function<ReadModel>("Highs_readModel")(highs, path));
            Assert.Equal((0, HighsApi.ModelStatus.Optimal), (HighsApi.Run(highs), HighsApi.Status(highs)));
            return Function<ObjectiveValue>("Highs_getObjectiveValue")(highs);
        }
        finally
        {
            HighsApi.Destroy(highs);
            File.Delete(path);
        }
    }

    private static T Function<T>(string name) => Marshal.GetDelegateForFunctionPointer<T>(
        NativeLibrary.GetExport(NativeLibrary.Load(HighsApi.FileName, typeof(HighsApi).Assembly, null), name));

    // No reader can take it for a number or an exponent.
    [GeneratedRegex("^(?!e|inf|nan)[a-z][a-z0-9_]{0,254}$", RegexOptions.IgnoreCase)]
    private static partial Regex SafeName();

    private delegate int ReadModel(nint highs, [MarshalAs(UnmanagedType.LPUTF8Str)] string path);

    private delegate double ObjectiveValue(nint highs);
}
