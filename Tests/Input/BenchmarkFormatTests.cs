using System.Text;

namespace OneMachine.Tests.Input;

public class BenchmarkFormatTests
{
    private const string Sop = "NAME: s\nTYPE: SOP\nDIMENSION: 4\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
        + "EDGE_WEIGHT_SECTION\n4\n0 3 5 99\n-1 0 4 2\n-1 -1 0 6\n-1 -1 -1 0\nEOF\n";

    private const string Atsp = "NAME : a\nTYPE : ATSP\nDIMENSION : 3\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\n"
        + "EDGE_WEIGHT_SECTION\n99 1 2 7\n99 5 9 1 99\nEOF\n";

    private const string Cicirello = "Problem Instance: 1\nProblem Size: 2\nBegin Generator Parameters\nTau: 0.3\n"
        + "End Generator Parameters\nBegin Problem Specification\nProcess Times:\n3\n2\nWeights:\n1\n2\nDuedates:\n"
        + "4\n5\nSetup Times:\n-1\t0\t1\n-1\t1\t4\n0\t1\t2\n1\t0\t1\nEnd Problem Specification\n";

    private const string Windows = "3\n0 1 4\n4 0 1\n1 4 0\n0 99\n8 20\n0 6\n# a remark\n";
    private const string Talent = "play\n3\n3\n\n1 1 0 2\n0 1 1 3\n1 0 1 1\n\n1 2 4\n";
    private const string Landing = "2 10\n0 0 5 9 1.5 4\n99999 3\n0 2 5 9 2 1\n4 99999\n";
    private const string CommonDue = "2\n2\n4 1 2\n6 3 1\n2\n5 1 1\n5 1 1\n";
    private const string Tardiness = "3 2 1 2 0 4 1 1 1 1\n5 5\n";

    public static TheoryData<string, string?, int?, string, decimal> Files => new()
    {
        { "s.sop", null, null, Sop, 13 },
        { "a.atsp", null, null, Atsp, 10 },
        { "c.instance", null, null, Cicirello, 6 },
        { "w.txt", "tsptw", null, Windows, 12 },
        { "play", null, null, Talent, 31 },
        { "l.txt", null, null, Landing, 3 },
        { "sch2.txt", null, 1, CommonDue, 12 },
        { "sch2.txt", null, 8, CommonDue, 5 },
        { "wt2.txt", null, 1, Tardiness, 5 },
        { "wt2.txt", null, 2, Tardiness, 0 },
        { "wt002_001.dat", null, null, "2\n3 0 1\n2 4 2\n", 5 },
    };

    [Theory]
    [MemberData(nameof(Files))]
    public void Each_format_costs_what_its_literature_counts(
        string name, string? format, int? instance, string text, decimal optimum)
    {
        var solution = Read(name, format, instance, text).Solve();
        Assert.Equal((Status.Optimal, optimum), (solution.Status, solution.Objective));
    }

    [Theory]
    [InlineData("s.sop", null, Sop, 12)]
    [InlineData("c.instance", null, Cicirello, 30)]
    [InlineData("w.txt", "tsptw", Windows, 16)]
    [InlineData("play", null, Talent, 4)]
    [InlineData("l.txt", null, Landing, 8)]
    [InlineData("sch2.txt", null, CommonDue, 6)]
    [InlineData("wt2.txt", null, Tardiness, 3)]
    [InlineData("other.txt", "orlib-wt", Tardiness, 0)]
    [InlineData("s.txt", "sips", "2\n3 0 1\n", 0)]
    public void A_file_that_is_cut_short_says_so(string name, string? format, string text, int lost) =>
        Assert.Contains(": the file ends ", Refusal(name, format, 1, text[..^lost]), StringComparison.Ordinal);

    [Theory]
    [InlineData("sch2.txt", null, null, CommonDue, "holds 8 problems. Choose one from 1 to 8")]
    [InlineData("t.csv", null, 2, "id,duration\na,1\n", "holds 1 problem")]
    [InlineData("s.txt", "sip", null, "1\n1 1 1\n", "Did you mean \"sips\"?")]
    [InlineData("s.txt", "sips", null, "1\n1 1 x\n", "line 2: \"x\" is not a number")]
    [InlineData("s.txt", "sips", null, "1\n1 1 1\n7\n", "line 3: more follows")]
    [InlineData("t.tsp", null, null, "TYPE: TSP\nDIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n", "FULL_MATRIX")]
    [InlineData(
        "l.txt",
        null,
        null,
        "3 0\n0 0 1 9 1 1\n99999 1 5\n0 0 1 9 1 1\n1 99999 1\n0 0 1 9 1 1\n1 1 99999\n",
        "triangle inequality")]
    public void What_cannot_be_read_rightly_is_refused(
        string name, string? format, int? instance, string text, string reason) =>
        Assert.Contains(reason, Refusal(name, format, instance, text), StringComparison.Ordinal);

    [Fact]
    public void A_batch_of_all_instances_shows_the_gaps_to_known_optima()
    {
        var known = Path.GetTempFileName();
        File.WriteAllText(known, "name,value\n-#1,10\n-#8 5\n");
        Support.Outcome Solve(string instance) =>
            CommandLine.Pipe(CommonDue, "solve", "-", "--instance", instance, "--known", known, "--format", "json");
        var outcome = Solve("all");
        File.WriteAllText(known, "1 2 3\n4 5 6 7 8\n");
        Assert.Matches("\"-#7\".*\"known\": 7,", Solve("7").Output);
        File.WriteAllText(known, CommonDue);
        var all = ProblemFile.LoadAll(known);
        File.Delete(known);
        Assert.Equal((0, 8), (outcome.Exit, all.Distinct().Count()));
        Assert.Matches("\"-#1\".*\"objective\": 12.*\"known\": 10, \"gapPercent\": 20,", outcome.Output);
        Assert.Matches("\"-#8\".*\"known\": 5, \"gapPercent\": 0,", outcome.Output);
    }

    private static Problem Read(string name, string? format, int? instance, string text) => ProblemFile.Read(
        Encoding.UTF8.GetBytes(text), name, new() { InputFormat = format, Instance = instance }).OrThrow();

    private static string Refusal(string name, string? format, int? instance, string text) =>
        Assert.Throws<FaultException>(() => Read(name, format, instance, text)).Message;
}
