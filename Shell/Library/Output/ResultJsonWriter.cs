using static OneMachine.Output.JsonLines;

namespace OneMachine.Output;

/// <summary>Writes the JSON result format.</summary>
internal static class ResultJsonWriter
{
    public static void Write(TextWriter writer, Solution solution) => JsonLines.Write(
        writer,
        [
            Field("status", Text(solution.Status.Name())),
            Field("objective", Number(solution.Objective) ?? "null"),
            Field("lowerBound", Number(solution.LowerBound) ?? "null"),
            Field("class", Text(solution.Problem.Class)),
            Field("method", Text(solution.Method)),
            Field("seconds", Number(Math.Round((decimal)solution.Elapsed.TotalSeconds, 4))),
            Field("reason", solution.Reason is null ? null : Text(solution.Reason)),
        ],
        [new("schedule", solution.Schedule.Pieces.Select(piece => Record(Field("job", Text(piece.Job)), Field("start", Number(piece.Start)), Field("end", Number(piece.End)))))]);
}
