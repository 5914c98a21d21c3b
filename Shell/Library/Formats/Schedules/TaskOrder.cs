namespace OneMachine.Input;

/// <summary>Reads a task list as an order of jobs, so that a planner can sort its rows and check the result.</summary>
internal static class TaskOrder
{
    /// <summary>
    /// The ids of the jobs from top to bottom; null if the sheets are no list of this problem's tasks.
    /// </summary>
    /// <remarks>
    /// Durations and weights must agree, since a list without ids numbers its rows afresh. A single row is more likely
    /// a line of ids.
    /// </remarks>
    public static string[]? Read(Problem problem, Sheet[] sheets, ReadOptions options)
    {
        bool Matches(Job job, int at) =>
            at < 0 || (problem.Jobs[at].Duration, problem.Jobs[at].Weight) == (job.Duration, job.Weight);

        // The side files have no say in the order, and may be pipes that cannot be read twice. Without its courses, an
        // objective may be refused.
        var alone = options with
        {
            Objective = options is { CoursesFile: null } and not { Objective: null, Until: not null }
                ? problem.Objective
                : null,
            CoursesFile = null,
            PausesFile = null,
            SetupsFile = null,
        };
        var list = TableReader.Read(sheets, "", new Settings(alone).On(problem.TimeAxis));
        if (list.HasFaults || list.Value.Problem.Jobs is not { Count: > 1 } jobs
            || !jobs.All(job => Matches(job, problem.Index[job.Id])))
        {
            return null;
        }

        options.OnNotice?.Invoke(
            "The schedule is a task list, so its rows are read as an order, and each job starts as early as it can.");
        var (table, ids) = (list.Value.Source!.Mapping.Table, list.Value.Source.Mapping.Names.Ids);
        var planned = jobs.Select(job => job.Id).ToHashSet();
        var inFileOrder = table.Sheet.IsProject ? ids.Index() : ids.Index().OrderBy(id => table.Rows[id.Index].Number);
        return [.. inFileOrder.Select(id => id.Item).Where(planned.Contains)];
    }
}
