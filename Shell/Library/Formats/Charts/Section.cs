using OneMachine.Output;

namespace OneMachine.Charts;

/// <summary>One picture under its title.</summary>
internal sealed record Section(string Title, Panel[] Panels)
{
    // With more jobs than this, their bars would be specks on a long diagonal, so only the first few get rows.
    private const int MostRows = 150;
    private const int FirstRows = 30;

    /// <summary>
    /// The pictures of a result, led by the one that shows its objective. Where every job has a row, they share one
    /// ruler.
    /// </summary>
    public static Section[] All(Readout result, Frame frame)
    {
        if (result.Pieces.Count == 0)
        {
            return HorizonCurve.Of(result, frame) is { } alone ? [alone] : [];
        }

        var isWhole = result.Planned.Length <= MostRows;
        ImmutableArray<int> jobs = [.. result.Planned.Take(isWhole ? MostRows : FirstRows)];
        var whole = Rows.RulerFor(result, frame, isWhole ? jobs : [], result.Pieces[^1].End);
        var near = isWhole
            ? whole
            : Rows.RulerFor(result, frame, jobs, result.Pieces[result.PiecesOf(jobs[^1])[0]].End);

        var curve = ValueCurve.Suits(result)
            ? new Section(
                $"{result.Wording.WeightHeader} of the finished jobs, over time", ValueCurve.Of(result, whole))
            : null;
        var courses = result.Courses.Count > 0
            ? new Section(Rows.CoursesTitle(result), [Legend.OfCourses(result, whole), Rows.OfCourses(result, whole)])
            : null;
        var title = isWhole
            ? "Timeline"
            : $"The first {Words.Number(jobs.Length)} of {Words.Count(result.Planned.Length, "job")}";
        var order = new Section(title, Rows.OfJobs(result, jobs, near));

        // All jobs are drawn where their colours say something, or nothing else shows the whole.
        var hasColours = result.Changeovers.Count > 0 || result.Solution.LateJobs.Count > 0;
        var ribbon = !isWhole && (hasColours || (curve is null && courses is null))
            ? new Section("All jobs", Ribbon.Of(result, frame))
            : null;
        Section?[] sections = result.Problem.Objective == Objective.CourseDuration
            ? [courses, order, ribbon]
            : [curve, order, ribbon, courses];
        return [.. sections.Append(HorizonCurve.Of(result, frame)).OfType<Section>()];
    }
}
