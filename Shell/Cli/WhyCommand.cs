using System.CommandLine;
using OneMachine.Input;
using OneMachine.Output;

namespace OneMachine.Cli;

/// <summary><c>onemachine why</c>.</summary>
internal static class WhyCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("why", "Say why a job stands where it does, and what it would cost to put it first.");
        var input = new ProblemOptions(command);
        var job = new Argument<string>("JOB") { Description = "The job's id or name." };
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

            var why = SolveCommand.Watched(terminal, options, (watched, stop) =>
                loaded.Problem.Why(word, watched, stop));
            terminal.Write(path, isJson ? writer => writer.Write(why.ToJson()) : Wrapped($"{why}"));
            return why.Solution.Objective is null ? Exit.NoSchedule : Exit.Success;
        });
        return command;
    }

    // The row with this id or name, if no job has it.
    private static RowRecord? LeftOut(LoadedProblem loaded, string word) =>
        word.Length == 0 || loaded.Problem.Jobs.Any(job => job.Id == word || job.Name == word) ? null
        : loaded.Source?.Account.Records.FirstOrDefault(row => row.Id == word || row.Name == word);
}
