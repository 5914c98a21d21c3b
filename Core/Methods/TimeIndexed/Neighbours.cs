namespace OneMachine.TimeIndexing;

/// <summary>How closely a <see cref="Recurrence"/> follows the rules on which job may run just after which.</summary>
internal enum PairRule
{
    /// <summary>Any job may follow any other.</summary>
    None,

    /// <summary>Pairs that would be better swapped are forbidden, and jobs share lists of followers.</summary>
    Shared,

    /// <summary>So are pairs that the arcs keep apart, and each pair has a transition of its own.</summary>
    Explicit,
}

/// <summary>Writes down the recurrence: which job may follow which, and when.</summary>
/// <remarks>
/// A transition for each pair and tick would make a pass O(n²T). But list the pieces of the jobs' costs by falling
/// slope per duration: except near a date, what may follow a job is a suffix of that list. So a state stands for every
/// few suffixes, a job leads to the longest that it may, and only its other followers get transitions of their own.
/// </remarks>
internal sealed class Neighbours
{
    // Longer steps between suffixes save nodes, and cost transitions.
    private const int EntriesPerSuffix = 12, FewestJobsToShare = 4;

    private readonly TimeModel model;
    private readonly PairRule rule;
    private readonly ImmutableArray<ImmutableArray<Period>> starts;
    private readonly ImmutableArray<Group> groups;
    private readonly ImmutableArray<Wait> waits;
    private readonly int firstWait;

    // States are numbered: the jobs, the suffixes of each group from the shortest, the waits, and the beginning.
    private Neighbours(TimeModel model, ImmutableArray<ImmutableArray<Period>> starts, PairRule rule)
    {
        (this.model, this.starts, this.rule) = (model, starts, rule);
        int NextState(ImmutableArray<Group> made) => Instance.Count + made.Sum(group => group.Suffixes.Length);
        groups = model.Jobs.GroupBy(job => (2 * Family(job)) + (model.Lengths[job] < TimeNetwork.Lanes ? 1 : 0))
            .Aggregate(ImmutableArray<Group>.Empty, (made, jobs) => made.Add(Grouped([.. jobs], NextState(made))));
        waits = [.. groups.GroupBy(group => group.Family).Select(Waiting).Where(wait => !wait.Exits.IsEmpty)];
        firstWait = NextState(groups);
    }

    private Instance Instance => model.Instance;

    /// <summary>The recurrence in which jobs start only at some ticks. O(n²) with a rule.</summary>
    /// <remarks>There may be a rule only if the model <see cref="TimeModel.KnowsNeighbours"/>.</remarks>
    public static Recurrence Of(
        TimeModel model, ImmutableArray<ImmutableArray<Period>> starts, PairRule rule, Context context)
    {
        var it = new Neighbours(model, starts, rule);
        var jobs = context.Parallel.Tabulate(starts.Length, it.Starting);
        var suffixes = it.groups.SelectMany(group => group.Suffixes, (_, suffix) => suffix.State);
        return new(jobs.Length, [.. jobs, .. suffixes, .. it.waits.Select(it.Idle), it.Beginning()]);
    }

    // The transitions by which a state reaches another at some of the latter's ticks.
    private static IEnumerable<Transition> Into(int state, ImmutableArray<Period> ticks, int shift) =>
        ticks.IsEmpty ? [] : ticks.Select(at => new Transition(state, shift, new(at.From - shift, at.To - shift)));

    private int Family(int job) => Instance.Setups.FamilyOf(job);

    private ImmutableArray<Period> Window(int job) => Periods.Of(starts[job].Hull().From, starts[job].Hull().To);

    private Period Times(Period ticks) => new(ticks.From * model.Grid.Tick, ticks.To * model.Grid.Tick);

    private Group Grouped(ImmutableArray<int> jobs, int firstState)
    {
        var pieces =
            from job in jobs
            from piece in model.Costs[job]
            let density = (double)piece.Slope / Instance.Duration[job]
            orderby density descending, piece.Intercept == 0 ? 1 : 0, model.Rules.Rank[job]
            select new Entry(job, Window(job).And([piece.Ticks]));
        var chunks = rule == PairRule.None ? [[.. jobs.Select(job => new Entry(job, Window(job)))]]
            : rule == PairRule.Explicit || jobs.Length < FewestJobsToShare ? []
            : pieces.Where(entry => !entry.Ticks.IsEmpty).Chunk(EntriesPerSuffix);
        var suffixes = chunks.Reverse().Aggregate(ImmutableArray<Suffix>.Empty, (shorter, entries) =>
        {
            var (number, rest) = (firstState + shorter.Length, shorter.IsEmpty ? [] : shorter[^1].State.Ticks);
            var ticks = entries.Aggregate(rest, (all, entry) => all.Or(entry.Ticks));
            var own = entries.SelectMany(entry => Into(entry.State, entry.Ticks, 0));
            return shorter.Add(new(number, [.. entries], new(ticks, [.. own, .. Into(number - 1, rest, 0)])));
        });
        return new(Family(jobs[0]), jobs, suffixes);
    }

