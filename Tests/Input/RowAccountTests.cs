using System.Text;
using OneMachine.Input;

namespace OneMachine.Tests.Input;

public class RowAccountTests
{
    private static readonly (string Cells, RowUse Use)[] Kinds =
    [
        ("t#,Dig,2,Open,North,", RowUse.Planned),
        ("t#,Dig,2,Open,North,top", RowUse.Planned),
        ("t#,Dig,2,Done,North,", RowUse.Done),
        ("t#,Dig,2,Cancelled,North,", RowUse.Dropped),
        ("t#,Dig,2,Open,South,", RowUse.NotChosen),
        ("t#,Dig,,Open,North,", RowUse.NoDuration),
        (",Phase #", RowUse.Heading),
        ("id,name,days,status,team,parent", RowUse.Heading),
        (",Subtotal,7", RowUse.Total),
        (",,,", RowUse.Blank),
    ];

    [Property]
    public Property Each_row_has_one_use_and_the_parts_add_up() =>
        Prop.ForAll(Gen.Elements(Kinds).ArrayOf().ToArbitrary(), AssertAccounted);

    private static void AssertAccounted((string Cells, RowUse Use)[] drawn)
    {
        (string Cells, RowUse Use)[] rows = [("top,Shed,,,,", RowUse.Summary), .. drawn, Kinds[1]];
        var lines = rows.Select((row, at) => row.Cells.Replace("#", $"{at}"))
            .Prepend("id,name,days,status,team,parent");
        var options = new ReadOptions { Where = ["team=North"], MissingDuration = "skip" };
        var loaded = ProblemFile.ReadWithNotices(Encoding.UTF8.GetBytes(string.Join('\n', lines)), "file", options)
            .OrThrow();
        var account = loaded.Source!.Account;
        Assert.Equal(rows.Select((row, at) => (at + 2, row.Use)), account.Records.Select(row => (row.Number, row.Use)));
        Assert.Equal(Enum.GetValues<RowUse>().Select(use => rows.Count(row => row.Use == use)), account.Counts);
        Assert.Equal(loaded.Problem.Jobs.Count, account.Counts[(int)RowUse.Planned]);
        Assert.Contains(loaded.Notices, notice => notice.StartsWith($"{rows.Length} rows: ", StringComparison.Ordinal));
    }

    [Fact]
    public Task The_commands_say_what_became_of_each_row()
    {
        const string Text = "Shed\nID,Name,Days,Status,Parent,Qty\nK-1,Build,,,\nK-2,Dig,2,Done,K-1,3\n\n"
            + "K-3,Pour,3,Open,K-1\nK-4,Paint,1,Won't do,\nTotal,,6";
        string Run(string line) => $"$ {line}\n{CommandLine.Pipe(Text, line.Split(' ')).Output}";
        var explained = Run("explain -");
        return Verify(string.Join('\n',
            Run("solve - --no-timings"), Run("solve - --no-timings --format json"), Run("why - K-2"),
            Run("why - Paint --format json"), Run("why - K-1"),
                explained[explained.IndexOf("7 rows", StringComparison.Ordinal)..]));
    }
}
