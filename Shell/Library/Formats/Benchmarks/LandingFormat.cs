using LanguageExt;
using static OneMachine.BenchmarkFiles.BenchmarkFormat;

namespace OneMachine.BenchmarkFiles;

/// <summary>
/// OR-Library's aircraft landing, on one runway: n and a freeze time; then for each plane its appearance, its earliest,
/// target and latest times, its prices of earliness and tardiness, and how long each other plane must wait after it.
/// </summary>
internal static class LandingFormat
{
    private const int Fields = 6;

    public static BenchmarkFormat Row { get; } = new(
        "airland",
        (_, lines) => lines is [{ Cells: [_, _] }, { Cells.Length: Fields }, { Cells: ["99999", ..] }, ..],
        (_, lines) =>
            from numbers in Numbers.Of(lines)
            from n in numbers.Size(0, "planes")
            from all in numbers.Exactly(2 + (n * (Fields + (long)n)), Words.Count(n, "plane"))
            from draft in Stated(n, (plane, column) => all[2 + (plane * (Fields + n)) + column])
            select BenchmarkSet.Of(draft));

    // A plane lands as its job starts. The job is the first unit of its separation, and the next set-up is the rest.
    private static Validation<Fault, Draft> Stated(int n, Func<int, int, decimal> cell)
    {
        decimal Gap(int before, int next) => cell(before, Fields + next);
        var least = SetupsOf(n, Gap).Select(row => row.Duration).DefaultIfEmpty().Min();
        var length = Math.Clamp(least, 0, 1);
        var landings = DraftOf(Objective.TotalCost, n, plane => new(Id(plane), length, family: Id(plane))
        {
            Release = cell(plane, 1),
            Due = cell(plane, 2) + length,
            Deadline = cell(plane, 3) + length,
            Prices = new(earliness: cell(plane, 4), tardiness: cell(plane, 5)),
        });
        return Shortcuts(n, Gap, least).Take(1)
            .OrElse(() => landings with { Setups = [.. SetupsOf(n, (before, next) => Gap(before, next) - length)] });
    }

    // Set-ups part only neighbours, which is enough just when the separations keep the triangle inequality.
    private static IEnumerable<Fault> Shortcuts(int n, Func<int, int, decimal> gap, decimal least) =>
        from first in Enumerable.Range(0, n)
        from last in Enumerable.Range(0, n)
        where first != last && gap(first, last) > 2 * least
        from between in Enumerable.Range(0, n).Where(other =>
            other != first && other != last && gap(first, other) + gap(other, last) < gap(first, last))
        select new Fault(
            $"plane {Id(first)}",
            $"its separation from plane {Id(last)} is longer than by way of plane {Id(between)}, "
                + "and set-ups part only neighbours",
            "Use a file whose separations keep the triangle inequality.");
}
