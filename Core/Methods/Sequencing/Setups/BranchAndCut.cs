namespace OneMachine.Sequencing;

/// <summary>
/// The method <c>branch-and-cut</c>: makespan with set-ups as an asymmetric travelling salesman's tour.
/// </summary>
/// <remarks>
/// The cheapest assignment gives a bound and, patched, a schedule. Cuts against its subtours raise the bound, reduced
/// costs ban arcs, and a best-first fold branches on an arc.
/// </remarks>
internal static class BranchAndCut
{
    // The assignment's sums must fit a long.
    private const long LongestSetup = 1_000_000_000_000;

    // A round ends after so many pivots, which also sheds rounding errors. A node that stalls is split in the end.
    private const int PivotsPerRound = 300, MostRounds = 200;

    // Strong branching tries so many arcs, with so many pivots for each side.
    private const int Candidates = 10, PivotsPerTrial = 25;

    // A smaller share of an arc is a rounding error.
    private const double Negligible = 1e-6;

    private const int WorkPerArc = 150, WorkPerPair = 30, BytesPerArc = 6;

    public static Method<Bottleneck> Member { get; } = new(
        "branch-and-cut",
        "makespan with set-ups, as a travelling salesman's tour",
        new(
            Features.Precedence | Features.Setups,
            TourConditions.IsPath,
            instance => Obstacle.Unless(
                TourConditions.LongestSetup(instance) <= LongestSetup, () => "its set-ups have too many digits")),
        Steps)
    {
        // Jobs of one family make many equal tours, and the relaxation sees only the precedence between neighbours.
        Suits = instance => 2 * instance.Setups.FamilyCount > instance.Count && SeesAllPrecedence(instance),
        Claim = _ => new() { HeadStart = 300 },
    };

    /// <summary>Better schedules and bounds until they meet.</summary>
    public static IEnumerable<Step> Steps(Bottleneck instance, Context context)
    {
        TourGraph? graph = null;
        foreach (var stage in TourGraph.Stages(instance, context.Meter))
        {
            graph = stage;
            yield return graph is null ? Step.Working : new Step.Bounded(graph.CostOf(0));
        }

        var best = graph!.PlanFrom(graph.Assigned);
        yield return new Step.Found(best);
        foreach (var progress in context.Meter.Sample(Search(graph, best, context), progress => progress.Work))
        {
            if (progress.Best.Cost < best.Cost)
            {
                yield return new Step.Found(best = progress.Best);
            }

            yield return new Step.Bounded(graph.CostOf(progress.Bound));
        }

        yield return new Step.Bounded(Int128.Min(best.Cost, context.Known.ToBeat));
    }

    // Whether each arc leaves a job that precedes all others, or enters one that follows them.
    private static bool SeesAllPrecedence(Bottleneck instance)
    {
        var (graph, others) = (instance.Graph, instance.Count - 1);
        var reach = new Reachability(graph);
        var (first, last) = (graph.Order[0], graph.Order[^1]);
        var (opens, closes) = (reach.Descendants(first).Length == others, reach.Ancestors(last).Length == others);
        return graph.Arcs().All(arc => (opens && arc.From == first) || (closes && arc.To == last));
    }

    private static IEnumerable<Progress> Search(TourGraph graph, Plan first, Context context)
    {
        Int128 Ceiling(Plan best) => graph.LengthOf(Int128.Min(best.Cost, context.Known.ToBeat));
        Progress Visit(Progress before, TourNode node, Int128 elsewhere)
        {
            var best = node.Found?.Cost < before.Best.Cost ? node.Found! : before.Best;
            return new(best, Int128.Min(Ceiling(best), Int128.Min(elsewhere, node.Bound)), node.Work);
        }

        var root = TourNode.Root(graph, Ceiling(first));
        return Tree.BestFirst(
            root,
            new Progress(first, 0, 0),
            (progress, node) => Round(graph, node, Ceiling(progress.Best)),
            Visit,
            (progress, node) => node.Bound < Ceiling(progress.Best) ? node.Bound : null,
            room: context.MemoryBytes / 2 / (BytesPerArc * (root.Arcs.Length + 1L)));
    }

    // What becomes of a node after some pivots: itself with more cuts or more to do, or two halves. All share a bound.
    private static ImmutableArray<TourNode> Round(TourGraph graph, TourNode node, Int128 ceiling)
    {
        var rows = node.Rows(graph.Count);
        var start = node.Program(graph, rows);
        var program = start.Solved(node.Columns(arc => arc.IsBanned), PivotsPerRound, TourNode.Cutoff(ceiling));
        var priced = node.Priced(graph, rows, program, ceiling) with
        {
            Rounds = node.Rounds + 1,
            Work = start.Work + program.Work + (WorkPerArc * (long)node.Arcs.Length),
            Found = null,
        };
        if (priced.Bound >= ceiling || (!program.IsOptimal && priced.Rounds < MostRounds))
        {
            return [priced.Banning([])];
        }

        var shares = program.Values();
        var used = Positions.Identity(shares.Length).RemoveAll(at => shares[at] < Negligible);
        var support = used.Select(at => ((int)node.Arcs[at].From, (int)node.Arcs[at].To, shares[at]));
        var cuts = priced.Rounds >= MostRounds ? [] : Subtours.Of(graph.Count, [.. support]);
        return cuts.IsEmpty ? Halves(graph, priced.WithoutSlackCuts(), program, ceiling)
            : [priced.Banning([]) with { Cuts = node.Cuts.AddRange(cuts) }];
    }

