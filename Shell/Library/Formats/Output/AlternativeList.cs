using static OneMachine.Output.JsonLines;

namespace OneMachine.Output;

/// <summary>The best orders that go with a solution, as a list for JSON and as a table.</summary>
internal static class AlternativeList
{
    public static JsonList? Json(Solution solution) => solution.Alternatives.Count == 0 ? null : new(
        "alternatives",
        solution.Alternatives.Select(other => Record(
            Field("objective", Number(other.Objective) ?? "null"),
            Field("status", Text(other.Status.Name())),
            Field("order", List(other.Schedule.Order)))));

    public static Grid[] Grids(Solution solution) => solution.Alternatives is not { Count: > 0 } all ? [] :
    [
        Grid.Of(
            all.Count,
            [
                Grid.Numbers("Alternative", at => at + 1),
                Grid.Numbers("Objective", at => all[at].Objective),
                new("Status", CellKind.Text, at => all[at].Status.Name()),
                new("Order", CellKind.Text, at => string.Join(", ", all[at].Schedule.Order)),
            ]),
    ];
}
