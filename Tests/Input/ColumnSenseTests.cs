namespace OneMachine.Tests.Input;

public class ColumnSenseTests
{
    [Theory]
    [InlineData("WBS,Task,Days,M,T,W,T,F\n1,a,1,,,,,\n2,b,2,1,1,,,\n3,c,3,,,8,8,8", "1:1 2:2 3:3")]
    [InlineData("Task,Days,M,D,M,D,F\na,1,x,,,,\nb,2,,x,x,x,", "a:1 b:2")]
    [InlineData("job,p,w,d\na,1,2,3", "a:1*2")]
    [InlineData("Job Processing Time Weight\nA 5 1\nB 6 9", "A:5 B:6*9")]
    [InlineData("Job ID Duration (days) Due Date\nA 5 1\nB 6 9", "A:5 B:6")]
    [InlineData("ACTIVITY,PLAN START,PLAN DURATION,ACTUAL DURATION\nDig,1,2,\nPipe,3,1,", "Dig:2 Pipe:1")]
    [InlineData("Types,Kods,Duration,Predecessors\nTask,A,\"(1, 2, 3)\",\nTask,B,2/4/6,A", "A:2 B:4<A")]
    [InlineData("Užduotis,Trukmė\nKasti,3 d\nPilti,4 h", "Kasti:3 Pilti:0.5")]
    [InlineData("Key,Original Estimate,Story Points\nK-1,,3\nK-2,,5\nK-3,3600,2", "K-1:3 K-2:5 K-3:2")]
    [InlineData("Task,Work,Size\na,Dig the hole,3\nb,Fill it,5", "a:3 b:5")]
    [InlineData("Clave de incidencia,Estimación original\nK-1,7200\nK-2,1800", "K-1:2 K-2:0.5")]
    [InlineData("Order,Run time (h),Setup time (min)\nO1,4,30\nO2,5,", "O1:4.5 O2:5")]
    [InlineData("Task,Type,Days\na,Task,2\nb,Milestone,", "a:2 b:0")]
    public void Columns_are_judged_by_their_cells_too(string text, string jobs) =>
        Assert.Equal(jobs, Loaded.From(text).Brief);

    [Theory]
    [InlineData("Feature,Business Value,Time Criticality,Risk Reduction,Cost of Delay,Job Size,WSJF\na,8,1,1,11,5,2", "a:5*11")]
    [InlineData("Feature,User-Business Value,Time Criticality,RR|OE,Job Size\na,8,1,2,5", "a:5*11")]
    [InlineData("Feature,BV,TC,RR/OE,CoD,Size\na,8,1,2,,5", "a:5*11")]
    [InlineData("Feature,WSJF,Job Size\na,2.2,5", "a:5*11")]
    [InlineData("Job,Days,Profit\na,5,11", "a:5*11")]
    [InlineData("Job,Hours,Cost of delay per day\na,5,88", "a:5*11")]
    public void A_weight_is_the_cost_of_delay(string text, string jobs) => Assert.Equal(jobs, Loaded.From(text).Brief);

    [Theory]
    [InlineData("Task,Days\nGarden,6\n  a,2\n  b,3\nShed,1\n  c,4")]
    [InlineData("Task,Days\nGarden,6\n\ta,2\n\tb,3\nc,4")]
    [InlineData("Task,Days\nGarden,6\n a,2\n b,3\nShed,5\n c,4\n d,0\nTotal,20", "a:2 b:3 c:4 d:0")]
    [InlineData("Task,Days\nGarden,6\n- a,2\n- b,3\nc,4", "- a:2 - b:3 c:4")]
    [InlineData("Task,Subtask,Days\nGarden,,6\n,a,2\n,b,3\nc,,4")]
    [InlineData(",,Task,Days\n1,,Garden,6\n,1.1,a,2\n,1.2,b,3\n2,,c,4", "1.1:2 1.2:3 2:4")]
    [InlineData("Task,WBS,Days\nGarden,1,6\na,1-1,2\nb,1-2,3\nc,2,4", "1-1:2 1-2:3 2:4")]
    [InlineData("Task,Level,Days\nGarden,1,1\na,2,2\nb,2,3\nc,1,4")]
    [InlineData("Task,Nível,Days\nGarden,L1,9\na,L2,2\nb,L2,3\nc,L1,4")]
    [InlineData("Task,Lygis,Days\nGarden,1,5\na,2,2\nb,2,3\nShed,1,4\nc,2,4")]
    [InlineData("Task,Level,Days\nGarden,Epic,9\na,Story,2\nb,Story,3\nShed,Epic,\nc,Story,4")]
    [InlineData("Task,Type,Days\nGarden,Phase,9\na,Task,2\nb,Task,3\nShed,Phase,4\nc,Task,4")]
    [InlineData("Task,Parent,Days\nGarden,,1\na,Garden,2\nb,Garden,3\nc,,4")]
    [InlineData("ID,Gliederung,Days\nGarden,1,1\na,1.1,2\nb,1.2,3\nc,2,4")]
    [InlineData("Key,Epic Link,Days,Blocks\nGarden,,,\na,Garden,2,Garden\nb,Garden,3,\nc,,4,")]
    public void An_outline_holds_whatever_a_summary_lasts(string text, string jobs = "a:2 b:3 c:4") =>
        Assert.Equal(jobs, Loaded.From(text).Brief);

