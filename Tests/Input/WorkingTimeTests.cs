using OneMachine.Output;

namespace OneMachine.Tests.Input;

public class WorkingTimeTests
{
    private const string Scenes = "scene,days,actors\nferry,1,Nora;Tom\npub,2,Tom\n\n";
    private static readonly ReadOptions March = Loaded.March;
    private static readonly ReadOptions Working = March with { WorkingDays = true };

    [Theory]
    [InlineData("mon-sat", null, 56, "2027-03-08")]
    [InlineData("Sun to Thu", null, 40, "2027-03-07")]
    [InlineData("mon,wed,fri", "8-12,13-17", 13, "2027-03-03 14:00")]
    [InlineData(null, "6am-2pm, 13:00-22:00", 17, "2027-03-02 07:00")]
    [InlineData("mon-fri", "22:00-02:00,02:30-06:30", 40, "2027-03-06 06:30")]
    [InlineData(null, "00:00-24:00", 30, "2027-03-02 06:00")]
    public void Options_give_the_week_and_the_hours(string? week, string? hours, int work, string end) => Assert.All(
        ["id,hours\na,1", """{"time": {"unit": "hours"}, "jobs": [{"id": "a", "duration": 1}]}"""],
        text =>
            Assert.Equal(
                end, Loaded.From(text, March with { Week = week, Hours = hours }).Value.TimeAxis.LastDay(work)));

    [Theory]
    [InlineData("Shift,Start,End\nEarly,06:00,14:00\nLate,13:00,22:00", "2027-03-02 08:00")]
    [InlineData("End,Shift,Start\n22:00,Long,06:00", "2027-03-02 08:00")]
    [InlineData("Crew,Start time,End time\nNight,22:00,06:00", "2027-03-04 00:00")]
    [InlineData("Day,From,To\nMon,08:00,16:00\nTue,closed\nWed-Fri,08:00,14:00", "2027-03-04 12:00")]
    [InlineData("Day,Working hours\nMon-Fri,\"08:00-12:00, 13:00-17:00\"", "2027-03-03 10:00")]
    [InlineData("Shift,From,To\nDay,08:00,17:00\nLunch,12:00,13:00", "2027-03-03 10:00")]
    [InlineData("Shift,Start,End,Break start,Break end\nNight,22:00,07:00,02:00,03:00", "2027-03-04 00:00")]
    [InlineData("Shift,From,To\nDay,8,17\n\nBreaks\nFrom,To\n12:00,13:00", "2027-03-03 10:00")]
    [InlineData("Shift,Date,From,To\nDay,,08:00,16:00\nShort,2027-03-02,08:00,10:00", "2027-03-03 16:00")]
    public void Tables_give_shifts_and_breaks(string table, string end) =>
        Assert.Equal(end, Loaded.From($"id,hours\na,3\n\n{table}", March).Value.TimeAxis.LastDay(18));

    [Fact]
    public void A_break_draws_out_a_day_that_starts_at_a_time() => Assert.Equal("2027-03-01 17:00",
        Loaded.From("id,hours\na,3\n\nBreak,From,To\nLunch,12:00,13:00", March with { DayStart = new(8, 0) })
            .Value.TimeAxis.LastDay(8));

    [Fact]
    public void The_start_keeps_its_time_of_day() => Assert.Equal(
        3, Loaded.From("id,hours,due\na,1,2027-03-01", March with { StartTime = new(14, 0), Hours = "9-17" })
            .Value.Jobs[0].Due);

    [Theory]
    [InlineData("never", null, "", "--week: \"never\" names no working days")]
    [InlineData(null, "8-", "", "--hours")]
    [InlineData("mon-fri", null, "Day,From,To\nSat,08:00,16:00", "the week has no working time")]
    [InlineData(null, null, "Shift,From,To\nDay,08:00,16:00\nLate,16:00,16:75", "row 6, column \"From\"")]
    [InlineData(null, null, "Breaks\nFrom,To\n12:00,13:00", "breaks need the hours of work")]
    public void Bad_working_time_is_named(string? week, string? hours, string table, string fault) =>
        Assert.Contains(
            fault, Loaded.From($"id,hours\na,3\n\n{table}", March with { Week = week, Hours = hours }).Brief);

