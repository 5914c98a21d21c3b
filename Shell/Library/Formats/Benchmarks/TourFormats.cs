using LanguageExt;
using static OneMachine.BenchmarkFiles.BenchmarkFormat;

namespace OneMachine.BenchmarkFiles;

/// <summary>The benchmark formats of tours. A visit is a job of no length, and a journey is its set-up.</summary>
internal static class TourFormats
{
    // A narrower matrix could be a table of jobs under a line that counts them.
    private const int NarrowestSureMatrix = 8;

    /// <summary>TSPLIB's ATSP and SOP: a header, then a full matrix.</summary>
    public static BenchmarkFormat Tsplib { get; } = new(
        "tsplib",
        (_, lines) => Header(lines, "TYPE") is not null && Header(lines, "DIMENSION") is not null,
        (_, lines) => ReadTsplib(lines));

    /// <summary>n, a matrix of travel and service times, and each node's window. The first node is the depot.</summary>
    public static BenchmarkFormat TimeWindows { get; } = new(
        "tsptw",
        (_, lines) => lines is [{ Cells: [var count] }, { Cells.Length: >= NarrowestSureMatrix } row, ..]
            && row.IsNumeric && Numbers.Parse(count) == row.Cells.Length && Numbers.Parse(row.Cells[0]) == 0,
        (_, lines) =>
            from numbers in Numbers.Of(lines)
            from n in numbers.Size(0, "nodes")
            from all in numbers.Exactly(1 + (n * (n + 2L)), $"{Words.Count(n, "node")} and their windows")
            select BenchmarkSet.Of(WithWindows(n, all)));

    // The value of a header line, in the place of its cells.
    private static Line? Header(Line[] lines, string key) => lines.TakeWhile(line => !line.IsNumeric)
        .Select(line => line.Text.Split(':', 2, StringSplitOptions.TrimEntries) is [var name, var value] && name == key
            ? line with { Cells = [value] }
            : null)
        .FirstOrDefault(line => line is not null);

    private static Validation<Fault, BenchmarkSet> ReadTsplib(Line[] lines)
    {
        var (type, layout) = (Header(lines, "TYPE"), Header(lines, "EDGE_WEIGHT_FORMAT"));
        var body = lines.SkipWhile(line => line.Cells[0] != "EDGE_WEIGHT_SECTION").Skip(1)
            .TakeWhile(line => line.Cells[0] is not ("EOF" or "DISPLAY_DATA_SECTION"));
        Validation<Fault, Draft> Stated(int n, Numbers numbers)
        {
            // Most SOP files repeat the dimension ahead of the matrix.
            var first = type.Text == "SOP" && numbers.Count > 0 && numbers[0] == n ? 1 : 0;
            decimal Cell(int row, int column) => numbers[first + (row * n) + column];
            return numbers.Exactly(first + ((long)n * n), $"matrix of {Words.Count(n, "node")}")
                .Map(_ => type.Text == "SOP" ? Path(n, Cell) : Tour(n, Cell));
        }

        return type?.Text is not ("ATSP" or "SOP" or "TSP") || layout is not { Text: "FULL_MATRIX" }
            ? new Fault(
                (layout ?? type ?? lines[0]).Place,
                "of TSPLIB's files, only tours and paths with a FULL_MATRIX are read",
                "Use a file of the type ATSP or SOP.")
            : from n in Numbers.Of(new[] { Header(lines, "DIMENSION") }.OfType<Line>()).Bind(at => at.Size(0, "nodes"))
              from draft in Numbers.Of(body).Bind(numbers => Stated(n, numbers))
              select BenchmarkSet.Of(draft);
    }

    // A cell of -1 says that the column's node comes before the row's.
    private static Draft Path(int n, Func<int, int, decimal> cell)
    {
        IEnumerable<string> After(int node) =>
            Enumerable.Range(0, n).Where(other => other != node && cell(node, other) == -1).Select(Id);
        var visits = DraftOf(Objective.Makespan, n, node => new(Id(node), 0, after: After(node), family: Id(node)));
        return visits with { Setups = [.. SetupsOf(n, (from, to) => cell(from, to) == -1 ? 0 : cell(from, to))] };
    }

    // The machine starts at the first node, whose job is the return to it.
    private static Draft Tour(int n, Func<int, int, decimal> cell)
    {
        var visits = DraftOf(Objective.Makespan, n, node =>
            new(Id(node), 0, after: node == 0 ? Enumerable.Range(1, n - 1).Select(Id) : [], family: Id(node)));
        return visits with { Setups = [.. SetupsOf(n, cell)], InitialFamily = Id(0) };
    }

    // Travel is priced, and waiting is free. The tour leaves when the depot opens.
    private static Draft WithWindows(int n, Numbers all)
    {
        var (tour, windows) = (Tour(n, (row, column) => all[1 + (row * n) + column]), 1 + (n * n));
        Job Timed(Job visit, int node) =>
            visit with { Release = all[windows + (2 * node)], Deadline = all[windows + (2 * node) + 1] };
        Setup Priced(Setup row) =>
            row with { Price = row.Duration, Duration = row.Duration + (row.From == Id(0) ? all[windows] : 0) };
        return tour with
        {
            Objective = Objective.TotalCost,
            Jobs = [.. tour.Jobs.Select(Timed)],
            Setups = [.. tour.Setups.Select(Priced)],
        };
    }
}
