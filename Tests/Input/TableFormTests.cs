using System.Text;

namespace OneMachine.Tests.Input;

public class TableFormTests
{
    private const string Reference = "a:2.5 b:3<a c:1<a+b";

    [Theory]
    [InlineData("id,duration,after\ra,2.5,\rb,3,a\rc,1,a;b")]
    [InlineData("sep=;\r\nid;duration;after\r\na;2,5\r\nb;3;a\r\nc;1;a,b\r\n;;\r\n")]
    [InlineData("Plan, draft 3, March\nBy Kim, Ada\n\nid;p;after\na;2,5;\nb;3;a\nc;1;a b")]
    [InlineData("id, duration, after\na, 2.5, -\nb, 3, \"a\"\nc, 1, \"a, b\"")]
    [InlineData("```\n| **Task** | Days | Depends on |\n|---|--:|---|\n| a | 2.5 | none |\n| b | 3 | a |\n| c | 1 | a & b |\n```")]
    [InlineData("job  p    after\na    2.5\nb    3    a\nc    1    a b")]
    [InlineData("id,duration,after\na,2.5\nb,3,a\nc,1,a,b")]
    [InlineData("id,duration,after\na,2.5,,ask Kim\nb,3,a\nc,1,\"['a', 'b']\"")]
    [InlineData("id,duration,successors\na,2.5,b;c\nb,3,c\nc,1,")]
    [InlineData("Task,Estimated duration,Predecessor 1,Predecessor 2\na,2 1/2,,\nb,3.0,A,\nc,1E+00,a,b")]
    [InlineData("id,duration,predecesors\n,days,\na,2½,\n# later\nb,3,a\nid,duration,predecesors\nc,1,a and b\nTotal,6.5,\n\nSaved on Monday")]
    [InlineData("id,name,duration,after\n,Phase 1,,\na,,2.5,\nb,,3,a FS\nPhase 2\nc,,1,a(FS);bFS+0d\n,,6.5,")]
    [InlineData("id,duration,after\na,2.5,\nb,3,a\n\"c,1,\"\"a,b\"\"\"")]
    [InlineData("taskId,durationHours,Must start after\na,2.5,\nb,3,a\nc,1,a|b")]
    [InlineData("Tâche;Durée (jours);Prédécesseurs\na;2,5;\nb;3 j;aFD\nc;1 jour;a et b")]
    [InlineData("Tarea;Duración;Predecesoras\na;2,5 días;\nb;3 días?;aFC\nc;1 día;a y b")]
    [InlineData("任务,工期,前置任务\na,２.５天,\nb,3 个工作日,a\nc,1天,a、b")]
    public void Every_form_of_one_table_reads_the_same(string text) => Assert.Equal(Reference, Loaded.From(text).Brief);

