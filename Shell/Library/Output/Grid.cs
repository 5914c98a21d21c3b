namespace OneMachine.Output;

/// <summary>What a column holds, which decides how it is aligned and escaped.</summary>
internal enum CellKind
{
    /// <summary>The user's own text.</summary>
    Text,

    /// <summary>A number or a date, safe in any format.</summary>
    Figure,
}

/// <summary>A column whose cells are made on demand, by row number.</summary>
internal sealed record Column(string Header, CellKind Kind, Func<int, string> Cell);

/// <summary>A table of a result, before it is laid out as text, CSV or HTML.</summary>
internal sealed record Grid(int Rows, Column[] Columns)
{
    /// <summary>One row for each piece, with the columns that say something about this problem.</summary>
    public static Grid OfPieces(Report report)
    {
        var (pieces, axis) = (report.Pieces, report.Problem.TimeAxis);
        return Of(
            pieces.Count,
            [
                new("Job", CellKind.Text, at => pieces[at].Job),
                report.Problem.Jobs.Any(job => job.OwnName() is not null) ? new("Name", CellKind.Text, at => report.JobAt(at).OwnName() ?? "") : null,
                .. Times(at => pieces[at].Start, at => pieces[at].End, axis),
                report.Interruptions > 0 ? new("Piece", CellKind.Figure, report.PartAt) : null,
                !report.HasDueDates ? null
                    : axis.Start is null ? Numbers("Due", at => report.JobAt(at).Due)
                    : new("Due date", CellKind.Figure, at => report.JobAt(at).Due is { } due ? axis.LastDay(due) : ""),
                report.HasDueDates ? Numbers("Late by", report.LatenessAt) : null,
            ]);
    }

    /// <summary>One row for each course. Costs are shown where they are the objective.</summary>
    public static Grid OfCourses(Report report)
    {
        var courses = report.Courses;
        return Of(
            courses.Count,
            [
                new("Course", CellKind.Text, at => courses[at].Course),
                .. Times(at => courses[at].Start, at => courses[at].End, report.Problem.TimeAxis),
                Numbers("Span", at => courses[at].Span),
                Numbers("Waiting", at => courses[at].Waiting),
                report.Problem.Objective == Objective.CourseDuration ? Numbers("Cost", at => courses[at].Cost) : null,
            ]);
    }

    /// <summary>The tables of a result that have rows.</summary>
    public static Grid[] All(Report report) =>
        report.Pieces.Count == 0 ? [] : report.Courses.Count == 0 ? [OfPieces(report)] : [OfPieces(report), OfCourses(report)];

    /// <summary>The rows to show, within a limit: all, or the first and the last, with <see cref="Omission"/> between them.</summary>
    public IEnumerable<int> Shown(int most) => Rows <= most
        ? Enumerable.Range(0, Rows)
        : Enumerable.Range(0, Head(most)).Append(Omission).Concat(Enumerable.Range(Rows - Tail(most), Tail(most)));

    /// <summary>Stands for the rows that are left out.</summary>
    public static int Omission => -1;

    /// <summary>What is said in place of the rows that are left out.</summary>
    public string Omitted(int most) => $"... {Words.Count(Rows - Head(most) - Tail(most), "more row")} ...";

    private static int Head(int most) => most / 2;

    private static int Tail(int most) => most / 4;

    private static Grid Of(int rows, Column?[] columns) => new(rows, [.. columns.OfType<Column>()]);

    private static Column Numbers(string header, Func<int, decimal?> value) => new(header, CellKind.Figure, at => value(at) is { } number ? Words.Number(number) : "");

    private static Column?[] Times(Func<int, decimal> start, Func<int, decimal> end, TimeAxis axis) =>
    [
        new("Start", CellKind.Figure, at => Words.Number(start(at))),
        new("End", CellKind.Figure, at => Words.Number(end(at))),
        axis.Start is null ? null : new("Start date", CellKind.Figure, at => axis.FirstDay(start(at), end(at))),
        axis.Start is null ? null : new("End date", CellKind.Figure, at => axis.LastDay(end(at))),
    ];
}
