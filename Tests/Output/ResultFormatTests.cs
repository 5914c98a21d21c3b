using System.Globalization;
using System.Text.Json;
using OneMachine.Output;

namespace OneMachine.Tests.Output;

public class ResultFormatTests
{
    [Fact]
    public Task Tables() => Verify(string.Join("\n=====\n", Results.All.Select(solution => solution.ToTable())));

    [Fact]
    public Task Json() => Verify(string.Concat(Results.All.Select(solution => solution.ToJson())));

    [Fact]
    public Task Csv() => Verify(string.Join('\n', Results.All.Select(solution => solution.ToCsv())));

    [Fact]
    public Task A_screen_gets_cut_names_and_abridged_tables() =>
        Verify($"{OnScreen(Results.Site, 80)}\n{OnScreen(Results.Awkward, 32)}\n{OnScreen(Results.Many(100), 80)}");

    [Fact]
    public void A_table_that_is_not_on_a_screen_is_whole()
    {
        var name = new string('x', 500);
        Assert.Contains(
            name, Results.AsListed(Problem.Create([new("a", 1, name: name)])).ToTable(), StringComparison.Ordinal);
        Assert.Equal(1000, Results.Many(1000).ToTable().Split('\n').Count(line => line.StartsWith('j')));
    }

    [Theory]
    [InlineData(1000000, 999999, "1 (0.1%)")]
    [InlineData(8, 0, "8 (100%)")]
    [InlineData(0, -3, "3")]
    [InlineData(-2, -3, "1")]
    public void A_gap_is_never_understated(int cost, int bound, string expected) =>
        Assert.Equal(expected, Summary.Gap(cost, bound));

    [Fact]
    public void The_inputs_order_is_compared_only_where_it_is_feasible()
    {
        string Table(params Job[] jobs) =>
            Results.Of(Problem.Create(jobs), instance => new Standing(Plan.InOrder(instance, [1, 0]), 0)).ToTable();
        Assert.Contains(
            "The input's own order is better: it gives 4.", Table(new("a", 1), new("b", 2)), StringComparison.Ordinal);
        Assert.DoesNotContain("own order", Table(new("a", 1, after: ["b"]), new("b", 2)), StringComparison.Ordinal);
        Assert.DoesNotContain("own order", Table(new("a", 1), new("b", 2, deadline: 2)), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_format_is_the_same_in_every_culture()
    {
        string[] Everything() =>
            [
                .. Results.All.Append(Results.Many(1200))
                .Select(s => s.ToTable() + s.ToJson() + s.ToCsv() + s.ToHtml() + s.Courses + s.LateJobs),
            ];
        var (expected, before, odd) =
            (Everything(), CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.NumberFormat.NegativeSign) =
            (",", ".", "−");
        try
        {
            CultureInfo.CurrentCulture = odd;
            Assert.Equal(expected, Everything());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Json_keeps_every_id_as_it_is()
    {
        string[] ids = ["a\"b", "back\\slash", "tab\there", "\u2028", "設計", "😀", "a b!"];
        using var json =
            JsonDocument.Parse(Results.AsListed(Problem.Create(ids.Select(id => new Job($"{id}.", 1)))).ToJson());
        Assert.Equal(
            ids,
            json.RootElement.GetProperty("schedule").EnumerateArray()
                .Select(piece => piece.GetProperty("job").GetString()![..^1]));
    }

    [Property]
    public Property The_figures_follow_from_the_pieces() => Prop.ForAll(Results.Any.ToArbitrary(), solution =>
    {
        var pieces = solution.Schedule.Pieces.ToLookup(piece => piece.Job);
        var late = solution.Problem.Jobs.Select(
            job => new LateJob(job.Id, pieces[job.Id].Max(piece => piece.End) - job.Due ?? 0))
            .Where(job => job.Lateness > 0);
        var courses = solution.Problem.Courses.Select(course =>
        {
            var own = course.Jobs.SelectMany(job => pieces[job]).ToArray();
            var (start, end) = (own.Min(piece => piece.Start), own.Max(piece => piece.End));
            return new CourseSpan(
                course.Id,
                start,
                end,
                end - start - own.Sum(piece => piece.End - piece.Start),
                course.Weight * (end - start));
        });
        Assert.Equal(late.ToHashSet(), solution.LateJobs.ToHashSet());
        Assert.Equal(courses, solution.Courses);
        Assert.Equal(
            solution.Problem.Preemptive ? solution.Schedule.Interruptions : (int?)null,
            new Readout(solution).Interruptions);
    });

    private static string OnScreen(Solution solution, int width)
    {
        using var writer = new StringWriter();
        TableWriter.Write(writer, new(solution), timed: false, width);
        return writer.ToString();
    }
}
