namespace OneMachine.LocalSearch;

/// <summary>Iterated dynasearch: local search for weighted tardiness on a machine that never waits.</summary>
/// <remarks>
/// One move makes the best set of swaps and insertions that do not overlap (Congram, Potts and van de Velde; Grosso,
/// Della Croce and Tadei). Unlike theirs, a kick and the descent after it stay within a stretch of random length, so
/// that most are cheap on a long order.
/// </remarks>
internal sealed record Dynasearch : Walk
{
    // Six swaps make a kick, as in the papers. A move on the longest stretch takes some milliseconds.
    private const int SwapsPerKick = 6, ShortestStretch = 16, LongestStretch = 1_000;

    // In a long order, a kick within a far shorter stretch is nearly always undone.
    private const int RangeOfLengths = 16;

    private readonly Hinged instance;

    /// <summary>The search from a schedule that meets the deadlines, on an instance that <see cref="Suits"/>.</summary>
    public Dynasearch(Hinged instance, Plan start)
        : base(start.Jobs) =>
        (this.instance, Plan, Current) = (instance, start, Stretch.Of(start, 0, Math.Min(Best.Length, LongestStretch)));

    /// <summary>The best schedule so far.</summary>
    public Plan Plan { get; private init; }

    // Where the descent under way has come to.
    private Stretch Current { get; init; }

    /// <summary>Whether it applies. Ask before <see cref="Windows.Tightened"/>, whose releases it ignores.</summary>
    public static bool Suits(Instance instance) =>
        instance.Features.IsWithin(Features.Precedence | Features.Deadlines) && instance.As<Hinged>() is not null;

    /// <summary>A schedule that no move improves, from one that meets the deadlines. O(n²) for each move.</summary>
    public static Plan Descend(Hinged instance, Plan plan)
    {
        var stretch = Stretch.Of(plan, 0, instance.Count);
        while (stretch.Improved(instance) is { } next)
        {
            stretch = next;
        }

        return stretch.Into(instance, plan);
    }

    public override Walk After(MeritFunction merit, WalkSlice slice) => After(slice.Work, slice.Random);

    /// <summary>The search after it has looked at so many pairs of jobs.</summary>
    public Dynasearch After(long pairs, SeededRandom random)
    {
        var (plan, stretch) = (Plan, Current);
        for (var done = 0L; done < pairs; done += (stretch.Jobs.Length * (stretch.Jobs.Length + 32L) / 2) + Best.Length)
        {
            var next = stretch.Improved(instance);
            plan = next is null ? stretch.Into(instance, plan) : plan;
            stretch = next ?? Kicked(plan, random[done]);
        }

        plan = stretch.Into(instance, plan);
        return this with { Plan = plan, Best = plan.Jobs, Current = stretch };
    }

    // The stretch's length is drawn on a log scale. Swaps seldom change which jobs are on time, so half of the kicks
    // put the stretch in order of due dates instead, and let the descent choose anew.
    private Stretch Kicked(Plan plan, SeededRandom random)
    {
        var (count, longest) = (instance.Count, Math.Min(instance.Count, LongestStretch));
        var shortest = Math.Max(ShortestStretch, longest / RangeOfLengths);
        var drawn = shortest * Math.Pow(1.5 * longest / shortest, random[-2].Fraction);
        var length = Math.Clamp((int)drawn, 1, longest);
        var first = Math.Clamp(random[-3].Between(-length / 2, count - (length / 2)), 0, count - length);
        var given = Stretch.Of(plan, first, length);
        var sorted = random[-4].Fraction < 0.5 ? [.. given.Jobs.OrderBy(job => instance.Due[job])] : given.Jobs;
        var byDue = given with { Jobs = sorted };
        if (!sorted.SequenceEqual(given.Jobs) && byDue.IsFeasible(instance))
        {
            return byDue;
        }

        return Enumerable.Range(0, SwapsPerKick).Aggregate(given, (stretch, swap) =>
        {
            var (one, other) = (random[swap][0].Between(0, length - 1), random[swap][1].Between(0, length - 1));
            var jobs = stretch.Jobs.SetItem(one, stretch.Jobs[other]).SetItem(other, stretch.Jobs[one]);
            return stretch with { Jobs = jobs } is var swapped && swapped.IsFeasible(instance) ? swapped : stretch;
        });
    }

    // Jobs that run back to back from a place in the order, and from a time.
    private sealed record Stretch(int Place, long Start, ImmutableArray<int> Jobs)
    {
        public static Stretch Of(Plan plan, int place, int length) =>
            new(place, plan.Runs[place].Start, ImmutableArray.CreateRange(plan.Runs, place, length, run => run.Job));

        // Moves are chosen in floating point, so the exact cost decides when to stop.
        public Stretch? Improved(Hinged instance)
        {
            var next = this with { Jobs = DynasearchMove.Best(instance, Start, Jobs) };
            return next.Cost(instance) < Cost(instance) ? next : null;
        }

        // Of two equals the new one stays, which lets the search drift among the orders of jobs that are on time.
        public Plan Into(Hinged instance, Plan plan) => Cost(instance) > Of(plan, Place, Jobs.Length).Cost(instance)
            ? plan
            : Plan.InOrder(instance, plan.Jobs.RemoveRange(Place, Jobs.Length).InsertRange(Place, Jobs));

        public bool IsFeasible(Hinged instance)
        {
            var (place, end) = (instance.Graph.ArcCount == 0 ? [] : Positions.Of(instance.Count, Jobs), Start);
            for (var at = 0; at < Jobs.Length; at++)
            {
                end += instance.Duration[Jobs[at]];
                if (end > instance.Deadline[Jobs[at]] || DynasearchMove.LastPredecessor(instance, Jobs[at], place) > at)
                {
                    return false;
                }
            }

            return true;
        }

        private Int128 Cost(Hinged instance)
        {
            var (end, cost) = (Start, Int128.Zero);
            foreach (var job in Jobs)
            {
                cost += instance.CostAt(job, end += instance.Duration[job]);
            }

            return cost;
        }
    }
}
