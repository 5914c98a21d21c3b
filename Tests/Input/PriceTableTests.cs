namespace OneMachine.Tests.Input;

public class PriceTableTests
{
    private const string Orders = "id,hours,colour\na,1,red\nb,1,blue\n\n";
    private static readonly ReadOptions Costs = new() { Objective = Objective.TotalCost };

    [Theory]
    [InlineData("Cost of delay", 40, 0, 0, 0, null)]
    [InlineData("Value per week", 1, 0, 0, 0, null)]
    [InlineData("Penalty per day", 0, 5, 0, 0, null)]
    [InlineData("Late cost ($/h)", 0, 40, 0, 0, null)]
    [InlineData("Vertragsstrafe pro Tag", 0, 5, 0, 0, null)]
    [InlineData("Tardiness weight", 0, 40, 0, 0, null)]
    [InlineData("Holding cost per day", 0, 0, 5, 0, null)]
    [InlineData("Earliness penalty", 0, 0, 40, 0, null)]
    [InlineData("Late fee", 0, 0, 0, 40, null)]
    [InlineData("One-off penalty", 0, 0, 0, 40, null)]
    [InlineData("Cost if declined", 0, 0, 0, 0, 40)]
    public void A_header_says_which_price_and_for_what_time(
        string header, int delay, int tardiness, int earliness, int late, int? skip) => Assert.Equal(
            new Prices(delay, tardiness, earliness, late, skip),
            Loaded.From($"id,hours,due,{header}\na,1,3,40", Costs).Value.Jobs[0].Prices);

    [Fact]
    public void A_price_for_one_piece_is_multiplied_and_the_duration_is_not() => Assert.Equal(
        new Job("a", 2, due: 3) { Prices = new(earliness: 20) },
        Loaded.From("id,days,qty,due,Holding cost per unit per day\na,2,10,3,2", Costs).Value.Jobs[0]);

    [Fact]
    public void A_price_without_a_due_date_is_never_paid_and_a_deadline_serves_as_one() => Assert.Equal(
        [new(late: 5), new Prices()],
        Loaded.From("id,days,deadline,fine\na,1,3,5\nb,1,,5", Costs).Value.Jobs.Select(job => job.Prices));

    [Theory]
    [InlineData("id,days,due,Late fee\na,1,2,-5", "row 2, column \"Late fee\": \"-5\" is negative")]
    [InlineData("id,days,Late fee\na,1,5", "needs due dates")]
    [InlineData("id,days,due,Penalty\na,1,2,5", "--column \"late-fee=Penalty\"")]
    [InlineData("id,p,due,Value per week,Fine per day\na,1,2,5,5", "--unit")]
    [InlineData("id,days,due,Fine per day\na,1,2027-03-01,5", "--start")]
    [InlineData("id,days\na,1", "there is no price")]
    [InlineData("""{"jobs": [{"id": "a", "duration": 1}]}""", "there is no price")]
    public void Prices_that_cannot_be_counted_are_refused(string text, string fault) =>
        Assert.Contains(fault, Loaded.From(text, Costs).Brief);

    [Theory]
    [InlineData("id,days,value,due,Late fee\na,1,2,2,5")]
    [InlineData("id,days,due,Penalty per day\na,1,2,5")]
    [InlineData($"{Orders}From,To,Time,Cost\nred,blue,1,5")]
    [InlineData("""{"jobs": [{"id": "a", "duration": 1, "prices": {"delay": 2}}]}""")]
    public void Prices_that_are_ignored_name_the_objective(string text) =>
        Assert.Contains("--objective total-cost", Loaded.From(text).Notices);

    [Theory]
    [InlineData("From,To,Cost,Time\nred,blue,$5,1\nblue,red,,2")]
    [InlineData("From,red,blue\nred,0,1\nblue,2,0\n\nChangeover costs\nFrom,red,blue\nred,-,5\nblue,0,-")]
    [InlineData("From,To,Minutes\n*,blue,60\nblue,red,120\n\nFrom,To,Changeover cost\nred,blue,5")]
    public void A_changeover_has_a_time_and_a_price(string tables)
    {
        var setups = Loaded.From(Orders + tables, Costs).Value.Setups;

        Assert.Contains(new("red", "blue", 1, 5), setups);
        Assert.Contains(new("blue", "red", 2), setups);
    }

    [Fact]
    public void Only_a_course_with_a_rate_costs() => Assert.Equal(
        [100m, 0],
        Loaded.From("id,hours,equipment\na,1,Crane;Van\n\nEquipment,Day rate\nCrane,800", Costs).Value.Courses
            .Select(course => course.Weight));

    [Theory]
    [InlineData("id,hours\na,1")]
    [InlineData("""{"time": {"unit": "hours"}, "jobs": [{"id": "a", "duration": 1}]}""")]
    public void The_makespan_may_have_a_price(string text) =>
        Assert.Equal(25, Loaded.From(text, Costs with { MakespanPrice = "200/day" }).Value.MakespanPrice);

    [Theory]
    [InlineData("Must have", "yes", "")]
    [InlineData("Mandatory?", "x", "no")]
    [InlineData("Optional", "no", "")]
    [InlineData("MoSCoW", "M", "S")]
    [InlineData("Priority", "Must have", "Could have")]
    public void Under_a_horizon_every_row_but_a_must_is_optional_at_its_value(string header, string must, string other)
    {
        var problem =
            Loaded.From($"id,days,value per week,{header}\na,1,3,{must}\nb,1,5,{other}", new() { Until = "1" }).Value;

        Assert.Equal((Objective.TotalCost, 1), (problem.Objective, problem.Horizon));
        Assert.Equal([null, new Prices(skip: 5)], problem.Jobs.Select(job => job.Prices));
    }

    [Theory]
    [InlineData("id,hours\na,1", "2027-03-08", 48)]
    [InlineData("id,hours\na,1", "2 weeks", 80)]
    [InlineData("""{"time": {"unit": "hours", "unitsPerDay": 6}, "jobs": [{"id": "a", "duration": 1}]}""",
        "2027-03-08", 36)]
    public void A_horizon_is_a_length_or_the_close_of_a_date(string text, string until, int horizon) => Assert.Equal(
        horizon, Loaded.From(text, Loaded.March with { WorkingDays = true, Until = until }).Value.Horizon);

    [Theory]
    [InlineData("yes", "2027-02-28", "--until: \"2027-02-28\" is before the start")]
    [InlineData("yes", "soon", "--until: \"soon\" is neither")]
    [InlineData("maybe", "5", "row 2, column \"Must have\": \"maybe\"")]
    public void A_bad_horizon_or_flag_names_its_place(string flag, string until, string fault) =>
        Assert.Contains(
            fault, Loaded.From($"id,days,Must have\na,1,{flag}", Loaded.March with { Until = until }).Brief);
}
