using LanguageExt;

namespace OneMachine.Input;

/// <summary>Reads a task list from the sheets of a file.</summary>
internal static class TableReader
{
    public static Validation<Fault, Problem> Read(Sheet[] saved, string file, Reading reading)
    {
        var sheets = Array.ConvertAll(saved, Unpack);
        if (TaskTable.Find(sheets, file, reading) is not { } found)
        {
            return reading.Refusal<Problem>();
        }

        var (listed, sides) = SideTables.Split(TaskTable.WithUnits(found), sheets, reading);
        var columns = new Columns(listed, reading);
        if (reading.HasFaults)
        {
            return reading.Refusal<Problem>();
        }

        var table = Overflow.Gather(TaskTable.Tasks(listed, columns, reading), columns, reading);
        if (table.Rows.Length > Limits.Jobs)
        {
            return InputFile.TooManyJobs(table.Source, table.Rows.Length);
        }

        var tasks = new Tasks(table, columns, sides, reading);
        var (jobs, courses) = (tasks.Jobs(), new CourseList(tasks, sides, reading));
        var (objective, pauses) = (reading.Options.Objective ?? Objective.WeightedCompletion, tasks.Pauses());
        reading.Notice(columns.Describe());
        Advise(table, columns, objective, reading);

        string Describe(Site site) => site.Part switch
        {
            Part.Job => tasks.Place(site),
            Part.Course => courses.Place(site),
            Part.Pause => pauses[site.Index].Place,
            _ => table.Source,
        };

        var draft = new Draft(jobs, objective, reading.Options.Preemptive ?? false, courses.Courses, pauses.ConvertAll(pause => pause.Pause).ToValueArray());
        var problem = Validator.Validate(draft, Describe);
        return problem.IsSuccess && !reading.HasFaults ? (Problem)problem with { TimeAxis = tasks.Axis } : Together(reading.Faults, problem.FaultList());
    }

    // A spreadsheet that expects another separator puts each line of a CSV file in one cell, and saves it so: all lines, or those with quotes.
    private static Sheet Unpack(Sheet sheet)
    {
        var inOneColumn = sheet.Rows is [var first, ..] && sheet.Rows.All(row => row.Cells.Length == 1) && DelimitedText.HeaderScore(first[0], Vocabulary.Score) > 2;
        if ((inOneColumn ? DelimitedText.Detect(sheet.Rows[0][0], Vocabulary.Score) : sheet.Separator) is not ({ } separator and not ' '))
        {
            return sheet;
        }

        bool IsPacked(Row row) => inOneColumn || (row.Cells is [var line] && line.Contains($"{separator}\""));
        Row Split(Row row) => DelimitedText.Split(row[0], separator) is { IsSuccess: true } line && ((Sheet)line).Rows is [var only]
            ? new(row.Number, only.Cells)
            : row;
        return sheet.Rows.Any(IsPacked) ? sheet with { Rows = [.. sheet.Rows.Select(row => IsPacked(row) ? Split(row) : row)], Separator = separator } : sheet;
    }

    // A cell that could not be read is not blamed twice, and the faults come in the order of the rows.
    private static Validation<Fault, Problem> Together(IReadOnlyList<Fault> ofForm, ValueArray<Fault> ofContent)
    {
        var blamed = ofForm.Select(fault => fault.Place).ToHashSet();
        int RowOf(Fault fault) => fault.Place.Split(": row ") is [_, var rest, ..] ? NumberText.Whole(rest.Split(',')[0]) ?? 0 : int.MaxValue;
        return ofForm.Concat(ofContent.Where(fault => !blamed.Contains(fault.Place) && (ofForm.Count == 0 || RowOf(fault) < int.MaxValue))).OrderBy(RowOf).ToSeq();
    }

    // Columns that look as if they mattered, and do not.
    private static void Advise(Table table, Columns columns, Objective objective, Reading reading)
    {
        if (columns[Field.Priority] >= 0 && columns[Field.Weight] < 0 && objective is not (Objective.CourseDuration or Objective.MaxLateness))
        {
            Ranks.Question(table, columns[Field.Priority], reading);
        }

        if (reading.Options.Objective is null && !reading.HasFaults && columns[Field.Due] >= 0
            && Array.Exists(table.Rows, row => row[columns[Field.Due]].Length > 0))
        {
            reading.Notice("Due dates do not change the order unless --objective is late-jobs, weighted-tardiness or max-lateness.");
        }

        if (reading.Options.Objective is null && !reading.HasFaults && columns[Field.Course] >= 0)
        {
            reading.Notice("Courses do not change the order unless --objective is course-duration.");
        }
    }
}
