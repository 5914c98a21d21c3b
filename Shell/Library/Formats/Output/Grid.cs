namespace OneMachine.Output;

/// <summary>What a column holds, which decides how it is aligned and escaped.</summary>
internal enum CellKind
{
    /// <summary>The user's own text.</summary>
    Text,

    /// <summary>A number, or anything else that is safe in any format.</summary>
    Figure,

    /// <summary>A date as <see cref="Dates"/> writes it.</summary>
    Date,

    /// <summary>A mark of the <see cref="DayOutOfDays"/>.</summary>
    Mark,

    /// <summary>A cost or a value, which a page may round.</summary>
    Amount,
}

/// <summary>A column whose cells are made on demand, by row number.</summary>
internal sealed record Column(string Header, CellKind Kind, Func<int, string> Cell)
{
    /// <summary>Whether it only repeats the input, so that a narrow screen may leave it out.</summary>
    public bool IsSpare { get; init; }
}

/// <summary>A table of a result, before it is laid out as text, CSV or HTML.</summary>
internal sealed record Grid(int Rows, Column[] Columns)
{
    /// <summary>The row number that stands for rows that are left out.</summary>
    public const int Omission = -1;

    /// <summary>One row for each piece, with the columns that say something about this problem.</summary>
    public static Grid OfPieces(Readout result, bool withCosts = true)
    {
        var (pieces, axis) = (result.Pieces, result.Problem.TimeAxis);
        var remark = result.Solution.Revision is { } revision ? RevisionText.Remarks(revision) : null;
        var shift = result.Solution.Revision is { Retimed.Count: > 0 } moved ? RevisionText.Shifts(moved) : null;
        var dues = axis.Start is null
            ? Numbers("Due", at => result.JobAt(at).Due)
            : new("Due date", CellKind.Date, at => result.JobAt(at).Due is { } due ? axis.LastDay(due) : "");
        return Of(
            pieces.Count,
            [
                .. Names(result, result.Problem.Instance.Jobs, result.JobIndexAt),
                result.HasSetups ? new("Family", CellKind.Text, at => result.JobAt(at).Family ?? "") : null,
                result.HasSetups ? Numbers("Set-up", at => result.SetupAt(at)?.Duration) : null,
                result.Problem.Instance.Lags.IsEmpty
                    ? null
                    : Numbers("Lag ends", at => result.LagAt(at) is var (lag, start) ? start + lag.Duration : null),
                .. Times(at => pieces[at].Start, at => pieces[at].End, axis),
                result.Interruptions > 0 ? new("Piece", CellKind.Figure, result.PartAt) : null,
                result.HasDueDates ? dues with { IsSpare = true } : null,
                result.HasDueDates ? Numbers("Late by", result.LatenessAt) : null,
                result.Choice is null ? null : Amounts("Value", at => JobChoice.ValueOf(result.JobAt(at))),
                .. withCosts ? CostGrids.Split(result, result.EndingAt) : [],
                remark is null ? null : new("Change", CellKind.Text, at => remark(pieces[at].Job)),
                shift is null ? null : Numbers("Later by", at => shift(pieces[at].Job)),
            ]);
    }

    /// <summary>One row for each course. Costs are shown where they are the objective.</summary>
    public static Grid OfCourses(Readout result)
    {
        var courses = result.Courses;
        return Of(
            courses.Count,
            [
                new("Course", CellKind.Text, at => courses[at].Course),
                .. Times(at => courses[at].Start, at => courses[at].End, result.Problem.TimeAxis),
                Numbers("Span", at => courses[at].Span),
                Numbers("Waiting", at => courses[at].Waiting),
                result.HasBilling ? Numbers("Paid time", at => result.PaidTimeAt(at)) : null,
                result.PaysCourses ? Amounts("Cost", at => courses[at].Cost) : null,
            ]);
    }

    /// <summary>The tables of a result that have rows.</summary>
    public static Grid[] All(Readout result)
    {
        Grid?[] grids =
        [
            OfPieces(result),
            result.Choice?.ToGrid()?.Headed(JobChoice.Mark),
            OfCourses(result),
            CostGrids.ByKind(result),
            HorizonValues.ToGrid(result),
        ];
        return [.. grids.OfType<Grid>().Where(grid => grid.Rows > 0)];
    }

    /// <summary>The same table with another header over its first column.</summary>
    public Grid Headed(string header) => this with { Columns = [Columns[0] with { Header = header }, .. Columns[1..]] };

    /// <summary>
    /// The rows to show, within a limit: all, or the first and the last, with <see cref="Omission"/> between them.
    /// </summary>
    public IEnumerable<int> Shown(int most) => Rows <= most
        ? Enumerable.Range(0, Rows)
        : Enumerable.Range(0, Head(most)).Append(Omission).Concat(Enumerable.Range(Rows - Tail(most), Tail(most)));

    /// <summary>What is said in place of the rows that are left out.</summary>
    public string Omitted(int most) => $"... {Words.Count(Rows - Head(most) - Tail(most), "more row")} ...";

    public static Grid Of(int rows, Column?[] columns) => new(rows, [.. columns.OfType<Column>()]);

    public static Column Numbers(string header, Func<int, decimal?> value) =>
        new(header, CellKind.Figure, at => value(at) is { } number ? Words.Number(number) : "");

    public static Column Amounts(string header, Func<int, decimal?> value) =>
        Numbers(header, value) with { Kind = CellKind.Amount };

    /// <summary>The id of each row's job, by its position, and its name if any of some jobs has one.</summary>
    public static Column?[] Names(Readout result, IEnumerable<int> among, Func<int, int> job) =>
    [
        new("Job", CellKind.Text, at => result.Problem.Jobs[job(at)].Id),
        among.All(any => result.Problem.Jobs[any].OwnName() is null) ? null
            : new("Name", CellKind.Text, at => result.Problem.Jobs[job(at)].OwnName() ?? ""),
    ];

    public static Column?[] Times(Func<int, decimal> start, Func<int, decimal> end, TimeAxis axis) =>
    [
        new("Start", CellKind.Figure, at => Words.Number(start(at))),
        new("End", CellKind.Figure, at => Words.Number(end(at))),
        axis.Start is null ? null : new("Start date", CellKind.Date, at => axis.FirstDay(start(at), end(at))),
        axis.Start is null ? null : new("End date", CellKind.Date, at => axis.LastDay(end(at))),
    ];

    private static int Head(int most) => most / 2;

    private static int Tail(int most) => most / 4;
}
