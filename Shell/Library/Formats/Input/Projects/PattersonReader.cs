using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Reads Patterson's format, .rcp: whole numbers, in which line ends mean nothing. First come the numbers of jobs and
/// of resources, and each resource's capacity; then for each job its duration, its demand for each resource, its number
/// of successors, and those.
/// </summary>
internal sealed class PattersonReader(IEnumerator<PattersonReader.Token> tokens)
{
    private int line = 1;
    private Fault? fault;

    /// <summary>Whether a text is nothing but numbers, in a pattern that fits the format from end to end.</summary>
    public static bool IsOne(string text) =>
        text.All(c => char.IsAsciiDigit(c) || char.IsWhiteSpace(c)) && Parse(text).Fault is null;

    public static Noted<Problem> Read(string text, Settings settings)
    {
        var (activities, resources, fault) = Parse(text);
        return fault is null ? ProjectFile.ToProblem(activities, resources, settings) : fault;
    }

    private static (List<Activity> Activities, int Resources, Fault? Fault) Parse(string text)
    {
        using var tokens = DelimitedText.Lines(text)
            .SelectMany((line, i) => ProjectFile.Tokens(line).Select(word => new Token(word, i + 1))).GetEnumerator();
        return new PattersonReader(tokens).Project();
    }

    private (List<Activity>, int, Fault?) Project()
    {
        var (activities, jobs, resources) =
            (new List<Activity>(), Next("the number of jobs"), Next("the number of resources"));
        fault ??= jobs > Limits.Jobs ? Faults.TooManyJobs(ProjectFile.Line(line), jobs) : null;
        Several(resources, "a capacity");
        while (fault is null && activities.Count < jobs)
        {
            var duration = Next("a duration");
            Several(resources, "a demand");
            var count = Next("a number of successors");
            activities.Add(new(line, duration, Several(count, "a successor")));
        }

        fault ??= !tokens.MoveNext() ? null
            : new(
                ProjectFile.Line(tokens.Current.Line),
                $"more follows the last of the {Words.Count(jobs, "job")}",
                "Check the counts above it.");
        return (activities, resources, fault);
    }

    private int[] Several(int count, string what) =>
        [.. Enumerable.Range(0, count).TakeWhile(_ => fault is null).Select(_ => Next(what))];

    // After a fault, 0.
    private int Next(string what)
    {
        if (fault is not null || !tokens.MoveNext())
        {
            fault ??= new(
                ProjectFile.Line(line),
                $"the file ends where {what} should come",
                "It may have been cut short: copy it again.");
            return 0;
        }

        (line, var value) = (tokens.Current.Line, NumberText.Whole(tokens.Current.Text));
        fault = value is not null ? null
            : new(
                ProjectFile.Line(line),
                $"{Words.Quote(tokens.Current.Text)} is not {what}",
                "Write a whole number of up to nine digits.");
        return value ?? 0;
    }

    internal sealed record Token(string Text, int Line);
}
