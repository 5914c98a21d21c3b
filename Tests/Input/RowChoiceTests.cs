namespace OneMachine.Tests.Input;

public class RowChoiceTests
{
    private const string Teams =
        "Key,Days,Blocked by,Team,Sprint\na,4,,North,1\nb,9,a,South,1\nc,1,b,North;West,2\nd,3,,,1";

    [Theory]
    [InlineData("Status", "Done", "In Progress")]
    [InlineData("Status", "Finished", "Not done")]
    [InlineData("State", "5 - Closed (duplicate)", "")]
    [InlineData("Estado", "Terminada", "Por hacer")]
    [InlineData("Kolumna", "Zrobione", "W toku")]
    [InlineData("Progress", "Completed", "Not started")]
    [InlineData("Done?", "x", "")]
    [InlineData("Erledigt", "WAHR", "FALSCH")]
    [InlineData("Completed At", "2027-02-01", "")]
    [InlineData("Resolution", "Not a bug", "Unresolved")]
    [InlineData("% Complete", "100%", "0%")]
    [InlineData("% Complete", "1", "0")]
    [InlineData("Remaining", "0", "")]
    public void A_finished_row_is_left_out_and_named_and_links_to_it_are_met(string header, string done, string open)
    {
        var text = $"id,days,after,{header}\na,4,,{open}\nb,2,a,{done}\nc,1,b,{open}";
        Assert.Equal("a:4 c:1", Loaded.From(text).Brief);
        Assert.Contains("as done: \"b\"", Loaded.From(text).Notices);
        Assert.Equal("a:4 b:2<a c:1<b", Loaded.From(text, new() { IncludeDone = true }).Brief);
    }

    [Theory]
    [InlineData("Status", "Won't Do", "Open")]
    [InlineData("Estado", "Cancelada", "Por hacer")]
    [InlineData("Active", "No", "Yes")]
    [InlineData("Canceled", "2027-02-01", "")]
    [InlineData("Status,Resolution", "Closed,Duplicate", "Open,")]
    public void The_order_holds_through_a_dropped_row(string header, string dropped, string open) => Assert.Equal(
        "a:4 c:1<a", Loaded.From($"id,days,after,{header}\na,4,,{open}\nb,2,a,{dropped}\nc,1,b,{open}").Brief);

    [Fact]
    public void A_person_may_be_named_last_name_first()
    {
        const string Text = "id,days,Owner\na,1,\"Lee, Kim\"\nb,2,\"Roy, Ada; Lee, Kim[50%]\"\nc,3,\"Lee, Bo\"";
        Assert.Equal("a:1 b:2", Loaded.From(Text, new() { Where = ["Owner=Lee, Kim"] }).Brief);
        Assert.Contains("--where \"Owner=Lee, Kim\"", Loaded.From(Text).Notices);
    }

    [Theory]
    [InlineData("id,days,% Complete\na,6,50%\nb,4,", "a:3 b:4")]
    [InlineData("id,days,Fortschritt\na,6,50\nb,4,1", "a:3 b:3.96")]
    [InlineData("id,days,Completion\na,6,0.5\nb,4,0", "a:3 b:4")]
    [InlineData("id,days,Remaining (h),% done\na,6,4,10%\nb,4,,50%", "a:0.5 b:2")]
    [InlineData("Issue key,Status,Original Estimate,Remaining Estimate\na,In Progress,36000,3600\nb,In Progress,7200,0", "a:1 b:0")]
    [InlineData("id,Remaining hours\na,6", "a:6")]
    [InlineData("id,days,Status,Resolution\na,1,Reopened,Fixed\nb,1,Verified,Fixed", "a:1")]
    [InlineData("id,days,parent,status\nE,,,Dropped\na,1,E,\nb,2,E,Open", "b:2")]
    [InlineData("id,days,after,due,status\na,soon,OPS-1,2020-01-01,Done\nb,2,a,,Open", "b:2")]
    public void Only_the_work_that_is_left_is_planned(string text, string jobs) =>
        Assert.Equal(jobs, Loaded.From(text).Brief);

    [Theory]
    [InlineData("id,days,status\na,1,Done\nb,1,Closed", "nothing is left to plan")]
    [InlineData("id,days,status\na,1,Atlikta\nb,1,Vykdoma", "--where \"status!=VALUE\"")]
    [InlineData("id,days,% complete\na,1,120%", "is not a share")]
    public void A_status_that_leaves_nothing_or_is_not_understood_stops_the_run(string text, string words) =>
        Assert.Contains(words, $"{Assert.Single(Loaded.From(text).Faults)}");

