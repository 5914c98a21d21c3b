using OneMachine.TimeIndexing;

namespace OneMachine.Tests.TimeIndexing;

/// <summary>The kernels of <c>time-indexed</c> against their plain twins.</summary>
public class TimeNetworkTests
{
    private const int Jobs = 4;

    private static readonly Arbitrary<int> Seeds = Arb.From(Gen.Choose(0, int.MaxValue - 1));

    [Property(MaxTest = 40)]
    public Property A_pass_gives_the_values_of_the_recurrence() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var (recurrence, penalties) = (Draw(random), Penalties(random));
        AssertSame(Plain.Of(recurrence), TimeNetwork.Of(recurrence, ParallelMap.Sequential), penalties);
    });

    [Property(MaxTest = 40)]
    public Property Pruning_keeps_just_the_arcs_of_paths_within_the_ceiling() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var recurrence = Draw(random);
        var (plain, network) = (Plain.Of(recurrence), TimeNetwork.Of(recurrence, ParallelMap.Sequential));
        foreach (var slack in new[] { random.Next(200), random.Next(-1, 30) })
        {
            var penalties = Penalties(random);
            var ceiling = Math.Min(1e9, plain.Onward(penalties)(plain.Beginning) + slack);
            (plain, network) = (plain.Within(penalties, ceiling), network.Within(penalties, ceiling, ParallelMap.Sequential));
            AssertSame(plain, network, Penalties(random));
        }
    });

    [Property(MaxTest = 40)]
    public Property Tracking_keeps_just_the_paths_that_run_a_job_once_and_in_order() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var recurrence = Draw(random);
        var order = new Reachability(Dag.FromArcs(Jobs, random.Next(2) == 0 ? [] : [(1, 2)]));
        var (plain, network) = (Plain.Of(recurrence), TimeNetwork.Of(recurrence, ParallelMap.Sequential));
        foreach (var job in new[] { 1 + random.Next(2), 3 })
        {
            var penalties = Penalties(random);
            plain = plain.Tracking(job, order).Within(penalties, 1e9);
            network = network.Tracking(job, order, ParallelMap.Sequential).Within(penalties, 1e9, ParallelMap.Sequential);
            AssertSame(plain, network, penalties);
        }
    });

    [Property(MaxTest = 40)]
    public Property Restricting_keeps_just_the_starts_within_the_windows() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var (recurrence, penalties) = (Draw(random), Penalties(random));
        ImmutableArray<Period> windows = [.. Enumerable.Range(0, Jobs).Select(_ => new Period(random.Next(10), random.Next(40)))];
        AssertSame(Plain.Of(recurrence).Restricted(windows),
            TimeNetwork.Of(recurrence, ParallelMap.Sequential).Restricted(windows, ParallelMap.Sequential), penalties);
    });

    [Property]
    public Property Periods_combine_as_sets_do() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var (a, b) = (Ticks(random, 60, random.Next(12)), Ticks(random, 60, random.Next(12)));
        Assert.Equal<Period>(Joined(Members(a).Union(Members(b))), a.Or(b));
        Assert.Equal<Period>(Joined(Members(a).Intersect(Members(b))), a.And(b));
        Assert.Equal<Period>(Joined(Members(a).Except(Members(b))), a.AndNot(b));
    });

    private static void AssertSame(Plain plain, TimeNetwork network, ImmutableArray<Penalty> penalties)
    {
        var onward = plain.Onward(penalties);
        var path = network.Cheapest(penalties);
        Assert.Equal(onward(plain.Beginning), path.Cost);
        Assert.True(double.IsInfinity(path.Cost) || path.Cost == path.Visits.Sum(visit => plain.Paid(new(visit.Job, visit.Tick, 0), penalties)));

        var starts = network.Starts();
        var outlook = network.Outlook(penalties, [.. starts.Select(Periods.Hull)]);
        foreach (var job in Enumerable.Range(0, Jobs))
        {
            var nodes = plain.Arcs.Select(arcs => arcs.Key).Where(node => node.State == job).GroupBy(node => (long)node.Tick).ToArray();
            Assert.Equal<Period>(Joined(nodes.Select(copies => copies.Key)), starts[job]);
            Assert.Equal(nodes.Select(copies => copies.Min(onward)), nodes.Select(copies => outlook[job][(int)(copies.Key - starts[job][0].From)]));
        }
    }

    // Some networks span several segments. Shifts of less than a vector, and of none, are common.
    private static Recurrence Draw(Random random)
    {
        var ticks = random.Next(8) == 0 ? 300 : random.Next(1, 40);
        const int Count = Jobs + 3;
        Transition To(int from, int to) => new(
            to, random.Next(to < from && from >= Jobs ? 0 : 1, ticks > 40 ? 60 : 8), random.Next(2) == 0 ? new(-3, ticks) : Ticks(random, ticks, 2).Hull());
        IEnumerable<Transition> From(int state) => Enumerable.Range(0, Count - 1).Where(_ => random.Next(3) > 0).Select(to => To(state, to))
            .Concat(state < Jobs ? [new(Transition.End, 0, new(random.Next(ticks), ticks))] : []);
        State StateOf(int state) => new(
            state < Jobs ? state : State.NoJob,
            state == Count - 1 ? [new(0, 1)] : Periods.Of(random.Next(3), ticks).AndNot(Ticks(random, ticks, 3)),
            [.. From(state)]);
        return new(
            [.. Enumerable.Range(0, Jobs).Select(_ => new CostCurve(random.Next(-40, 5), random.Next(4), random.Next(60)))],
            [.. Enumerable.Range(0, Count).Select(StateOf)]);
    }

    private static ImmutableArray<Penalty> Penalties(Random random) =>
        [.. Enumerable.Range(0, Jobs).Select(_ => new Penalty(random.Next(-30, 20), random.Next(-1, 2)))];

    private static ImmutableArray<Period> Ticks(Random random, int ticks, int periods) =>
        Period.Union([.. Enumerable.Range(0, periods).Select(_ => random.Next(ticks)).Select(from => new Period(from, from + random.Next(1, 6)))]);

    private static IEnumerable<long> Members(ImmutableArray<Period> set) =>
        set.SelectMany(period => Enumerable.Range((int)period.From, (int)period.Length)).Select(tick => (long)tick);

    private static ImmutableArray<Period> Joined(IEnumerable<long> ticks) => Period.Union(ticks.Select(tick => new Period(tick, tick + 1)));

    // Done has a bit for each tracked job that has run.
    private sealed record Node(int State, int Tick, int Done);

    // The recurrence as a graph, with memoized recursion for its values.
    private sealed record Plain(Recurrence Recurrence, ILookup<Node, Node> Arcs)
    {
        private static readonly Node End = new(Transition.End, 0, 0);

        public Node Beginning => new(Recurrence.States.Length - 1, 0, 0);

        private IEnumerable<(Node From, Node To)> All => Arcs.SelectMany(arcs => arcs.Select(to => (arcs.Key, to)));

        public static Plain Of(Recurrence recurrence) => With(
            recurrence,
            from state in recurrence.States.Index()
            from tick in Members(state.Item.Ticks)
            from transition in state.Item.Transitions
            where Holds(transition.Ticks, tick)
            where transition.To == Transition.End || recurrence.States[transition.To].Ticks.Any(period => Holds(period, tick + transition.Shift))
            select (new Node(state.Index, (int)tick, 0), transition.To == Transition.End ? End : new(transition.To, (int)tick + transition.Shift, 0)));

        public double Paid(Node node, ImmutableArray<Penalty> penalties) => node.State is < 0 or >= Jobs ? 0
            : Math.Clamp(Recurrence.Curves[node.State].Intercept + (Recurrence.Curves[node.State].Slope * node.Tick), 0, Recurrence.Curves[node.State].Cap)
                + penalties[node.State].Fixed + (penalties[node.State].PerTick * node.Tick);

        public Func<Node, double> Onward(ImmutableArray<Penalty> penalties) =>
            Memoized((value, node) => node == End ? 0 : Paid(node, penalties) + Least(Arcs[node].Select(value)));

        public Plain Within(ImmutableArray<Penalty> penalties, double ceiling)
        {
            var (onward, into) = (Onward(penalties), All.ToLookup(arc => arc.To, arc => arc.From));
            var through = Memoized((value, node) => Paid(node, penalties) + (node == Beginning ? 0 : Least(into[node].Select(value))));
            return With(Recurrence, All.Where(arc => through(arc.From) + onward(arc.To) <= ceiling));
        }

        public Plain Restricted(ImmutableArray<Period> windows) =>
            With(Recurrence, All.Where(arc => arc.From.State >= Jobs || Holds(windows[arc.From.State], arc.From.Tick)));

        public Plain Tracking(int job, Reachability order) => With(
            Recurrence,
            from arc in All
            from done in new[] { 0, 1 << job }
            let state = arc.From.State
            where state >= Jobs || (done == 0 ? !order.Precedes(job, state) : state != job && !order.Precedes(state, job))
            let after = state == job ? 1 << job : done
            where arc.To != End || after != 0
            select (arc.From with { Done = arc.From.Done | done }, arc.To == End ? End : arc.To with { Done = arc.To.Done | after }));

        private static Plain With(Recurrence recurrence, IEnumerable<(Node From, Node To)> arcs) =>
            new(recurrence, arcs.ToLookup(arc => arc.From, arc => arc.To));

        private static bool Holds(Period period, long tick) => period.From <= tick && tick < period.To;

        private static double Least(IEnumerable<double> values) => values.Append(double.PositiveInfinity).Min();

        private static Func<Node, double> Memoized(Func<Func<Node, double>, Node, double> recurrence)
        {
            var known = new Dictionary<Node, double>();
            double Value(Node node) => known.TryGetValue(node, out var value) ? value : known[node] = recurrence(Value, node);
            return Value;
        }
    }
}
