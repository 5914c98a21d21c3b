namespace OneMachine.Tests.Input;

public class LinkKindTests
{
    private static readonly string[] Kinds = ["FS", "SS", "FF", "SF"];

    // Whole starts from 0 to 24 stand for all schedules of two short jobs.
    [Property]
    public Property A_link_allows_the_schedules_that_its_kind_means_or_is_refused_because_either_job_may_come_first() => Prop.ForAll(
        Gen.Choose(1, 4).Two().ToArbitrary(),
        Gen.Elements(Kinds).ToArbitrary(),
        Gen.Choose(-9, 9).ToArbitrary(),
        (durations, kind, lag) =>
        {
            var (a, b) = durations;
            var loaded = Loaded.From($"id,days,after\n1,{a},\n2,{b},1{kind}{(lag < 0 ? "-" : "+")}{Math.Abs(lag)}d");
            var starts = from first in Enumerable.Range(0, 25)
                         from second in Enumerable.Range(0, 25)
                         where first + a <= second || second + b <= first
                         select (first, second);
            bool IsMeant(int first, int second) =>
                second + (kind[1] == 'F' ? b : 0) >= first + (kind[0] == 'F' ? a : 0) + lag;
            Assert.Equal(
                starts.Any(at => at.second < at.first && IsMeant(at.first, at.second)), loaded.Problem is null);
            Assert.All(loaded.Problem is null ? [] : starts, at => Assert.Equal(
                IsMeant(at.first, at.second),
                at.second >= at.first + a + loaded.Value.Lags.Sum(wait => wait.Duration)
                    && loaded.Value.Jobs[1].After.Count == 1));
        });

    [Theory]
    [InlineData("id,days,after\n1,2,\n2,1,1FS+3 days")]
    [InlineData("id,days,after\n1,2,\n2,1,1+24h")]
    [InlineData("id,days,after\n1,2,\n2,1,1 (SS + 1w)")]
    [InlineData("id,days,after\n1,2,\n2,1,1FS+150%")]
    [InlineData("id,days,after\n1,2,\n2,1,1-FF=P4D")]
    [InlineData("id;days;after\n1;2;\n2;1;1EA+0,6 Wochen")]
    [InlineData("id,days,after\n1,2,\n2,1,\"1FS+1d,1SF+6d\"")]
    [InlineData("id,days,successors\n1,2,FS2+3\n2,1,")]
    [InlineData("id,days,after,Lag (h)\n1,2,,\n2,1,1,24")]
    [InlineData("id,days,after,Type,Lag\n1,2,,FS,0\n2,1,1,SS,5")]
    [InlineData("id,days,Predecessor 1,Lag 1,Predecessor 2,Lag 2\n1,2,,,,\n2,1,,9,1,3")]
    [InlineData("id,days,after,Drying time\n1,2,,3\n2,1,1,7")]
    [InlineData("id,days\n1,2\n2,1\n\nFrom,To,Lag\n1,2,3")]
    [InlineData("id,days\n1,2\n2,1\n\nPredecessor,Successor,Type,Lag\n1,2,Finish to finish,4d")]
    public void Every_form_of_one_lag_reads_the_same(string text) =>
        Assert.Equal(("1:2 2:1<1", "1>2:3"), (Loaded.From(text).Brief, Loaded.From(text).Lags));

    [Theory]
    [InlineData("WBS,days,after\n1,,\n1.1,1,\n1.2,2,\n2,1,1FS+3", "1.1>2:3 1.2>2:3")]
    [InlineData("WBS,days,after\n1,,\n1.1,1,\n1.2,2,\n2,1,1FF+3", "1.1>2:2 1.2>2:2")]
    [InlineData("WBS,days,after\n1,2,\n2,,1SS+3\n2.1,1,\n2.2,2,", "1>2.1:1 1>2.2:1")]
    [InlineData("id,days,after,% done\n1,4,,50%\n2,1,1SS+5,", "1>2:1")]
    public void Lags_follow_summaries_and_progress(string text, string lags) =>
        Assert.Equal(lags, Loaded.From(text).Lags);

    [Fact]
    public void Links_that_cannot_be_kept_are_dropped_and_listed_on_request()
    {
        const string Text = "id,days,after\n1,2,\n2,1,1SF\n3,1,1;2FS-9d";
        var loaded = Loaded.From(Text, new() { IgnoreUnsupportedLinks = true });
        Assert.Contains("--unsupported-links ignore", Loaded.From(Text).Brief);
        Assert.Equal("1:2 2:1 3:1<1", loaded.Brief);
        Assert.Matches("(?s)row 3.*1SF.*row 4.*2FS-9d", loaded.Notices);
    }

    [Fact]
    public void A_link_from_a_start_that_has_happened_is_met() =>
        Assert.Equal("1:2 2:5", Loaded.From("id,days,after,% done\n1,4,,50%\n2,5,1SS,").Brief);

    [Theory]
    [InlineData("WBS,days,after\n1,,\n1.1,1,\n1.2,2,\n2,1,1SS", false, "on a summary")]
    [InlineData("id,days,after\n1,2,\n2,1,1SS", true, "preemption")]
    [InlineData("id,days,after,wait\n1,2,,-1\n2,1,1,", false, "is negative")]
    [InlineData("id,days,after,Delay\n1,2,,0\n2,1,1,4", false, "--column \"lag=Delay\"")]
    public void A_link_without_a_reading_is_refused(string text, bool preemptive, string words) =>
        Assert.Contains(words, $"{Assert.Single(Loaded.From(text, new() { Preemptive = preemptive }).Faults)}");
}
