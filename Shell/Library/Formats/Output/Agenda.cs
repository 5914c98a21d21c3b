namespace OneMachine.Output;

/// <summary>What is done on one day of a piece of work, or of the set-up before it.</summary>
/// <param name="Day">The day, counted from 0.</param>
/// <param name="Piece">The position of the piece.</param>
/// <param name="Start">When it starts or resumes on that day.</param>
/// <param name="End">When it ends or stops for the day.</param>
/// <param name="Part">"day 2 of 3"; empty for what takes one day.</param>
/// <param name="Setup">The set-up, if that is what is done.</param>
internal sealed record Stint(int Day, int Piece, decimal Start, decimal End, string Part, Changeover? Setup);

/// <summary>The plan by day.</summary>
internal sealed class Agenda(Readout result, Days days)
{
    private const int MostCourses = 12;

    private readonly ImmutableArray<ImmutableArray<int>> coursesOf =
        Positions.Transposed(result.Problem.Jobs.Count, result.Problem.CourseJobs);

    /// <summary>In time order. O((pieces + days) log days).</summary>
    public Stint[] Stints { get; } = [.. result.Pieces.SelectMany((piece, at) =>
        (result.SetupAt(at) is { } setup ? Split(days, at, setup.Start, setup.End, setup) : [])
            .Concat(Split(days, at, piece.Start, piece.End, null)))];

    /// <summary>The plan by day, if it is asked for or says more than the list of jobs does.</summary>
    /// <remarks>It does where the length of a day is known, and a job mostly takes no more than two.</remarks>
    public static Agenda? Of(Readout result) => result.Days is { } days
        && (result.ShowsDays || (days.AreDated && days.Count > 1 && days.Count <= 2 * result.Pieces.Count))
        ? new(result, days)
        : null;

    /// <summary>"08:00–09:30"; empty without times of day.</summary>
    public string Hours(Stint stint) =>
        Prose.Clock(result.Problem.TimeAxis.FirstDay(stint.Start, stint.End)) is { Length: > 0 } start
            ? $"{start}–{Prose.Clock(result.Problem.TimeAxis.LastDay(stint.End))}"
            : "";

    /// <summary>The job's id and name, or "Changeover to red".</summary>
    public string Work(Stint stint) =>
        stint.Setup is { } setup ? $"Changeover to {setup.To}" : result.JobAt(stint.Piece).Title();

    /// <summary>The courses that it needs, such as the cast of a scene.</summary>
    public string Courses(Stint stint) => stint.Setup is not null ? "" : Words.List(
        coursesOf[result.JobIndexAt(stint.Piece)].Select(course => result.Problem.Courses[course].Id),
        most: MostCourses);

    /// <summary>By how much the job is late, if it ends with this.</summary>
    public decimal? Lateness(Stint stint) =>
        stint.Setup is null && stint.End == result.Pieces[stint.Piece].End ? result.LatenessAt(stint.Piece) : null;

    public Grid ToGrid() => Grid.Of(
        Stints.Length,
        [
            Grid.Numbers("Day", at => Stints[at].Day + 1),
            days.AreDated ? new("Date", CellKind.Date, at => $"{days.Date(Stints[at].Day):O}") : null,
            Hours(Stints[0]) == "" ? null : new("Hours", CellKind.Figure, at => Hours(Stints[at])),
            new("Work", CellKind.Text, at => Work(Stints[at])),
            Stints.Any(stint => stint.Part != "") ? new("Part", CellKind.Text, at => Stints[at].Part) : null,
            Stints.Any(stint => Lateness(stint) > 0) ? Grid.Numbers("Late by", at => Lateness(Stints[at])) : null,
            result.Courses.Count == 0 ? null
                : new(result.Wording.CoursesHeader, CellKind.Text, at => Courses(Stints[at])),
        ]);

    private static IEnumerable<Stint> Split(Days days, int piece, decimal start, decimal end, Changeover? setup)
    {
        int[] own = [.. days.Between(start, end)];
        return own.Select((day, k) => new Stint(
            day,
            piece,
            k == 0 ? start : days.Opening(day),
            k == own.Length - 1 ? end : days.Closing(day),
            own.Length == 1 ? "" : $"day {Words.Number(k + 1)} of {Words.Number(own.Length)}",
            setup));
    }
}
