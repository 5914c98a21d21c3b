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
/// A transition for each pair and tick would make a pass O(n²T). But list the late jobs by falling weight per duration, and then the others
/// by due date: but for jobs near a date, what may follow a job is a suffix of that list. So a state stands for every few suffixes, a job leads
/// to the longest that it may, and only its other followers get transitions of their own.
/// </remarks>
internal sealed class Neighbours
{
    private const int EntriesPerSuffix = 12, FewestJobsToShare = 4;

    private readonly TimeModel model;
    private readonly PairRule rule;
    private readonly ImmutableArray<ImmutableArray<Period>> starts;
    private readonly ImmutableArray<Group> groups;
    private readonly ImmutableArray<Wait> waits;

    // States are numbered: the jobs, the suffixes of each group from the shortest, the waits, and the beginning.
    private Neighbours(TimeModel model, ImmutableArray<ImmutableArray<Period>> starts, PairRule rule)
    {
        (this.model, this.starts, this.rule) = (model, starts, rule);
        groups = model.Jobs.GroupBy(job => (2 * Family(job)) + (model.Lengths[job] < TimeNetwork.Lanes ? 1 : 0))
            .Aggregate(ImmutableArray<Group>.Empty, (made, jobs) => made.Add(Grouped([.. jobs], NextState(made))));
        waits = [.. groups.GroupBy(group => group.Family).Select(Waiting).Where(wait => !wait.Transitions.IsEmpty)];
    }

    private Instance Instance => model.Instance;

    /// <summary>The recurrence in which jobs start only at the given ticks. O(n² log T), or O(n × families) without a rule.</summary>
    /// <remarks>There may be a rule only if the model <see cref="TimeModel.KnowsNeighbours"/>.</remarks>
    public static Recurrence Of(TimeModel model, ImmutableArray<ImmutableArray<Period>> starts, PairRule rule, IParallelMap parallel)
    {
        var neighbours = new Neighbours(model, starts, rule);
        return new(
            model.Curves,
            [
                .. parallel.Tabulate(starts.Length, neighbours.Starting),
                .. neighbours.groups.SelectMany(group => group.Suffixes.Select(suffix => suffix.State)),
                .. neighbours.waits.Select(neighbours.Idle),
                neighbours.Beginning(),
            ]);
    }

    // The transitions by which a state reaches another at some of the latter's ticks.
    private static IEnumerable<Transition> Into(int state, ImmutableArray<Period> ticks, int shift) =>
        ticks.IsEmpty ? [] : ticks.Select(period => new Transition(state, shift, new(period.From - shift, period.To - shift)));

    private int Family(int job) => Instance.Setups.FamilyOf(job);

    private int NextState(ImmutableArray<Group> made) => Instance.Count + made.Sum(group => group.Suffixes.Length);

    private ImmutableArray<Period> Window(int job) => Periods.Of(starts[job].Hull().From, starts[job].Hull().To);

    private Period Times(Period ticks) => new(ticks.From * model.Grid.Tick, ticks.To * model.Grid.Tick);

    private Group Grouped(ImmutableArray<int> jobs, int firstState)
    {
        ImmutableArray<Period> Early(int job) => Periods.Of(0, model.FirstLateTick(job));
        double Density(int job) => Instance.Objective == Objective.LateJobs ? 0 : (double)Instance.Weight[job] / Instance.Duration[job];
        var byRank = jobs.OrderBy(job => model.Rules.Rank[job]);
        var late = byRank.OrderByDescending(Density).Select(job => new Entry(job, Window(job).AndNot(Early(job))));
        var early = byRank.Select(job => new Entry(job, Window(job).And(Early(job))));
        var chunks = rule switch
        {
            PairRule.None => [[.. jobs.Select(job => new Entry(job, Window(job)))]],
            PairRule.Shared when jobs.Length >= FewestJobsToShare => late.Concat(early).Where(entry => !entry.Ticks.IsEmpty).Chunk(EntriesPerSuffix),
            PairRule.Shared or PairRule.Explicit => [],
        };
        var suffixes = chunks.Reverse().Aggregate(ImmutableArray<Suffix>.Empty, (shorter, entries) =>
        {
            var rest = shorter.IsEmpty ? [] : shorter[^1].State.Ticks;
            var ticks = entries.Aggregate(rest, (all, entry) => all.Or(entry.Ticks));
            var transitions = entries.SelectMany(entry => Into(entry.Job, entry.Ticks, 0)).Concat(Into(firstState + shorter.Length - 1, rest, 0));
            return shorter.Add(new(firstState + shorter.Length, [.. entries], new(State.NoJob, ticks, [.. transitions])));
        });
        return new(Family(jobs[0]), jobs, suffixes);
    }

    // A wait goes on a whole vector of ticks at a time, and may end at any tick within it.
    private Wait Waiting(IGrouping<int, Group> family)
    {
        IEnumerable<Transition> Ending(int shift) => model.KnowsNeighbours
            ? family.SelectMany(group => group.Jobs)
                .SelectMany(job => Into(job, model.Grid.TicksOf(model.Rules.TimesAfterWaiting(job, Times(starts[job].Hull()))), shift))
            : family.SelectMany(group => Into(group.Suffixes[^1].Number, group.Suffixes[^1].State.Ticks, shift));
        return new(family.Key, [.. Enumerable.Range(0, TimeNetwork.Lanes).SelectMany(Ending)]);
    }

