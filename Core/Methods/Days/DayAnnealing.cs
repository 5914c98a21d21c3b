namespace OneMachine.Days;

/// <summary>Good choices of days, by simulated annealing.</summary>
internal static class DayAnnealing
{
    // Twelve passes through the temperatures: the last rounds take some minutes.
    private const int RoundCount = 36, SlicesOfFirstRound = 8;

    // A round cools geometrically, to this share of an average course's pay for a day.
    private const double Coldest = 0.03;

    // A few jobs have few choices of days: a slice takes at most this much work, times the cube of their number.
    private const double WorkPerCube = 200;

    // The starting temperatures that the rounds take in turn, in the same unit.
    private static readonly ImmutableArray<double> Temperatures = [1, 0.3, 3];

    /// <summary>The schedule of each better choice of days.</summary>
    public static IEnumerable<Step> Schedules(DayProblem problem, DayMargins margins, Meter meter)
    {
        var (last, isExact) = (default(DayPlan), problem.IsExact);
        foreach (var best in Search(problem, margins, meter))
        {
            yield return Stages.OfferIfAny(best == last ? null : DaySchedules.Of(problem, best!, isExact));
            last = best;
        }
    }

    /// <summary>The best choice so far after each step, or null. Each round starts from it.</summary>
    public static IEnumerable<DayPlan?> Search(DayProblem problem, DayMargins margins, Meter meter)
    {
        var (start, meanDuration) = (problem.FirstFit(), Math.Max(1, problem.Duration.Average()));
        var meanPay = problem.Courses.Average(course => (double?)course.DayPay);
        var unit = Math.Max(1, meanPay ?? problem.MakespanPrice * meanDuration / 2);
        var work = (long)Math.Min(meter.WorkPerStep, WorkPerCube * Math.Pow(problem.Count, 3));
        DayWalk Restart(DayPlan? best) => new(best?.DayOf ?? start, problem.MakespanPrice + (unit / meanDuration));
        DayWalk Walk(DayWalk walk, AnnealingSlice slice)
        {
            var temperature = unit * Coldest * Math.Pow(slice.Round.Temperature / Coldest, slice.LeftAfter);
            return DayMoves.Anneal(problem, margins, walk, temperature, work, slice.Random);
        }

        var rounds = Annealing.Doubling(Temperatures, SlicesOfFirstRound, RoundCount);
        static DayPlan? Kept(DayPlan? best, DayWalk walk) =>
            best is null || walk.Best?.Cost < best.Cost ? walk.Best : best;
        return Annealing.Run<DayPlan?, DayWalk>(null, rounds, Restart, Walk, Kept);
    }
}
