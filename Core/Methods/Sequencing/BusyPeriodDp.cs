namespace OneMachine.Sequencing;

/// <summary>Memoized recursion over busy periods, for preemptive jobs of any lengths.</summary>
/// <remarks>
/// Some job without a successor in a busy period ends no sooner than the period can, and it ends by then even if it
/// only gets the time that the others leave. So choose that job, and solve the busy periods of the rest apart.
/// </remarks>
internal static class BusyPeriodDp
{
    // A set looks at each pair of its jobs; and an entry of the table holds a choice.
    private const int WorkPerPair = 25, BytesPerSet = 300;

    /// <summary>
    /// Busy steps, and then the best schedule, the finding that none exists, or that memory is short.
    /// </summary>
    public static IEnumerable<Step> Steps(Regular tight, Context context)
    {
        // Each outermost period numbers its jobs by release, so its sets stay small however large the problem is.
        var (calendar, periods) = (new WorkingTime(tight.Pauses), Outermost(tight));
        var parts = ImmutableArray.CreateRange(
            periods, period => new Lazy<Part>(() => new(tight.Only(period.Jobs), period.Jobs, calendar)));
        var largest = periods.Max(period => period.Jobs.Length);
        Plan? PlanOf(IEnumerable<Choice?> choices) =>
            choices.Contains(null) ? null : Dispatching.PlanOf(tight, [.. choices.SelectMany(Priorities!)]);
        return Memo.Stream<Key, Choice?>(
                periods.Select((period, at) => new Key(at, JobSet.All(period.Jobs.Length))),
                (bestOf, key) => parts[key.Part].Value.Best(set => bestOf(key with { Jobs = set }), key.Jobs),
                context.Meter.PerStep((double)WorkPerPair * largest * largest))
            .Within(context, BytesPerSet + (largest / 8), PlanOf);
    }

    public static ImmutableArray<BusyPeriod> Outermost(Compulsory tight) =>
        [.. Windows.BusyPeriods(tight, new(tight.Pauses), tight.SortedBy(tight.Release))];

    // A choice's job yields to all those below it, and periods side by side go in time order.
    private static IEnumerable<int> Priorities(Choice top) =>
        Tree.Unfold(top, above => above.Rest.Reverse()).Nodes().Reverse().Select(choice => choice.Last);

    private readonly record struct Key(int Part, JobSet Jobs);

    private sealed record Choice(Int128 Cost, int Last, ImmutableArray<Choice> Rest);

    private sealed class Part(Regular part, ImmutableArray<int> names, WorkingTime calendar)
    {
        private readonly ImmutableArray<JobSet> later = [.. part.Graph.Successors.Select(next => JobSet.Of(next))];
        private readonly Hinged? hinged = part.As<Hinged>();

        // The best choice for a set that is one busy period; null if its deadlines cannot be met.
        public Choice? Best(Func<JobSet, Choice?> bestOf, JobSet set)
        {
            ImmutableArray<int> jobs = [.. set];
            var end = Windows.BusyPeriods(part, calendar, jobs).Last().End;
            ImmutableArray<int> candidates =
                [.. jobs.Reverse().Where(job => end <= part.Deadline[job] && !later[job].Overlaps(set))];
            Choice? EndingWith(int last)
            {
                var periods = Windows.BusyPeriods(part, calendar, jobs.Remove(last));
                ImmutableArray<Choice?> rest = [.. periods.Select(period => bestOf(JobSet.Of(period.Jobs)))];
                return rest.Contains(null) ? null
                    : new(
                        rest.Select(choice => choice!.Cost).Aggregate(part.CostAt(last, end), part.Costs.Join),
                        names[last],
                        rest!);
            }

            // A job that loses nothing by ending last may as well. For a maximum, so may the cheapest: Lawler's rule.
            bool LosesNothing(int job) =>
                part.CostAt(job, end) == part.CostAt(job, part.Release[job] + part.Duration[job]);
            var safe = part.Costs.TakesMaximum
                ? candidates.OrderBy(job => part.CostAt(job, end))
                : candidates.Where(LosesNothing);
            var worthTrying =
                safe.Any() ? safe.Take(1) : candidates.Where(job => !candidates.Any(other => Outranks(job, other)));
            return worthTrying.Select(EndingWith).OfType<Choice>().MinBy(choice => choice.Cost);
        }

        // A job that is released and due no later, and is no longer or lighter, can go first in the time of the two.
        private bool Outranks(int a, int b) => hinged is not null && a < b && part.Graph.Predecessors[a].IsEmpty
            && part.Duration[a] <= part.Duration[b] && hinged.Weight[a] >= hinged.Weight[b]
            && hinged.Due[a] <= hinged.Due[b];
    }
}