    [Theory]
    [InlineData("Task,Level,Days\na,3,2\nb,1,3\nc,5,4")]
    [InlineData("Task,Sprint,Days\na,1,2\nb,2,3\nc,2,4")]
    [InlineData("Task,Crane,Days\na,1,2\nb,2,3\nc,2,4")]
    [InlineData("Task,Days,Outward issue link (Cloners),Related to\na,2,,b\nb,3,a,\nc,4,,")]
    [InlineData("Task,Days,Allocation\na,2,100%\nb,3,50%\nc,4,0%")]
    [InlineData("Task,Days,Hours done\na,2,1\nb,3,1\nc,4,0")]
    public void What_only_resembles_structure_is_left_alone(string text) =>
        Assert.Equal("a:2 b:3 c:4", Loaded.From(text).Brief);

    [Theory]
    [InlineData("ID,Dauer,Folgt\nA,3,\nB,1,A", "after", "Folgt", "A:3 B:1<A")]
    [InlineData("ID,Dauer,Eina po\n1,3,\n2,1,1\n3,1,2", "after", "Eina po", "1:3 2:1<1 3:1<2")]
    [InlineData("ID,Days,Xyz\n1,3,\n2,1,1\n3,1,\"1,2\"", "after", "Xyz", "1:3 2:1<1 3:1<1+2")]
    [InlineData("ID,Days,After,Eina po\nA,3,,\nB,1,A,\nC,1,,B", "after", "After+Eina po", "A:3 B:1<A C:1<B")]
    [InlineData("Key,Days,Outward issue link (Depends)\nK-1,3,\nK-2,1,K-1", "after", "Outward issue link (Depends)", "K-1:3 K-2:1<K-1")]
    [InlineData("ID,Days,Tėvas\nA,,\nB,1,A", "parent", "Tėvas", "B:1")]
    [InlineData("ID,Days,Parent\nA,1,\nB,2,A\nC,3,B", "after", "Parent", "A:1 B:2<A C:3<B")]
    [InlineData("ID,Days,Atlikta\nA,4,100%\nB,4,25%", "progress", "Atlikta", "B:3")]
    [InlineData("ID,Days,Atlikta\nA,4,✓\nB,4,", "status", "Atlikta", "B:4")]
    [InlineData("ID,Days,Lygis\nA,9,1\nB,1,2\nC,1,2\nD,9,1\nE,1,2\nF,1,2", "level", "Lygis", "B:1 C:1 E:1 F:1")]
    [InlineData("ID,Task,Days\nC,Brochure,1\nD1,  Design,2\nD2,  Code,3", "level", "Task", "D1:2 D2:3")]
    [InlineData("ID,Days\nP1,9\nP1.1,1\nP1.2,2\nP2,9\nM,0\nP2.1,1", "outline", "ID", "P1.1:1 P1.2:2 M:0 P2.1:1")]
    [InlineData("No.,Darbas,Kodas,Days,Eina po\n1,Kasti,A,3,-\n2,Pilti,B,1,A", "after", "Eina po", "1:3 2:1<1")]
    [InlineData("No.,Darbas,Days,Eina po\n1,Kasti,3,\n2,Pilti,1,Kasti", "after", "Eina po", "1:3 2:1<1")]
    [InlineData("Užduotis,Trukmė\nKasti,3\nPilti,4", "duration", "Trukmė", "Kasti:3 Pilti:4")]
    public void A_column_that_could_change_the_answer_stops_the_run_with_the_option_that_settles_it(
        string text, string field, string header, string jobs)
    {
        Assert.Contains($"--column \"{field}={header}\"", Assert.Single(Loaded.From(text).Faults).Mend);
        Assert.Equal(jobs, Loaded.From(text, Loaded.Column(field, header)).Brief);
    }

    [Fact]
    public void An_option_for_another_column_leaves_a_column_for_each_level_an_outline() =>
        Assert.Equal(
            "a:2 b:3 c:4",
            Loaded.From("Task,Subtask,Trukmė\nGarden,,6\n,a,2\n,b,3\nc,,4", Loaded.Column("duration", "Trukmė")).Brief);

