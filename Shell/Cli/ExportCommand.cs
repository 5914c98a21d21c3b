using System.CommandLine;
using OneMachine.Output;

namespace OneMachine.Cli;

/// <summary><c>onemachine export</c>.</summary>
internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("export", "Write a method's integer program in LP format, for any other solver.");
        var input = new ProblemOptions(command);
        var method = new Option<string>("--method")
        {
            Description = $"Whose program: {Words.List(Solver.Exporters, "or")}; auto is the first that applies.",
            HelpName = "M",
            DefaultValueFactory = _ => Solver.Auto,
        };
        var output = Options.Text("--output", "FILE", "Write the program to a file.");
        command.Add(method);
        command.Add(output);
        command.SetAction(parsed =>
        {
            var problem = input.Load(parsed, terminal);
            terminal.Demand(parsed.GetValue(output), ".lp");
            var program = Solver.Program(problem, parsed.GetRequiredValue(method)).OrThrow();
            terminal.Write(parsed.GetValue(output), writer => LpWriter.Write(writer, problem.Instance, program));
            return Exit.Success;
        });
        return command;
    }
}
