using static OneMachine.Output.JsonLines;

namespace OneMachine.Output;

/// <summary>Writes the answer of <c>why</c> as JSON. Each cost comes with its status and its lower bound.</summary>
internal static class RationaleJsonWriter
{
    public static void Write(TextWriter writer, Rationale why)
    {
        var row = why.Solution.Rows.FirstOrDefault(row => row.Id == why.Job.Id);
        JsonLines.Write(
            writer,
            [
                Field("job", Text(why.Job.Id)),
                Field("proven", why.IsProven ? "true" : "false"),
                .. Outcome(why.Solution, "objective", "status", "lowerBound"),
                Field("reason", why.Solution.Reason is { } reason ? Text(reason) : null),
                Field("skipped", why.Solution.Skipped.Contains(why.Job.Id) ? "true" : null),
                Field("position", Number(row?.Position)),
                Field("start", Number(row?.Start)),
                Field("end", Number(row?.End)),
                Field("phase", Number(row?.Phase)),
                Field("waitsFor", List(why.WaitsFor)),
                Field("unlocks", List(why.Unlocks)),
                .. Outcome(why.IfFirst, "ifFirst", "ifFirstStatus", "ifFirstLowerBound"),
                .. Outcome(
                    why.WithoutDeadline, "withoutDeadline", "withoutDeadlineStatus", "withoutDeadlineLowerBound"),
                .. why.IfTaken is null ? [] : Outcome(why.IfTaken, "ifTaken", "ifTakenStatus", "ifTakenLowerBound"),
                Field("pushesOut", why.IfTaken is null ? null : List(why.PushesOut)),
                .. why.IfDropped is null ? []
                    : Outcome(why.IfDropped, "ifDropped", "ifDroppedStatus", "ifDroppedLowerBound"),
                Field("makesRoomFor", why.IfDropped is null ? null : List(why.MakesRoomFor)),
                Field("weightForEarlierPhase",
                    why.WeightForEarlierPhase is { } weight ? Number(why.Solution.Problem.Wording.AtLeast(weight))
                        : null),
            ],
            []);
    }

    private static string?[] Outcome(Solution? solution, string cost, string status, string bound) =>
    [
        Field(cost, Number(solution?.Objective) ?? "null"),
        Field(status, solution is null ? null : Text(solution.Status.Name())),
        Field(bound, solution is null ? null : Number(solution.LowerBound) ?? "null"),
    ];
}
