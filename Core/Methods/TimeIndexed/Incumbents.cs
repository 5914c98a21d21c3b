namespace OneMachine.TimeIndexing;

/// <summary>The schedules that the search has to beat: from dynasearch where that applies, and from the paths of the relaxation.</summary>
internal sealed class Incumbents(Instance instance, TimeGrid grid)
{
    // The first search looks at each pair of jobs so many times, up to a limit. A look is so many units of work.
    private const int MostFirstPairs = 10_000_000, WorkPerPair = 8;
    private const int FirstLooksPerPair = 150;

    private readonly bool searches = Dynasearch.Suits(instance);

    /// <summary>A schedule that is no worse than the given one, after a short search.</summary>
    public Plan? First(Plan? given) =>
        Improved(given, (int)Math.Min(MostFirstPairs, (long)FirstLooksPerPair * instance.Count * instance.Count), seed: 0).FirstOrDefault(given);

    /// <summary>The best schedule after each step of a search that does about so much work; nothing if that is less than a step.</summary>
    public IEnumerable<Plan> Improving(Plan? best, long work, int seed) =>
        Improved(best, (int)(Progress.WorkPerStep / WorkPerPair), seed).Take((int)(work / Progress.WorkPerStep));

    /// <summary>The jobs in the order in which a path first runs them, with those that it skips where a guide has them; null if a deadline breaks.</summary>
    public Plan? Repaired(RelaxedPath path, Plan? guide)
    {
        var runs = (guide ?? Plan.InOrder(instance, instance.Graph.Order)).Runs;
        var onPath = Positions.FirstAndLast(instance.Count, path.Visits.Length, at => path.Visits[at].Job).First;
        var inGuide = Positions.FirstAndLast(instance.Count, runs.Length, at => runs[at].Job).First;
        long Start(int job) => onPath[job] >= 0 ? path.Visits[onPath[job]].Tick * grid.Tick : runs[inGuide[job]].Start;
        var plan = Plan.InOrder(instance, instance.Graph.OrderLike([.. instance.Jobs.OrderBy(Start)]));
        return !plan.MeetsDeadlines(instance) ? null : searches ? Dynasearch.Descend(instance.Assume<Hinged>(), plan) : plan;
    }

    private IEnumerable<Plan> Improved(Plan? start, int pairsPerStep, int seed)
    {
        var search = start is not null && searches ? new Dynasearch(instance.Assume<Hinged>(), start) : null;
        for (var step = 0; search is not null; step++)
        {
            search = search.After(pairsPerStep, SeededRandom.Seeded(seed)[step]);
            yield return search.Plan;
        }
    }
}