    [Fact]
    public void A_list_without_any_durations_takes_one_for_all()
    {
        const string Text = "Key,Summary,Status,Depends on\nK-1,Dig,Done,\nK-2,Pipe,Open,K-1\nK-3,Fill,Open,K-2";
        Assert.Contains("--missing-duration 1", Assert.Single(Loaded.From(Text).Faults).Mend);
        var loaded = Loaded.From(Text, new() { MissingDuration = "2" });
        Assert.Equal("K-2:2 K-3:2<K-2", loaded.Brief);
        Assert.DoesNotContain("duration =", loaded.Notices);
    }

    [Theory]
    [InlineData("Task,Trukmė\nKasti,3\nPilti,4")]
    [InlineData("Task,Nuo,Iki\nKasti,2027-03-01,2027-03-03\nPilti,2027-03-04,2027-03-09")]
    public void One_duration_for_all_does_not_hide_columns_that_may_hold_the_real_ones(string text)
    {
        Assert.Contains("no column holds the durations", Loaded.From(text, new() { MissingDuration = "1" }).Brief);
        Assert.Equal(
            "Kasti:1 Pilti:1",
            Loaded.From(text, Loaded.Column("duration", "none") with { MissingDuration = "1" }).Brief);
    }

    [Fact]
    public void A_list_in_a_cell_is_no_header_under_another_separator() =>
        Assert.Equal(
            "B:1 D:2 E:5<B+D",
            Loaded.From("B;1;-\nD;2;-\nE;5;B,D", new() { Columns = ["id", "duration", "after"] }).Brief);

    [Fact]
    public void The_library_names_properties_and_not_flags()
    {
        string[] texts =
            ["id,days\na,", "id,days,release\na,1,2027-03-01", "id,days,after\na,1,OPS-7",
                "ID,Dauer,Folgt\nA,3,\nB,1,A", "id;days\na;1,234", "1,2\n3,4"];
        Assert.All(
            texts.Select(text => $"{ProblemFile.TryParse(text).FaultList()}"),
            faults => Assert.Matches("^(?!.*--).*ReadOptions\\.", faults));
    }

    [Fact]
    public void One_cause_is_one_fault_however_many_rows_it_hits()
    {
        var rows = string.Concat(
            Enumerable.Range(0, 50).Select(row => $"j{row},,prose {(char)('a' + (row % 26))},OPS-{row}\n"));
        Assert.Equal(3, Loaded.From($"id,days,value,after\n{rows}").Faults.Count);
    }

    [Fact]
    public void Notices_stay_short_under_a_wide_header()
    {
        var others = Enumerable.Range(0, 80).Select(column => $"Custom field (Something else, number {column})");
        var loaded = Loaded.From(
            $"Issue key;Days;{string.Join(';', others)}\nK-1;1;{string.Join(';', others.Select(_ => "text"))}");
        Assert.All(loaded.Notices.Split('\n'), notice => Assert.InRange(notice.Length, 0, 220));
        Assert.Contains("more.", loaded.Notices);
    }

    [Theory]
    [InlineData("Scene,I/E,Set,D/N,Pages,Cast\n1,INT,Barn,Day,2 3/8,\"1, 2\"\nEnd of Day 1\n2,EXT,Lane,Day,4/8,2 3", "1*1[1] 2*1[1, 2] 3*1[2]")]
    [InlineData("Scene,Days,Lead,Rival,Takes\ns1,1,x,X,1\ns2,2,,✓,1", "Lead*1[s1] Rival*1[s1, s2]")]
    [InlineData("Scene,Days,A,B,C,D\ns1,1,1,1,0,0\ns2,2,0,1,0,1\nRate,,10,20,30,40", "A*10[s1] B*20[s1, s2] D*40[s2]")]
    [InlineData("Scene,Days,Ann,Bo\ns1,1,x,x\ns2,2,,x\n\nActor,Cost\nAnn,10\nBo,20", "Ann*10[s1] Bo*20[s1, s2]")]
    [InlineData("Actor,s1,s2,Cost\nAnn,1,0,10\nBo,1,1,20\nDuration,1,2,", "Ann*10[s1] Bo*20[s1, s2]")]
    [InlineData("Scene,Hours,Cast\ns1,8,\"1, 2\"\n\nNo.,Actor,Day rate\n1,Ann,800\n2,Bo,40", "1*100[s1] 2*5[s1]")]
    [InlineData("Scene,Days,Actors\ns1,1,Ann\n\nActor,Hourly rate\nAnn,10", "Ann*80[s1]")]
    public void A_cast_gives_the_courses(string text, string courses) => Assert.Equal(courses, string.Join(' ',
        Loaded.From(text, new() { Objective = Objective.CourseDuration }).Value.Courses
            .Select(course => $"{course.Id}*{Words.Number(course.Weight)}{course.Jobs}")));

    [Fact]
    public void A_side_table_names_its_unused_columns() => Assert.Contains("Unused: \"Agent\"", Loaded.From(
        "Scene,Hours,Actors\n1,8,Lead\n\nActor,Rate,Agent\nLead,5000,2027-03-01", new() { Objective = Objective.CourseDuration }).Notices);
}
