namespace OneMachine.TimePricing;

/// <summary>Where to split the windows of a node of a <see cref="WindowTree"/>.</summary>
internal static class WindowCuts
{
    /// <summary>For each job with a choice, a cut in each gap between its relaxed ends, or one beside them.</summary>
    public static IEnumerable<WindowCut> InGaps(ImmutableArray<Window> windows, ImmutableArray<RelaxedEnds> recent)
    {
        IEnumerable<WindowCut> Of(Window window, int job)
        {
            ImmutableArray<int> ends =
                [.. recent.Select(relaxed => window.Nearest(relaxed.Cells[job])).Distinct().Order()];
            var cells = ends.Skip(1).Select((end, before) => (ends[before] + end) / 2);
            return cells.DefaultIfEmpty(Math.Min(ends[0], window.Latest - 1)).Select(cell => new WindowCut(job, cell));
        }

        return windows.SelectMany((window, job) => window.IsFixed ? [] : Of(window, job));
    }

    /// <summary>The cut that most disturbs some relaxed solutions; null if there is none.</summary>
    /// <remarks>
    /// A cut counts for more if it parts a job's ends evenly, and if the gap there is wide. The gap is measured in what
    /// the job and those that it passes would pay; if it may be skipped, in what its time is worth.
    /// </remarks>
    public static WindowCut? Best(
        PriceGrid grid, ImmutableArray<Window> windows, ImmutableArray<RelaxedEnds> recent, IEnumerable<WindowCut> cuts)
    {
        var instance = grid.Instance;
        var rates = instance.Costs.Curves.Sum(curve => (double)curve.SlopeAt(Instance.Never));
        var density = grid.Unit / 3 * (1 + rates) / (1 + instance.Duration.Sum());
        var meanPrice = Math.Abs((double)recent[^1].Value) / grid.Cells;
        double Score(WindowCut cut)
        {
            var (window, costs) = (windows[cut.Job], grid.Costs[cut.Job]);
            var (below, left, right) = (0, window.First, window.Latest);
            foreach (var relaxed in recent)
            {
                var end = window.Nearest(relaxed.Cells[cut.Job]);
                (below, left, right) = end <= cut.Cell
                    ? (below + 1, Math.Max(left, end), right)
                    : (below, left, Math.Min(right, end));
            }

            double Cost(int cell) => cell > window.Last ? costs[^1] : costs[cell - grid.Windows[cut.Job].First];
            var passed = right > window.Last ? meanPrice : density * (right - left);
            var gap = Math.Abs(Cost(right) - Cost(left)) + (passed * instance.Duration[cut.Job]);
            return gap * (1e-3 + (below * (recent.Length - below)));
        }

        return cuts.Select(WindowCut? (cut) => cut).MaxBy(cut => Score(cut!.Value));
    }

    /// <summary>Whether two jobs share some time, if each ends in the last cell of its window.</summary>
    public static bool Overlap(PriceGrid grid, ImmutableArray<Window> windows)
    {
        var runs = windows.Select((window, job) => new Period(window.Last - grid.Lengths[job], window.Last));
        ImmutableArray<Period> busy =
            [.. runs.Where((_, job) => windows[job].Count > 0).OrderBy(run => (run.To, run.From))];
        return busy.Skip(1).Where((run, before) => run.From < busy[before].To).Any();
    }
}
