using System.CommandLine;
using OneMachine.Output;

namespace OneMachine.Cli;

/// <summary><c>onemachine generate</c>: one subcommand for each experiment or construction.</summary>
internal static class GenerateCommand
{
    public static Command Create(Terminal terminal)
    {
        var command =
            new Command("generate", "Write a problem from the papers' random experiments or hardness constructions.");
        var output = new Option<string>("--output")
        {
            Description = "Write the problem to a file.",
            HelpName = "FILE",
            Recursive = true,
        };
        command.Add(output);
        foreach (var generator in CourseGenerators.All().Concat(PreemptiveGenerators.All())
            .Concat(SupportingGenerators.All()))
        {
            generator.Command.SetAction(parsed =>
            {
                terminal.Demand(parsed.GetValue(output), ".json");
                var problem = generator.Build(parsed, terminal);
                terminal.Write(parsed.GetValue(output), writer => ProblemJsonWriter.Write(writer, problem));
            });
            command.Add(generator.Command);
        }

        return command;
    }
}

/// <summary>A subcommand of <c>generate</c>, and the problem that its arguments describe.</summary>
internal sealed record Generator(Command Command, Func<ParseResult, Terminal, Problem> Build)
{
    public static Option<int> Seed() => Options.Whole("--seed", "The same seed gives the same problem.", 1);
}
