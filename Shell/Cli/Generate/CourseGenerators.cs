using System.CommandLine;
using OneMachine.Courses;

namespace OneMachine.Cli;

/// <summary>The random experiments and the hardness construction of Musatova and Lazarev.</summary>
internal static class CourseGenerators
{
    private const string Paper = "Musatova and Lazarev";

    public static IEnumerable<Generator> All() => [Experiment("sparse", 0.1), Experiment("dense", 0.5), Hardness()];

    private static Generator Experiment(string name, double density)
    {
        var (jobs, seed) = (Options.Whole("--jobs", "How many jobs.", 100), Generator.Seed());
        var courses = Options.Whole("--courses", "How many courses.", 5, value: "K");
        var about =
            $"{Paper}: courses in a random graph that links {Words.Number((decimal)density * 100)}% of the pairs "
                + "of jobs.";
        return new(
            new($"courses-{name}", about) { jobs, courses, seed },
            (parsed, _) => Generators.Courses(
                parsed.Within(jobs, 2, Generators.MostLinkedJobs), parsed.Within(courses, 1, Generators.MostCourses),
                density, parsed.GetValue(seed)));
    }

    private static Generator Hardness()
    {
        var command = new Command(
            "courses-from-completion",
            $"{Paper}, Theorem 1: weighted completion under precedence, as course durations.");
        var input = new ProblemOptions(command);
        return new(command, (parsed, terminal) =>
        {
            var reduction = CourseHardness.Reduce(input.Load(parsed, terminal));
            terminal.Tell($"The optimum is that of the given problem plus {Words.Number(reduction.Offset)}.\n");
            return reduction.Problem;
        });
    }
}
