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
    private readonly int finish;

    // States are numbered: the jobs, the states of each group, the waits, the finish, and the beginning.
    private Neighbours(TimeModel model, ImmutableArray<ImmutableArray<Period>> starts, PairRule rule)
    {
        (this.model, this.starts, this.rule) = (model, starts, rule);
        int NextState(ImmutableArray<Group> made) => Instance.Count + made.Sum(group => group.Choices.Count());
        groups = model.Jobs.GroupBy(job => (2 * Family(job)) + (model.Lengths[job] < TimeNetwork.Lanes ? 1 : 0))
            .Aggregate(ImmutableArray<Group>.Empty, (made, jobs) => made.Add(Grouped([.. jobs], NextState(made))));
        var resuming = groups.Where(group => !group.AfterWaiting.State.Ticks.IsEmpty).GroupBy(group => group.Family);
        waits = [.. resuming.Select((family, at) => Waiting(family, NextState(groups) + at))];
        finish = NextState(groups) + waits.Length;
    }

    private Instance Instance => model.Instance;

    /// <summary>The recurrence in which jobs start only at some ticks. O(n²) with a rule.</summary>
    /// <remarks>There may be a rule only if the model <see cref="TimeModel.KnowsNeighbours"/>.</remarks>
    public static Recurrence Of(
        TimeModel model, ImmutableArray<ImmutableArray<Period>> starts, PairRule rule, Context context)
    {
        var it = new Neighbours(model, starts, rule);
        var jobs = context.Parallel.Tabulate(starts.Length, it.Starting);
        var choices = it.groups.SelectMany(group => group.Choices, (_, choice) => choice.State);
        var waits = it.waits.Select(wait => wait.State);
        var recurrence = new Recurrence(jobs.Length, [.. jobs, .. choices, .. waits, it.Finish(), it.Beginning()]);
        return model.Instance.Setups.HasPrices ? recurrence.WithPricesInStates() : recurrence;
    }

    // The transitions by which a state reaches another at some of the latter's ticks.
    private static IEnumerable<Transition> Into(int state, ImmutableArray<Period> ticks, int shift) =>
        ticks.IsEmpty ? [] : ticks.Select(at => new Transition(state, shift, new(at.From - shift, at.To - shift)));

    private static Choice Among(int number, ImmutableArray<Entry> entries, Choice? rest = null)
    {
        var all = rest is null ? entries : entries.Add(new(rest.Number, rest.State.Ticks));
        var ticks = all.Aggregate(ImmutableArray<Period>.Empty, (union, entry) => union.Or(entry.Ticks));
        return new(number, entries, new(ticks, [.. all.SelectMany(entry => Into(entry.State, entry.Ticks, 0))]));
    }

    // A wait goes on a whole vector of ticks at a time, and may end at any tick within it.
    private static Wait Waiting(IGrouping<int, Group> family, int number)
    {
        var exits =
            from shift in Enumerable.Range(0, TimeNetwork.Lanes)
            from next in family.Select(member => member.AfterWaiting)
            from exit in Into(next.Number, next.State.Ticks, shift)
            select exit;
        var ticks = Periods.Of(0, exits.Max(exit => exit.Ticks.To));
        return new(number, family.Key, new(ticks, [.. exits, .. Into(number, ticks, TimeNetwork.Lanes)]));
    }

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
        var shares = rule == PairRule.Shared && jobs.Length >= FewestJobsToShare;
        var chunks = pieces.Where(entry => shares && !entry.Ticks.IsEmpty).Chunk(EntriesPerSuffix);
        var suffixes = chunks.Reverse().Aggregate(ImmutableArray<Choice>.Empty, (shorter, entries) =>
            shorter.Add(Among(firstState + shorter.Length, [.. entries], shorter.LastOrDefault())));

        Entry Anytime(int job) => new(job, rule == PairRule.None || Instance.Setups.HasPrices ? Window(job) : []);
        Entry Resuming(int job) => !model.KnowsNeighbours ? new(job, Window(job))
            : new(job, Window(job).And(model.Grid.TicksOf(model.Rules.StartsAfterWaiting(job))));
        var any = Among(firstState + suffixes.Length, [.. jobs.Select(Anytime)]);
        return new(Family(jobs[0]), jobs, suffixes, any, Among(any.Number + 1, [.. jobs.Select(Resuming)]));
    }

    private State Beginning()
    {
        var zero = new Period(0, 1);
        Transition Into(int job) =>
            new(job, Shift(State.NoJob, Family(job)), zero) { Price = model.Price(State.NoJob, Family(job)) };
        var first = model.Jobs.Where(job => !model.KnowsNeighbours || Instance.Graph.Predecessors[job].IsEmpty);
        var transitions = first.Select(Into).DefaultIfEmpty(new(Transition.End, 0, zero));
        return new([zero], [.. transitions, .. IntoWaits(State.NoJob, [zero])]);
    }

    // The last job has ended, perhaps a tick early by rounding.
    private State Finish()
    {
        var first = model.Grid.TickOf(model.EarliestEnd) - (model.Grid.IsExact ? 0 : 1);
        var ticks = new Period(Math.Max(0, first), model.Grid.Ticks + 1);
        var slope = model.Units.Of(Math.BigMul(Instance.Costs.Makespan, model.Grid.Tick));
        return new(Periods.Of(ticks.From, ticks.To), [new(Transition.End, 0, ticks)]) { Cost = [new(ticks, 0, slope)] };
    }

    private State Starting(int job)
    {
        var idling = !model.KnowsNeighbours ? Window(job)
            : Window(job).And(model.Grid.TicksOf(model.Rules.StartsBeforeWaiting(job)));
        var mayBeLast = !model.KnowsNeighbours || Instance.Graph.Successors[job].IsEmpty;
        var asLast = !mayBeLast ? [] : Instance.Costs.Makespan == 0 ? idling : Window(job);
        var atOnce = groups.Where(_ => model.KnowsNeighbours).SelectMany(group => IntoGroup(job, group));
        var finishing = asLast.Select(ticks => new Transition(finish, model.Lengths[job], ticks));
        return new(starts[job], starts[job].IsEmpty ? [] : [.. atOnce, .. IntoWaits(job, idling), .. finishing])
        {
            Job = job,
            Cost = model.CostByPeriods(job),
        };
    }

    private int Shift(int job, int nextFamily, long idle = 0) =>
        (int)Math.Min(model.Grid.Ticks + 1, model.Grid.TickOf(model.Distance(job, nextFamily) + idle));

    // A wait that could take no time would lead round the rule on pairs.
    private IEnumerable<Transition> IntoWaits(int job, ImmutableArray<Period> ticks) =>
        from wait in waits
        let shift = Shift(job, wait.Family, idle: model.KnowsNeighbours ? model.Grid.Unit : 0)
        from period in ticks
        select new Transition(wait.Number, shift, period) { Price = model.Price(job, wait.Family) };

    private IEnumerable<Transition> IntoGroup(int job, Group group)
    {
        // The parts of a tick that were rounded off the start and off the distance may add up to one more.
        var (shift, price) = (Shift(job, group.Family), model.Price(job, group.Family));
        var carry = Math.Sign(model.Distance(job, group.Family) % model.Grid.Tick);
        var reach = Periods.Of(starts[job].Hull().From + shift, starts[job].Hull().To + shift + carry);

        // Each target of a priced transition takes a state, so a change of family has only one.
        var isFree = rule == PairRule.None || (price != 0 && Family(job) != group.Family);
        var followers = isFree ? [new(group.Any.Number, reach)] : Followers(job, group, reach);
        var transitions = followers.SelectMany(next => carry == 0 ? Into(next.State, next.Ticks, shift)
            : Into(next.State, next.Ticks, shift).Concat(Into(next.State, next.Ticks, shift + 1)));
        return price == 0 ? transitions : transitions.Select(transition => transition with { Price = price });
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

    // A state that leads at once to any of its entries.
    private sealed record Choice(int Number, ImmutableArray<Entry> Entries, State State);

    // Jobs of one family. Those shorter than a vector are kept apart, since what leads to them is evaluated repeatedly.
    private sealed record Group(
        int Family, ImmutableArray<int> Jobs, ImmutableArray<Choice> Suffixes, Choice Any, Choice AfterWaiting)
    {
        public IEnumerable<Choice> Choices => [.. Suffixes, Any, AfterWaiting];
    }

    // The machine is idle, and will be set for a family.
    private sealed record Wait(int Number, int Family, State State);
}