    [Theory]
    [InlineData("DTSTART;VALUE=DATE:20270303\nDTEND;VALUE=DATE:20270305", "3 4")]
    [InlineData("DTSTART;VALUE=DATE:19990302\nRRULE:FREQ=YEARLY", "2")]
    [InlineData("DTSTART;VALUE=DATE:20270305\nRRULE:FREQ=WEEKLY;COUNT=3\nEXDATE;VALUE=DATE:20270312", "5 19")]
    [InlineData("DTSTART;TZID=Europe/Berlin:20270303T000000\nDTEND;TZID=Europe/Berlin:20270304T000000", "3")]
    [InlineData("DTSTART:20270303T090000\nDTEND:20270303T100000", "")]
    [InlineData("DTSTART;VALUE=DATE:20270303\nSTATUS:CANCELLED", "")]
    [InlineData("DTSTART:soon", null)]
    public void The_whole_days_of_a_calendar_file_are_holidays(string fields, string? days)
    {
        using var folder = new Output.Folder();
        File.WriteAllText(
            folder["off.ics"],
            $"BEGIN:VCALENDAR\nVERSION:2.0\nBEGIN:VEVENT\nUID:1\n{fields}\nEND:VEVENT\nEND:VCALENDAR\n");
        var holidays =
            Loaded.From("id,days\na,1", March with { HolidaysFile = folder["off.ics"] }).Problem?.TimeAxis.Holidays;
        Assert.Equal(
            days,
            holidays is { } all ? string.Join(' ', all.Where(day => day.Year == 2027).Select(day => day.Day)) : null);
    }

    [Theory]
    [InlineData("after\na,1,\nb,1,aFS+2ed", 48)]
    [InlineData("after\na,1,\nb,1,aFS+48 ehrs", 48)]
    [InlineData("after\na,1,\nb,1,a+1ewk", 168)]
    [InlineData("after\na,1,\nb,1,aFS+1emon", 720)]
    [InlineData("after\na,1,\nb,1,aFS+3 calendar days", 72)]
    [InlineData("after,Lag (calendar days)\na,1,,\nb,1,a,3", 72)]
    [InlineData("after,Curing time\na,1,,2\nb,1,a,", 48)]
    [InlineData("after,Cooling (min)\na,1,,30\nb,1,a,", 0.5)]
    [InlineData("after\na,1,\nb,2 edays,aFS+1ed", 72)]
    public void Elapsed_time_is_in_hours_of_the_wall_clock(string rows, decimal hours) =>
        Assert.Equal([Lag.Elapsed("a", "b", hours)], Loaded.From($"id,days,{rows}", Working).Value.Lags);

    [Fact]
    public void An_elapsed_duration_takes_no_work_and_ends_that_much_later() => Assert.Equal(
        new Job("cure", 0, release: 6),
        Loaded.From("id,days,Earliest start\ncure,4ed,2027-03-05", Working).Value.Jobs[0]);

    [Fact]
    public void An_elapsed_lag_from_a_start_counts_working_time_and_says_so()
    {
        var loaded = Loaded.From("id,days,after\na,1,\nb,1,aSS+3ed", Working);
        Assert.Equal([new Lag("a", "b", 2)], loaded.Value.Lags);
        Assert.Contains("Warning: an elapsed lead", loaded.Notices);
    }

    [Theory]
    [InlineData("2027-03-02", "1-2")]
    [InlineData("\"March 2, 2027; 2027-03-04 to 2027-03-08\"", "1-2 3-6")]
    [InlineData("\"2 Mar, 4-5 Mar\"", "1-2 3-5")]
    [InlineData("2027-02-20..2027-03-01; 2027-03-06", "0-1")]
    [InlineData("3-5", "3-5")]
    public void A_job_or_an_actor_may_have_days_off(string cell, string periods)
    {
        static string Brief(ValueArray<Pause> off) => string.Join(' ', off.Select(pause => $"{pause.From}-{pause.To}"));
        Assert.Equal(
            periods, Brief(Loaded.From($"id,days,Unavailable\na,1,{cell}", Working).Value.Jobs[0].Unavailable));
        Assert.Equal(
            periods,
            Brief(Loaded.From($"{Scenes}Actor,Rate,Days off\nNora,5,{cell}", Working).Value.Courses[0].Unavailable));
    }

