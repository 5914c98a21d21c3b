using LanguageExt;

namespace OneMachine.Preemptive;

/// <summary>An optimal solution of the Boolean model's linear relaxation.</summary>
/// <param name="Value">The relaxation's optimum, as floating point gives it.</param>
/// <param name="LowerBound">
/// A cost that no schedule beats, proven in exact arithmetic: the optimum rounded up, unless the costs have very many
/// digits.
/// </param>
/// <param name="Shares">The positive values, by job, part and slot.</param>
public sealed record RelaxedSolution(decimal Value, decimal LowerBound, ValueArray<Share> Shares)
{
    private const int Digits = 7;

    /// <summary>Whether every share is 1, so that the solution is an optimal schedule as it stands.</summary>
    public bool IsIntegral => Shares.All(share => share.Value == 1);

    /// <summary>Solves the relaxation on the paper's grid with the given solver.</summary>
    internal static Validation<Fault, RelaxedSolution> Of(Problem problem, Context context) =>
        BooleanLp.Grid(problem).Bind(grid => On(grid, context));

    private static Validation<Fault, RelaxedSolution> On(SlotGrid grid, Context context)
    {
        var instance = grid.Instance;
        if (Feasibility.FirstOverdue(instance) is { } overdue)
        {
            var cause = $"no schedule meets the deadline of {instance.Name(overdue)} and all earlier ones";
            return new Fault("problem", cause, "Solve it to see which jobs conflict.");
        }

        var cells = grid.Cells();
        return context.Lp(BooleanProgram.Of(cells, instance.Count, (int)grid.Parts)) switch
        {
            Report.Vertex vertex => Validation<Fault, RelaxedSolution>.Success(At(grid, cells, vertex)),
            var report => new Fault(
                "relaxation", report.Trouble, "The methods that need no outside solver still work."),
        };
    }

    private static RelaxedSolution At(SlotGrid grid, ImmutableArray<Cell> cells, Report.Vertex vertex)
    {
        var instance = grid.Instance;
        static decimal Rounded(double number) => Math.Round((decimal)number, Digits);
        var value = cells.Select((cell, at) => (double)cell.Cost * vertex.Values[at]).Sum();
        var (bound, _) = SlotPrices.Bound(
            cells, instance.Count, (int)grid.Parts, vertex.Prices[..(int)grid.Slots], toBeat: (Int128)Limits.Product);
        var shares =
            from cell in CellValue.In(cells, vertex.Values)
            orderby cell.Job, cell.Part, cell.Slot
            select new Share(instance.Ids[cell.Job], cell.Part + 1, cell.Slot + 1, Scale.Trim(Rounded(cell.Value)));
        return new(
            Scale.Trim(Rounded(value) * instance.CostScale.Unit),
            instance.CostScale.ToDecimal(Int128.Max(0, bound)),
            shares.ToValueArray());
    }
}
