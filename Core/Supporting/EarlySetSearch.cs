using OneMachine.Kernels;
using OneMachine.Search;

namespace OneMachine.Supporting;

/// <summary>Finds the heaviest set of early jobs: prices first, then ever wider sweeps until one drops nothing that matters, then an outside solver.</summary>
/// <remarks>There is no branching: the relaxation is so flat that a branch hardly lowers it, whereas a sweep merges the many near-equal choices.</remarks>
internal sealed class EarlySetSearch(Candidates candidates, Backlog backlog, Resources resources)
{
    private const int FirstWidth = 4, Widening = 4, GreatestWidth = 1 << 22;

    // A round of pricing has this many iterations, or fewer if it would update more variables than a step should.
    private const int IterationsPerRound = 250, UpdatesPerStep = 20_000_000, MostIterations = 10_000;

    // Pricing stops when two rounds each gain less than this part of the mean weight.
    private const double Stall = 0.002;

    public IEnumerable<Step> Steps()
    {
        var start = BacklogRelaxation.Start(backlog);
        var known = new Knowledge(BacklogBound.Of(backlog, start), Selection.None, backlog.TotalWeight);
        foreach (var phase in new[] { state => Pricing(state, start), (Func<Knowledge, IEnumerable<Knowledge>>)Sweeping })
        {
            foreach (var next in phase(known))
            {
                if (next.Best.Weight > known.Best.Weight || next.IsSettled)
                {
                    yield return new Step.Found(candidates.PlanOf(next.Best));
                }

                yield return new Step.Bounded(candidates.CostOf(next.Most));
                if ((known = next).IsSettled)
                {
                    yield break;
                }
            }
        }

        foreach (var step in EarlySetProgram.Steps(candidates, backlog, resources))
        {
            yield return step;
        }
    }

    // Rounds of pricing; now and then a narrow sweep gives a schedule.
    private IEnumerable<Knowledge> Pricing(Knowledge known, BacklogRelaxation relaxation)
    {
        var iterations = Math.Clamp(UpdatesPerStep / backlog.Variables, 10, IterationsPerRound);
        for (var (round, stalls) = (1, 0); round <= MostIterations / iterations && stalls < 2; round++)
        {
            relaxation = relaxation.Improve(iterations);
            var bound = BacklogBound.Of(backlog, relaxation);
            var gain = known.Bound.Rest[0] - bound.Rest[0];
            stalls = gain < Stall * backlog.TotalWeight / backlog.Jobs.Length ? stalls + 1 : 0;
            known = gain > 0 ? known with { Bound = bound, Most = Math.Min(known.Most, bound.Most) } : known;
            foreach (var sweep in int.IsPow2(round) ? BacklogSweep.Run(backlog, bound, known.Best, FirstWidth) : [null])
            {
                yield return known = known.After(sweep);
            }
        }
    }

    private IEnumerable<Knowledge> Sweeping(Knowledge known)
    {
        var widest = Math.Min(GreatestWidth, resources.MemoryBytes / 2 / BacklogSweep.BytesPerState(backlog));
        for (var width = FirstWidth * Widening; width <= widest; width *= Widening)
        {
            foreach (var sweep in BacklogSweep.Run(backlog, known.Bound, known.Best, width))
            {
                yield return known = known.After(sweep);
            }
        }
    }

    // The best prices, the best selection, and the most early weight that any can have.
    private sealed record Knowledge(BacklogBound Bound, Selection Best, long Most)
    {
        public bool IsSettled => Most <= Best.Weight;

        public Knowledge After(Sweep? sweep) => sweep is null ? this : this with { Best = sweep.Best, Most = Math.Min(Most, Math.Max(sweep.Best.Weight, sweep.Unexplored)) };
    }
}
