namespace OneMachine.Tests.Search;

public class TurnsTests
{
    [Fact]
    public void Equal_turns_alternate_and_the_width_holds_the_rest_back()
    {
        Assert.Equal("aAbBc", string.Concat(Turns.Interleave(["abc", "AB"], width: 2)));
        Assert.Equal("abcAB", string.Concat(Turns.Interleave(["abc", "AB"], width: 1)));
    }

    [Fact]
    public void A_period_and_a_delay_thin_out_the_turns() =>
        Assert.Equal("aaabaabaa", Take(Saying("aaaaaaa"), Saying("bb") with { Period = 2, Delay = 2 }));

    [Fact]
    public void The_others_end_with_the_lead() =>
        Assert.Equal("ababb", Take(Saying("aa") with { IsLead = true }, Saying("bbbbbb")));

    [Fact]
    public void A_search_that_teaches_nothing_gives_way() =>
        Assert.Equal(
            "a.aa.aaa.aa", Take(Saying("aaaaaaaa") with { IsLead = true }, Saying("........") with { Patience = 1 }));

    [Fact]
    public void A_search_sees_what_was_known_when_its_round_began()
    {
        var echo = new Contender<string, char>(
            known => Enumerable.Range(0, 3).Select(_ => (char)('0' + known().Length)));
        Assert.Equal("a0b2c4", Take(Saying("abc"), echo));
    }

    [Property(MaxTest = 30)]
    public void Cores_give_the_values_in_order_even_when_calls_nest(byte count, bool many)
    {
        var cores = new Cores(many ? 4 : 1);
        Assert.Equal(
            Enumerable.Range(0, count).Select(at => at * (at - 1) / 2),
            cores.Tabulate(count, at => cores.Tabulate(at, inner => inner).Sum()));
    }

    [Fact]
    public void A_failure_on_another_core_reaches_the_caller() =>
        Assert.Throws<DivideByZeroException>(() => new Cores(2).Tabulate(100, at => 1 / (at - 70)));

    private static Contender<string, char> Saying(string news) => new(_ => news);

    // What is known is the news so far, of which a dot teaches nothing.
    private static string Take(params Contender<string, char>[] contenders) =>
        string.Concat(Turns.Take(contenders, "", (known, news) => news == '.' ? known : known + news, new Cores(2)));
}
