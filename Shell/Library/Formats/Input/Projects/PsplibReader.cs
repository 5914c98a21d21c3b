using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// Reads PSPLIB's single-mode format, .sm: a section of successors and one of durations, each with a line for each job.
/// </summary>
internal static class PsplibReader
{
    private const string Precedence = "PRECEDENCE RELATIONS";
    private const string Durations = "REQUESTS/DURATIONS";

    public static bool IsOne(string text) =>
        text.AsSpan().TrimStart().StartsWith("*****") && text.Contains(Precedence, StringComparison.Ordinal);

    public static Noted<Problem> Read(string text, Settings settings) =>
        from links in Section(text, Precedence)
        from lengths in Section(text, Durations)
        from problem in Mismatch(links, lengths) is { } fault ? fault : ProjectFile.ToProblem(
            [.. links.Zip(lengths, (link, length) => new Activity(link.Number, length.Values[2], link.Values[3..]))],
            lengths[0].Values.Length - 3, settings)
        select problem;

    private static Fault? Mismatch(List<Line> links, List<Line> lengths)
    {
        if (links.Find(line => line.Values[1] != 1) is { } multiple)
        {
            return new(ProjectFile.Line(multiple.Number), $"the job has {Words.Count(multiple.Values[1], "mode")}",
                "Use a single-mode file, with one duration for each job.");
        }

        if (links.Count != lengths.Count)
        {
            var cause =
                $"{Words.Count(links.Count, "job")} have successors listed, "
                    + $"but {Words.Number(lengths.Count)} have durations";
            return new(ProjectFile.Line(lengths[^1].Number), cause, "The file may have been cut short: copy it again.");
        }

        return links.Select((link, j) => Mismatch(link, lengths[j], j + 1)).FirstOrDefault(fault => fault is not null);
    }

    private static Fault? Mismatch(Line link, Line length, int job)
    {
        var (announced, listed) = (link.Values[2], link.Values.Length - 3);
        return Array.Find([link, length], line => line.Values[0] != job) is { } misplaced
            ? new(
                ProjectFile.Line(misplaced.Number),
                $"job {Words.Number(job)} should come here",
                "Number the jobs in order from 1.")
            : announced == listed ? null
            : new(
                ProjectFile.Line(link.Number),
                $"it announces {Words.Count(announced, "successor")} and lists {Words.Number(listed)}",
                "Make the two agree.");
    }

    // The lines of numbers from a title to the next line of asterisks; it stops at the first fault.
    private static Noted<List<Line>> Section(string text, string title)
    {
        var (lines, number, inside) = (new List<Line>(), 0, false);
        foreach (var tokens in DelimitedText.Lines(text).Select(ProjectFile.Tokens))
        {
            number++;
            if (!inside || tokens.Length == 0
                || (lines.Count == 0 && !char.IsAsciiDigit(tokens[0][0]) && tokens[0][0] != '*'))
            {
                inside |= string.Join(' ', tokens).StartsWith(title, StringComparison.OrdinalIgnoreCase);
            }
            else if (tokens[0][0] == '*' || lines.Count > Limits.Jobs)
            {
                break;
            }
            else if (tokens.Length >= 3 && Array.TrueForAll(tokens, token => NumberText.Whole(token) is not null))
            {
                lines.Add(new(number, Array.ConvertAll(tokens, token => NumberText.Whole(token)!.Value)));
            }
            else
            {
                return new Fault(
                    ProjectFile.Line(number), $"{Words.Quote(string.Join(' ', tokens))} is not a line of {title}",
                    "Write at least three whole numbers.");
            }
        }

        return lines.Count > 0 ? lines
            : new Fault(
                ProjectFile.Line(number),
                $"the file ends without a job under {title}",
                "Check that it is a whole PSPLIB .sm file.");
    }

    private sealed record Line(int Number, int[] Values);
}
