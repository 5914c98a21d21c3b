using System.Text.RegularExpressions;
using LanguageExt;
using static OneMachine.BenchmarkFiles.BenchmarkFormat;

namespace OneMachine.BenchmarkFiles;

/// <summary>The benchmark formats of weighted tardiness, and of earliness and tardiness.</summary>
internal static partial class DueDateFormats
{
    private const int ProblemsPerTardinessFile = 125;

    // Biskup and Feldmann's h: the due date as a share of the total duration.
    private static readonly decimal[] DueShares = [0.2m, 0.4m, 0.6m, 0.8m];

    /// <summary>OR-Library's wt files: all durations, all weights and all due dates of each problem in turn.</summary>
    /// <remarks>Only the name tells the number of jobs. Under another name the file must hold 125 problems.</remarks>
    public static BenchmarkFormat Tardiness { get; } = new(
        "orlib-wt",
        (name, lines) => TardinessName().IsMatch(name) && lines[0] is { IsNumeric: true, Cells.Length: >= 10 },
        (name, lines) => Numbers.Of(lines).Bind(numbers => ReadTardiness(name, numbers)));

    /// <summary>OR-Library's sch files: a count of job lists; each is n, then duration, earliness, tardiness.</summary>
    /// <remarks>Each list gives four problems, one for each due date.</remarks>
    public static BenchmarkFormat CommonDueDate { get; } = new(
        "orlib-sch",
        (_, lines) => lines is [{ Cells: [_] }, { Cells: [_] }, { Cells: [_, _, _] }, ..]
            && Array.TrueForAll(lines, line => line.IsNumeric),
        (_, lines) => Numbers.Of(lines).Bind(ReadCommonDueDate));

    /// <summary>SiPS: n, then each job's duration, due date and weight. Many tables look the same.</summary>
    public static BenchmarkFormat Sips { get; } = new(
        "sips",
        (name, lines) => SipsName().IsMatch(name) && lines[0] is { IsNumeric: true, Cells: [_] },
        (_, lines) =>
            from numbers in Numbers.Of(lines)
            from n in numbers.Size(0, "jobs")
            from all in numbers.Exactly(1 + (3L * n), Words.Count(n, "job"))
            select BenchmarkSet.Of(DraftOf(Objective.WeightedTardiness, n, job =>
                new(Id(job), all[1 + (3 * job)], weight: all[3 + (3 * job)], due: all[2 + (3 * job)]))));

    /// <summary>Cicirello: sections of durations, weights, due dates and set-ups, with jobs numbered from 0.</summary>
    public static BenchmarkFormat Cicirello { get; } = new(
        "cicirello", (_, lines) => lines[0].Cells is ["Problem", "Instance:", ..], (_, lines) => ReadCicirello(lines));

    private static Validation<Fault, BenchmarkSet> ReadTardiness(string name, Numbers numbers)
    {
        static int Parts(int whole, int size) => Math.Max(1, (whole + size - 1) / size);
        var named = (int?)Numbers.Parse(TardinessName().Match(name).Groups[1].Value);
        var n = named ?? Parts(numbers.Count, 3 * ProblemsPerTardinessFile);
        var count = named is null ? ProblemsPerTardinessFile : Parts(numbers.Count, 3 * n);
        Job JobAt(int first, int job) =>
            new(Id(job), numbers[first + job], weight: numbers[first + n + job], due: numbers[first + (2 * n) + job]);
        return numbers.Exactly(3L * n * count, $"{Words.Count(count, "problem")} of {Words.Count(n, "job")}").Map(_ =>
            new BenchmarkSet(count, at => DraftOf(Objective.WeightedTardiness, n, job => JobAt(3 * n * at, job))));
    }

    private static Validation<Fault, BenchmarkSet> ReadCommonDueDate(Numbers numbers)
    {
        Draft ProblemAt(int n, int at)
        {
            var first = 2 + (at / DueShares.Length * (1 + (3 * n)));
            decimal Cell(int job, int column) => numbers[first + (3 * job) + column];
            Prices PricesOf(int job) => new(earliness: Cell(job, 1), tardiness: Cell(job, 2));
            var due = Math.Floor(DueShares[at % DueShares.Length] * Enumerable.Range(0, n).Sum(job => Cell(job, 0)));
            return DraftOf(Objective.TotalCost, n, job =>
                new(Id(job), Cell(job, 0), due: due) { Prices = PricesOf(job) });
        }

        return from lists in numbers.Size(0, "problems")
               from n in numbers.Size(1, "jobs")
               let content = $"{Words.Count(lists, "list")} of {Words.Count(n, "job")}"
               from _ in numbers.Exactly(1 + (lists * (1 + (3L * n))), content)
               select new BenchmarkSet(lists * DueShares.Length, at => ProblemAt(n, at));
    }

    private static Validation<Fault, BenchmarkSet> ReadCicirello(Line[] lines)
    {
        var size = lines.Where(line => line.Cells is ["Problem", "Size:", _])
            .Select(line => line with { Cells = line.Cells[2..] });
        var body = lines.SkipWhile(line => line.Text != "Process Times:").Where(line => line.IsNumeric);
        static Draft Stated(int n, Numbers all)
        {
            string Family(int job) => Words.Number(job);
            Setup RowAt(int at) =>
                new(all[at] < 0 ? null : Words.Number(all[at]), Words.Number(all[at + 1]), all[at + 2]);
            var jobs = DraftOf(Objective.WeightedTardiness, n, job =>
                new(Family(job), all[job], weight: all[n + job], due: all[(2 * n) + job], family: Family(job)));
            return jobs with { Setups = [.. Enumerable.Range(n, n * n).Select(row => RowAt(3 * row))] };
        }

        return !Array.Exists(lines, line => line.Text == "End Problem Specification")
            ? Numbers.CutShort(lines[^1].Place, "before \"End Problem Specification\"")
            : from n in Numbers.Of(size).Bind(header => header.Size(0, "jobs"))
              from numbers in Numbers.Of(body)
              from all in numbers.Exactly(3L * n * (n + 1), $"{Words.Count(n, "job")} and their set-ups")
              select BenchmarkSet.Of(Stated(n, all));
    }

    [GeneratedRegex(@"(?:^|[/\\])wt([1-9][0-9]{0,4})(?:\.txt)?$")]
    private static partial Regex TardinessName();

    [GeneratedRegex(@"(?:^|[/\\])wt[0-9]+_\w+\.dat$")]
    private static partial Regex SipsName();
}
