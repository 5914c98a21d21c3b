namespace OneMachine.Tests.Input;

public class TableLayoutTests
{
    [Theory]
    [InlineData("Task,Days\na,2\nb,3\nc,1\nTotal days:,6\nAverage,2")]
    [InlineData("Task,Days\na,2\nb,3\nSubtotal,5\nc,1\nRoof total,1\nTotal for the shed,6")]
    [InlineData("Phase,Task,Days\nOne,a,2\nOne Total,,2\nTwo,b,3\n,c,1\nTwo Total,,4\nGrand Total,,6")]
    [InlineData("ID,Name,Days\na,Dig,2\nb,Pour,3\nc,Paint,1\nd,Total,6")]
    [InlineData("ID,Name,Days,After\na,Dig,2,\nb,Pour,3,\nc,Paint,1,\nTotal,,6,0")]
    [InlineData("Backend\nTask,Days\na,2\nb,3\n\nFrontend\nTask,Days\nc,1")]
    [InlineData("Job,a,b,c\nProcessing time,2,3,1")]
    [InlineData("Task,Days,Crew\na,2,Kim\nb,3,Kim\nc,1,Ada\n\nCrew,Rate\nKim,5")]
    public void Only_tasks_become_jobs(string text) => Assert.Equal("a:2 b:3 c:1", Loaded.From(text).Brief);

    [Theory]
    [InlineData("Task,Days\na,2\nCheck total,2\nb,1", "a:2 Check total:2 b:1")]
    [InlineData("Task,Days\na,2\nb,3\nSum,4\nc,1", "a:2 b:3 Sum:4 c:1")]
    public void A_task_may_speak_of_totals(string text, string jobs) => Assert.Equal(jobs, Loaded.From(text).Brief);

    [Theory]
    [InlineData("Task,Duration,Unit\na,2,days\nb,4,hours", "a:2 b:0.5")]
    [InlineData("Task,Duration\na,2,days\nb,4,h", "a:2 b:0.5")]
    [InlineData("Task,Hours,Minutes\na,1,30\nb,,45\nc,2,", "a:1.5 b:0.75 c:2")]
    [InlineData("Task,Hours,Minutes\na,1,60\nb,2,120", "a:1 b:2")]
    [InlineData("Task;Duration\na;0 days 02:30:00\nb;1 day, 2:00:00", "a:2.5 b:26")]
    public void A_duration_may_come_in_parts(string text, string jobs) => Assert.Equal(jobs, Loaded.From(text).Brief);

    [Fact]
    public void Aligned_cells_may_hold_spaces_or_nothing() => Assert.Equal(
        "Dig hole:2 Pour slab:3*10<Dig hole Paint:1<Dig hole", Loaded.From(
        "task       days  value  after\nDig hole   2\nPour slab  3     10     Dig hole\nPaint      1            Dig hole").Brief);

    [Theory]
    [InlineData("Task,Days,Waiting on\na,2,\nb,1,a")]
    [InlineData("Task,Days\na,2\nb,1\n\nPredecessor,Successor,Type\na,b,FS")]
    [InlineData("Task,Days\na,2\nb,1\n\nTask,Blocks\na,b")]
    [InlineData("Task,Days\na,2\nb,1\n\nFrom,To\na,b")]
    [InlineData("Task,Days,Depends on,Blocked by\na,2,-,\nb,1,,a")]
    [InlineData("Task,Days,Depends on,Needs\na,2,,a crane\nb,1,a,")]
    [InlineData("Task,Days,After\na,2,\nb,1,Task a")]
    public void Links_are_found_wherever_they_stand(string text) => Assert.Equal("a:2 b:1<a", Loaded.From(text).Brief);

    [Fact]
    public void A_repeated_header_starts_no_table_of_links() => Assert.Equal("a:2 b:1<a", Loaded.From(
        "Task,Likely,After\na,2,\n\nTask,Likely,After\nb,1,a",
        new() { ColumnOf = new Dictionary<string, string> { ["duration"] = "Likely" } }).Brief);

    [Fact]
    public void A_linked_name_may_hold_a_conjunction() =>
        Assert.EndsWith("c:1<R and D+b", Loaded.From("Task,Days,After\nR and D,2,\nb,3,\nc,1,R and D & b").Brief);

    [Theory]
    [InlineData("Task,Days,Must be done before\na,2,b\nb,1,", "these links may point either way")]
    [InlineData("No,Days,Previous step\n1,2,\n2,1,1", "these links may point either way")]
    [InlineData("No,Days,After\n1,2,\n2,1,\n3,1,\n4,1,1-3", "a range or a list")]
    [InlineData("Task,Days\na,2\nb,1\n\nPredecessor,Successor,Type\na,b,SF", "gives no order")]
    [InlineData("{\"jobs\": [\n{\"id\": \"a\", \"duration\": 1, \"due\": NaN}]}", "Write null")]
    [InlineData("Task,Days\na,2\n\nOwner,Load\nKim,2", "if another table starts here")]
    [InlineData("{'jobs': []}", "double quotes")]
    [InlineData("{\"id\": \"a\"}\n{\"id\": \"b\"}", "in one list")]
    public void A_refusal_says_what_to_do(string text, string words) => Assert.Contains(words, Loaded.From(text).Brief);

    [Fact]
    public void People_with_rates_are_courses()
    {
        const string Scenes = "Scene,Hours,Actors\n1,2,Ann;Bo\n2,3,Bo\n\nActor,Rate\nAnn,10\nBo,2\nCy,7";
        Assert.Equal(
            [new("Ann", ["1"], 10), new Course("Bo", ["1", "2"], 2)],
            Loaded.From(Scenes, new() { Objective = Objective.CourseDuration }).Value.Courses);
    }

    [Theory]
    [InlineData("2-Mar", 2)]
    [InlineData("March 4th", 4)]
    [InlineData("27 Feb", -1)]
    [InlineData("1 Nov", 246)]
    public void A_date_without_a_year_lies_near_the_start(string date, int due) =>
        Assert.Equal(due, Loaded.From($"id,days,due\na,1,{date}", Loaded.March).Value.Jobs[0].Due);

    [Fact]
    public void A_time_like_a_clock_gets_a_notice() =>
        Assert.Contains("not read as a time of day", Loaded.From("id,hours,due\na,1,9:30").Notices);

    [Fact]
    public void A_json_id_may_be_a_whole_number_with_a_point() =>
        Assert.Equal("1:1 2:1<1", Loaded.From("""{"jobs": [{"id": 1, "duration": 1}, {"id": 2, "duration": 1, "after": [1.0]}]}""").Brief);
}
