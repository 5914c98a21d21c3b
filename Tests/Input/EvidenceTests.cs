namespace OneMachine.Tests.Input;

public class EvidenceTests
{
    private const string Phases = "Task,Start,End,Days\nPrepare,2027-03-01,2027-03-05,5\na,2027-03-01,2027-03-02,2\n"
        + "b,2027-03-03,2027-03-05,3";

    [Theory]
    [InlineData("Key,Summary,Days\nK-1,Dig,\nK-2, Pour,3\nK-3,Paint,2", "K-1:1 K-2:3 K-3:2")]
    [InlineData("Key,Summary,Days\nK-1,Dig,5\nK-2,  Pour,3\nK-3,Paint,2", "K-1:5 K-2:3 K-3:2")]
    [InlineData("Key,Summary,Days\nK-1,Dig,\nK-2, Pour, 3\nK-3, Paint, 2", "K-1:1 K-2:3 K-3:2")]
    [InlineData("Task,Days\nPlaster,\n    Dig,3\n    Lay,2", "Plaster:1 Dig:3 Lay:2")]
    [InlineData("| Task | Days |\n| Plaster | |\n|   Dig   | 3 |\n|   Lay   | 2 |", "Plaster:1 Dig:3 Lay:2")]
    [InlineData("Task,Who\nPaint,Kim\n\"Paint, second coat\",Lee", "Paint:1 Paint, second coat:1")]
    [InlineData("Task,Days,Crane\na,1,1\nb,1,2\nc,1,2\nd,1,1\ne,1,2\nf,1,2", "a:1 b:1 c:1 d:1 e:1 f:1")]
    [InlineData("Task,,Legend\nRead it,,planned\n\nBuild it\n,,actual\n\nTest it", "Read it:1 Build it:1 Test it:1")]
    [InlineData("No.,Task,Owner,Days,End\n1,Dig,Kim\n\nNo.,Work done,,,End", "1:1")]
    public void Chance_drops_no_task(string text, string jobs) =>
        Assert.Equal(jobs, Loaded.From(text, new() { MissingDuration = "1" }).Brief);

    [Theory]
    [InlineData(Phases, "level", "Start", "a:2 b:3", "Prepare:5 a:2 b:3")]
    [InlineData("Task,Days,Kind\na,2,Fixed\nb,3,", "status", "Kind", "b:3", "a:2 b:3")]
    public void Weak_evidence_is_a_question(string text, string field, string header, string yes, string no)
    {
        Assert.Matches($"--column \"{field}={header}\".*--column {field}=none", Loaded.From(text).Brief);
        Assert.Equal(yes, Loaded.From(text, Loaded.Column(field, header)).Brief);
        Assert.Equal(no, Loaded.From(text, Loaded.Column(field, "none")).Brief);
    }

    [Theory]
    [InlineData(Phases + "\nBuild,2027-03-08,2027-03-10,3\nc,2027-03-08,2027-03-08,1\nd,2027-03-09,2027-03-10,2",
        "a:2 b:3 c:1 d:2")]
    [InlineData("WBS,Days,After\n0,3,\n1,3,\n1.1,1,\n1.2,2,2", "1.1:1 1.2:2<1.1")]
    [InlineData("WBS,Days\n0,1\n1,3\n1.1,1\n1.2,2", "0:1 1.1:1 1.2:2")]
    [InlineData("ID,Type,Title 1,Title 2,Effort\n1,Feature,Cart,,8\n2,Item,,Add,3\n3,Item,,Remove,5", "2:3 3:5")]
    [InlineData("id,days,completed,status\na,1,true,In Progress\nb,2,false,To Do", "b:2")]
    [InlineData("id,days,Completed At,Section\na,1,2027-02-01,To do\nb,2,,To do", "b:2")]
    public void Strong_evidence_is_acted_on(string text, string jobs) => Assert.Equal(jobs, Loaded.From(text).Brief);

    [Theory]
    [InlineData("Key,Original estimate,Remaining,Story points\na,0,0,5\nb,0,0,2", "a:5 b:2")]
    [InlineData("id,Hours,Remaining Work,Completed Work\na,16,15,1\nb,8,8,0", "a:15 b:8")]
    [InlineData("Task,Days,S,M,T,W,T\na,4,3,4,5,6,7", "a:4")]
    [InlineData("Task,Hours,Weight (kg)\na,4,30", "a:4")]
    [InlineData("Task,Start Week,End Week\na,1,3\nb,W4,W4", "a:15 b:5")]
    [InlineData("No.,Task,Period,\n,,Start date,End date\n1,Dig,2027-03-01,2027-03-03", "1:3")]
    [InlineData("Task,Duration\na,2-4 days\nb,1 to 2 days", "a:3 b:1.5")]
    [InlineData("id,Duration\na,0:20\nb,1:00", "a:20 b:60")]
    [InlineData("Id;Duración\n1;2s\n2;3d", "1:10 2:3")]
    [InlineData("Issue ID,Time Estimate\n1,28800\n2,1200", "1:480 2:20")]
    [InlineData("Key,Days,Eingehende Vorgangsverknüpfung (Blocks)\nK-1,1,\nK-2,2,K-1", "K-1:1 K-2:2<K-1")]
    [InlineData("scene,est_shoot_minutes\n1,60", "1:60")]
    [InlineData("Tarea,Horas estimadas totales,Rest.,Rest.\na,8,6,3", "a:3")]
    [InlineData("Task,Days,Began\na,1,2027/1/2\nb,2,\nc,3,2027/1/2", "a:1 b:2 c:3")]
    [InlineData("WBS,Name,Days\n1,Dig,2\n2,Pour,3\n1,Roof,\n1.1,Tile,4", "1:2 2:3 1.1:4")]
    [InlineData("Order,Quantity,Setup time (min),Run time per unit (min)\nA,100,30,2", "A:230")]
    [InlineData(",Area,Job to do,Minutes\n,,Wash,40\n,Garden,Weed,90", "Wash:40 Weed:90")]
    [InlineData("ID,Name,Days,After\n1,Dig,1,\n2,Pour,2,1\n2,Fill,3,1\n,Paint,4,", "1:1 2:2<1 2 #3:3<1 #4:4")]
    [InlineData("id,days,note\n12\" pipe,2,\"two\nlines\"", "12\" pipe:2")]
    public void A_header_is_read_with_its_cells(string text, string jobs) =>
        Assert.Equal(jobs, Loaded.From(text).Brief);

