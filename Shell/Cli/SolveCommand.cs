using System.CommandLine;
using OneMachine.Output;

namespace OneMachine.Cli;

/// <summary><c>onemachine solve</c>.</summary>
internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("solve", "Find the best schedule.");
        var input = new ProblemOptions(command);
        var method = new Option<string>("--method") { Description = "The method; auto is the fastest exact one that applies.", HelpName = "M", DefaultValueFactory = _ => Solver.Auto };
        var seconds = new Option<double>("--time-limit") { Description = "Stop after this many seconds.", HelpName = "S", DefaultValueFactory = _ => new SolveOptions().TimeLimit.TotalSeconds };
        var megabytes = new Option<int>("--memory-limit") { Description = "Stop when solving takes this many megabytes.", HelpName = "MB", DefaultValueFactory = _ => new SolveOptions().MemoryLimitMegabytes };
        var steps = new Option<long?>("--step-limit") { Description = "Stop after this many search steps, at the same result on every run.", HelpName = "N" };
        var format = new Option<string>("--format") { Description = "The form of the result.", DefaultValueFactory = _ => "table" }.AcceptOnlyFromAmong("table", "json");
        var output = new Option<string>("--output") { Description = "Write the result to a file.", HelpName = "FILE" };
        foreach (var option in new Option[] { method, seconds, megabytes, steps, format, output })
        {
            command.Add(option);
        }

        command.SetAction(parsed =>
        {
            var problem = input.Load(parsed, terminal);
            using var cancellation = new CancellationTokenSource();
            using var interrupt = terminal.OnInterrupt(cancellation.Cancel);
            var solution = problem.Solve(
                new()
                {
                    Method = parsed.GetRequiredValue(method),
                    TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(seconds) is var limit and >= 0 ? Math.Min(limit, int.MaxValue) : -1),
                    MemoryLimitMegabytes = parsed.GetValue(megabytes),
                    StepLimit = parsed.GetValue(steps),
                },
                cancellation.Token);
            terminal.Write(parsed.GetValue(output), parsed.GetValue(format) == "json" ? writer => ResultJsonWriter.Write(writer, solution) : writer => writer.Write($"{solution}\n"));
            return solution.Objective is null ? Exit.NoSchedule : Exit.Success;
        });
        return command;
    }
}
