using static OneMachine.BenchmarkFiles.BenchmarkFormat;

namespace OneMachine.BenchmarkFiles;

/// <summary>
/// Talent scheduling: a title, the numbers of scenes and actors, each actor's 0 or 1 for each scene and then their
/// pay, and last the scenes' durations.
/// </summary>
internal static class TalentFormat
{
    public static BenchmarkFormat Row { get; } = new(
        "talent",
        (_, lines) => lines switch
        {
            [{ Cells: [_], IsNumeric: false }, { Cells: [var scenes] }, { Cells: [_] }, var actor, ..] =>
                IsActor(actor, scenes),
            [{ Cells: [_], IsNumeric: false }, { Cells: [var scenes, _] }, var actor, ..] => IsActor(actor, scenes),
            _ => false,
        },
        (_, lines) =>
            from numbers in Numbers.Of(lines.Skip(lines[0].IsNumeric ? 0 : 1))
            from scenes in numbers.Size(0, "scenes")
            from actors in numbers.Size(1, "actors")
            let content = $"{Words.Count(scenes, "scene")} and {Words.Count(actors, "actor")}"
            from all in numbers.Exactly(2 + (actors * (scenes + 1L)) + scenes, content)
            select BenchmarkSet.Of(Stated(scenes, actors, all)));

    private static bool IsActor(Line line, string scenes) =>
        line.Cells.Length > 2 && line.Cells.Length - 1 == Numbers.Parse(scenes)
        && line.Cells[..^1].All(cell => cell is "0" or "1");

    private static Draft Stated(int scenes, int actors, Numbers all)
    {
        decimal Cell(int row, int column) => all[2 + (row * (scenes + 1)) + column];
        Course Actor(int row) => new(
            $"actor {Id(row)}",
            Enumerable.Range(0, scenes).Where(scene => Cell(row, scene) != 0).Select(Id),
            Cell(row, scenes));
        var shoot = DraftOf(Objective.CourseDuration, scenes, scene => new(Id(scene), Cell(actors, scene)));
        return shoot with { Courses = [.. Enumerable.Range(0, actors).Select(Actor).Where(one => one.Jobs.Count > 0)] };
    }
}