    private State Idle(Wait wait, int at)
    {
        var ticks = Periods.Of(0, wait.Transitions.Max(transition => transition.Ticks.To));
        return new(State.NoJob, ticks, [.. wait.Transitions, .. Into(NextState(groups) + at, ticks, TimeNetwork.Lanes)]);
    }

    private State Beginning()
    {
        var zero = new Period(0, 1);
        var first = model.Jobs.Where(job => !model.KnowsNeighbours || Instance.Graph.Predecessors[job].IsEmpty)
            .Select(job => new Transition(job, Shift(-1, Family(job)), zero));
        return new(State.NoJob, [zero], [.. model.Jobs.IsEmpty ? [new(Transition.End, 0, zero)] : first, .. IntoWaits(-1, zero)]);
    }

    private State Starting(int job) => starts[job].IsEmpty ? new(job, [], [])
        : new(job, starts[job], [.. groups.SelectMany(group => IntoGroup(job, group)), .. IntoWaits(job, starts[job].Hull()), .. IntoEnd(job)]);

    private int Shift(int job, int nextFamily) => (int)(model.Distance(job, nextFamily) / model.Grid.Tick);

    private IEnumerable<Transition> IntoWaits(int job, Period ticks) =>
        waits.Select((wait, at) => new Transition(NextState(groups) + at, Shift(job, wait.Family), ticks));

    private IEnumerable<Transition> IntoEnd(int job) => model.KnowsNeighbours && !Instance.Graph.Successors[job].IsEmpty ? []
        : Into(Transition.End, Periods.Of((model.EarliestEnd - Instance.Duration[job]) / model.Grid.Tick, starts[job].Hull().To), 0);

    private IEnumerable<Transition> IntoGroup(int job, Group group)
    {
        if (rule == PairRule.None && !model.KnowsNeighbours)
        {
            return [];
        }

        // The parts of a tick that were rounded off the start and off the distance may add up to one more.
        var shift = Shift(job, group.Family);
        var carry = model.Distance(job, group.Family) % model.Grid.Tick == 0 ? 0 : 1;
        var reach = Periods.Of(starts[job].Hull().From + shift, starts[job].Hull().To + shift + carry);
        var followers = rule == PairRule.None ? [new(group.Suffixes[^1].Number, reach)] : Followers(job, group, reach);
        return followers.SelectMany(
            next => carry == 0 ? Into(next.Job, next.Ticks, shift) : Into(next.Job, next.Ticks, shift).Concat(Into(next.Job, next.Ticks, shift + 1)));
    }

    // The states that may follow a job, each with the ticks at which it may.
    private IEnumerable<Entry> Followers(int job, Group group, ImmutableArray<Period> reach)
    {
        ImmutableArray<Period> Allowed(int next, ImmutableArray<Period> ticks) => ticks.IsEmpty || !model.Rules.MayBeNeighbours(job, next) ? []
            : model.Grid.TicksOf(model.Rules.TimesToFollow(job, next, Times(ticks.Hull())));
        foreach (var next in group.Suffixes.IsEmpty ? group.Jobs : [])
        {
            yield return new(next, Allowed(next, Window(next).And(reach)));
        }

        // From the shortest suffix on, the ticks at which the whole suffix may follow only shrink. A job that the arcs alone keep away may stay in it.
        var open = reach;
        foreach (var suffix in group.Suffixes)
        {
            var allowed = ImmutableArray.CreateRange(suffix.Entries, entry => entry with { Ticks = Allowed(entry.Job, entry.Ticks.And(reach)) });
            var stillOpen = open;
            for (var at = 0; at < allowed.Length && !stillOpen.IsEmpty; at++)
            {
                var (next, ticks) = suffix.Entries[at];
                stillOpen = next == job || model.Rules.MayBeNeighbours(job, next) ? stillOpen.AndNot(ticks.AndNot(allowed[at].Ticks)) : stillOpen;
            }

            foreach (var entry in allowed.Where(entry => !entry.Ticks.IsEmpty))
            {
                yield return entry with { Ticks = entry.Ticks.AndNot(stillOpen) };
            }

            yield return new(suffix.Number - 1, suffix == group.Suffixes[0] ? [] : open.AndNot(stillOpen));
            open = stillOpen;
        }

        if (!group.Suffixes.IsEmpty)
        {
            yield return new(group.Suffixes[^1].Number, open);
        }
    }

    private sealed record Entry(int Job, ImmutableArray<Period> Ticks);

    // A state that leads at once to any of its entries, or to the next shorter suffix.
    private sealed record Suffix(int Number, ImmutableArray<Entry> Entries, State State);

    // Jobs of one family. Those shorter than a vector of ticks are kept apart, since the network has to evaluate whatever leads to them repeatedly.
    private sealed record Group(int Family, ImmutableArray<int> Jobs, ImmutableArray<Suffix> Suffixes);

    // The machine is idle, and will be set for a family.
    private sealed record Wait(int Family, ImmutableArray<Transition> Transitions);
}
