using System.Xml.Linq;
using OneMachine.Output;

namespace OneMachine.Tests.Output;

public class SelectionOutputTests
{
    // Any mix of prices, in an order that stops at some job from which all may be left out.
    private static Gen<Solution> Selections =>
        from problem in new Shape { Objective = Objective.TotalCost, Optional = true, Releases = true }.Problems
        from wanted in Gen.Choose(0, problem.Jobs.Count)
        let order = problem.Instance.Graph.Order
        let needed = order.Reverse().SkipWhile(job => problem.Instance.Costs.Skip(job) is not null).Count()
        let dated = problem.WithHorizon(null) with { TimeAxis = new() { Start = new(2027, 3, 1) } }
        select Results.InOrder(dated, order.Take(Math.Max(wanted, needed)));

    [Fact]
    public Task Costs_and_jobs_left_out_in_every_form() => Verify(string.Join(
        "=====\n",
        new[] { Results.Quarter, Results.Nothing }.Select(s => $"{s.ToTable()}\n{s.ToCsv()}\n{s.ToJson(false)}")));

    [Fact]
    public Task Check_splits_the_cost()
    {
        using var folder = new Folder();
        Results.Quarter.Problem.Save(folder["quarter.json"]);
        return Verify($"{CommandLine.Pipe("promo audit", "check", folder["quarter.json"], "-")}");
    }

    [Theory]
    [InlineData(1, 1000, "under 1%")]
    [InlineData(999, 1000, "99%")]
    [InlineData(0, 5, "0%")]
    public void A_share_is_never_rounded_to_all_or_nothing(int part, int whole, string expected) =>
        Assert.Equal(expected, Prose.Share(part, whole));

    [Property(MaxTest = 25)]
    public Property A_selection_is_drawn_and_reads_back() => Prop.ForAll(Selections.ToArbitrary(), AssertWhole);

    [Fact]
    public void So_is_an_empty_one() => AssertWhole(Results.Nothing);

    [Theory]
    [InlineData("plan.csv")]
    [InlineData("plan.xlsx")]
    public void A_result_without_a_schedule_is_no_empty_selection(string name)
    {
        using var folder = new Folder();
        Results.Infeasible.Save(folder[name]);
        Assert.True(Results.Infeasible.Problem.TryLoadOrder(folder[name]).IsFail);
    }

    private static void AssertWhole(Solution solution)
    {
        using var folder = new Folder();
        foreach (var path in new[] { folder["plan.json"], folder["plan.csv"], folder["plan.xlsx"] })
        {
            solution.Save(path);
            Assert.Equal(solution.Objective, solution.Problem.CheckFile(path).Objective);
            Assert.Equal(solution.Schedule.Order, solution.Problem.LoadOrder(path));
        }

        var cells = XElement.Parse(solution.ToHtmlFragment()).Descendants("td").Select(cell => cell.Value);
        Assert.Empty(solution.Problem.Jobs.Select(job => job.Id).Except(cells));
        Assert.Contains(new Readout(solution).Choice?.ToString() ?? "", XElement.Parse(solution.ToSvg()).Value);
        Assert.Contains($"{Words.Number(solution.Objective!.Value)}", solution.ToTable());
        Assert.Equal(solution.Objective, new Readout(solution).Bill!.Whole.Total);
    }
}