    [Theory]
    [InlineData(1251, "Задача;Длительность\nФундамент;2", "Фундамент:2")]
    [InlineData(936, "任务,工期\n地基,2", "地基:2")]
    [InlineData(932, "タスク,期間\n基礎,2", "基礎:2")]
    [InlineData(1252, "id,duration\nCafé,2", "Café:2")]
    [InlineData(1200, "id,duration\nCafé,2", "Café:2")]
    [InlineData(1201, "id,duration\nCafé,2", "Café:2")]
    public void The_header_shows_the_encoding(int page, string text, string jobs) =>
        Assert.Equal(
            jobs,
            Loaded.From(
                (CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page))
                    .GetBytes(text)).Brief);

    [Theory]
    [InlineData("id,duration,after\n001,1,\n002,1,1.0\n003,1,#2", "001:1 002:1<001 003:1<002")]
    [InlineData("id,duration,after\n1,1,0\n2,1,\n3,1,1.2", "1:1 2:1 3:1<1+2")]
    [InlineData("id,duration,after\n1.1,1,\n1.10,2,\n2,1,1.10", "1.1:1 1.10:2 2:1<1.10")]
    [InlineData("id,duration,after\nboss,1,\nbo,1,\nx-1,1,boss\nx,1,x-1", "boss:1 bo:1 x-1:1<boss x:1<x-1")]
    [InlineData("ID,WBS,Duration,After\n1,2,1,\n2,1.1,1,\n3,3,1,2;1.1", "1:1 2:1 3:1<1+2")]
    [InlineData("id,name,duration,after\n1,Dig,1,\n2,Pour,1,dig", "1:1 2:1<1")]
    [InlineData("id,duration,after\n1,,\n1.1,2,\n1.2,3,\n2,1,1", "1.1:2 1.2:3 2:1<1.1+1.2")]
    [InlineData("id,duration\n1,1\n1.1,2\n1.2,3", "1.1:2 1.2:3")]
    [InlineData("id,duration\n1,1\n2,2\n2.5,3", "1:1 2:2 2.5:3")]
    [InlineData("id,duration,after\n1,1,\n1.1,2,1", "1:1 1.1:2<1")]
    [InlineData("WBS,duration\n１,9\n1.1,2", "1.1:2")]
    [InlineData("WBS,duration\n1.0,9\n1.1,2\n1.2,3", "1.1:2 1.2:3")]
    [InlineData("task,duration,after\nBuild,5,\n   Frame,2,\n   Roof,3,\nPaint,1,Build", "Frame:2 Roof:3 Paint:1<Frame+Roof")]
    [InlineData(",name,duration,after\n0,x,2.0,nan\n1,y,3.0,0.0", "0:2 1:3<0")]
    [InlineData("Scene,name,duration,after\n7,x,2,\n1,y,3,7", "x:2 y:3<x")]
    public void Links_and_outlines_find_their_rows(string text, string jobs) =>
        Assert.Equal(jobs, Loaded.From(text).Brief);

    [Theory]
    [InlineData("1w 2d|4h", "a:7 b:0.5", "days")]
    [InlineData("1 day|10 min", "a:480 b:10", "minutes")]
    [InlineData("1h30|0:45", "a:1.5 b:0.75", "hours")]
    [InlineData("PT2H30M|P1D", "a:0.3125 b:1", "days")]
    [InlineData("2 weeks|1 wk", "a:2 b:1", "weeks")]
    [InlineData("3|2 Tag(e)", "a:3 b:2", "days")]
    [InlineData("5.166666667|0.30000000000000004", "a:5.166667 b:0.3", null)]
    [InlineData("1,500|2,5", "a:1.5 b:2.5", null)]
    [InlineData("1,500|2.5", "a:1500 b:2.5", null)]
    [InlineData("1.500|1 200", "a:1.5 b:1200", null)]
    public void Durations_are_exact_in_one_unit(string cells, string jobs, string? unit)
    {
        var loaded = Loaded.From($"id\tduration\na\t{cells.Replace("|", "\nb\t")}");
        Assert.Equal((jobs, unit), (loaded.Brief, loaded.Problem?.TimeAxis.Unit));
    }

    [Theory]
    [InlineData("$1,200.50", "1200.5")]
    [InlineData("1.200,50 €", "1200.5")]
    [InlineData("1'200", "1200")]
    [InlineData("25%", "0.25")]
    [InlineData("5k", "5000")]
    public void Weights_may_be_money(string cell, string weight) =>
        Assert.Equal($"a:1*{weight}", Loaded.From($"id\tdays\tvalue\na\t1\t{cell}").Brief);

    [Theory]
    [InlineData("2027-03-08")]
    [InlineData("2027/3/8")]
    [InlineData("2027-03-08T17:00:00Z")]
    [InlineData("8.3.27")]
    [InlineData("Mon 3/8/27")]
    [InlineData("08/Mar/27 12:00 AM")]
    [InlineData("March 8th, 2027")]
    [InlineData("8. März 2027")]
    [InlineData("2027年3月8日")]
    [InlineData("46454")]
    [InlineData("20270308")]
    public void A_release_is_the_morning_of_its_date_and_a_due_date_the_close(string date)
    {
        var text = $"id\tduration\trelease\tdue\na\t1\t{date}\t{date}";
        var (calendar, working) = (Loaded.From(text, Loaded.March).Value.Jobs[0], Loaded.From(text, Loaded.March with { WorkingDays = true }).Value.Jobs[0]);
        Assert.Equal([7, 8, 5, 6], new[] { calendar.Release, calendar.Due, working.Release, working.Due });
    }

    [Fact]
    public void Dates_follow_the_unit_of_the_durations()
    {
        var problem = Loaded.From("id,hours,due\na,3,2027-03-02\n\nPauses\nDate\n2027-03-04\n2027-03-06\n2027-01-01",
            Loaded.March with { WorkingDays = true, HoursPerDay = 6 }).Value;
        Assert.Equal(
            (12, new Pause(18, 24), 6),
            (problem.Jobs[0].Due, Assert.Single(problem.Unavailable), problem.TimeAxis.UnitsPerDay));
    }

    [Fact]
    public void Each_ambiguity_has_an_option_that_settles_it()
    {
        const string Dates = "id,duration,due\na,1,03/04/2027", Comma = "id;duration\na;1,234";
        const string Priority = "id,duration,priority\na,1,1\nb,1,3", Plain = "id,duration\na,2h\nb,3";
        Assert.Equal(34, Loaded.From(Dates, Loaded.March with { DayFirst = true }).Value.Jobs[0].Due);
        Assert.Equal(4, Loaded.From(Dates, Loaded.March with { DayFirst = false }).Value.Jobs[0].Due);
        Assert.Equal(4, Loaded.From($"{Dates}\nb,1,03/14/2027", Loaded.March).Value.Jobs[0].Due);
        Assert.Equal("a:1.234", Loaded.From(Comma, new() { DecimalComma = true }).Brief);
        Assert.Equal("a:1234", Loaded.From(Comma, new() { DecimalComma = false }).Brief);
        Assert.Equal("a:1 b:1*3", Loaded.From(Priority, Loaded.Column("weight", "priority")).Brief);
        Assert.Equal("a:1*3 b:1", Loaded.From(Priority, Loaded.Column("rank", "C")).Brief);
        Assert.Equal("a:1 b:1", Loaded.From(Priority, Loaded.Column("weight", "none")).Brief);
        Assert.Equal("a:0.25 b:3", Loaded.From(Plain, new() { Unit = "days" }).Brief);
        Assert.Equal(
            "a:2", Loaded.From("mikä:kauanko\na:2", new() { Separator = ':', Columns = ["id", "duration"] }).Brief);
    }

    [Fact]
    public Task What_is_ambiguous_or_wrong_is_refused() => Verify(string.Join('\n', new[]
    {
        "id,duration,due\na,1,03/04/2027\nb,1,05/04/2027",
        "id,duration,due\na,1,27-03-02\nb,1,Mar-27",
        "id;duration\na;1,234\nb;2,345",
        "id,duration,priority\na,1,1\nb,1,3",
        "id,duration,value\na,1,High",
        "id,duration\na,2h\nb,3",
        "id,duration\na,a few days\nb,#REF!\nc,1e25\nd,0.1234567",
        "id,Duration (low),Duration (high)\na,1,2",
        "id,duration,weight\na,2,5,1",
        "id,name,duration\na,\"Pipe,1\nb,Tap,2",
        "id,duration,after,link type\na,1,,\nb,1,a,SF\nc,1,a,soon",
        "WBS,duration\n1,\n1.1,1\n1.1,2",
        "name,duration,after\nTest,1,\nTest,2,\nShip,1,Test",
        "id,duration,deadline\na,1,2027-02-01",
        "id,duration,course\na,1,crane\n\ncourse,weight\ncarne,5\n\nfrom,to\n4,3",
        "id,duration",
        "<?xml version=\"1.0\"?><Project/>",
    }.Select(text => $"{text}\n-> {Loaded.From(text, OptionsFor(text)).Brief}\n")));

    private static ReadOptions? OptionsFor(string text) =>
        text.Contains("due") ? Loaded.March with { Objective = Objective.LateJobs }
        : text.Contains("deadline") ? Loaded.March
        : null;

    [Fact]
    public void At_most_twenty_faults_are_shown() =>
        Assert.EndsWith(
            "and 10 more faults.",
            Loaded.From(
                $"id,duration,after\n{string.Concat(Enumerable.Range(0, 30).Select(i => $"j{i},1,j{i}\n"))}").Brief);

    [Fact]
    public void A_table_past_the_limit_is_refused() =>
        Assert.Contains(
            "past the limit of 1,000,000 jobs",
            Loaded.From($"duration\n{new StringBuilder().Insert(0, "1\n", 1_100_000)}").Brief);

    [Property]
    public Property A_problem_saved_as_a_table_reads_back() => Prop.ForAll(
        new Shape { Objective = Objective.LateJobs, Releases = true, Deadlines = true }.Problems.ToArbitrary(),
        Gen.Elements(",", ";", "\t", "|").ToArbitrary(),
        Gen.Elements("\n", "\r\n", "\r", "\n\n").ToArbitrary(),
        (drawn, separator, end) =>
        {
            var problem = Shape.Rescaled(drawn, 0.25m, 1.5m);
            string Cell(decimal? number) =>
                number is { } value ? Words.Number(value).Replace('.', separator == ";" ? ',' : '.') : "";
            var rows = problem.Jobs
                .Select(
                    job => string.Join(
                        separator, $"\"{string.Join(", ", job.After)}\"", job.Id, Cell(job.Duration), Cell(job.Weight),
                    Cell(job.Release), Cell(job.Due), Cell(job.Deadline)))
                .Prepend(string.Join(separator, "Depends on", "ID", "Duration", "Value", "Release", "Due", "Deadline"));
            Assert.Equal(problem, Loaded.From(string.Join(end, rows), new() { Objective = problem.Objective }).Value);
        });
}
