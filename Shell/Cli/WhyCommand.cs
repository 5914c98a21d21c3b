using System.CommandLine;
using OneMachine.Input;
using OneMachine.Output;

namespace OneMachine.Cli;

/// <summary><c>onemachine why</c>.</summary>
internal static class WhyCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "why", "Say why a job stands where it does, or is left out, and what changing that would cost.");
        var input = new ProblemOptions(command);
        var job = new Argument<string>("JOB") { Description = "The job's id or name, or a course such as an actor." };
        command.Add(job);
        var report = new ReportOptions(command, "an answer");
        var search = new SearchOptions(command);
        command.SetAction(parsed =>
        {
            var options = search.Read(parsed, terminal);
            var (loaded, word) = (input.LoadWithSource(parsed, terminal), parsed.GetRequiredValue(job));
            var (path, isJson) = report.Prepare(parsed, terminal);
            var width = Terminal.IsOutput(path) && terminal.OutputIsScreen ? terminal.Width() : int.MaxValue;
            Action<TextWriter> Wrapped(string text) => writer => writer.Write(string.Concat(
                text.Split('\n').SelectMany(sentence => Labels.Wrap(sentence, width)).Select(line => $"{line}\n")));
            if (LeftOut(loaded, word) is { } row)
            {
                terminal.Write(
                    path, isJson ? writer => RowReport.WriteJson(writer, row) : Wrapped(RowReport.Sentence(row)));
                return Exit.Success;
            }

            if (!IsJob(loaded.Problem, word) && loaded.Problem.Courses.Any(course => course.Id == word))
            {
                var answer = SolveCommand.Watched(terminal, options, (watched, stop) =>
                    OfCourse(loaded.Problem, word, watched, stop));
                terminal.Write(path, isJson ? answer.WriteJson : Wrapped($"{answer}"));
                return answer.Result.Solution.Objective is null ? Exit.NoSchedule : Exit.Success;
            }

            var why = SolveCommand.Watched(terminal, options, (watched, stop) =>
                loaded.Problem.Why(word, watched, stop));
            terminal.Write(path, isJson ? writer => writer.Write(why.ToJson()) : Wrapped($"{why}"));
            return why.Solution.Objective is null ? Exit.NoSchedule : Exit.Success;
        });
        return command;
    }

    // The second solve can be much the harder, so it is held to about the time of the first.
    private static CourseAnswer OfCourse(Problem problem, string id, SolveOptions options, CancellationToken stop)
    {
        var isTimed = options.TimeLimit > TimeSpan.Zero;
        var solution = problem.Solve(isTimed ? options with { TimeLimit = options.TimeLimit / 2 } : options, stop);
        var seconds = Math.Min(options.TimeLimit.TotalSeconds / 2, Math.Max(3, 2 * solution.Elapsed.TotalSeconds));
        var brief = isTimed ? options with { TimeLimit = TimeSpan.FromSeconds(seconds) } : options;
        var answer = new CourseAnswer(new(solution), id);
        var tighter = answer.Tightened()?.Solve(brief with { Method = Solver.Auto, OnProgress = null }, stop);
        return answer with { Tighter = tighter };
    }

    private static bool IsJob(Problem problem, string word) =>
        problem.Jobs.Any(job => job.Id == word || job.Name == word);

    // The row with this id or name, if no job has it.
    private static RowRecord? LeftOut(LoadedProblem loaded, string word) =>
        word.Length == 0 || IsJob(loaded.Problem, word) ? null
        : loaded.Source?.Account.Records.FirstOrDefault(row => row.Id == word || row.Name == word);
}
