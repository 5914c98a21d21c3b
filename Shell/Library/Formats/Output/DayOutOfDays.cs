namespace OneMachine.Output;

/// <summary>The table that film crews use: a row for each course and a column for each working day.</summary>
internal sealed class DayOutOfDays
{
    // More would not be read as a table.
    private const int MostCells = 50_000;

    private readonly Readout result;
    private readonly Days days;

    // For each course, the days on which it works, ascending.
    private readonly ImmutableArray<ImmutableArray<int>> worked;

    private DayOutOfDays(Readout result, Days days)
    {
        (this.result, this.days) = (result, days);
        worked = [.. Enumerable.Range(0, result.Courses.Count).Select(course => result.DaysOfCourse(course, days))];
    }

    /// <summary>What the marks mean.</summary>
    public string Key => "S is the start, W work, H a hold between days of work, and F the finish."
        + (result.Problem.Courses.Any(course => course.IsElapsed)
            ? " Days off have no column, though some are paid."
            : "");

    /// <summary>
    /// Null without courses, or where the days are too many, or of no known length and not asked for.
    /// </summary>
    public static DayOutOfDays? Of(Readout result) =>
        result.Courses.Count > 0 && result.Days is { } days && (long)days.Count * result.Courses.Count <= MostCells
        && (result.ShowsDays || days.AreDated || result.Problem.TimeAxis.Unit is not null)
            ? new(result, days)
            : null;

    /// <summary>The days that a course is paid for, and those of them on which it works.</summary>
    /// <remarks>One that is paid by the hour has parts of days.</remarks>
    public (decimal Paid, decimal Worked) DaysOf(int course)
    {
        decimal InDays(decimal time) => Math.Round(time / result.Problem.TimeAxis.UnitsPerDay, 2);
        return (InDays(result.PaidTimeAt(course)), InDays(result.WorkedTimeAt(course)));
    }

    /// <summary>The marks, in tables of at most so many days each.</summary>
    public IEnumerable<Grid> Marks(int most, Func<int, string> header) =>
        Enumerable.Range(0, days.Count).Chunk(Math.Clamp(most, 1, days.Count)).Select(chunk => Grid.Of(
            worked.Length,
            [Names(), .. chunk.Select(day => new Column(header(day), CellKind.Mark, at => Mark(at, day)))]));

    /// <summary>The days paid, worked and idle, and the cost.</summary>
    public Grid Totals() => Grid.Of(
        worked.Length,
        [
            Names(),
            days.AreDated ? new("First day", CellKind.Date, at => $"{days.Date(worked[at][0]):O}")
                : Grid.Numbers("First day", at => worked[at][0] + 1),
            days.AreDated ? new("Last day", CellKind.Date, at => $"{days.Date(worked[at][^1]):O}")
                : Grid.Numbers("Last day", at => worked[at][^1] + 1),
            Grid.Numbers("Days paid", at => DaysOf(at).Paid),
            Grid.Numbers("Days worked", at => DaysOf(at).Worked),
            Grid.Numbers("Days idle", at => DaysOf(at).Paid - DaysOf(at).Worked),
            result.PaysCourses ? Grid.Amounts("Cost", at => result.Courses[at].Cost) : null,
        ]);

    private Column Names() => new(result.Wording.CoursesHeader, CellKind.Text, at => result.Courses[at].Course);

    private string Mark(int course, int day)
    {
        var own = worked[course];
        return day < own[0] || day > own[^1] ? ""
            : own.BinarySearch(day) < 0 ? "H"
            : $"{(day == own[0] ? "S" : "")}W{(day == own[^1] ? "F" : "")}";
    }
}
