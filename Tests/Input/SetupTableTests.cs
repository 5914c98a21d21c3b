using OneMachine.Tests.Output;

namespace OneMachine.Tests.Input;

public class SetupTableTests
{
    private const string Orders = "Order,Product,Finish,Hours\no1,Door,white,2\no2,Gate,Black,2\n";

    [Theory]
    [InlineData("From,white,black\nwhite,0,1\nblack,3,0")]
    [InlineData(",white,black\nwhite,-,1\nblack,3,")]
    [InlineData("To \\ From,white,black\nwhite,,3\nblack,1,")]
    [InlineData("Changeover times (min)\nColour,white,black\nwhite,0,60\nblack,180,0")]
    [InlineData(",,To\n,,white,black\nFrom,white,0,1\n,black,3,0")]
    [InlineData("from,to,time\nwhite,black,1\nblack,white,3")]
    [InlineData("From colour,To colour,Minutes\nwhite,black,60\nblack,white,3h")]
    public void Every_form_of_one_table_reads_the_same_below_the_jobs_or_in_a_file(string table)
    {
        using var folder = new Folder();
        File.WriteAllText(folder["setups.csv"], table);
        Assert.All(
            [Loaded.From($"{Orders}\n{table}"), Loaded.From(Orders, new() { SetupsFile = folder["setups.csv"] })],
            loaded =>
            Assert.Equal(
                ("black>white:3 white>black:1", "white black"),
                (loaded.Setups, string.Join(' ', loaded.Value.Jobs.Select(job => job.Family)))));
    }

    [Theory]
    [InlineData("id,kind,hours\na,F1,1\nb,F2,1\n\nFrom,F1,F2\nF1,0,1\nF2,2,0", "F1>F2:1 F2>F1:2")]
    [InlineData("id,die,hours\na,1,7\nb,2,7\n\nFrom,To,Time\n1,2,1\n2,1,2", "1>2:1 2>1:2")]
    [InlineData("id,hours\na,1\nb,1\n\nFrom,To,Setup\na,b,1\nb,a,2", "a>b:1 b>a:2")]
    [InlineData("id,colour,hours\na,red,1\nb,blue,1\n\nColour,Setup time\nred,1\nblue,2", ">blue:2 >red:1")]
    [InlineData("id,colour,hours\na,red,1\nb,blue,1\n\nFrom,To,Time\n*,red,1\nany,blue,2", ">blue:2 >red:1")]
    [InlineData("id,colour,hours\na,red,1\nb,blue,1\n\nFrom,To,Time\nred,*,5\n*,*,1", ">blue:1 >red:1 red>blue:5")]
    [InlineData("id,kind,hours\na,x,1\nb,y,1\n\nsetup_id,from_kind,to_kind,setup_hours\nC1,x,y,5", "x>y:5")]
    public void Families_may_be_numbers_or_the_jobs_themselves(string text, string setups) =>
        Assert.Equal(setups, Loaded.From(text).Setups);

    [Fact]
    public void A_condition_chooses_the_rows_of_a_side_table_too() => Assert.Equal("x>y:5", Loaded.From(
        "id,line,family,hours\na,L1,x,1\nb,L1,y,1\nc,L2,x,1\n\nline,from,to,setup\nL1,x,y,5\nL2,x,y,7",
        new() { Where = ["line=L1"] }).Setups);

    [Fact]
    public void One_time_serves_for_every_change()
    {
        var options = new ReadOptions { Setup = "30 min", InitialFamily = "door" };
        var loaded = Loaded.From(Orders, options);
        Assert.Equal((">Door:0.5 >Gate:0.5", "Door"), (loaded.Setups, loaded.Value.InitialFamily));
        Assert.Equal(
            ">Black:2 >white:2", Loaded.From(Orders, Loaded.Column("family", "Finish") with { Setup = "2" }).Setups);
        Assert.Equal(">x:2", Loaded.From("""{"jobs": [{"id": "a", "duration": 1, "family": "x"}]}""", new() { Setup = "2" }).Setups);
    }

    [Theory]
    [InlineData("From,white,blakc\nwhite,0,1\nblakc,3,0", "Is \"Black\" meant as \"blakc\"?")]
    [InlineData("from,to,time\nwhite,black,1\nblack,whiet,3", "Is \"whiet\" meant as \"white\"?")]
    [InlineData("from,to,time\nwhite,black,1", "No set-up is given from \"black\" to \"white\"")]
    public void A_family_or_a_pair_that_the_table_lacks_gets_a_notice(string table, string words) =>
        Assert.Contains(words, Loaded.From($"{Orders}\n{table}").Notices);

    [Theory]
    [InlineData("from,to,time\nwhite,black,1\nwhite,black,2", "is already given")]
    [InlineData("from,to,time\nwhite,black,-1", "is negative")]
    [InlineData("From,white,black\nwhite,0\nblack,3,0", "from \"white\" to \"black\" has no time")]
    [InlineData("From,white,black\nwhite,0,1,2\nblack,3,0", "more times than the matrix has families")]
    [InlineData("From,red,blue\nred,0,1\nblue,3,0", "no column of the jobs")]
    [InlineData("from,to,time\no1,o2,1", "could be set-ups or lags")]
    public void A_bad_table_is_refused(string table, string words) =>
        Assert.Contains(
            words, $"{Assert.Single(Loaded.From($"{Orders.Replace("Product", "Item name")}\n{table}").Faults)}");
}
