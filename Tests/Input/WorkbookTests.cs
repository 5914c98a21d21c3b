namespace OneMachine.Tests.Input;

public class WorkbookTests
{
    [Fact]
    public Task A_workbook_gives_jobs_courses_and_pauses() => Verify(Loaded.From(
        Xlsx.Merged(
            "A4:A5",
            ("Read me", "Plan of the shed"),
            ("Tasks", $"Shed\n\nCourse|ID|Duration|Value|Due|After\nCrane|1|{Xlsx.Clock("0.0625")}|1.125|{Xlsx.Date(46448)}\n"
                + "|2|2h|<><f>1/3</f><v>0.33333333333333331</v>||1\nVan|3|1h|2||1.2"),
            ("Courses", "Name|Weight\nCrane|300"),
            ("Holidays", $"From|To\n{Xlsx.Date(46449)}|{Xlsx.Date(46450)}")),
        Loaded.March).ToString());

    [Fact]
    public void The_first_task_list_is_read_unless_another_is_chosen()
    {
        var book = Xlsx.Of(("Old", "id|duration\na|1"), ("New", "id|duration\nb|2"));
        Assert.Equal("a:1", Loaded.From(book).Brief);
        Assert.Contains("not from \"New\"; --sheet", Loaded.From(book).Notices);
        Assert.Equal("b:2", Loaded.From(book, new() { Sheet = "new" }).Brief);
        Assert.Equal("b:2", Loaded.From(book, new() { Sheet = "2" }).Brief);
        Assert.Contains("The sheets are \"Old\" and \"New\"", Loaded.From(book, new() { Sheet = "Plan" }).Brief);
    }

    [Theory]
    [InlineData("< t=\"e\"><f>#REF!</f><v>#REF!</v>", "\"#REF!\" is not a number")]
    [InlineData("<><f>1+2</f><v/>", "no saved result")]
    [InlineData("<><f>1+2</f><v></v>", "Open the workbook in a spreadsheet")]
    [InlineData("<><f>1+2</f>", "no saved result")]
    [InlineData("< t=\"str\"><f>A2</f>", "no saved result")]
    [InlineData("'1.200", "could be 1200 or 1.200")]
    public void A_cell_without_a_sure_value_is_not_read_as_empty(string cell, string fault) =>
        Assert.Contains(fault, Loaded.From(Xlsx.Of(("Tasks", $"id|duration|weight\na|2.5|{cell}"))).Brief);

    [Fact]
    public void A_workbook_that_declares_too_much_is_refused_unread()
    {
        var book = Xlsx.Of(("Tasks", "id|duration\na|1"));
        BitConverter.TryWriteBytes(book.AsSpan(book.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), Limits.FileBytes);
        Assert.Contains("inflates past the limit of 256 MB", Loaded.From(book).Brief);
    }

    [Fact]
    public void A_unit_in_the_number_format_counts() => Assert.Equal("a:2*5 b:0.5", Loaded.From(
        Xlsx.Of(("Tasks", $"id|duration|value\na|{Xlsx.Shown(2, "days")}|{Xlsx.Shown(5, "/day")}\nb|{Xlsx.Shown(4, "h")}"))).Brief);

    [Fact]
    public void Links_may_have_a_sheet_of_their_own() =>
        Assert.Equal(
            "a:2 b:1<a",
            Loaded.From(Xlsx.Of(("Tasks", "Task|Days\na|2\nb|1"), ("Order", "Task|Depends on\nb|a"))).Brief);

    [Fact]
    public void A_formula_may_have_saved_an_empty_text() =>
        Assert.Equal(
            "a:1", Loaded.From(Xlsx.Of(("Tasks", "id|duration|after\na|1|< t=\"str\"><f>B1</f><v></v>"))).Brief);

    [Fact]
    public void The_indent_format_makes_an_outline() => Assert.Equal(
        "Dig:2 Plant:3",
        Loaded.From(
            Xlsx.Of(("Tasks", $"Task|Days\nGarden|9\n{Xlsx.Indented("Dig")}|2\n{Xlsx.Indented("Plant")}|3"))).Brief);

