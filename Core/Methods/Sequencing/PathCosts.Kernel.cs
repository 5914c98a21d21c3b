namespace OneMachine.Sequencing;

/// <summary>The cheapest paths of a <see cref="PathNetwork"/>, where each run of a job earns a prize.</summary>
/// <param name="After">For each state, the least cost of all that follows it.</param>
/// <param name="Runs">How often the cheapest path from the start runs each job.</param>
/// <remarks>A path may repeat a job, but not with fewer than two others between.</remarks>
internal sealed record PathCosts(ImmutableArray<long> After, ImmutableArray<int> Runs)
{
    private const int Nobody = -1;

    /// <summary>One pass backwards in time. O(states × jobs).</summary>
    public static PathCosts Of(PathNetwork network, ImmutableArray<long> prizes)
    {
        // The ways on from a state; and the ways to end its job then or later, and go on.
        var (after, ending) = (new Ways[network.States.Length], new Ways[network.States.Length]);
        var windows = network.Windows.AsSpan();
        foreach (var state in network.LatestFirst)
        {
            var (job, tick, cost, costIfLast) = network.States[state];
            var onward = Ways.None with { Best = new(costIfLast, Nobody, Nobody) };
            foreach (var arc in network.Arcs[job].AsSpan())
            {
                ref readonly var window = ref windows[arc.To];
                if (tick + arc.Ticks <= window.Last)
                {
                    var way = ending[window.State(tick + arc.Ticks)].Avoiding(job);
                    if (way.Cost + arc.Price < onward.Second.Cost)
                    {
                        onward = onward.With(new(way.Cost + arc.Price, arc.To, way.State));
                    }
                }
            }

            after[state] = onward;
            var later = tick < windows[job].Last ? ending[state + 1] : Ways.None;
            Way Ending(Way way) =>
                way.Cost == PathNetwork.Barred ? way : new(way.Cost + cost - prizes[job], way.Next, state);
            ending[state] = cost == PathNetwork.Barred || job == network.Start ? later
                : later.With(Ending(onward.Best)).With(Ending(onward.Second));
        }

        var runs = new int[prizes.Length];
        for (var (job, way) = (network.Start, after[^1].Best); way.Next != Nobody;)
        {
            runs[way.Next]++;
            (job, way) = (way.Next, after[way.State].Avoiding(job));
        }

        return new(Array.ConvertAll(after, ways => ways.Best.Cost).AsImmutable(), runs.AsImmutable());
    }

    // A cost, the job that comes next, and the state in which the first job of the way ends.
    private readonly record struct Way(long Cost, int Next, int State)
    {
        public static Way None => new(PathNetwork.Barred, int.MinValue, Nobody);
    }

    // The cheapest way, and the cheapest with another next job.
    private readonly record struct Ways(Way Best, Way Second)
    {
        public static Ways None => new(Way.None, Way.None);

        public Way Avoiding(int job) => Best.Next == job ? Second : Best;

        public Ways With(Way way) => way.Cost < Best.Cost ? new(way, way.Next == Best.Next ? Second : Best)
            : way.Cost < Second.Cost && way.Next != Best.Next ? new(Best, way)
            : this;
    }
}
