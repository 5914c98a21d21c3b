namespace OneMachine.Sequencing;

/// <summary>An arc of a <see cref="TourNode"/>. One that is banned stays only while it is basic.</summary>
internal readonly record struct TourArc(short From, short To, bool IsBasic = false, bool IsBanned = false);

/// <summary>The tours that use only some arcs, and the state of their linear relaxation.</summary>
/// <param name="Arcs">The columns.</param>
/// <param name="Cuts">Sets of nodes, each of which holds fewer arcs of a tour than it has members.</param>
/// <param name="IsTight">
/// For each row, whether its slack is out of the basis: out of each node, into each, each cut.
/// </param>
/// <param name="Bound">A length that none of these tours beats, unless it is no better than the best schedule.</param>
internal sealed record TourNode(
    ImmutableArray<TourArc> Arcs, ImmutableArray<JobSet> Cuts, ImmutableArray<bool> IsTight, Int128 Bound)
{
    // Duals are rounded to so many binary places, which loses far less than a unit over all rows.
    private const int Places = 24;

    // Random amounts that add up to less than this along a tour break the ties on which the simplex would stall.
    private const double Noise = 0.05;

    /// <summary>The cuts of two nodes that must be neighbours, in either order. Their rows are equations.</summary>
    public ImmutableArray<JobSet> Joined { get; init; } = [];

    /// <summary>The rounds of pivots and cuts since the last branching.</summary>
    public int Rounds { get; init; }

    /// <summary>The work that made it.</summary>
    public long Work { get; init; }

    /// <summary>A schedule that was found on the way.</summary>
    public Plan? Found { get; init; }

    /// <summary>All tours shorter than a ceiling. The empty basis stands for the cheapest assignment.</summary>
    public static TourNode Root(TourGraph graph, Int128 ceiling) => new(
        [
            .. graph.Successors.SelectMany((next, from) => next
                .Where(to => graph.Lengths[from][to] < ceiling)
                .Select(to => new TourArc((short)from, (short)to))),
        ],
        Cuts: [],
        IsTight: [],
        Bound: 0);

    /// <summary>A value of the relaxation past which the exact bound reaches a ceiling.</summary>
    public static double Cutoff(Int128 ceiling) => ((double)ceiling * (1 + 1e-9)) - 1 + (4 * Noise);

    /// <summary>The constraints. O(arcs × cuts).</summary>
    public ImmutableArray<UnitRow> Rows(int nodes)
    {
        var (leaving, entering) = (
            Positions.Grouped(nodes, Arcs.Length, at => Arcs[at].From),
            Positions.Grouped(nodes, Arcs.Length, at => Arcs[at].To));
        UnitRow Inside(JobSet cut) => new(
            [.. cut.SelectMany(from => leaving[from].RemoveAll(at => !cut.Contains(Arcs[at].To)))],
            Limit: cut.Count - 1,
            IsEquation: Joined.Contains(cut));
        return [.. leaving.Concat(entering).Select(arcs => new UnitRow(arcs, 1, true)), .. Cuts.Select(Inside)];
    }

    /// <summary>The relaxation at this node's basis.</summary>
    public DualSimplex Program(TourGraph graph, ImmutableArray<UnitRow> rows)
    {
        double Cost(TourArc arc)
        {
            var noise = Noise / graph.Count * SeededRandom.Seeded(arc.From)[arc.To].Fraction;
            return graph.Lengths[arc.From][arc.To] + (graph.Assigned[arc.From] == arc.To ? -noise : noise);
        }

        return new(
            ImmutableArray.CreateRange(Arcs, Cost),
            rows,
            Columns(arc => arc.IsBasic),
            row => row < IsTight.Length && IsTight[row]);
    }

    /// <summary>The places of some of the arcs.</summary>
    public ImmutableArray<int> Columns(Func<TourArc, bool> chosen) =>
        Positions.Identity(Arcs.Length).RemoveAll(at => !chosen(Arcs[at]));

    /// <summary>
    /// The node with a program's basis and bound, and with each arc banned that would lift it to a ceiling.
    /// </summary>
    /// <remarks>
    /// Any duals give a true bound, in integers: a tour pays them, and at least the least reduced length out of each
    /// node, and then into each. The arcs keep their places.
    /// </remarks>
    public TourNode Priced(TourGraph graph, ImmutableArray<UnitRow> rows, DualSimplex program, Int128 ceiling)
    {
        Int128 Dual(UnitRow row, int at) =>
            Int128.CreateSaturating(Math.Clamp(program.Dual(at), -1e20, row.IsEquation ? 1e20 : 0) * (1 << Places));
        ImmutableArray<Int128> duals = [.. rows.Select(Dual)];
        var lengths = ImmutableArray.CreateRange(Arcs, arc => (Int128)graph.Lengths[arc.From][arc.To] << Places);
        if (ReducedCosts.Of(lengths, rows, duals, at => Arcs[at].IsBanned) is not var (bound, reduced))
        {
            return this with { Bound = ceiling };
        }

        var room = ((ceiling - 1) << Places) - bound;
        return this with
        {
            Arcs = ImmutableArray.CreateRange(Positions.Identity(Arcs.Length), at =>
                Arcs[at] with { IsBasic = program.IsBasic(at), IsBanned = Arcs[at].IsBanned || reduced[at] > room }),
            IsTight = ImmutableArray.CreateRange(Positions.Identity(rows.Length), program.IsTight),
            Bound = Int128.Clamp(-(-bound >> Places), Bound, ceiling),
        };
    }

    /// <summary>The node without the arcs that are banned already, nor some more.</summary>
    public TourNode Banning(ImmutableArray<int> columns)
    {
        var banned = Positions.Of(Arcs.Length, columns);
        var marked = ImmutableArray.CreateRange(
            Positions.Identity(Arcs.Length), at => banned[at] < 0 ? Arcs[at] : Arcs[at] with { IsBanned = true });
        return this with { Arcs = marked.RemoveAll(arc => arc.IsBanned && !arc.IsBasic) };
    }

    /// <summary>The node with only the cuts that bind.</summary>
    public TourNode WithoutSlackCuts()
    {
        var firstCut = IsTight.Length - Cuts.Length;
        bool Stays(int row) => row < firstCut || IsTight[row] || Joined.Contains(Cuts[row - firstCut]);
        return this with
        {
            Cuts = [.. Cuts.Where((_, at) => Stays(firstCut + at))],
            IsTight = [.. IsTight.Where((_, row) => Stays(row))],
        };
    }

    /// <summary>The tours in which two nodes are neighbours.</summary>
    public TourNode Joining(JobSet pair) =>
        this with { Cuts = Cuts.Contains(pair) ? Cuts : Cuts.Add(pair), Joined = Joined.Add(pair) };
}
