using static OneMachine.Output.JsonLines;

namespace OneMachine.Output;

/// <summary>
/// The answer of <c>why</c> for a course: what it is paid for, what it waits for, and what cutting that costs.
/// </summary>
/// <param name="Result">The best schedule.</param>
/// <param name="Id">The course's id.</param>
/// <param name="Tighter">
/// The best schedule when this course's weight outweighs the rest; null if none was sought.
/// </param>
internal sealed record CourseAnswer(Readout Result, string Id, Solution? Tighter = null)
{
    private const int MostNamed = 8;

    private int Place => Result.Courses.Select(span => span.Course).ToList().IndexOf(Id);

    private Problem Problem => Result.Problem;

    /// <summary>
    /// The problem in which this course outweighs the rest; null if it is never idle, or costs nothing.
    /// </summary>
    /// <remarks>
    /// Whatever the added weight, no schedule that is as short for this course beats that problem's optimum in the
    /// original costs. So the answer is true even where a still shorter span is possible.
    /// </remarks>
    public Problem? Tightened()
    {
        if (Place < 0 || !Result.PaysCourses || Result.IdleCostAt(Place) == 0)
        {
            return null;
        }

        var added = Math.Ceiling((Result.Solution.Objective!.Value + 1) / Problem.Instance.TimeScale.Unit);
        try
        {
            return Problem.WithCourses(
                Problem.Courses.Select(
                    course => course.Id == Id ? course with { Weight = course.Weight + added } : course));
        }
        catch (FaultException)
        {
            // The costs would be past the range of exact arithmetic.
            return null;
        }
    }

    public override string ToString()
    {
        var verdict = Summary.Verdict(Result.Solution, timed: false);
        string?[] sentences = Place < 0 ? [$"No job of {Words.Quote(Id)} is planned.", .. verdict]
            : [Span(), Work(), Waiting(), .. verdict, Alternative()];
        return string.Join('\n', sentences.OfType<string>());
    }

    public void WriteJson(TextWriter writer)
    {
        var (span, other) = (Place < 0 ? null : Result.Courses[Place], Shorter());
        JsonLines.Write(
            writer,
            [
                Field("course", Text(Id)),
                Field("objective", Number(Result.Solution.Objective) ?? "null"),
                Field("status", Text(Result.Solution.Status.Name())),
                Field("start", Number(span?.Start)),
                Field("end", Number(span?.End)),
                Field("waiting", Number(span?.Waiting)),
                Field("cost", Result.PaysCourses ? Number(span?.Cost) : null),
                Field("jobs", List(span is null ? [] : Own())),
                Field("waitsThrough", List(span is null ? [] : Others())),
                Field("ifShorter", Number(other?.Cost) ?? "null"),
                Field("ifShorterStatus", other is null ? null : Text(Tighter!.Status.Name())),
                Field("ifShorterCost", Number(other?.Span.Cost)),
            ],
            []);
    }

    private string Span()
    {
        var (span, axis) = (Result.Courses[Place], Problem.TimeAxis);
        var times = axis.Start is null ? $"{Words.Number(span.Start)} to {Words.Number(span.End)}"
            : $"{axis.FirstDay(span.Start, span.End)} to {axis.LastDay(span.End)}";
        var days = Result.DayOutOfDays?.DaysOf(Place).Paid;
        var length = days is { } paid
            ? $"{Words.Number(paid)} day{(paid == 1 ? "" : "s")}"
            : axis.Length(Result.PaidTimeAt(Place));
        return $"{Words.Quote(Id)} is needed from {times}: {length}"
            + (Result.PaysCourses ? $" to pay for, at a cost of {Words.Number(span.Cost)}." : ".");
    }

    private string Work() => $"It works in {Named(Own())}.";

    private string Waiting()
    {
        var (idle, others) = (Result.PaidTimeAt(Place) - Result.WorkedTimeAt(Place), Others());
        var cost = Result.PaysCourses ? $", at a cost of {Words.Number(Result.IdleCostAt(Place))}" : "";
        return (idle == 0 ? "It is never idle." : $"It is idle for {Problem.TimeAxis.Length(idle)}{cost}.")
            + (others.Length == 0 ? "" : $" It waits through {Named(others)}.");
    }

    private string? Alternative()
    {
        if (Shorter() is not var (span, cost))
        {
            return Tighter is null ? null : "No schedule was found in which it costs less.";
        }

        var more = cost - Result.Solution.Objective!.Value;
        var measure = Problem.Objective.Measure();
        var opening = $"If it cost only {Words.Number(span.Cost)}";
        return Tighter!.Status == Status.Optimal && Result.Solution.Status == Status.Optimal
            ? $"{opening}, the least {measure} would be {Words.Number(cost)}, "
                + $"{(more == 0 ? "the same" : $"which is {Words.Number(more)} more")}."
            : $"{opening}, the {measure} could be {Words.Number(cost)}. That is not proven least.";
    }

    // The tighter schedule at the true weights, if it does better for this course.
    private (CourseSpan Span, decimal Cost)? Shorter()
    {
        if (Tighter?.Objective is null || Problem.Check(Tighter.Schedule).Objective is not { } cost)
        {
            return null;
        }

        var spans = Figures.Courses(Problem, Tighter.Schedule.Pieces);
        var (span, now) =
            (spans.FirstOrDefault(other => other.Course == Id) ?? new(Id, 0, 0, 0, 0), Result.Courses[Place]);
        return span.Cost < now.Cost ? (span, cost) : null;
    }

    private string[] Own() => [.. Result.PiecesOfCourse(Place).Select(at => Result.Pieces[at].Job).Distinct()];

    private string[] Others()
    {
        int[] own = [.. Result.PiecesOfCourse(Place)];
        return [.. Enumerable.Range(own[0], own[^1] - own[0] + 1).Select(at => Result.Pieces[at].Job).Except(Own())];
    }

    private string Named(string[] ids) =>
        Words.List(ids.Select(id => Wording.Caption(id, Problem[id].Name)), most: MostNamed);
}
