using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using OneMachine.Output;

namespace OneMachine.Tests.Input;

public partial class ProjectXmlTests
{
    private static readonly string[] Samples = ["shed.xml", "shed.gan"];

    [Fact]
    public Task Projects_are_read_as_their_programs_show_them() =>
        Verify(string.Join('\n', Samples.Select(name => $"== {name}\n{Loaded.From(Loaded.Sample(name), name: name)}")));

    [Theory]
    [InlineData("shed.xml", "3:3 6:0.5<3")]
    [InlineData("shed.gan", "2:3 4:1<2")]
    public void The_options_for_tables_apply(string name, string jobs) =>
        Assert.Equal(jobs, Loaded.From(Loaded.Sample(name), new() { Where = ["owner=Mason"] }).Brief);

    [Fact]
    public void Every_way_of_saving_a_project_reads_the_same() => Assert.All(Samples, name =>
    {
        var text = Text(name);
        byte[][] forms =
        [
            Encoding.UTF8.GetBytes($"\uFEFF\r\n{text.ReplaceLineEndings("\r\n")}"),
            Encoding.Unicode.GetBytes($"\uFEFF{text.Replace("UTF-8", "UTF-16")}"),
            Encoding.UTF8.GetBytes(SpaceBetweenTags().Replace(text[(text.IndexOf('\n') + 1)..], "><")),
            Encoding.UTF8.GetBytes(
                TagOpening().Replace(text, "$0p:").Replace("xmlns=", "xmlns:p=")
                    .Replace("name=\"Shed\"", "xmlns:p=\"plan\"")),
        ];
        Assert.All(forms, form => Assert.Equal(Loaded.From(text).Value, Loaded.From(form).Value));
    });

    [Fact]
    public void A_week_of_six_days_and_a_yearly_holiday_are_cut_out()
    {
        var axis = Loaded.From(Text("shed.gan").Replace("sat=\"1\"", "sat=\"0\"").Replace("year=\"2027\"", "year=\"\"")).Value.TimeAxis;
        Assert.Equal((new DateOnly(2027, 3, 6), new DateOnly(2027, 3, 8)), (axis.EndDate(5), axis.EndDate(6)));
        Assert.Contains(new DateOnly(2030, 3, 4), axis.Holidays);
    }

    [Theory]
    [InlineData("<?xml version=\"1.0\"?><!DOCTYPE Project [<!ENTITY x SYSTEM \"names.txt\">]><Project><Name>&x;</Name></Project>", "DOCTYPE")]
    [InlineData("<!DOCTYPE p [<!ENTITY a \"aa\"><!ENTITY b \"&a;&a;\">]><project><tasks>&b;</tasks></project>", "DOCTYPE")]
    [InlineData("<Project><Tasks><Task><Name>Dig", "damaged or cut short")]
    [InlineData("<?xml version=\"1.0\"?><rss/>", "neither a Microsoft Project nor")]
    [InlineData("<?xml version=\"1.0\"?><APIBusinessObjects/>", "Primavera")]
    [InlineData("ERMHDR\t8.0\n%T\tTASK", "Primavera")]
    [InlineData("<!DOCTYPE html><html>", "web page")]
    public void What_is_no_project_is_named(string text, string words) =>
        Assert.Contains(words, $"{Assert.Single(Loaded.From(text).Faults)}");

    [Fact]
    public void An_inserted_project_brings_its_tasks_and_links()
    {
        var inner = Work(1, 16) + Work(2, 8, "<PredecessorLink><PredecessorUID>1</PredecessorUID></PredecessorLink>");
        var plan = Plan(Work(1, 8) + Work(2, 40, $"<Project><Tasks>{inner}</Tasks></Project>"));
        Assert.Equal("1:1 3:2 4:1<3", plan.Brief);
    }

    [Theory]
    [InlineData(7, "2027-03-02T12:00:00", "0-1.5")]
    [InlineData(7, "2027-03-02T08:00:00", "0-1")]
    [InlineData(4, "2027-03-01T15:00:00", "0.75-")]
    [InlineData(4, "2027-03-01T17:00:00", "1-")]
    public void A_constraint_keeps_its_time_of_day(int type, string date, string window) => Assert.Equal(
        window, Plan(
            Work(1, 8, $"<ConstraintType>{type}</ConstraintType><ConstraintDate>{date}</ConstraintDate>")).Windows);

