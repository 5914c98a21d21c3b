namespace OneMachine.Sequencing;

/// <summary>Memoized recursion over busy periods, for preemptive jobs of any lengths under any objective but course-duration.</summary>
/// <remarks>
/// Some job without a successor in a busy period ends no sooner than the period can, and it ends by then even if it only gets the time that
/// the others leave. So choose that job, and solve the busy periods of the rest apart. The choices form a list of priorities.
/// </remarks>
internal static class BusyPeriodDp
{
    private const int ChoicesPerStep = 400_000, BytesPerSet = 300;

    /// <summary>Busy steps, and then the best schedule, the finding that none exists, or that memory is short.</summary>
    public static IEnumerable<Step> Steps(Instance tight, Context context)
    {
        // Each outermost period numbers its jobs in order of release, so its sets stay small however large the problem is.
        var calendar = new WorkingTime(tight.Pauses);
        var periods = Outermost(tight);
        var parts = ImmutableArray.CreateRange(periods, period => new Lazy<Part>(() => new(tight.Only(period.Jobs), period.Jobs, calendar)));
        var largest = periods.Max(period => period.Jobs.Length);
        return Memo.Stream<Key, Choice?>(
                periods.Select((period, at) => new Key(at, JobSet.All(period.Jobs.Length))),
                (bestOf, key) => parts[key.Part].Value.Best(set => bestOf(key with { Jobs = set }), key.Jobs),
                (int)Math.Max(1, ChoicesPerStep / ((long)largest * largest)))
            .Within(context, BytesPerSet + (largest / 8), choices => choices.Contains(null) ? null : Dispatching.PlanOf(tight, Priorities(choices!)));
    }

    public static ImmutableArray<BusyPeriod> Outermost(Instance tight) => [.. Windows.BusyPeriods(tight, new(tight.Pauses), tight.SortedBy(tight.Release))];

    // A choice's job yields to all those below it, and periods side by side go in time order.
    private static ImmutableArray<int> Priorities(IEnumerable<Choice> choices) =>
        [.. choices.SelectMany(choice => Tree.Unfold(choice, above => above.Rest.Reverse()).Nodes().Reverse()).Select(choice => choice.Last)];

    private readonly record struct Key(int Part, JobSet Jobs);

    private sealed class Choice(Int128 cost, int last, ImmutableArray<Choice> rest)
    {
        public Int128 Cost => cost;

        public int Last => last;

        public ImmutableArray<Choice> Rest => rest;
    }

    private sealed class Part(Instance part, ImmutableArray<int> names, WorkingTime calendar)
    {
        private readonly ImmutableArray<JobSet> later = ImmutableArray.CreateRange(part.Graph.Successors, next => JobSet.Of(next));

        // The best choice for a set that is one busy period; null if its deadlines cannot be met.
        public Choice? Best(Func<JobSet, Choice?> bestOf, JobSet set)
        {
            ImmutableArray<int> jobs = [.. set];
            var end = Windows.BusyPeriods(part, calendar, jobs).Last().End;
            ImmutableArray<int> candidates = [.. jobs.Reverse().Where(job => end <= part.Deadline[job] && !later[job].Overlaps(set))];

            Choice? EndingWith(int last)
            {
                ImmutableArray<Choice?> rest = [.. Windows.BusyPeriods(part, calendar, jobs.Remove(last)).Select(period => bestOf(JobSet.Of(period.Jobs)))];
                return rest.Contains(null) ? null : new(rest.Aggregate(part.CostAt(last, end), (cost, choice) => Join(cost, choice!.Cost)), names[last], rest!);
            }

            // A job that loses nothing by ending last may as well do so. For a maximum, so may the job that loses least: Lawler's rule.
            var safe = part.Objective == Objective.MaxLateness ? candidates.OrderBy(job => part.CostAt(job, end))
                : candidates.Where(job => part.CostAt(job, end) == part.CostAt(job, part.Release[job] + part.Duration[job]));
            var worthTrying = safe.Any() ? safe.Take(1) : candidates.Where(job => !candidates.Any(other => Outranks(job, other)));
            return worthTrying.Select(EndingWith).OfType<Choice>().MinBy(choice => choice.Cost);
        }

        // A job that is released no later, is no longer and no lighter, and is due no later can take the first of the time that the two share.
        private bool Outranks(int a, int b) =>
            a < b && part.Duration[a] <= part.Duration[b] && part.Weight[a] >= part.Weight[b] && part.Graph.Predecessors[a].IsEmpty
            && (part.Objective == Objective.WeightedCompletion || (part.Objective == Objective.WeightedTardiness && part.Due[a] <= part.Due[b]));

        private Int128 Join(Int128 a, Int128 b) => part.Objective == Objective.MaxLateness ? Int128.Max(a, b) : a + b;
    }
}
