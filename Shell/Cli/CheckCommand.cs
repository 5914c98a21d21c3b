using System.CommandLine;
using OneMachine.Input;
using OneMachine.Output;

namespace OneMachine.Cli;

/// <summary><c>onemachine check</c>.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("check", "Say whether an order or a schedule is feasible, and what it costs.");
        var input = new ProblemOptions(command);
        var schedule = new Argument<string>("SCHEDULE")
        {
            Description = "A result in JSON, CSV or .xlsx, or a task list or job ids in order; - is standard input.",
        };
        command.Add(schedule);
        command.SetAction(parsed =>
        {
            var path = Wildcards.One(parsed.GetRequiredValue(schedule));
            if (path == "-" && input.Path(parsed) == "-")
            {
                const string Cause = "it cannot hold both the problem and the schedule";
                throw new FaultException([new("standard input", Cause, "Put one of them in a file.")]);
            }

            var problem = input.Load(parsed, terminal);
            var reading = input.ReadOptions(parsed, terminal);
            var verdict = ScheduleReader.Check(problem, terminal.Read(path), Terminal.NameOf(path), reading).OrThrow();
            terminal.Output.Write($"{verdict}\n");
            if (verdict.IsFeasible)
            {
                WriteDetails(terminal, new(Checked(problem, verdict)));
            }

            return verdict.IsFeasible ? Exit.Success : Exit.NoSchedule;
        });
        return command;
    }

    private static Solution Checked(Problem problem, Verdict verdict) => new(problem, "check")
    {
        Status = Status.Feasible,
        Objective = verdict.Objective,
        Schedule = new([.. verdict.Schedule.Pieces.OrderBy(piece => piece.Start).ThenBy(piece => piece.End)]),
    };

    private static void WriteDetails(Terminal terminal, Readout result)
    {
        string[] setups = result.HasSetups ? [Summary.Changeovers(result.Changeovers, result.Problem)] : [];
        terminal.Output.Write(string.Concat(Summary.Choice(result).Concat(setups).Select(line => $"{line}\n")));
        Grid?[] grids =
            [CostGrids.ByKind(result), CostGrids.ByJob(result), result.Choice?.ToGrid()?.Headed(JobChoice.Mark)];
        TableWriter.Write(terminal.Output, grids.OfType<Grid>(), terminal.OutputIsScreen ? terminal.Width() : null);
    }
}