    [Theory]
    [InlineData("Key,Created,Due date\nK-1,2027-03-01,2027-04-20", "--missing-duration")]
    [InlineData("id,name,days,note\n1,12\" pipe,2,\"ask Kim\n2,Weld,3,", "a quote opens here")]
    [InlineData("id,days,Progress\na,1,0.5\nb,1,1.1", "is not a share")]
    [InlineData("Task,Day 1,Day 2\na,2h,2h\nb,1h,1h", "no column holds the durations")]
    [InlineData("Task,Meeting time\na,10:00", "no column holds the durations")]
    [InlineData("Task,Time of day\na,10:00", "no column holds the durations")]
    [InlineData("id,days,Dependencies\n1,1,2\n2,1,0\n3,1,4\n4,1,1\n5,1,0", "or only counts")]
    [InlineData("id,After,Low,Hours,Note\nA,,1,2,\nB,,1,2,\nC,A,B,1,2", "an id stands among numbers")]
    [InlineData("id,Qty ordered,Minutes per piece\na,,2\nb,3,1", "the quantity is missing")]
    [InlineData("ID,Name,Days\n1,Dig,1\n1,Dig,1", "is already used")]
    [InlineData("ID,Name,Days,After\n1,Dig,1,\n1,Fill,1,\n2,Pour,1,1", "is already used")]
    [InlineData("id,hours,after,Max wait\na,2,,\nb,2,a,4", "cannot be kept. Give --column wait=none to")]
    [InlineData("id,hours,after,Wait (max)\na,2,,\nb,2,a,4", "cannot be kept")]
    public void What_would_be_misread_is_refused(string text, string words) =>
        Assert.Contains(words, Loaded.From(text).Brief);

    [Theory]
    [InlineData("3\n5,4\n3,2\n2,9")]
    [InlineData("3,1\n5,4,0\n3,2,0\n2,9,0")]
    public void A_line_that_counts_the_jobs_is_no_header_and_no_job(string text) => Assert.Equal(
        [5, 3, 2], Loaded.From(text, new() { Columns = ["duration", "due", "-"] }).Value.Jobs.Select(job =>
            job.Duration));

    [Theory]
    [InlineData("Late penalty", "30", "a penalty")]
    [InlineData("Cost per hour late", "30", "a penalty")]
    [InlineData("Longest wait", "4", "a longest wait")]
    [InlineData("Qty", "20", "a quantity")]
    [InlineData("Availability", "mornings", "availability")]
    [InlineData("Must have", "yes", "a must-have flag")]
    [InlineData("Machine", "M2", "another machine")]
    [InlineData("M2", "7", "another machine")]
    public void An_unused_column_that_looks_binding_has_a_warning_of_its_own(string header, string cell, string what)
    {
        var loaded = Loaded.From($"id,days,{header},Notes\na,1,{cell},call\nb,2,1,");
        Assert.Contains($"Unused: \"Notes\".\nWarning: \"{header}\" looks like {what}", loaded.Notices);
        Assert.Contains($"looks like {what}", loaded.Value.Solve().ToHtml());
    }

    [Fact]
    public void A_trackers_estimate_of_0_gets_a_warning() =>
        Assert.Contains("to take no time: \"1\"", Loaded.From("Issue ID,Time Estimate\n1,0\n2,7200").Notices);

    [Theory]
    [InlineData("Shift,Start,End\nEarly,06:00,09:00")]
    [InlineData("Crew,Start,End\nNight,22:00,06:00")]
    [InlineData("Day,From,To\nMon,08:00,16:00")]
    public void Shifts_are_no_pauses(string table)
    {
        var loaded = Loaded.From($"id,hours\na,3\n\n{table}");
        Assert.Empty(loaded.Value.Unavailable);
        Assert.Contains("Warning: the hours", loaded.Notices);
    }

    [Fact]
    public void A_penalty_is_the_weight_of_lateness() => Assert.Equal(
        "a:2*30", Loaded.From("id,days,value,due,Late penalty\na,2,5,2,30",
            new() { Objective = Objective.LateJobs }).Brief);

    [Fact]
    public void Pages_are_no_days() =>
        Assert.Contains("pages are no days", Loaded.From("Scene,Pages\n1,2", Loaded.March).Brief);

    [Fact]
    public void Due_dates_need_a_start_only_where_they_count()
    {
        const string Text = "id,days,due\na,1,2027-03-01";
        Assert.Equal("a:1", Loaded.From(Text).Brief);
        Assert.Contains("--start", Loaded.From(Text, new() { Objective = Objective.LateJobs }).Brief);
    }

    [Fact]
    public void No_priority_is_none() =>
        Assert.Equal("a:1*3 b:1 c:1", Loaded.From("id,days,Priority\na,1,High\nb,1,Low\nc,1,No priority",
            Loaded.Column("rank", "Priority")).Brief);
}
