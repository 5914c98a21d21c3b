using OneMachine.Output;
using OneMachine.Preemptive;

namespace OneMachine.Cli;

/// <summary>What <c>analyze</c> found, as text or JSON.</summary>
/// <param name="Analysis">The analysis.</param>
/// <param name="Best">The optimum for the problem's own weights.</param>
/// <param name="Judged">The verdicts that were reached.</param>
internal sealed record AnalysisReport(Analysis Analysis, Candidate Best, Candidate[] Judged)
{
    public bool ShowsDominated { get; init; }

    /// <summary>Whether the time limit or Ctrl-C came before the last verdict.</summary>
    public bool IsCutShort { get; init; }

    private int Members => Judged.Count(candidate => candidate.IsInOpt);

    private IEnumerable<Candidate> Shown => Judged.Where(candidate => ShowsDominated || candidate.IsInOpt);

    public void WriteText(TextWriter writer)
    {
        var tally = Judged.Length == Analysis.Count
            ? $", {Words.Number(Members)} in OPT: each is the only optimum for some weights in this order"
            : "";
        string[] head =
        [
            $"{Analysis}{tally}.",
            .. IsCutShort
                ? [$"Stopped early: {Words.Number(Judged.Length)} judged, of which {Words.Number(Members)} in OPT."]
                : Array.Empty<string>(),
            $"Jobs from the lightest: {string.Join(", ", Analysis.Jobs.Select(Words.Plain))}.",
            "In brackets: how far a weight may move, alone and within that order, while the schedule stays optimal.",
            .. Lines(Best, "is optimal for the given weights"),
        ];
        foreach (var line in head.Concat(Shown.SelectMany(candidate =>
            Lines(candidate, candidate.IsInOpt ? "is in OPT" : "is not in OPT"))))
        {
            writer.Write($"{line}\n");
        }
    }

    public void WriteJson(TextWriter writer) => JsonLines.Write(
        writer,
        [
            JsonLines.Field("jobs", JsonLines.List(Analysis.Jobs)),
            JsonLines.Field("candidates", Words.Number(Analysis.Count)),
            JsonLines.Field("judged", Words.Number(Judged.Length)),
            JsonLines.Field("opt", Judged.Length == Analysis.Count ? Words.Number(Members) : null),
            JsonLines.Field("best", Json(Best)),
        ],
        [new("schedules", Shown.Select(Json))]);

    private static string[] Lines(Candidate candidate, string verdict) =>
    [
        "",
        $"{(candidate.Number == 0 ? "The given schedule" : $"#{Words.Number(candidate.Number)}")} {verdict}",
        $"  runs     {string.Join(", ", candidate.Schedule.Pieces)}",
        $"  ends     {string.Join(", ", candidate.Ends.Select(Words.Number))}",
        candidate.IsInOpt ? $"  weights  {string.Join(", ", candidate.Weights.Select(Bracketed))}"
            : candidate.Dominators is [var only] ? $"  dominated by #{Words.Number(only.Number)}"
            : $"  dominated by a mix: {string.Join(", ", candidate.Dominators)}",
    ];

    private static string Bracketed(WeightRange range) =>
        $"{range.Weight} [{range.Least}, {range.Most?.ToString() ?? "∞"}]";

    // Fractions are strings, since JSON readers would round them as numbers.
    private static string Json(Candidate candidate) => JsonLines.Record(
        JsonLines.Field("number", Words.Number(candidate.Number)),
        JsonLines.Field("inOpt", candidate.IsInOpt ? "true" : "false"),
        List("ends", candidate.Ends.Select(Words.Number)),
        List("weights", candidate.Weights.Select(range =>
            JsonLines.Record(
                Job(range.Job),
                Exact("weight", range.Weight),
                Exact("least", range.Least),
                Exact("most", range.Most)))),
        List("dominators", candidate.Dominators.Select(share =>
            JsonLines.Record(JsonLines.Field("number", Words.Number(share.Number)), Exact("part", share.Part)))),
        List("schedule", candidate.Schedule.Pieces.Select(piece =>
            JsonLines.Record(
                Job(piece.Job),
                JsonLines.Field("start", Words.Number(piece.Start)),
                JsonLines.Field("end", Words.Number(piece.End))))));

    private static string? Job(string id) => JsonLines.Field("job", JsonLines.Text(id));

    private static string? Exact(string key, Fraction? number) =>
        JsonLines.Field(key, number is { } value ? JsonLines.Text(value.ToString()) : null);

    private static string? List(string key, IEnumerable<string> items) =>
        JsonLines.Field(key, string.Join(", ", items) is { Length: > 0 } json ? $"[{json}]" : null);
}
