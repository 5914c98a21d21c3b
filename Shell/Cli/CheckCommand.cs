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
        var schedule = new Argument<string>("SCHEDULE") { Description = "A result in JSON or CSV, or a task list or job ids in order; - is standard input." };
        command.Add(schedule);
        command.SetAction(parsed =>
        {
            var path = Wildcards.One(parsed.GetRequiredValue(schedule));
            if (path == "-" && input.Path(parsed) == "-")
            {
                throw new FaultException([new("standard input", "it cannot hold both the problem and the schedule", "Put one of them in a file.")]);
            }

            var problem = input.Load(parsed, terminal);
            var verdict = ScheduleReader.Check(problem, terminal.Read(path), Terminal.NameOf(path), input.ReadOptions(parsed, terminal)).OrThrow();
            terminal.Output.Write($"{verdict}\n");
            if (verdict.IsFeasible && problem.Setups.Count > 0)
            {
                var inOrder = verdict.Schedule.Pieces.OrderBy(piece => piece.Start).ThenBy(piece => piece.End);
                terminal.Output.Write($"{Summary.Changeovers(Changeovers.Of(problem, inOrder), problem.TimeAxis)}\n");
            }

            return verdict.IsFeasible ? Exit.Success : Exit.NoSchedule;
        });
        return command;
    }
}