    [Fact]
    public void Work_weeks_exceptions_and_the_one_persons_days_off_are_taken()
    {
        static string Period(int first, int last) =>
            $"<TimePeriod><FromDate>2027-03-{first:00}T00:00:00</FromDate>"
            + $"<ToDate>2027-03-{last:00}T23:59:00</ToDate></TimePeriod>";
        const string Morning = "<DayWorking>1</DayWorking><WorkingTimes><WorkingTime><FromTime>08:00:00</FromTime>"
            + "<ToTime>12:00:00</ToTime></WorkingTime></WorkingTimes>";
        var axis = Loaded.From($"""
            <Project><StartDate>2027-03-01T13:00:00</StartDate><CalendarUID>1</CalendarUID><Calendars>
            <Calendar><UID>1</UID><Exceptions><Exception>{Period(6, 6)}{Morning}</Exception></Exceptions>
            <WorkWeeks><WorkWeek>{Period(1, 5)}
            <WeekDays><WeekDay><DayType>6</DayType>{Morning}</WeekDay></WeekDays></WorkWeek></WorkWeeks></Calendar>
            <Calendar><UID>2</UID><BaseCalendarUID>1</BaseCalendarUID>
            <Exceptions><Exception>{Period(2, 3)}<DayWorking>0</DayWorking></Exception></Exceptions>
            </Calendar></Calendars>
            <Tasks>{Work(1, 8)}</Tasks>
            <Resources><Resource><UID>7</UID><Name>Kim</Name><CalendarUID>2</CalendarUID></Resource></Resources>
            <Assignments><Assignment><TaskUID>1</TaskUID><ResourceUID>7</ResourceUID></Assignment></Assignments>
            </Project>
            """).Value.TimeAxis;

        Assert.Equal(
            [
                "2027-03-01 17:00", "2027-03-04 12:00", "2027-03-04 17:00", "2027-03-05 12:00", "2027-03-06 12:00",
                "2027-03-08 12:00",
            ],
            Enumerable.Range(1, 6).Select(half => axis.LastDay(half / 2m)));
    }

    [Theory]
    [InlineData("owner=Mason", true)]
    [InlineData("owner!=Mason", false)]
    public void A_vacation_counts_in_a_plan_for_that_person(string condition, bool isOff)
    {
        var text = Text("shed.gan");
        var id = System.Xml.Linq.XElement.Parse(text).Descendants("resource")
            .First(own => own.Attribute("name")!.Value == "Mason").Attribute("id")!.Value;
        var away =
            $"<vacations><vacation start=\"2027-03-09\" end=\"2027-03-10\" resourceid=\"{id}\"/></vacations></project>";
        var holidays =
            Loaded.From(text.Replace("</project>", away), new() { Where = [condition] }).Value.TimeAxis.Holidays;

        Assert.Equal((isOff, false), (holidays.Contains(new(2027, 3, 9)), holidays.Contains(new(2027, 3, 10))));
    }

    [Fact]
    public void A_deadline_of_MS_Project_may_be_missed() => Assert.All(
        [
            Plan(Work(1, 80, "<Deadline>2027-03-02T17:00:00</Deadline>")),
            Loaded.From("ID,Duration,Deadline,Resource Names\n1,10 days,2027-03-02,Kim", Loaded.March),
        ],
        loaded => Assert.Equal(new Job("1", 10, due: 2), Assert.Single(loaded.Value.Jobs)));

    [Fact]
    public void Endless_nesting_is_refused() =>
        Assert.Contains(
            "nested too deeply",
            Loaded.From($"<project><tasks>{new StringBuilder().Insert(0, "<task>", 100_000)}").Brief);

    [Fact]
    public void Binary_formats_that_are_not_read_are_named()
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            using var entry = archive.CreateEntry("mimetype", CompressionLevel.NoCompression).Open();
            entry.Write("application/vnd.oasis.opendocument.spreadsheet"u8);
        }

        Assert.Contains("(.ods)", Loaded.From(bytes.ToArray()).Brief);
        Assert.Contains(
            "(.mpp)", Loaded.From([0xD0, 0xCF, 0x11, 0xE0, .. new byte[600], .. "MSProject.MPP14"u8]).Brief);
    }

    private static Loaded Plan(string tasks) =>
        Loaded.From($"<Project><StartDate>2027-03-01T08:00:00</StartDate><Tasks>{tasks}</Tasks></Project>");

    private static string Work(int id, int hours, string more = "") => $"<Task><UID>{id}</UID><ID>{id}</ID>"
        + $"<OutlineLevel>1</OutlineLevel><Duration>PT{hours}H0M0S</Duration>{more}</Task>";

    private static string Text(string name) => Encoding.UTF8.GetString(Loaded.Sample(name));

    [GeneratedRegex(@">\s+<")]
    private static partial Regex SpaceBetweenTags();

    [GeneratedRegex("</?(?=[A-Za-z])")]
    private static partial Regex TagOpening();
}
