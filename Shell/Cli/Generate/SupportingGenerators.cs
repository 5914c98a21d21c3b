using System.CommandLine;
using System.Globalization;
using OneMachine.Supporting;

namespace OneMachine.Cli;

/// <summary>
/// The hardness constructions of Kononov, Lin and Fang. Each tells on standard error what its optimum means.
/// </summary>
internal static class SupportingGenerators
{
    private const string Paper = "Kononov, Lin and Fang";

    public static IEnumerable<Generator> All() =>
    [
        Cover(2, "unit times", Reductions.ExactCoverWithUnitTimes),
        Partition(
            3, "3-Partition", "The 3t sizes, to be split into t triples of equal sum.", Reductions.ThreePartition),
        Cover(4, "three jobs for each task", Reductions.ExactCoverWithThreeJobsPerTask),
        Partition(
            5,
            "equal-size partition",
            "The 2t sizes, to be split into two halves of equal count and sum.",
            Reductions.EqualPartition),
        UnitCompletion(),
        Clique(),
    ];

    private static Generator Cover(
        int theorem, string trait, Func<int, IEnumerable<IEnumerable<int>>, Reduction> reduce)
    {
        var triples = new Argument<string[]>("TRIPLE")
        {
            Description = "Three elements, numbered from 1, such as 1,2,4.",
            Arity = ArgumentArity.OneOrMore,
        };
        var elements = new Option<int?>("--elements")
        {
            Description = "How many to cover; by default the greatest, rounded up to a multiple of 3.",
            HelpName = "N",
        };
        var description = $"{Paper}: exact cover by 3-sets as late jobs, with {trait}.";
        var command = new Command($"theorem-{theorem}", description) { triples, elements };
        return new(command, (parsed, terminal) =>
        {
            var sets = parsed.GetRequiredValue(triples).Select(Numbers).ToArray();
            var greatest = Math.Clamp(sets.SelectMany(set => set).DefaultIfEmpty().Max(), 1, Limits.Jobs);
            return Announced(reduce(parsed.GetValue(elements) ?? (greatest + 2) / 3 * 3, sets), terminal);
        });
    }

    private static Generator Partition(
        int theorem, string question, string meaning, Func<IEnumerable<int>, Reduction> reduce)
    {
        var sizes = new Argument<string[]>("SIZE") { Description = meaning, Arity = ArgumentArity.OneOrMore };
        return new(
            new($"theorem-{theorem}", $"{Paper}: {question} as late jobs.") { sizes },
            (parsed, terminal) => Announced(reduce(parsed.GetRequiredValue(sizes).SelectMany(Numbers)), terminal));
    }

    private static Generator Clique()
    {
        var edges = new Argument<string[]>("EDGE")
        {
            Description = "The numbers of two vertices, such as 1,2.",
            Arity = ArgumentArity.OneOrMore,
        };
        var size = Options.Whole("--size", "How many vertices the clique must have.", 3);
        return new(
            new("clique", $"{Paper}: clique as late jobs, each of which needs two tasks.") { edges, size },
            (parsed, terminal) => Announced(
                Reductions.Clique(parsed.GetValue(size), parsed.GetRequiredValue(edges).Select(Numbers)), terminal));
    }

    private static Generator UnitCompletion()
    {
        var command = new Command(
            "theorem-6",
            $"{Paper}: unit jobs of weight 1, 2 or 3 under any precedence, as unit jobs with supporting tasks.");
        var input = new ProblemOptions(command);
        return new(command, (parsed, terminal) =>
        {
            var expansion = Reductions.UnitCompletion(input.Load(parsed, terminal));
            terminal.Tell(
                $"The optimum is 4K - {Words.Number(expansion.Offset)}, "
                    + "where K is the optimum of the given problem.\n");
            return expansion.Problem;
        });
    }

    private static Problem Announced(Reduction reduction, Terminal terminal)
    {
        terminal.Tell(
            $"The optimum is {Words.Number(reduction.Target)} if the answer is yes, and greater if it is no.\n");
        return reduction.Problem;
    }

    private static int[] Numbers(string list) =>
    [
        .. list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(word =>
            int.TryParse(word, CultureInfo.InvariantCulture, out var number) ? number
                : throw new FaultException(
                    [
                        new(
                            $"argument {Words.Quote(list)}",
                            $"{Words.Quote(word)} is not a whole number of up to nine digits",
                            "Write numbers such as 1,2,4."),
                    ])),
    ];
}