    // The tours without an arc, and those with it. If no node has a choice, the one assignment left has been tried.
    private static ImmutableArray<TourNode> Halves(TourGraph graph, TourNode node, DualSimplex program, Int128 ceiling)
    {
        var (shares, live) = (program.Values(), node.Columns(arc => !arc.IsBanned));
        var leaving = Positions.Grouped(graph.Count, live.Length, at => node.Arcs[live[at]].From);
        JobSet Ends(int column) => JobSet.Of([node.Arcs[column].From, node.Arcs[column].To]);

        // An equally long reverse would just take a banned arc's place, so the two are decided together.
        ImmutableArray<int> WithReverse(int column)
        {
            var (from, to, _, _) = node.Arcs[column];
            return !graph.IsSymmetric(from, to) || node.Joined.Contains(Ends(column)) ? [column]
                : [column, .. leaving[to].Select(at => live[at]).Where(back => node.Arcs[back].To == from)];
        }

        Trial Try(ImmutableArray<int> columns)
        {
            var arc = node.Arcs[columns[0]];
            var rivals = node.Columns(other => (other.From == arc.From) != (other.To == arc.To));
            DualSimplex Side(ImmutableArray<int> banned) =>
                program.Solved(banned, PivotsPerTrial, TourNode.Cutoff(ceiling));
            double Gain(DualSimplex side) => 0.01 + Math.Min(side.Objective, (double)ceiling) - program.Objective;
            var (without, with) = (Side(columns), Side(rivals));
            return new(columns, rivals, Gain(without) * Gain(with), without.Work + with.Work);
        }

        // The arcs in use come first, the most fractional first. Where their reverses make them whole, they go alone.
        double Doubt(ImmutableArray<int> columns) => 0.5 - Math.Abs(columns.Sum(column => shares[column]) - 0.5);
        var open = live.RemoveAll(column => leaving[node.Arcs[column].From].Length == 1);
        var used = open.RemoveAll(column => shares[column] < Negligible);
        var fractional = used.Select(WithReverse).Where(columns => Doubt(columns) > Negligible);
        var choices = fractional.Any() ? fractional.DistinctBy(columns => columns.Min())
            : (used.IsEmpty ? open : used).Select(column => ImmutableArray.Create(column));
        ImmutableArray<Trial> trials = [.. choices.OrderByDescending(Doubt).Take(Candidates).Select(Try)];
        var rounded = node with
        {
            Rounds = 0,
            Work = node.Work + trials.Sum(trial => trial.Work) + (WorkPerPair * graph.Count * graph.Count),
            Found = graph.PlanFrom(Rounded(graph.Count, node, shares)),
        };
        TourNode With(Trial trial) =>
            trial.Columns is [var one, _] ? rounded.Joining(Ends(one)).Banning([]) : rounded.Banning(trial.Rivals);
        return trials.MaxBy(trial => trial.Score) is { } best
            ? [rounded.Banning(best.Columns), With(best) with { Work = 0 }]
            : [rounded with { Bound = ceiling }];
    }

    // The assignment that agrees most with the shares, with as few arcs as can be that the node does not allow.
    private static ImmutableArray<int> Rounded(int count, TourNode node, ImmutableArray<double> shares)
    {
        const long Whole = 1_000;
        var nodes = Positions.Identity(count);
        ImmutableArray<long> Misses(ImmutableArray<int> columns)
        {
            var live = columns.RemoveAll(column => node.Arcs[column].IsBanned);
            var place = Positions.Of(count, ImmutableArray.CreateRange(live, column => (int)node.Arcs[column].To));
            long Miss(int column) => Math.Clamp((long)(Whole * (1 - shares[column])), 0, Whole);
            return ImmutableArray.CreateRange(nodes, to => place[to] < 0 ? Whole * (count + 1) : Miss(live[place[to]]));
        }

        var leaving = Positions.Grouped(count, node.Arcs.Length, column => node.Arcs[column].From);
        return Positions.Of(count, Hungarian.Grow(ImmutableArray.CreateRange(leaving, Misses)).Last().RowOf);
    }

    private sealed record Progress(Plan Best, Int128 Bound, long Work);

    private sealed record Trial(ImmutableArray<int> Columns, ImmutableArray<int> Rivals, double Score, long Work);
}