    [Theory]
    [InlineData("a:4 c:1<a", "Team=north")]
    [InlineData("a:4 c:1<a", "owner=North")]
    [InlineData("b:9 c:1<b", "Team=South", "Team=West")]
    [InlineData("a:4", "Team=North", "Sprint=1")]
    [InlineData("a:4 c:1<a d:3", "Team!=South")]
    [InlineData("d:3", "Team=")]
    public void Chosen_rows_keep_the_order_that_ran_through_the_others(string jobs, params string[] where) =>
        Assert.Equal(jobs, Loaded.From(Teams, new() { Where = [.. where] }).Brief);

    [Theory]
    [InlineData("Team=Nroth", "Did you mean \"North\"?")]
    [InlineData("Taem=North", "Did you mean \"Team\"?")]
    [InlineData("Team", "has no equals sign")]
    public void A_condition_that_fits_nothing_is_refused(string where, string words) =>
        Assert.Contains(words, Loaded.From(Teams, new() { Where = [where] }).Brief);

    [Fact]
    public void Several_owners_are_said_to_be_one_resource()
    {
        Assert.Contains("one resource, a job at a time; --where \"Team=North\"", Loaded.From(Teams).Notices);
        Assert.DoesNotContain("one resource", Loaded.From(Teams, new() { Where = ["Team=North"] }).Notices);
    }

    [Theory]
    [InlineData("skip", "K-1:1 K-3:2<K-1")]
    [InlineData("1d", "K-1:1 K-2:8<K-1 K-3:2<K-2")]
    [InlineData("3", "K-1:1 K-2:3<K-1 K-3:2<K-2")]
    public void An_option_settles_blank_durations(string option, string jobs) => Assert.Equal(
        jobs,
        Loaded.From(
            "Issue key,Original estimate,Blocked by\nK-1,3600,\nK-2,,K-1\nK-3,7200,K-2",
            new() { MissingDuration = option }).Brief);

    [Fact]
    public void Links_that_leave_the_list_are_dropped_only_on_request()
    {
        const string Text = "Key,Days,Blocks\nK-1,1,K-9;K-2\nK-2,2,";
        var loaded = Loaded.From(Text, new() { IgnoreOutsideLinks = true });
        Assert.Contains("--outside-links ignore", Loaded.From(Text).Brief);
        Assert.Equal("K-1:1 K-2:2<K-1", loaded.Brief);
        Assert.Contains("\"K-9\"", loaded.Notices);
        Assert.Null(Loaded.From("Key,Days,After\na,1,#REF!", new() { IgnoreOutsideLinks = true }).Problem);
    }

    // 0 is chosen, 1 is not, and 2 is done.
    [Property]
    public Property A_job_waits_for_those_that_a_path_through_unchosen_rows_leads_from() => Prop.ForAll(
        Gen.Choose(0, 2).ArrayOf(7).Where(kinds => kinds.Contains(0)).ToArbitrary(),
        Gen.Elements(true, false, false).ArrayOf(49).ToArbitrary(),
        (kinds, arcs) =>
        {
            IEnumerable<int> Before(int row) => Enumerable.Range(0, row).Where(earlier => arcs[(7 * row) + earlier]);
            IEnumerable<int> Awaited(int row) =>
                Before(row).SelectMany(
                    earlier => kinds[earlier] switch { 0 => [earlier], 1 => Awaited(earlier), _ => [] });
            var rows = kinds.Select((kind, row) => $"r{row},1,{string.Join(';', Before(row).Select(at => $"r{at}"))},t{kind},{(kind == 2 ? "Done" : "Open")}");
            var jobs = Loaded.From(
                string.Join('\n', rows.Reverse().Prepend("id,days,after,team,status")),
                new() { Where = ["team=t0"] }).Value.Jobs;
            Assert.Equal(kinds.Count(kind => kind == 0), jobs.Count);
            IEnumerable<int> Closure(int row, Func<int, IEnumerable<int>> direct) =>
                direct(row).SelectMany(earlier => Closure(earlier, direct).Append(earlier)).Distinct().Order();
            IEnumerable<int> Read(int row) => jobs.Single(job => job.Id == $"r{row}").After.Select(id => id[1] - '0');
            Assert.All(jobs.Select(job => job.Id[1] - '0'), row =>
                Assert.Equal(Closure(row, Awaited), Closure(row, Read)));
        });
}
