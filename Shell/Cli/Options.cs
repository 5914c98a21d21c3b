using System.CommandLine;

namespace OneMachine.Cli;

/// <summary>Declares the options of commands, and refuses their bad values.</summary>
internal static class Options
{
    /// <summary>An option that takes text, which the help calls <paramref name="value"/>.</summary>
    public static Option<string> Text(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<int> Whole(string name, string description, int usual, string value = "N") =>
        new(name) { Description = description, HelpName = value, DefaultValueFactory = _ => usual };

    /// <summary>The value of an option.</summary>
    /// <exception cref="FaultException">The value is out of the range.</exception>
    public static int Within(this ParseResult parsed, Option<int> option, int least, int most = int.MaxValue)
    {
        var value = parsed.GetValue(option);
        return value >= least && value <= most
            ? value
            : throw option.Refusal(
                $"{Words.Number(value)} is out of range",
                $"Use a number from {Words.Number(least)} to {Words.Number(most)}.");
    }

    public static FaultException Refusal(this Option option, string cause, string mend) =>
        new([new(option.Name, cause, mend)]);
}
