using static OneMachine.Output.JsonLines;

namespace OneMachine.Output;

/// <summary>
/// What became of one of several files. It keeps no schedule, so that a long batch needs little memory.
/// </summary>
internal sealed record BatchRow(string File, string Status)
{
    /// <summary>The status of a file that could not be read or solved.</summary>
    public const string Bad = "error";

    public int? Jobs { get; init; }

    public decimal? Objective { get; init; }

    public decimal? LowerBound { get; init; }

    public string? Method { get; init; }

    public decimal? Seconds { get; init; }

    public string? Reason { get; init; }

    /// <summary>The published value, if one was given.</summary>
    public decimal? Known { get; init; }

    /// <summary>By what percentage the objective is above that; rounded outwards, so that 0 means equal.</summary>
    public decimal? Gap => Objective == Known && Known is not null ? 0
        : (Objective, Known) is ({ } found, { } known and not 0) && Math.Abs(found) / 1e20m < Math.Abs(known)
            ? Math.Sign(found - known) * Math.Ceiling(Math.Abs((found - known) / known) * 100_000) / 1000
        : null;

    public static BatchRow Of(string file, Solution solution) => new(file, solution.Status.Name())
    {
        Jobs = solution.Problem.Jobs.Count,
        Objective = solution.Objective,
        LowerBound = solution.LowerBound,
        Method = solution.Method,
        Seconds = Math.Round((decimal)solution.Elapsed.TotalSeconds, 4),
        Reason = solution.Reason,
    };
}

/// <summary>Writes the summary of several files, with or without their timings.</summary>
internal static class BatchWriter
{
    /// <summary>The writer for a format's name; null if it has none.</summary>
    public static Action<TextWriter, IReadOnlyList<BatchRow>, bool>? For(string format) => format switch
    {
        "table" => (writer, rows, timed) => TableWriter.Write(writer, GridOf(rows, timed), int.MaxValue, null),
        "csv" => (writer, rows, timed) => ResultCsvWriter.Write(writer, [GridOf(rows, timed)]),
        "json" => (writer, rows, timed) =>
            writer.Write($"[\n  {string.Join(",\n  ", rows.Select(row => RecordOf(row, timed)))}\n]\n"),
        _ => null,
    };

    private static Grid GridOf(IReadOnlyList<BatchRow> rows, bool timed) => Grid.Of(
        rows.Count,
        [
            new("File", CellKind.Text, at => rows[at].File),
            Grid.Numbers("Jobs", at => rows[at].Jobs),
            new("Status", CellKind.Text, at => rows[at].Status),
            Grid.Numbers("Objective", at => rows[at].Objective),
            Grid.Numbers("Lower bound", at => rows[at].LowerBound),
            rows.Any(row => row.Known is not null) ? Grid.Numbers("Known", at => rows[at].Known) : null,
            rows.Any(row => row.Known is not null) ? Grid.Numbers("Gap %", at => rows[at].Gap) : null,
            new("Method", CellKind.Text, at => rows[at].Method ?? ""),
            timed ? Grid.Numbers("Seconds", at => rows[at].Seconds) : null,
        ]);

    private static string RecordOf(BatchRow row, bool timed) => Record(
        Field("file", Text(row.File)),
        Field("jobs", Number(row.Jobs)),
        Field("status", Text(row.Status)),
        Field("objective", Number(row.Objective) ?? "null"),
        Field("lowerBound", Number(row.LowerBound) ?? "null"),
        Field("known", Number(row.Known)),
        Field("gapPercent", Number(row.Gap)),
        Field("method", row.Method is null ? null : Text(row.Method)),
        Field("seconds", timed ? Number(row.Seconds) : null),
        Field("reason", row.Reason is null ? null : Text(row.Reason)));
}
