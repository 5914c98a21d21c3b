using System.CommandLine;

namespace OneMachine.Cli;

/// <summary><c>onemachine solve</c>.</summary>
internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("solve", "Find the best schedule.");
        var (input, result, defaults) = (new ProblemOptions(command), new ResultOptions(command), new SolveOptions());
        var method = new Option<string>("--method") { Description = "One of the methods below; by default auto, the fastest exact one that applies.", HelpName = "M" };
        var seconds = new Option<double>("--time-limit") { Description = "Stop after this many seconds.", HelpName = "S", DefaultValueFactory = _ => defaults.TimeLimit.TotalSeconds };
        var megabytes = new Option<int>("--memory-limit") { Description = "Stop when solving takes this many megabytes.", HelpName = "MB", DefaultValueFactory = _ => defaults.MemoryLimitMegabytes };
        var steps = new Option<long?>("--step-limit") { Description = "Stop after this many search steps, at the same result on every run.", HelpName = "N" };
        foreach (var option in new Option[] { method, seconds, megabytes, steps })
        {
            command.Add(option);
        }

        command.SetAction(parsed =>
        {
            var problem = input.Load(parsed, terminal);
            var delivery = result.Prepare(parsed, terminal);
            var solution = Solve(problem, terminal, new()
            {
                Method = parsed.GetValue(method) ?? defaults.Method,
                TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(seconds) is var limit and >= 0 ? Math.Min(limit, int.MaxValue) : -1),
                MemoryLimitMegabytes = parsed.GetValue(megabytes),
                StepLimit = parsed.GetValue(steps),
            });
            delivery.Send(solution);
            return solution.Objective is null ? Exit.NoSchedule : Exit.Success;
        });
        return command;
    }

    private static Solution Solve(Problem problem, Terminal terminal, SolveOptions options)
    {
        // Not disposed, since a Ctrl-C that is already on its way may still cancel it.
        var cancellation = new CancellationTokenSource();
        using var interrupt = terminal.OnInterrupt(cancellation.Cancel);
        using var progress = new ProgressLine(terminal);
        return problem.Solve(options with { OnProgress = terminal.ErrorIsScreen ? progress.Show : null }, cancellation.Token);
    }
}
