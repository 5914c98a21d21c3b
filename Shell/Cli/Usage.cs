using System.CommandLine;
using System.CommandLine.Parsing;

namespace OneMachine.Cli;

/// <summary>Says what is wrong with a command line, in the user's terms and not the parser's.</summary>
internal static class Usage
{
    /// <summary>The lines to show; none if the command can run.</summary>
    public static string[] Faults(ParseResult parsed)
    {
        // The parser takes whatever follows an option for its value, even another option.
        var bare = parsed.CommandResult.Children.OfType<OptionResult>()
            .Where(option => option.Tokens.Any(value => value.Value is ['-', '-', >= 'a' and <= 'z', ..] or "-h"));
        var causes = bare.Any() ? bare.Select(LacksValue) : parsed.Errors.Count > 0 ? Causes(parsed) : [];
        return causes.Any() ? [.. causes, $"Run \"{Help.Path(parsed.CommandResult)} --help\" to see the usage."] : [];
    }

    public static bool LooksLikeOption(string word) => word is ['-', '-' or (>= 'A' and <= 'z'), ..];

    // A misspelt word is the root cause of whatever else is missing. The parser may have taken a misspelt option for a
    // file.
    private static IEnumerable<string> Causes(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var strays = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens).Where(LooksLikeOption).ToArray();
        var verbs = command.Subcommands.Select(verb => verb.Name).ToArray();
        var useVerb = $"Use {Words.List(verbs, "or", int.MaxValue)}.";
        string NoOption(string word) =>
            $"There is no option {Words.Quote(word)}. {Meant(word, [.. command.Options.Select(option => option.Name)])}"
                .TrimEnd();
        return parsed.UnmatchedTokens switch
        {
            [[not '-', ..] verb, ..] when verbs.Length > 0 =>
                [$"There is no command {Words.Quote(verb)}. {Words.Suggest(verb, verbs, useVerb)}"],
            _ when strays.Length > 0 => strays.Select(NoOption),
            _ when verbs.Length > 0 => [$"A command is missing. {useVerb}"],
            [var extra, ..] =>
                [
                    $"{Words.Quote(extra)} is one word too many. Remove it; or, if it is part of a value with spaces, "
                        + "put that value in quotes.",
                ],
            _ => parsed.Errors.Select(Reworded).Distinct(),
        };
    }

    // Other programs let -o or --out stand for --output.
    private static string Meant(string word, string[] options) =>
        Array.FindAll(options, option => word.TrimStart('-') is { Length: > 0 } start && option.AsSpan(2).StartsWith(start))
            is { Length: > 0 } longer
            ? $"Did you mean {Words.List(longer.Select(Words.Quote), "or")}?"
            : Words.Suggest(word, options, "");

    private static string LacksValue(OptionResult bare) =>
        $"{bare.Option.Name}: its value is missing. Write it as {bare.Option.Name} {bare.Option.HelpName}.";

    private static string Reworded(ParseError error) => error.SymbolResult switch
    {
        ArgumentResult { Parent: CommandResult, Tokens: [] } missing => $"{missing.Argument.Name} is missing.",
        OptionResult { Tokens: [] } bare => LacksValue(bare),
        OptionResult { IdentifierTokenCount: > 1, Option.Arity.MaximumNumberOfValues: 1 } twice =>
            $"{twice.Option.Name}: it is given more than once. Keep one.",
        OptionResult { Tokens: [var value] } option when error.Message.StartsWith(
            "Cannot parse", StringComparison.Ordinal)
            && Expected(option.Option.ValueType) is { } expected =>
                $"{option.Option.Name}: {Words.Quote(value.Value)} is not {expected}.",
        _ => Words.Plain(error.Message.Replace("\n\t", " ", StringComparison.Ordinal).ReplaceLineEndings("")),
    };

    private static string? Expected(Type type) => Type.GetTypeCode(Nullable.GetUnderlyingType(type) ?? type) switch
    {
        TypeCode.Int32 or TypeCode.Int64 => "a whole number, or is too large",
        TypeCode.Double or TypeCode.Decimal => "a number such as 2.5",
        _ => null,
    };
}