    // A wait goes on a whole vector of ticks at a time, and may end at any tick within it.
    private Wait Waiting(IGrouping<int, Group> family)
    {
        Entry AfterWaiting(int job) =>
            new(job, model.Grid.TicksOf(model.Rules.TimesAfterWaiting(job, Times(starts[job].Hull()))));
        ImmutableArray<Entry> next = model.KnowsNeighbours
            ? [.. family.SelectMany(group => group.Jobs).Select(AfterWaiting)]
            : [.. family.Select(group => new Entry(group.Suffixes[^1].Number, group.Suffixes[^1].State.Ticks))];
        var shifts = Enumerable.Range(0, TimeNetwork.Lanes);
        return new(family.Key, [.. shifts.SelectMany(shift => next.SelectMany(to => Into(to.State, to.Ticks, shift)))]);
    }

    private State Idle(Wait wait, int at)
    {
        var ticks = Periods.Of(0, wait.Exits.Max(exit => exit.Ticks.To));
        return new(ticks, [.. wait.Exits, .. Into(firstWait + at, ticks, TimeNetwork.Lanes)]);
    }

    private State Beginning()
    {
        var zero = new Period(0, 1);
        var first = model.Jobs.Where(job => !model.KnowsNeighbours || Instance.Graph.Predecessors[job].IsEmpty)
            .Select(job => new Transition(job, Shift(State.NoJob, Family(job)), zero));
        return new([zero], [.. first.DefaultIfEmpty(new(Transition.End, 0, zero)), .. IntoWaits(State.NoJob, zero)]);
    }

    private State Starting(int job)
    {
        var window = starts[job].Hull();
        var mayBeLast = !model.KnowsNeighbours || Instance.Graph.Successors[job].IsEmpty;
        var asLast = Periods.Of((model.EarliestEnd - Instance.Duration[job]) / model.Grid.Tick, window.To);
        var transitions = groups.Where(_ => model.KnowsNeighbours).SelectMany(group => IntoGroup(job, group))
            .Concat(IntoWaits(job, window)).Concat(Into(Transition.End, mayBeLast ? asLast : [], 0));
        return new(starts[job], starts[job].IsEmpty ? [] : [.. transitions]) { Job = job, Cost = model.Costs[job] };
    }

    private int Shift(int job, int nextFamily) => (int)(model.Distance(job, nextFamily) / model.Grid.Tick);

    private IEnumerable<Transition> IntoWaits(int job, Period ticks) =>
        waits.Select((wait, at) => new Transition(firstWait + at, Shift(job, wait.Family), ticks));

    private IEnumerable<Transition> IntoGroup(int job, Group group)
    {
        // The parts of a tick that were rounded off the start and off the distance may add up to one more.
        var shift = Shift(job, group.Family);
        var carry = Math.Sign(model.Distance(job, group.Family) % model.Grid.Tick);
        var reach = Periods.Of(starts[job].Hull().From + shift, starts[job].Hull().To + shift + carry);
        var followers = rule == PairRule.None ? [new(group.Suffixes[^1].Number, reach)] : Followers(job, group, reach);
        return followers.SelectMany(next => carry == 0 ? Into(next.State, next.Ticks, shift)
            : Into(next.State, next.Ticks, shift).Concat(Into(next.State, next.Ticks, shift + 1)));
    }

    // The states that may follow a job, each with the ticks at which it may.
    private IEnumerable<Entry> Followers(int job, Group group, ImmutableArray<Period> reach)
    {
        ImmutableArray<Period> Allowed(int next, ImmutableArray<Period> ticks) =>
            ticks.IsEmpty || !model.Rules.MayBeNeighbours(job, next) ? []
            : model.Grid.TicksOf(model.Rules.TimesToFollow(job, next, Times(ticks.Hull())));
        foreach (var next in group.Suffixes.IsEmpty ? group.Jobs : [])
        {
            yield return new(next, Allowed(next, Window(next).And(reach)));
        }

        // The longer a suffix, the fewer ticks at which it may follow. A job that only arcs keep away may stay in it.
        var shorter = new Entry(0, reach);
        foreach (var suffix in group.Suffixes)
        {
            var allowed = ImmutableArray.CreateRange(suffix.Entries, to => Allowed(to.State, to.Ticks.And(reach)));
            var open = shorter.Ticks;
            for (var at = 0; at < allowed.Length && !open.IsEmpty; at++)
            {
                var (next, ticks) = suffix.Entries[at];
                var mayStay = next != job && !model.Rules.MayBeNeighbours(job, next);
                open = mayStay ? open : open.AndNot(ticks.AndNot(allowed[at]));
            }

            for (var at = 0; at < allowed.Length; at++)
            {
                yield return new(suffix.Entries[at].State, allowed[at].AndNot(open));
            }

            yield return shorter with { Ticks = suffix == group.Suffixes[0] ? [] : shorter.Ticks.AndNot(open) };
            shorter = new(suffix.Number, open);
        }

        yield return shorter with { Ticks = group.Suffixes.IsEmpty ? [] : shorter.Ticks };
    }

    private sealed record Entry(int State, ImmutableArray<Period> Ticks);

    // A state that leads at once to any of its entries, or to the next shorter suffix.
    private sealed record Suffix(int Number, ImmutableArray<Entry> Entries, State State);

    // Jobs of one family. Those shorter than a vector are kept apart, since what leads to them is evaluated repeatedly.
    private sealed record Group(int Family, ImmutableArray<int> Jobs, ImmutableArray<Suffix> Suffixes);

    // The machine is idle, and will be set for a family.
    private sealed record Wait(int Family, ImmutableArray<Transition> Exits);
}
