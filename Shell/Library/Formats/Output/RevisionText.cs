namespace OneMachine.Output;

/// <summary>Says how a schedule differs from a previous one, what the change gains, and what freezing costs.</summary>
internal static class RevisionText
{
    /// <summary>The sentences; none without a previous order or a schedule.</summary>
    public static string[] Of(Solution solution)
    {
        if (solution is not { Revision: { } revision, Objective: { } cost })
        {
            return [];
        }

        var times = Times(revision, solution.Problem.TimeAxis);
        string?[] sentences = [Changes(revision), times, Frozen(solution, cost), Kept(revision, cost)];
        return [.. sentences.OfType<string>()];
    }

    /// <summary>For each job's id, "new", "frozen", "earlier (was 7)", "later (was 2)" or nothing.</summary>
    public static Func<string, string> Remarks(Revision revision)
    {
        var (added, frozen) = (new IdIndex(revision.Added), new IdIndex(revision.Frozen));
        var moved = new IdIndex(revision.Moved.Select(move => move.Job));
        static string Remark(Move move) => $"{(move.IsEarlier ? "earlier" : "later")} (was {Words.Number(move.From)})";
        return id => added[id] >= 0 ? "new"
            : moved[id] >= 0 ? Remark(revision.Moved[moved[id]])
            : frozen[id] >= 0 ? "frozen"
            : "";
    }

    /// <summary>For each job's id, by how much later it ends than it did; null if at the same time.</summary>
    public static Func<string, decimal?> Shifts(Revision revision)
    {
        var retimed = new IdIndex(revision.Retimed.Select(job => job.Now.Job));
        return id => retimed[id] >= 0 && Shift(revision.Retimed[retimed[id]]) is not 0 and var shift ? shift : null;
    }

    private static decimal Shift(Retiming job) => job.Now.End - job.Before.End;

    private static string Changes(Revision revision)
    {
        static string? Named(IReadOnlyCollection<string> ids, string verb) => ids.Count == 0 ? null
            : $"{Words.Count(ids.Count, "job")} {verb} ({Words.List(ids.Select(Words.Quote), most: 5)})";
        string?[] changes =
        [
            Named([.. revision.Moved.Select(move => move.Job)], "moved")
                ?? (revision.Retimed.Count == 0 ? "no job moved" : "no job overtook another"),
            Named(revision.Added, "added"),
            Named(revision.Dropped, "left out"),
            Named(revision.Removed, "gone"),
        ];
        return $"Since the previous order: {string.Join("; ", changes.OfType<string>())}.";
    }

    private static string? Times(Revision revision, TimeAxis axis)
    {
        string? Shifted(int sign, string way)
        {
            decimal[] shifts = [.. revision.Retimed.Select(job => sign * Shift(job)).Where(shift => shift > 0)];
            return shifts.Length == 0 ? null
                : $"{Words.Count(shifts.Length, "job")} end{(shifts.Length == 1 ? "s" : "")} {way}, "
                    + $"by {(shifts.Min() < shifts.Max() ? "up to " : "")}{axis.Length(shifts.Max())}";
        }

        var restarted = revision.Retimed.Count(job => Shift(job) == 0);
        string?[] clauses =
        [
            Shifted(1, "later"),
            Shifted(-1, "earlier"),
            restarted == 0 ? null : $"only the start differs for {Words.Count(restarted, "job")}",
        ];
        return revision.Retimed.Count == 0 ? null : $"Times moved: {string.Join("; ", clauses.OfType<string>())}.";
    }

    private static string? Frozen(Solution solution, decimal cost)
    {
        if (solution.Revision is not { Frozen.Count: > 0 and var count } revision)
        {
            return null;
        }

        var frozen = $"{Words.Count(count, "job")} {(count == 1 ? "is" : "are")} frozen";
        if (revision.Unfrozen is not { Objective: { } free } unfrozen)
        {
            return $"{frozen}.";
        }

        return unfrozen.LowerBound >= cost ? $"{frozen}, which costs nothing."
            : unfrozen.Status == Status.Optimal && solution.Status == Status.Optimal
                ? $"{frozen}, which costs {Words.Number(cost - free)}: without that, the best is {Words.Number(free)}."
            : $"{frozen}. Without that, the best found is {Words.Number(Math.Min(free, cost))}.";
    }

    private static string Kept(Revision revision, decimal cost)
    {
        var keeping =
            $"Keeping the previous order{(revision.Added.Count == 0 ? "" : ", with the new jobs fitted in,")}";
        var kept = revision.KeptObjective.GetValueOrDefault();
        var change =
            kept == cost ? "the same" : $"{Words.Number(Math.Abs(kept - cost))} {(kept > cost ? "more" : "less")}";
        return revision.KeptStatus switch
        {
            Status.Optimal => $"{keeping} gives {Words.Number(kept)}: {change}.",
            Status.Feasible => $"{keeping} gives {Words.Number(kept)}: {change}. That fit is not proven best.",
            Status.Infeasible => "The previous order cannot be kept: it breaks a link or a deadline.",
            Status.Unknown => "No way was found to keep the previous order, though there may be one.",
        };
    }
}
