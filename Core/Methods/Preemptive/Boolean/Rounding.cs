namespace OneMachine.Preemptive;

/// <summary>A positive value of a relaxed solution: how much of a part runs in a slot, all counted from 0.</summary>
internal readonly record struct CellValue(int Job, int Part, int Slot, double Value)
{
    /// <summary>A value this near to 0 or to 1 is taken to be that.</summary>
    public const double Tolerance = 1e-6;

    /// <summary>The positive values of the cells in a solution of <see cref="BooleanProgram"/>.</summary>
    public static ImmutableArray<CellValue> In(ImmutableArray<Cell> cells, ImmutableArray<double> values) =>
        [.. Enumerable.Range(0, cells.Length).Where(at => values[at] > Tolerance)
            .Select(at => new CellValue(cells[at].Job, cells[at].Part, cells[at].Slot, values[at]))];
}

/// <summary>The paper's two ways from a relaxed solution to a schedule. Neither consults deadlines.</summary>
/// <remarks>
/// Both keep the jobs whose values are all whole, and put the others, one at a time, into the earliest free slots.
/// The plan then runs the jobs by priority in the order in which they ended, which ends none of them later.
/// </remarks>
internal sealed class Rounding
{
    private readonly SlotGrid grid;
    private readonly Assignment kept;
    private readonly ImmutableArray<CellValue> endings;

    /// <summary>Steps 2 and 3. The last part of every job must have a value.</summary>
    public Rounding(SlotGrid grid, ImmutableArray<CellValue> values)
    {
        var split = values.Where(value => value.Value < 1 - CellValue.Tolerance)
            .Select(value => value.Job)
            .ToImmutableHashSet();
        var whole = values.Where(value => !split.Contains(value.Job)).ToImmutableArray();
        this.grid = grid;
        endings = [.. values.Where(value => value.Part == grid.Parts - 1 && split.Contains(value.Job))
            .OrderBy(value => value.Slot).ThenBy(value => value.Job)];

        // The spare slots are for a solution that overfills a slot and so leaves some job too few.
        kept = new(
            [.. Enumerable.Range(0, 2 * (int)grid.Slots).Except(whole.Select(value => value.Slot))],
            whole.Where(value => value.Part == grid.Parts - 1)
                .ToImmutableDictionary(value => value.Job, value => value.Slot));
    }

    /// <summary>
    /// Algorithm 1: jobs in order of the last slot in which they may end; ties go to the heavier job.
    /// </summary>
    public Plan ByLatestEnd() => PlanOf(
        endings.GroupBy(ending => ending.Job, (_, own) => own.Last())
            .OrderBy(ending => ending.Slot)
            .ThenByDescending(ending => grid.Instance.Weight[ending.Job])
            .ThenBy(ending => ending.Job)
            .Aggregate(kept, Placed));

    /// <summary>
    /// Algorithm 2: each job takes the first of its ends that it can still meet; any left over follow in order of their
    /// first ends.
    /// </summary>
    public Plan ByEarliestEnd() => PlanOf(endings.Aggregate(endings.Aggregate(kept, PlacedIfInTime), Placed));

    private Assignment PlacedIfInTime(Assignment assignment, CellValue ending)
    {
        var next = Placed(assignment, ending);
        return next.End[ending.Job] <= ending.Slot ? next : assignment;
    }

    private Assignment Placed(Assignment assignment, CellValue ending)
    {
        if (assignment.End.ContainsKey(ending.Job))
        {
            return assignment;
        }

        var first = assignment.Free.IndexOf((int)grid.First(ending.Job));
        int[] slots =
            [.. Enumerable.Range(first < 0 ? ~first : first, (int)grid.Parts).Select(rank => assignment.Free[rank])];
        return new(assignment.Free.Except(slots), assignment.End.Add(ending.Job, slots[^1]));
    }

    private Plan PlanOf(Assignment assignment) =>
        Dispatching.PlanOf(grid.Instance, [.. grid.Instance.Jobs.OrderBy(job => assignment.End[job])]);

    // The free slots, and the last slot of each job that is placed.
    private sealed record Assignment(ImmutableSortedSet<int> Free, ImmutableDictionary<int, int> End);
}
