using OneMachine.Tests.Output;

namespace OneMachine.Tests.Input;

public class CalendarTests
{
    private static readonly ReadOptions Working = Loaded.March with { WorkingDays = true };

    [Theory]
    [InlineData("Date,Holiday\n2027-03-02,Feast\n2027-03-03,Fair")]
    [InlineData("Holidays\n2027-03-02\n2027-03-03")]
    [InlineData("Public holidays 2027\nFeast,2027-03-02\nFair,2027-03-03")]
    [InlineData("Feiertage\nVon,Bis\n2.3.2027,3.3.2027")]
    [InlineData("Holiday,Start,End\nFeast,2027-03-02,2027-03-03")]
    public void A_table_of_holidays_cuts_days_out_of_the_clock(string table)
    {
        var problem = Loaded.From($"id,days,due\na,3,2027-03-08\n\n{table}", Working).Value;
        Assert.Equal(
            (4, 0, new DateOnly(2027, 3, 5)),
            (problem.Jobs[0].Due, problem.Unavailable.Count, problem.TimeAxis.EndDate(3)));
    }

    [Theory]
    [InlineData("2027-03-02\n2028-03-03")]
    [InlineData("March 2, 2027\nMarch 3, 2028")]
    [InlineData("Name;Date\nFeast;2027-03-02\nFair;2028-03-03")]
    public void Holidays_may_have_a_file_of_their_own(string list)
    {
        using var folder = new Folder();
        File.WriteAllText(folder["days.csv"], list);
        Assert.All(["id,days\na,1", """{"jobs": [{"id": "a", "duration": 1}]}"""], text => Assert.Equal(
            [new(2027, 3, 2), new DateOnly(2028, 3, 3)],
            Loaded.From(text, Working with { HolidaysFile = folder["days.csv"] }).Value.TimeAxis.Holidays));
    }

    [Fact]
    public void Holidays_and_times_of_day_need_a_start()
    {
        Assert.Contains("--start", Loaded.From("id,days\na,1\n\nHolidays\n2027-03-02").Brief);
        Assert.Contains("--start", Loaded.From("id,days\na,1", new() { DayStart = new(8, 0) }).Brief);
    }

    [Theory]
    [InlineData("2027-03-01 10:30", 2.5)]
    [InlineData("2027-03-02T09:00:00Z", 9)]
    [InlineData("02/Mar/27 1:00 PM", 13)]
    [InlineData("2027-03-01 19:00", 8)]
    [InlineData("2027-03-02 06:00", 8)]
    [InlineData("2027-03-06 10:00", 40)]
    [InlineData("2027-03-02", 16)]
    [InlineData("11:00", 3)]
    public void A_time_of_day_counts_from_the_start_of_the_day(string due, decimal hours) =>
        Assert.Equal(
            hours, Loaded.From($"id,hours,due\na,1,{due}", Working with { DayStart = new(8, 0) }).Value.Jobs[0].Due);

    [Theory]
    [InlineData("Task,Start,Finish\na,2027-03-04,2027-03-08", false, "a:5")]
    [InlineData("Task,Start date,End date\na,2027-03-04,2027-03-08", true, "a:3")]
    [InlineData("Vorgang;Dauer;Anfang;Ende\na;;4.3.2027;4.3.2027", true, "a:1")]
    [InlineData("Task,Start,End\na,09:00,10:30", false, "a:1.5")]
    public void Durations_may_come_from_dates(string text, bool isWorking, string jobs) =>
        Assert.Equal(jobs, Loaded.From(text, isWorking ? Working : null).Brief);

    [Theory]
    [InlineData("Must Start On", "4-6")]
    [InlineData("Muss anfangen am", "4-6")]
    [InlineData("MFO", "3-5")]
    [InlineData("Start No Earlier Than", "4-")]
    [InlineData("Start No Later Than", "0-6")]
    [InlineData("Finish No Earlier Than", "3-")]
    [InlineData("Finish On or Before", "0-5")]
    [InlineData("As Late As Possible", "0-")]
    public void A_constraint_is_a_release_or_a_deadline_or_both(string kind, string window) =>
        Assert.All(["Constraint Type,Constraint Date", "Rūšis,Kada"],
        header => Assert.Equal(window, Loaded.From($"id,days,{header}\na,2,{kind},2027-03-05", Loaded.March).Windows));

    [Fact]
    public void A_fixed_start_binds_until_the_job_has_begun() =>
        Assert.Equal(
            "4-6 0-",
            Loaded.From("id,days,Fixed start,% done\na,2,2027-03-05,\nb,2,2027-02-05,50%", Loaded.March).Windows);

    [Fact]
    public void A_flag_may_say_which_starts_are_fixed() =>
        Assert.Equal(
            "4-6 0-", Loaded.From("id,days,Start,Fixed\na,2,2027-03-05,yes\nb,2,2027-03-08,no", Loaded.March).Windows);

    [Fact]
    public void A_pause_that_forces_long_idle_time_points_to_holidays()
    {
        static ValueArray<string> Notices(decimal duration) =>
            Problem.Create([new("a", duration)], unavailable: [new(19, 20)]).Solve().Notices();
        Assert.Contains("force 19 idle", Assert.Single(Notices(25)));
        Assert.Empty(Notices(19));
    }
}
