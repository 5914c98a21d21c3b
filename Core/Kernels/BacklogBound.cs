namespace OneMachine.Kernels;

/// <summary>A Lagrangian bound on the early weight that can follow any state of a <see cref="Backlog"/>, true for any prices.</summary>
/// <remarks>
/// With time and the links priced, each job and each task chooses alone. A state before turn t can then gain at most
/// Rest[t] − Price[t] × time + the Credit of each done task's next link. Rest includes a margin that covers all rounding.
/// </remarks>
internal sealed record BacklogBound(ImmutableArray<double> Price, ImmutableArray<double> Rest, ImmutableArray<double> Credit)
{
    // 64 roundings for each variable, each of half a unit in the last place of the sum of all magnitudes.
    private const double Rounding = 1.0 / (1L << 47);

    /// <summary>The most early weight.</summary>
    public long Most => Floor(Rest[0]);

    /// <summary>A bound as a whole weight; −1 if it is negative.</summary>
    public static long Floor(double bound) => (long)Math.Floor(Math.Clamp(bound, -1, 2e18));

    /// <summary>The bound that a relaxation's prices give. O(variables).</summary>
    public static BacklogBound Of(Backlog backlog, BacklogRelaxation prices)
    {
        var (count, links) = (backlog.Jobs.Length, backlog.Links);
        var (price, rest, credit) = (new double[count + 1], new double[count + 1], new double[links.Length]);

        // From each link on: the shares that its task collects if it is done, and the most that it nets if it is not done yet.
        var (shares, net) = (new double[links.Length], new double[links.Length]);
        var magnitude = backlog.TotalWeight + 1.0;
        for (var turn = count - 1; turn >= 0; turn--)
        {
            var job = backlog.Jobs[turn];
            price[turn] = Math.Max(price[turn + 1], prices.TimePrice(turn));
            var (gain, tasks, income) = (job.Weight - (price[turn] * job.Duration), 0.0, (price[turn] - price[turn + 1]) * job.Due);
            for (var at = backlog.FirstLink[turn]; at < backlog.FirstLink[turn + 1]; at++)
            {
                var (next, share, cost) = (links[at].Next, prices.Share(at), price[turn] * links[at].Duration);
                var later = next < 0 ? 0 : net[next];
                shares[at] = share + (next < 0 ? 0 : shares[next]);
                net[at] = Math.Max(shares[at] - cost, later);
                credit[at] = shares[at] - net[at];
                (gain, tasks, magnitude) = (gain - share, tasks + net[at] - later, magnitude + share + cost);
            }

            rest[turn] = rest[turn + 1] + income + tasks + Math.Max(gain, 0);
            magnitude += income + (price[turn] * job.Duration);
        }

        for (var turn = 0; turn <= count; turn++)
        {
            rest[turn] += magnitude * Rounding * (backlog.Variables + 1);
        }

        return new(price.Freeze(), rest.Freeze(), credit.Freeze());
    }
}