    [Theory]
    [InlineData("Unavailable\nActor,From,To\nNora,2027-03-02,2027-03-03")]
    [InlineData("Actor,Unavailable from,Unavailable to\nNora,2027-03-02,2027-03-03")]
    [InlineData("Actor,Holidays\nNora,2027-03-02 - 2027-03-03")]
    [InlineData("Availability\nActor,From,To\nNora,,2027-03-01\nNora,2027-03-04,")]
    public void Days_off_may_have_a_table_of_their_own(string table)
    {
        var problem = Loaded.From(Scenes + table, Working).Value;
        Assert.Equal([new(1, 3)], problem.Courses[0].Unavailable);
        Assert.Equal((0, 0), (problem.Unavailable.Count, problem.TimeAxis.Holidays.Count));
    }

    [Theory]
    [InlineData("id,days,Unavailable\na,1,2027-03-02")]
    [InlineData($"{Scenes}Actor,Unavailable\nNora,2027-03-02")]
    public void Days_off_without_a_start_get_a_warning(string text) =>
        Assert.Contains(
            "Warning: the dates in \"Unavailable\" are not used without --start", Loaded.From(text).Notices);

    [Fact]
    public void An_actors_first_and_last_days_bind_her_scenes() => Assert.Equal(
        "2-5 0-",
        Loaded.From(
            $"{Scenes}Actor,Rate,Available from,Available until\nNora,5,2027-03-03,2027-03-05", Working).Windows);

    [Theory]
    [InlineData("Actor,Available until,Unavailable\nTom,2027-03-03,2027-03-02", "\"Tom\" is never free for \"pub\"")]
    [InlineData("Actor,Available until\nNora,2027-02-03", "\"Nora\" is never free")]
    [InlineData("Actor,Rate,Unavailable\nNora,5,Fridays", "row 6, column \"Unavailable\": \"Fridays\"")]
    [InlineData("Actor,From,To\nNora,2027-03-02,2027-03-03", "title Available or Unavailable")]
    public void Bad_availability_is_named(string table, string fault) =>
        Assert.Contains(fault, Loaded.From(Scenes + table, Working).Brief);

    [Theory]
    [InlineData("Rate per calendar day", 70, true)]
    [InlineData("Cost per calendar week", 10, true)]
    [InlineData("Rate per week", 14, false)]
    public void A_rate_by_the_calendar_is_paid_through_time_off(string header, int rate, bool isElapsed)
    {
        var options = Working with { Objective = Objective.CourseDuration };
        var problem = Loaded.From($"{Scenes}Actor,{header}\nNora,70", options).Value;
        var course = problem.Courses[0];
        Assert.Equal(
            (rate, isElapsed, 70), (course.Weight, course.IsElapsed, problem.Wording.ShownOfCourse(course.Weight)));
    }

    [Fact]
    public void Whole_days_end_jobs_and_bill_courses()
    {
        var options = March with { Objective = Objective.CourseDuration, WholeDays = true, PagesPerDay = 4 };
        var loaded = Loaded.From("Scene,Pages,Cast\na,2 4/8,Ann\nb,3,Ann\n\nActor,Day rate\nAnn,100", options);

        Assert.Equal("a:0.625 b:0.75", loaded.Brief);
        Assert.Equal([new(1, 1) { Every = 1 }], loaded.Value.Unavailable);
        Assert.Equal(200, loaded.Value.Solve().Objective);
    }

    [Theory]
    [InlineData("Hours", 12, null)]
    [InlineData("Pages", 8, 11)]
    public void Whole_days_cost_exactly_their_rates(string unit, int hours, int? pages) =>
        Assert.Equal(1000, Loaded.From(
        $"Scene,{unit},Cast\na,4,Ann\nb,7,Ann\n\nActor,Day rate\nAnn,1000",
        March with { Objective = Objective.CourseDuration, WholeDays = true, HoursPerDay = hours, PagesPerDay = pages })
        .Value.Solve().Objective);

    [Theory]
    [InlineData("id,hours\na,9", "row 2, column \"hours\": it takes 9 hours, and --whole-days allows 8 hours")]
    [InlineData("id,hours\na,1\n\nDay,From,To\nMon-Thu,8:00,16:00\nFri,8:00,12:00", "not all one whole day long")]
    public void What_does_not_fit_whole_days_is_refused(string text, string fault) =>
        Assert.Contains(fault, Loaded.From(text, March with { WholeDays = true }).Brief);

    [Fact]
    public void Rows_that_have_begun_are_known() => Assert.Equal(
        ["a", "b"],
        Loaded.From("id,days,Status,% done\na,2,In progress,\nb,2,Open,50%\nc,2,Open,").Value.Wording.InProgress);
}
