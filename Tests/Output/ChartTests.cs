using System.Globalization;
using System.Xml.Linq;

namespace OneMachine.Tests.Output;

public class ChartTests
{
    [Fact]
    public Task Every_sign_in_one_chart() => Verify(Results.Site.ToSvg());

    [Fact]
    public Task A_page_with_courses() => Verify(Results.Shoot.ToHtmlFragment());

    [Fact]
    public void Names_stay_text()
    {
        var fragment = XElement.Parse(Results.Awkward.ToHtmlFragment());
        Assert.Empty(Named(fragment, "script").Concat(Named(fragment, "b")));
        Assert.Contains("<script>R&D</script> [red]", Named(fragment, "td").Select(cell => cell.Value));
        Assert.Contains("-</text>", Named(fragment, "text").Select(label => label.Value));
    }

    [Fact]
    public void Without_a_schedule_the_chart_gives_the_reason() =>
        Assert.Contains(
            Results.Infeasible.Reason!, XElement.Parse(Results.Infeasible.ToSvg()).Value, StringComparison.Ordinal);

    [Theory]
    [InlineData(7)]
    [InlineData(150)]
    [InlineData(2000)]
    public void Every_job_has_its_details_and_late_ones_their_colour(int count)
    {
        var solution = Results.Many(count);
        var items = Named(XElement.Parse(solution.ToSvg()), "title").Where(title => title.Value[0] == 'j')
            .ToLookup(title => title.Value.Split('\n')[0], title => title.Parent!);
        Assert.Equal(solution.Schedule.Order, items.Select(item => item.Key));
        Assert.Equal(
            solution.LateJobs.Select(late => late.Job),
            items.Where(item => item.Elements().Any(shape => shape.Attribute("class")?.Value == "om-late"))
                .Select(item => item.Key));
    }

    [Fact]
    public void A_huge_schedule_shares_bars_and_loses_no_job()
    {
        var titles = Named(Picture(Results.Many(60_000), "All jobs"), "title").Select(title => title.Value).ToArray();
        Assert.InRange(titles.Length, 1, 20_000);
        Assert.Equal(
            60_000,
            titles.Sum(title => title[0] == 'j' ? 1 : int.Parse(title.Split(' ')[0], CultureInfo.InvariantCulture)));
    }

    [Fact]
    public Task A_backlog_has_its_curve_phases_and_links() => Verify(Results.Backlog.ToHtmlFragment());

    [Fact]
    public Task Changeovers_and_lags_in_every_form() =>
        Verify($"{Results.Paint.ToTable()}\n{Results.Paint.ToCsv()}\n{Results.Paint.ToSvg()}");

    [Fact]
    public Task Each_objective_leads_in_its_own_words() => Verify(
        string.Join('\n', Enum.GetValues<Objective>().Select(objective =>
    {
        var problem =
            Results.Site.Problem.WithCourses([new("crane", ["steel", "roof"], 1200)]).WithObjective(objective);
        var page = XElement.Parse(Results.InOrder(problem, [0, 2, 1, 3, 5, 4, 6]).ToHtmlFragment());
        return string.Join("\n  ", [
            Named(page, "h1").Single().Value,
            .. Named(page, "dl").Elements()
            .Select(fact => string.Join(" | ", fact.Elements().Select(part => part.Value))),
            Named(page, "p").First().Value,
            string.Join(" | ", Named(page, "h2").Select(title => title.Value)),
        ]);
    })));

    [Fact]
    public void A_long_backlog_shows_its_phases_and_first_jobs_only()
    {
        var solution =
            Results.AsListed(Problem.Create(Enumerable.Range(0, 2000).Select(j => new Job($"j{j}", 2, 9 - (j / 250)))));
        Assert.Equal(
            ["Weight of the finished jobs, over time", "The first 30 of 2,000 jobs", "Jobs", "Phases"],
            Named(XElement.Parse(solution.ToHtmlFragment()), "h2").Select(title => title.Value));
        Assert.Equal(8, Named(Picture(solution, "Weight of the finished jobs, over time"), "title").Count());
        Assert.InRange(solution.ToSvg().Length, 1, 60_000);
    }

    [Theory]
    [InlineData(3, "3 Mar, 4 Mar, 5 Mar, 8 Mar")]
    [InlineData(30, "8 Mar, 15 Mar, 22 Mar, 29 Mar, 5 Apr, 12 Apr")]
    [InlineData(130, "Apr 2027, May 2027, Jun 2027, Jul 2027, Aug 2027, Sep 2027")]
    [InlineData(1500, "Jan 2028, Jan 2029, Jan 2030, Jan 2031, Jan 2032")]
    public void Ticks_fall_on_days_Mondays_months_and_years(int days, string expected)
    {
        var ticks = Charts.Ticks.Of(new(0, days, 100, 900), new() { Start = new(2027, 3, 3), WorkingDays = true });
        Assert.Equal(expected, string.Join(", ", ticks.Select(tick => tick.Date).Where(date => date != "")));
    }

    [Fact]
    public void A_notebook_gets_an_abridged_table() =>
        Assert.Equal(32, Named(XElement.Parse(Results.Many(500).ToHtmlFragment()), "tr").Count());

    [Property]
    public Property Every_shape_lies_within_the_chart() => Prop.ForAll(Results.Any.ToArbitrary(), AssertWithin);

    [Theory]
    [InlineData("0", "0")]
    [InlineData("0.000001", "0")]
    [InlineData("0.000001", "999999999")]
    [InlineData("1", "999999999999999000")]
    [InlineData("1000000000000000", "0")]
    public void Extreme_times_are_drawn_in_both_layouts(string duration, string release)
    {
        foreach (var count in new[] { 1, 200 })
        {
            var problem = Problem.Create(
                Enumerable.Range(0, count).Select(j => new Job($"j{j}", Number(duration), release: Number(release))));
            AssertWithin(Results.AsListed(problem));
            AssertWithin(
                Results.AsListed(problem with { TimeAxis = new() { Start = new(2027, 3, 1), UnitsPerDay = 7.5m } }));
        }
    }

    private static void AssertWithin(Solution solution) => Assert.All(
        Named(XElement.Parse(solution.ToSvg()), "rect"), box =>
    {
        var (x, width) = (Number(box.Attribute("x")?.Value ?? "0"), Number(box.Attribute("width")!.Value));
        Assert.True(x >= 0 && width >= 0 && x + width <= 1000, $"{box}");
    });

    private static XElement Picture(Solution solution, string title) =>
        Named(XElement.Parse(solution.ToHtmlFragment()), "svg")
            .Single(image => image.Attribute("aria-label")!.Value == title);

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<XElement> Named(XElement root, string name) =>
        root.Descendants().Where(element => element.Name.LocalName == name);
}
