namespace OneMachine.Tests.Input;

public class TimeAxisJsonTests
{
    private const string Jobs = "\"jobs\": [{\"id\": \"a\", \"duration\": 1}]";

    [Theory]
    [InlineData("id,days,due\na,2,2027-03-09", 8)]
    [InlineData("id,hours\na,2", 8)]
    [InlineData("id,minutes\na,2", 7.5)]
    [InlineData("id,weeks\na,2", 8)]
    public void A_saved_table_keeps_its_unit_and_dates(string table, decimal hours) => Assert.All([true, false], skips =>
    {
        var problem = Loaded.From(table, Loaded.March with { WorkingDays = skips, HoursPerDay = hours }).Value;
        Assert.Equal(problem, Loaded.From(Loaded.Json(problem)).Value);
    });

    [Fact]
    public void A_problem_without_an_axis_is_saved_without_one() =>
        Assert.DoesNotContain("time", Loaded.Json(Loaded.From($"{{{Jobs}}}").Value), StringComparison.Ordinal);

    [Fact]
    public void Options_move_the_start_and_leave_the_unit() => Assert.Equal(
        new TimeAxis { Unit = "hours", UnitsPerDay = 6, Start = Loaded.March.Start, WorkingDays = true },
        Loaded.From(
            With("""{"unit": "hours", "start": "2026-01-05", "workingDays": true}"""),
            Loaded.March with { Unit = "days", HoursPerDay = 6 }).Value.TimeAxis);

    [Theory]
    [InlineData("3", "time: 3 is not an object")]
    [InlineData("""{"start": "03/04/2027"}""", "time, start: \"03/04/2027\" is not a date")]
    [InlineData("""{"unitsPerDay": 0}""", "time, unitsPerDay: 0 is too small")]
    [InlineData("""{"holidays": ["Easter"]}""", "time, holidays: \"Easter\" is not a date")]
    [InlineData("""{"dayStart": "25:00"}""", "time, dayStart: \"25:00\" is not a time of day")]
    [InlineData("""{"strat": "2027-03-01"}""", "Did you mean \"start\"?")]
    public void A_bad_axis_is_refused(string time, string fault) =>
        Assert.Contains(fault, Loaded.From(With(time)).Brief, StringComparison.Ordinal);

    [Fact]
    public void Holidays_and_the_start_of_the_day_are_saved()
    {
        var problem = Loaded.From(With("""{"start": "2027-03-01", "holidays": ["2027-03-26", "2027-03-02"], "dayStart": "8:30", "hoursPerDay": 6}""")).Value;
        Assert.Contains(
            "[\"2027-03-02\", \"2027-03-26\"], \"dayStart\": \"08:30\"",
            Loaded.Json(problem),
            StringComparison.Ordinal);
        Assert.Equal(problem, Loaded.From(Loaded.Json(problem)).Value);
    }

    private static string With(string time) => $"{{\"time\": {time}, {Jobs}}}";
}
