namespace OneMachine.TimePricing;

/// <summary>Branch and bound on an exact grid. A branch keeps one side of a job's window, and is priced anew.</summary>
/// <remarks>Where there are <see cref="Decisions"/>, it branches on those alone, and hands the rest over.</remarks>
/// <param name="merit">The instance, and the schedule that an order stands for.</param>
/// <param name="lagrangian">Its relaxation.</param>
/// <param name="solve">A search of any other instance.</param>
/// <param name="context">The schedule to beat, the meter and the memory.</param>
internal sealed class WindowTree(MeritFunction merit, Lagrangian lagrangian, Solve solve, Context context)
{
    // A node starts from its parent's prices, so a short search suffices, with bold steps that shrink fast.
    private const int TrialsPerNode = 100;
    private const double FirstStep = 0.3, Decay = 0.96;

    // A search begins with so many quick steps, each of which takes about so long for each job.
    private const int QuickSteps = 32, WorkPerJob = 2_000;

    private readonly PriceGrid grid = lagrangian.Grid;
    private readonly bool decides = lagrangian.Grid.CoversHorizon && Decisions.Suit(merit.Given);

    /// <summary>Rising bounds and better schedules, best node first.</summary>
    public IEnumerable<Step> Steps(Ascent root, Plan first)
    {
        Progress Visit(Progress progress, Node node, Int128 elsewhere)
        {
            var best = new[] { progress.Best, context.Known.Best, node.Plan }.OfType<Plan>().MinBy(plan => plan.Cost)!;
            var floor = node.Windows.IsDefault ? Int128.Min(progress.Floor, node.Bound) : progress.Floor;
            return new(best, Int128.Min(floor, best.Cost), Int128.Min(elsewhere, node.ParentBound), node.Work);
        }

        static Int128? Open(Progress progress, Node node) =>
            node.Bound < progress.Best.Cost && !node.Windows.IsDefault ? node.Bound : null;
        IEnumerable<Node> Branch(Progress progress, Node parent) =>
            Children(parent, progress.Best.Cost).Select(child => child with { ParentBound = parent.Bound });

        var top = NodeOf(root, first.Cost) with { ParentBound = root.Bound };
        var last = Visit(new(first, first.Cost, root.Bound, 0), top, root.Bound);
        var room = context.MemoryBytes / 2 / ((8L * lagrangian.Multipliers.Count) + (24L * grid.Instance.Count));
        var search = Tree.BestFirst(top, last, Branch, Visit, Open, room).Prepend(last);
        foreach (var progress in context.Meter.Sample(search, progress => progress.Work))
        {
            if (progress.Best.Cost < (context.Known.Best ?? first).Cost)
            {
                yield return new Step.Found(progress.Best);
            }

            last = progress;
            yield return new Step.Bounded(Int128.Min(last.OpenBound, last.Floor));
        }

        yield return new Step.Bounded(last.Floor);
    }

    // Among the true children are closed nodes, which only report work and schedules.
    private IEnumerable<Node> Children(Node parent, Int128 ceiling)
    {
        if (parent.Cut is not var (job, cell))
        {
            return HandedOver(parent, ceiling);
        }

        Window[] sides = [parent.Windows[job].UpTo(cell), parent.Windows[job].From(cell + 1)];
        return sides.Select(side => grid.Tightened(parent.Windows.SetItem(job, side)))
            .Where(windows => !windows.IsDefault)
            .SelectMany(windows => Priced(windows, parent, ceiling));
    }

    private IEnumerable<Node> Priced(ImmutableArray<Window> windows, Node parent, Int128 ceiling)
    {
        var start = Ascent.From(lagrangian, windows, parent.Multipliers, FirstStep);
        var last = start with { Volume = start.Volume with { Rules = lagrangian.Rules with { Decay = Decay } } };
        var trial = new Node(ceiling) { Work = lagrangian.WorkPerTrial(windows) };
        foreach (var ascent in last.Onwards(() => ceiling).Take(TrialsPerNode))
        {
            last = ascent;
            yield return trial;
        }

        var node = NodeOf(last, ceiling);
        yield return node with { Bound = Int128.Max(node.Bound, parent.Bound) };
    }

    private IEnumerable<Node> HandedOver(Node parent, Int128 ceiling)
    {
        long? EndOf(int job) => parent.Windows[job].Count > 0 ? parent.Windows[job].First : null;
        var known = new Standing(null, parent.Bound);
        foreach (var (number, step) in Decisions.Steps(merit.Given, EndOf, solve, context).Index())
        {
            var work = number < QuickSteps ? (long)WorkPerJob * grid.Instance.Count : context.Meter.WorkPerStep;
            known = known.After(step);
            yield return new(ceiling) { Plan = known.Best, Work = Math.Min(work, context.Meter.WorkPerStep) };
            if (known.IsSettled || known.Bound >= ceiling)
            {
                break;
            }
        }

        yield return new(known.IsInfeasible ? ceiling : known.Bound);
    }

    private Node NodeOf(Ascent ascent, Int128 ceiling)
    {
        var windows = lagrangian.Narrowed(ascent, ceiling);
        if (windows.IsDefault)
        {
            return new(ceiling);
        }

        var cuts = decides ? Decisions.Open(merit.Given, windows) : WindowCuts.InGaps(windows, ascent.Recent);
        var cut = WindowCuts.Best(grid, windows, ascent.Recent, cuts);
        if (cut is null && !decides)
        {
            // Each job has one end left, so the order is known, and no price is needed.
            var leaf = Ascent.From(lagrangian, windows, lagrangian.Rules.Lowest, 0);
            return WindowCuts.Overlap(grid, windows) ? new(ceiling)
                : new(leaf.Bound) { Plan = IfFeasible(BestTiming.OfSome(merit.Given, leaf.Order(merit.Given))) };
        }

        var plan = IfFeasible(merit.PlanOf(ascent.Order(merit.Given)));
        return new(ascent.Bound, windows, ascent.Volume.Best.Multipliers, cut) { Plan = plan };
    }

    private Plan? IfFeasible(Plan plan) => plan.MeetsDeadlines(merit.Given) ? plan : null;

    // The best schedule, the least bounds of the closed nodes and of the others, and the last node's work.
    private sealed record Progress(Plan Best, Int128 Floor, Int128 OpenBound, long Work);

    // A bound on the schedules within some windows that beat the ceiling. A node without windows is closed.
    private sealed record Node(
        Int128 Bound,
        ImmutableArray<Window> Windows = default,
        ImmutableArray<double> Multipliers = default,
        WindowCut? Cut = null)
    {
        public Plan? Plan { get; init; }

        public Int128 ParentBound { get; init; }

        public long Work { get; init; }
    }
}
