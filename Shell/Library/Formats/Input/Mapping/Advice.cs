namespace OneMachine.Input;

/// <summary>Says what a task list holds that the plan takes no account of, and which option would.</summary>
internal static class Advice
{
    public static Note?[] Of(Mapping mapping) =>
        [Owners(mapping), DueDates(mapping), Courses(mapping), Penalty(mapping)];

    private static string? Penalty(Mapping mapping) =>
        mapping.Settings.Options.Objective is null && mapping.Columns[Field.Due] is not null
        && mapping.Columns[Field.Weight] is { } weight && PriceHeaders.IsForLateness(weight)
            ? $"{weight.Title} is the weight; with {mapping.Settings.Names.TotalCost} it is paid only by late jobs."
            : null;

    private static string? Owners(Mapping mapping)
    {
        var (columns, settings) = (mapping.Columns, mapping.Settings);
        var candidates = settings.Objective == Objective.CourseDuration ? [] : columns.Candidates(Field.Owner);
        if (candidates.Any(column => RowFilter.Names(column, columns, settings)))
        {
            return null;
        }

        string Notice(Column column, string[] owners) =>
            $"The {Words.Count(owners.Length, "owner")} in {column.Title} are planned as one resource,"
            + $" a job at a time; {settings.Names.Rows($"{column.Reference}={owners[0]}")} plans one alone.";
        return candidates.Where(column => !column.Only(CellKinds.IsNumber)).OrderBy(column => column.Meaning!.Word)
            .Select(column => RowFilter.Values(mapping.JobCells(column)) is [_, _, ..] owners
                ? Notice(column, owners) : null)
            .FirstOrDefault(notice => notice is not null);
    }

    private static string? DueDates(Mapping mapping) => mapping.Settings.Options.Objective is null
        && mapping.JobCells(mapping.Columns[Field.Due]).Any()
        ? $"Due dates do not change the order unless {mapping.Settings.Names.Objective} is late-jobs, "
            + "weighted-tardiness or max-lateness."
        : null;

    private static string? Courses(Mapping mapping) => mapping.Settings.Options.Objective is not null
        || mapping.Sides.Any(side => side is CourseTable { Availability: not null }) ? null
        : mapping.Columns[Field.Course] is not null
            ? $"Courses do not change the order unless {mapping.Settings.Names.Objective} is course-duration."
        : mapping.Columns.Candidates(Field.Cast) is [{ Filled: > 0 } cast, ..]
            ? $"{cast.Title} does not change the order unless {mapping.Settings.Names.Objective} is course-duration."
        : null;
}
