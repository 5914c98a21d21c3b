namespace OneMachine.Preemptive;

/// <summary>
/// Fomin and Goldengorin's Boolean model as a program. Variable i is cell i, and constraint t is slot t.
/// </summary>
/// <remarks>
/// Their constraint (3) compares running sums: along a chain, a part has been placed at least as often as the next
/// part. Each difference is held in a variable here, so the relaxation is the same but the number of terms is linear in
/// the cells.
/// </remarks>
internal static class BooleanProgram
{
    /// <summary>The model on some cells, which are sorted as <see cref="Cell"/> describes. O(cells).</summary>
    public static LinearProgram Of(ImmutableArray<Cell> cells, int jobs, int parts)
    {
        var ofSlot = Positions.Grouped((jobs * parts) + 1, cells.Length, at => cells[at].Slot)[..^1];
        var ofPart = Positions.Grouped(jobs * parts, cells.Length, at => (cells[at].Job * parts) + cells[at].Part);

        // A link is a cell of any part but the first. Its variable is how much of the job still waits for that part
        // afterwards.
        ImmutableArray<int> links = [.. ofPart.Where((_, part) => part % parts > 0).SelectMany(group => group)];
        Constraint Once(ImmutableArray<int> group) =>
            Constraint.Exactly(1, ImmutableArray.CreateRange(group, at => new Term(at)));

        // What waited at the chain's previous link, plus the previous part's cells since then, is either placed in this
        // cell or waits on.
        Constraint Follows(int at, int link)
        {
            var cell = cells[at];
            var previousPart = ofPart[(cell.Job * parts) + cell.Part - 1];
            var previous = link > 0 ? links[link - 1] : -1;
            var continues = previous >= 0 && cells[previous].SharesChain(cell) && cells[previous].Part == cell.Part;
            int FirstWhere(Func<int, bool> holds) => Bisection.First(previousPart.Length, i => holds(previousPart[i]));
            var from = FirstWhere(other => continues ? other > previous : other > at || cells[other].SharesChain(cell));
            var arrivals = previousPart[from..FirstWhere(other => other > at)].Select(other => new Term(other));
            Term[] waited = continues ? [new(cells.Length + link - 1)] : [];
            return Constraint.Exactly(0, [.. arrivals, .. waited, new(at, -1), new(cells.Length + link, -1)]);
        }

        string Label(Cell cell) =>
            $"{Words.Number(cell.Job + 1)}_{Words.Number(cell.Part + 1)}_{Words.Number(cell.Slot + 1)}";
        var waits = Enumerable.Repeat(new Variable(0, 1, 0, IsInteger: false), links.Length);
        return new(
            [.. cells.Select(cell => Variable.Binary(cell.Cost)), .. waits],
            [.. ofSlot.Select(Once), .. ofPart.Select(Once), .. links.Select(Follows)])
        {
            Name = at => at < cells.Length ? $"x_{Label(cells[at])}" : $"wait_{Label(cells[links[at - cells.Length]])}",
            Legend =
            [
                $"Fomin and Goldengorin's Boolean model, with {Words.Count(parts, "part")} to a job. "
                    + "Idle time and pauses have no slots.",
                "x_J_K_T is 1 if part K of job J runs in slot T.",
                "wait_J_K_T is 1 if part K of job J could follow part K-1 in slot T, but waits for another whole job.",
            ],
        };
    }

    /// <summary>
    /// The model in which a slot may stay empty, or take further parts at a penalty for each. It has a solution
    /// wherever each job has a path.
    /// </summary>
    public static LinearProgram Elastic(ImmutableArray<Cell> cells, int jobs, int parts, Int128 penalty)
    {
        var strict = Of(cells, jobs, parts);
        var slots = jobs * parts;
        Constraint Softened(Constraint row, int slot) =>
            slot < slots ? Constraint.AtMost(1, row.Terms.Add(new(strict.Variables.Length + slot, -1))) : row;
        return new(
            [.. strict.Variables, .. Enumerable.Repeat(new Variable(0, jobs, penalty, IsInteger: false), slots)],
            [.. strict.Constraints.Select(Softened)]);
    }
}
