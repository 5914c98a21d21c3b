using LanguageExt;

namespace OneMachine.BenchmarkFiles;

/// <summary>The problems of a benchmark file. Each is built when it is asked for, by its position from 0.</summary>
internal sealed record BenchmarkSet(int Count, Func<int, Draft> At)
{
    public static BenchmarkSet Of(Draft only) => new(1, _ => only);
}

/// <summary>A format of the literature, whose problems cost what the literature prints.</summary>
/// <param name="Name">Its name in options.</param>
/// <param name="Fits">Whether a file's name and first lines leave no doubt that it is in this format.</param>
/// <param name="Read">Reads a file, given its name and lines.</param>
internal sealed record BenchmarkFormat(
    string Name, Func<string, Line[], bool> Fits, Func<string, Line[], Validation<Fault, BenchmarkSet>> Read)
{
    // Enough for TSPLIB's header. A file that is cut short further down is still recognised, and so reported as that.
    private const int OpeningLines = 8;

    public static BenchmarkFormat[] All { get; } =
    [
        DueDateFormats.Tardiness, DueDateFormats.CommonDueDate, DueDateFormats.Sips, DueDateFormats.Cicirello,
        TourFormats.Tsplib, TourFormats.TimeWindows, TalentFormat.Row, LandingFormat.Row,
    ];

    public static BenchmarkFormat? Of(string name, string text)
    {
        Line[] opening = [.. Line.All(text).Take(OpeningLines)];
        return opening.Length == 0 ? null : Array.Find(All, format => format.Fits(name, opening));
    }

    /// <summary>The id of the job at a position from 0.</summary>
    public static string Id(int job) => Words.Number(job + 1);

    public static Draft DraftOf(Objective objective, int count, Func<int, Job> jobAt) =>
        new([.. Enumerable.Range(0, count).Select(jobAt)], objective, false, [], []);

    /// <summary>A set-up for each two of some jobs, whose families are their ids.</summary>
    public static IEnumerable<Setup> SetupsOf(int count, Func<int, int, decimal> time) =>
        from before in Enumerable.Range(0, count)
        from next in Enumerable.Range(0, count)
        where before != next
        select new Setup(Id(before), Id(next), time(before, next));
}
