using OneMachine.WhatIf;

namespace OneMachine.Tests.Input;

public class DenseLinkTests
{
    private const int Count = 600;

    [Fact]
    public void A_chain_of_rows_left_out_gives_only_the_links_that_no_others_imply()
    {
        var problem = Read(i => $"a{i},1,h{i - 1},in,\nh{i},1,h{i - 1};a{i},out,", "h0,1,,out,");
        Assert.Equal((Count, Count - 1), (problem.Jobs.Count, problem.Instance.Graph.ArcCount));
    }

    [Fact]
    public void Links_that_no_others_imply_meet_in_milestones()
    {
        var problem = Read(i => $"a{i},1,,in,\nh{i},1,h{i - 1};a{i},out,\nb{i},1,h{i},in,", "h0,1,,out,");
        AssertLinear(problem);
        Assert.All([1, 9, 10, 300, Count], i =>
            Assert.Equal(Enumerable.Range(1, i).Select(at => $"a{at}"), Awaited(problem, $"b{i}")));
    }

    [Theory]
    [InlineData("", "", "A,,,in,\nB,,A,in,")]
    [InlineData("", "A", "A,,,in,\nB,,,in,")]
    [InlineData("B", "", "A,,,in,\nB,,,in,")]
    public void Links_of_large_summaries_meet_in_a_milestone(string before, string after, string summaries)
    {
        var problem = Read(i => $"a{i},1,,in,A,{before}\nb{i},1,{after},in,B", summaries);
        AssertLinear(problem);
        Assert.Equal(Count, Awaited(problem, "b7").Count());
        Assert.Empty(Awaited(problem, "a7"));
    }

    private static Problem Read(Func<int, string> rows, string first) => Loaded.From(
        $"id,days,after,team,parent,before\n{first}\n{string.Join('\n', Enumerable.Range(1, Count).Select(rows))}",
        new() { Where = ["team=in"] }).Value;

    private static IEnumerable<string> Awaited(Problem problem, string id) =>
        problem.Instance.Graph.Ancestors(problem.Index[id]).Order().Select(job => problem.Jobs[job])
            .Where(job => job.Duration > 0).Select(job => job.Id);

    private static void AssertLinear(Problem problem)
    {
        Assert.InRange(problem.Instance.Graph.ArcCount, Count, 12 * Count);
        Assert.Equal(2 * Count, problem.Jobs.Sum(job => job.Duration));
        Assert.Equal(2 * Count, problem.Jobs.Sum(job => job.Weight));
    }
}