    [Fact]
    public void A_sheet_that_is_no_side_table_is_named_and_left_alone()
    {
        var loaded = Loaded.From(
            Xlsx.Of(("Tasks", "id|duration\na|1"), ("Calendar", "Working Days||Holidays\nMonday|Yes\nSunday|No")));
        Assert.Equal("a:1", loaded.Brief);
        Assert.Contains("Unused sheets: \"Calendar\"", loaded.Notices);
    }

    [Fact]
    public void Set_ups_may_have_a_sheet_of_their_own() => Assert.Equal(
        "black>white:0.5 white>black:1", Loaded.From(Xlsx.Of(
        ("Changeover (min)", "|white|black\nwhite||60\nblack|30"), ("Orders", "Order|Paint|Hours\na|white|1\nb|black|2"))).Setups);

    [Fact]
    public void Lines_of_csv_in_one_column_are_split() =>
        Assert.Equal("a:1 b:2<a", Loaded.From(Xlsx.Of(("Tasks", "id,duration,after\na,1,\nb,2,a"))).Brief);

    [Theory]
    [InlineData("#REF!")]
    [InlineData("=#REF!")]
    public void An_error_in_an_old_workbook_is_not_read_as_empty(string cell)
    {
        Assert.Equal("a:1 b:2<a", Loaded.From(Xls.Of("id|days|after\na|1\nb|2|a")).Brief);
        Assert.Contains("row 3, column \"after\": no job has the id \"#REF!\"",
            Loaded.From(Xls.Of($"id|days|after\na|1\nb|2|{cell}")).Brief);
    }

    [Fact]
    public void Strict_Open_XML_is_read()
    {
        var book = Xlsx.Of(("Tasks", "id|days|due\na|2|< t=\"d\"><v>2027-03-04T00:00:00.000</v>"))
            .Replace("schemas.openxmlformats.org/spreadsheetml/2006/", "purl.oclc.org/ooxml/spreadsheetml/")
            .Replace("schemas.openxmlformats.org/officeDocument/2006/", "purl.oclc.org/ooxml/officeDocument/");
        Assert.Equal(new Job("a", 2, due: 4), Assert.Single(Loaded.From(book, Loaded.March).Value.Jobs));
    }

    [Fact]
    public void A_workbook_that_asks_to_be_recalculated_has_no_results_yet()
    {
        var book = Xlsx.Of(("Tasks", "id|days\na|<><f>4/2</f><v>0</v>"));
        Assert.Equal("a:0", Loaded.From(book).Brief);
        var asking = book.Replace("</sheets>", "</sheets><calcPr fullCalcOnLoad=\"1\"/>");
        Assert.Contains("no saved result", Loaded.From(asking).Brief);
    }

    [Fact]
    public void A_merged_duration_counts_once()
    {
        var book = Xlsx.Merged("B2:B4", ("Tasks", "Task|Days\na|6\nb\nc\nd|1"));
        Assert.Contains("the duration is missing", Loaded.From(book).Brief);
        Assert.Equal("a:6 b:0 c:0 d:1", Loaded.From(book, new() { MissingDuration = "0" }).Brief);
        var tall = Xlsx.Merged("A2:A3\"/><mergeCell ref=\"B2:B3", ("Tasks", "Task|Days|Notes\na|6|one\n||two\nd|1"));
        Assert.Equal("a:6 d:1", Loaded.From(tall).Brief);
    }

    [Fact]
    public void A_percentage_is_read_as_it_is_shown()
    {
        static Loaded With(string share) =>
            Loaded.From(Xlsx.Of(("Tasks", $"id|days|Progress\na|4|{Xlsx.Percent("0.5")}\nb|8|{Xlsx.Percent(share)}")));
        Assert.Equal("a:2 b:7", With("0.125").Brief);
        Assert.Contains("\"110%\" is not a share", With("1.1").Brief);
    }

    [Fact]
    public void A_day_of_the_month_may_stand_for_a_count_of_days() =>
        Assert.Equal("a:5 b:2",
            Loaded.From(Xlsx.Of(("Tasks", $"id|Duration\na|{Xlsx.Days(5)}\nb|{Xlsx.Days(2)}"))).Brief);

    [Fact]
    public void A_workbook_cut_short_is_refused() =>
        Assert.Contains("it is damaged", Loaded.From(Xlsx.Of(("Tasks", "id|duration\na|1"))[..300]).Brief);
}
