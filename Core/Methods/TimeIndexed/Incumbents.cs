namespace OneMachine.TimeIndexing;

/// <summary>The schedules that the search has to beat, from local search.</summary>
internal sealed class Incumbents(Compulsory instance, Context context)
{
    // The first search looks at each pair of jobs so many times, up to a limit. A look is so many units of work.
    private const int FirstLooksPerPair = 150, MostFirstLooks = 10_000_000, WorkPerLook = 8;

    // Enough to mend the few jobs that a relaxed path has out of place. A move takes about a microsecond.
    private const int MovesPerJob = 30, WorkPerMove = 1_000;

    public long WorkToDescend => (long)WorkPerMove * MovesPerJob * instance.Count;

    /// <summary>The schedule of an order after a short descent. It may miss a deadline.</summary>
    public Plan Descended(ImmutableArray<int> order) =>
        Improvement.Descending(instance.Tightened(), order, MovesPerJob, context).Last();

    /// <summary>A schedule that is no worse than the given one, after a short search.</summary>
    public Plan? First(Plan? given)
    {
        if (given is not null && instance.WaitingCanPay())
        {
            var known = Standing.Start(instance) with { Best = given };
            var steps = Improvement.Briefly(instance.Tightened(), context.Knowing(known));
            return steps.Aggregate(known, (standing, step) => standing.After(step)).Best;
        }

        var looks = Math.Min(MostFirstLooks, FirstLooksPerPair * instance.Count * instance.Count);
        return Improved(given, looks, seed: 0).FirstOrDefault(given);
    }

    /// <summary>The best schedule after each step of a dynasearch that does about so much work.</summary>
    public IEnumerable<Plan> Improving(Plan? best, long work, int seed) =>
        Improved(best, context.Meter.PerStep(WorkPerLook), seed).Take((int)(work / context.Meter.WorkPerStep));

    private IEnumerable<Plan> Improved(Plan? start, int pairsPerStep, int seed)
    {
        var search = start is not null && Dynasearch.Suits(instance)
            ? new Dynasearch(instance.Assume<Hinged>(), start) : null;
        for (var step = 0; search is not null; step++)
        {
            search = search.After(pairsPerStep, SeededRandom.Seeded(seed)[step]);
            yield return search.Plan;
        }
    }
}
