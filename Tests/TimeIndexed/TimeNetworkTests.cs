using OneMachine.TimeIndexing;

namespace OneMachine.Tests.TimeIndexing;

/// <summary>The kernels of <c>time-indexed</c> against their reference versions.</summary>
public class TimeNetworkTests
{
    private const int Jobs = 4;

    private static readonly Context OneCore = Context.Pure;

    private static readonly Arbitrary<int> Seeds = Arb.From(Gen.Choose(0, int.MaxValue - 1));

    [Property(MaxTest = 40)]
    public Property A_pass_gives_the_values_of_the_recurrence() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var (recurrence, penalties) = (Draw(random), Penalties(random));
        AssertSame(Reference.Of(recurrence), TimeNetwork.Of(recurrence, OneCore), penalties);
    });

    [Property(MaxTest = 40)]
    public Property Pruning_keeps_just_the_arcs_of_paths_within_the_ceiling() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var recurrence = Draw(random);
        var (simple, network) = (Reference.Of(recurrence), TimeNetwork.Of(recurrence, OneCore));
        foreach (var slack in new[] { random.Next(200), random.Next(-1, 30) })
        {
            var penalties = Penalties(random);
            var ceiling = Math.Min(1e9, simple.Onward(penalties)(simple.Beginning) + slack);
            (simple, network) = (simple.Within(penalties, ceiling), network.Within(penalties, ceiling, OneCore));
            AssertSame(simple, network, Penalties(random));
        }
    });

    [Property(MaxTest = 40)]
    public Property Tracking_keeps_just_the_paths_that_run_a_job_once_in_order() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var recurrence = Draw(random);
        var order = new Reachability(Dag.FromArcs(Jobs, random.Next(2) == 0 ? [] : [(1, 2)]));
        var (simple, network) = (Reference.Of(recurrence), TimeNetwork.Of(recurrence, OneCore));
        foreach (var job in new[] { 1 + random.Next(2), 3 })
        {
            var penalties = Penalties(random);
            simple = simple.Tracking(job, order).Within(penalties, 1e9);
            network = network.Tracking(job, order, OneCore).Within(penalties, 1e9, OneCore);
            AssertSame(simple, network, penalties);
        }
    });

    [Property(MaxTest = 40)]
    public Property Restricting_keeps_just_the_starts_within_the_windows() => Prop.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var (recurrence, penalties) = (Draw(random), Penalties(random));
        ImmutableArray<Period> windows =
            [.. Enumerable.Range(0, Jobs).Select(_ => new Period(random.Next(10), random.Next(40)))];
        AssertSame(Reference.Of(recurrence).Restricted(windows),
            TimeNetwork.Of(recurrence, OneCore).Restricted(windows, OneCore), penalties);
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

    private static void AssertSame(Reference simple, TimeNetwork network, ImmutableArray<Penalty> penalties)
    {
        var onward = simple.Onward(penalties);
        var path = network.Cheapest(penalties);
        Assert.Equal(onward(simple.Beginning), path.Cost);
        var paid = path.Visits.Sum(visit => simple.Paid(new(visit.Job, visit.Tick, 0), penalties));
        Assert.True(double.IsInfinity(path.Cost) || path.Cost == paid);

        var starts = network.Starts();
        var costsToGo = network.CostsToGo(penalties, [.. starts.Select(Periods.Hull)]);
        foreach (var job in Enumerable.Range(0, Jobs))
        {
            var nodes = simple.Arcs.Select(arcs => arcs.Key).Where(at => at.State == job).ToLookup(at => (long)at.Tick);
            var ticks = Joined(nodes.Select(copies => copies.Key));
            Assert.Equal(ticks.Hull(), starts[job].Hull());
            Assert.Empty(ticks.AndNot(starts[job]));
            Assert.All(starts[job].AndNot(ticks), gap => Assert.InRange(gap.Length, 1, TimeNetwork.Lanes));
            Assert.All(nodes, at => Assert.Equal(at.Min(onward), costsToGo[job][(int)(at.Key - ticks[0].From)]));
        }
    }

    // Some networks span several segments. Shifts of less than a vector, and of none, are common.
    private static Recurrence Draw(Random random)
    {
        var ticks = random.Next(8) == 0 ? 300 : random.Next(1, 40);
        const int Count = Jobs + 3;
        Transition To(int from, int to) => new(
            to,
            random.Next(to < from && from >= Jobs ? 0 : 1, ticks > 40 ? 60 : 8),
            random.Next(2) == 0 ? new(-3, ticks) : Ticks(random, ticks, 2).Hull());
        IEnumerable<Transition> From(int state) => Enumerable.Range(0, Count - 1)
            .Where(_ => random.Next(3) > 0).Select(to => To(state, to))
            .Concat(state < Jobs ? [new(Transition.End, 0, new(random.Next(ticks), ticks))] : []);
        ImmutableArray<CostPiece> Cost()
        {
            var cuts = Enumerable.Range(0, random.Next(5)).Select(_ => random.Next(ticks)).Append(0).Append(ticks);
            int[] ends = [.. cuts.Distinct().Order()];
            CostPiece Piece(int from, int to) => new(new(from, to), random.Next(-40, 40), random.Next(-2, 4));
            return [.. ends.Zip(ends.Skip(1), Piece)];
        }

        State StateOf(int state) => new(
            state == Count - 1 ? [new(0, 1)] : Periods.Of(random.Next(3), ticks).AndNot(Ticks(random, ticks, 3)),
            [.. From(state)]);
        var states = Enumerable.Range(0, Count).Select(StateOf);
        return new(Jobs, [.. states.Select((state, at) => at < Jobs ? state with { Job = at, Cost = Cost() } : state)]);
    }

    private static ImmutableArray<Penalty> Penalties(Random random)
    {
        Ramp Line() => new(10, [0, random.Next(-1, 2) << 10]);
        return [.. Enumerable.Range(0, Jobs).Select(job => new Penalty(random.Next(-30, 20), Line(), Line(), job))];
    }

    private static ImmutableArray<Period> Ticks(Random random, int ticks, int periods) => Period.Union(
        Enumerable.Range(0, periods).Select(_ => random.Next(ticks))
            .Select(at => new Period(at, at + random.Next(1, 6))));

    private static IEnumerable<long> Members(ImmutableArray<Period> set) =>
        set.SelectMany(period => Enumerable.Range((int)period.From, (int)period.Length)).Select(tick => (long)tick);

    private static ImmutableArray<Period> Joined(IEnumerable<long> ticks) =>
        Period.Union(ticks.Select(tick => new Period(tick, tick + 1)));

    // Done has a bit for each tracked job that has run.
    private sealed record Node(int State, int Tick, int Done);

    // The recurrence as a graph, with memoized recursion for its values.
    private sealed record Reference(Recurrence Recurrence, ILookup<Node, Node> Arcs)
    {
        private static readonly Node End = new(Transition.End, 0, 0);

        public Node Beginning => new(Recurrence.States.Length - 1, 0, 0);

        private IEnumerable<(Node From, Node To)> All => Arcs.SelectMany(arcs => arcs.Select(to => (arcs.Key, to)));

        public static Reference Of(Recurrence recurrence) => With(
            recurrence,
            from state in recurrence.States.Index()
            from tick in Members(state.Item.Ticks)
            from transition in state.Item.Transitions
            where Holds(transition.Ticks, tick)
            let next = transition.To == Transition.End ? End : new(transition.To, (int)tick + transition.Shift, 0)
            where next == End || recurrence.States[next.State].Ticks.Any(period => Holds(period, next.Tick))
            select (new Node(state.Index, (int)tick, 0), next));

        public double Paid(Node node, ImmutableArray<Penalty> penalties) => node.State is < 0 or >= Jobs ? 0
            : Recurrence.States[node.State].Cost.Last(piece => piece.Ticks.From <= node.Tick).At(node.Tick)
                + penalties[node.State].At(node.Tick);

        public Func<Node, double> Onward(ImmutableArray<Penalty> penalties) =>
            Memoized((value, node) => node == End ? 0 : Paid(node, penalties) + Least(Arcs[node].Select(value)));

        public Reference Within(ImmutableArray<Penalty> penalties, double ceiling)
        {
            var (onward, into) = (Onward(penalties), All.ToLookup(arc => arc.To, arc => arc.From));
            var through = Memoized((value, node) =>
                Paid(node, penalties) + (node == Beginning ? 0 : Least(into[node].Select(value))));
            return With(Recurrence, All.Where(arc => through(arc.From) + onward(arc.To) <= ceiling));
        }

        public Reference Restricted(ImmutableArray<Period> windows) =>
            With(Recurrence, All.Where(arc => arc.From.State >= Jobs || Holds(windows[arc.From.State], arc.From.Tick)));

        public Reference Tracking(int job, Reachability order) => With(
            Recurrence,
            from arc in All
            from done in new[] { 0, 1 << job }
            let state = arc.From.State
            where state >= Jobs
                || (done == 0 ? !order.Precedes(job, state) : state != job && !order.Precedes(state, job))
            let after = state == job ? 1 << job : done
            where arc.To != End || after != 0
            let next = arc.To == End ? End : arc.To with { Done = arc.To.Done | after }
            select (arc.From with { Done = arc.From.Done | done }, next));

        private static Reference With(Recurrence recurrence, IEnumerable<(Node From, Node To)> arcs) =>
            new(recurrence, arcs.ToLookup(arc => arc.From, arc => arc.To));

        private static bool Holds(Period period, long tick) => period.From <= tick && tick < period.To;

        private static double Least(IEnumerable<double> values) => values.Append(double.PositiveInfinity).Min();

        private static Func<Node, double> Memoized(Func<Func<Node, double>, Node, double> recurrence)
        {
            var known = new Dictionary<Node, double>();
            double Value(Node node) =>
                known.TryGetValue(node, out var value) ? value : known[node] = recurrence(Value, node);
            return Value;
        }
    }
}
