using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>The classic Gantt layout: a labelled row for each job or course, over one time axis.</summary>
internal static class Rows
{
    /// <summary>With more jobs than this, their bars would be specks on a long diagonal.</summary>
    public const int MostJobs = 150;

    private const int MostCourses = 60;
    private const int LongestLabel = 34;
    private const int MostRoomyRows = 30;

    /// <summary>A ruler that leaves room for the labels, and reaches a little way out to take in nearby releases and due dates.</summary>
    public static Ruler RulerFor(Report report, bool withJobs)
    {
        var (jobs, start, end) = (withJobs ? report.Problem.Jobs : [], report.Pieces[0].Start, report.Pieces[^1].End);
        var reach = (end - start) / 2;
        var marks = jobs.SelectMany(job => new[] { job.Release, job.Due ?? end, job.Deadline ?? end }).Where(time => time >= Math.Max(0, start - reach) && time <= end + reach).ToArray();
        var (from, to) = (marks.Append(start).Min(), marks.Append(end).Max());
        var labels = jobs.Select(Details.Caption).Concat(ShownCourses(report).Select(course => report.Courses[course].Course));
        var left = Panel.Margin + Math.Max(labels.Max(label => WidthOf(Short(label))), 24) + 16;
        return new(from, to > from ? to : from + 1, left, Panel.Width - Panel.Margin - Math.Max(20, WidthOf(Words.Number(to)) / 2));
    }

    /// <summary>The jobs in the order in which they start.</summary>
    public static Panel OfJobs(Report report, Ruler ruler)
    {
        var jobs = Enumerable.Range(0, report.Pieces.Count).Select(report.JobIndexAt).Distinct().ToArray();
        return Stack(report, ruler, jobs.Length, (row, middle, height) => JobRow(report, ruler, jobs[row], middle, height));
    }

    /// <summary>The courses in the order in which they start; of very many, the costliest.</summary>
    public static IEnumerable<Panel> OfCourses(Report report, Ruler ruler)
    {
        var courses = ShownCourses(report).OrderBy(course => report.Courses[course].Start).ToArray();
        var title = courses.Length < report.Courses.Count ? $"The {Words.Number(courses.Length)} costliest of {Words.Count(report.Courses.Count, "course")}" : "Courses";
        return
        [
            new(36, [Label(Panel.Margin, 24, title, Ink.Text, more: " font-weight=\"600\"")]),
            Stack(report, ruler, courses.Length, (row, middle, height) => CourseRow(report, ruler, courses[row], middle, height)),
        ];
    }

    private static IEnumerable<int> ShownCourses(Report report) =>
        Enumerable.Range(0, report.Courses.Count).OrderByDescending(course => report.Courses[course].Cost).Take(MostCourses).Order();

    private static string Short(string label) => Labels.Cut(Words.Plain(label), LongestLabel);

    private static Panel Stack(Report report, Ruler ruler, int count, Func<int, double, double, string> row)
    {
        var (top, height) = (Ruler.AxisHeight(report.Problem.TimeAxis), count <= MostRoomyRows ? 28.0 : 17.0);
        var bottom = top + (count * height);
        return new(
            bottom,
            ruler.Axis(report.Problem.TimeAxis, top, bottom)
                .Concat(ruler.Pauses(report.Problem.Instance, top, bottom))
                .Concat(Enumerable.Range(0, count).Select(k => row(k, top + ((k + 0.5) * height), height))));
    }

    // A band that catches the pointer, the label, and a hairline that leads the eye from the label to the bar.
    private static string[] Lead(Ruler ruler, string label, double to, double middle, double height) =>
    [
        $"<rect class=\"om-band\" x=\"{Pixels(Panel.Margin / 2)}\" y=\"{Pixels(middle - (height / 2))}\" width=\"{Pixels(Panel.Width - Panel.Margin)}\" height=\"{Pixels(height)}\" fill=\"#888888\" fill-opacity=\"0\"/>",
        Label(Panel.Margin, middle, Short(label), Ink.Text),
        Box(ruler.Left, middle - 0.5, to - ruler.Left, 1, Ink.Rule),
    ];

    private static string JobRow(Report report, Ruler ruler, int index, double middle, double height)
    {
        var (job, own) = (report.Problem.Jobs[index], report.PiecesOf(index));
        var (ink, whole, thickness) = (Details.InkAt(report, own[0]), ruler.Place(report.Pieces[own[0]].Start, report.Pieces[own[^1]].End), Math.Round(height * 0.62));
        string?[] marks =
        [
            job.Release > 0 && ruler.Holds(job.Release) ? Arrow(ruler.X(job.Release), middle, Ink.Faint) : null,
            job.Due is { } due && ruler.Holds(due) ? Pin(ruler.X(due), middle, height - 2, Ink.Text) : null,
            job.Deadline is { } deadline && ruler.Holds(deadline) ? Wall(ruler.X(deadline), middle, height - 4, Ink.Text) : null,
        ];
        var lateFrom = Math.Min(whole.From, ruler.X(job.Due ?? ruler.To));
        var wall = job.Deadline is { } limit && ruler.Holds(limit) ? ruler.X(limit) : 0;
        return Hover(
            Details.OfJob(report, own[0], own[^1]),
            [
                .. Lead(ruler, Details.Caption(job), whole.From, middle, height),
                ink == Ink.Late || own.Length > 1 ? Box(lateFrom, middle - 0.75, whole.To - lateFrom, 1.5, ink) : "",
                .. job.Duration == 0 ? [Diamond(whole.From, middle, ink)] : Bars(report, ruler, own, middle, thickness, ink),
                .. marks.OfType<string>(),
                Details.Lateness(report, own[0]) is { } lateness ? Remark(ruler, new(lateFrom, wall < whole.To + WidthOf(lateness) + 12 ? Math.Max(wall, whole.To) : whole.To), middle, lateness, Ink.Late) : "",
            ]);
    }

    private static string CourseRow(Report report, Ruler ruler, int index, double middle, double height)
    {
        var (whole, thickness) = (ruler.Place(report.Courses[index].Start, report.Courses[index].End), Math.Round(height * 0.62));
        var own = report.Problem.Instance.Courses[index].Jobs.SelectMany(job => report.PiecesOf(job)).Order();
        return Hover(
            Details.OfCourse(report, index),
            [
                .. Lead(ruler, report.Courses[index].Course, whole.From, middle, height),
                Waiting(whole, middle, thickness),
                .. Bars(report, ruler, own, middle, thickness, Ink.Course),
                Remark(ruler, whole, middle, Details.CourseFigures(report, index), Ink.Faint),
            ]);
    }

    /// <summary>The pale bar of a course's whole span.</summary>
    public static string Waiting(Stretch span, double middle, double thickness) => Bar(span.From, span.To, middle, thickness, Ink.Course, " fill-opacity=\"0.25\"");

    private static IEnumerable<string> Bars(Report report, Ruler ruler, IEnumerable<int> pieces, double middle, double thickness, Ink ink) =>
        Ruler.Joined(pieces.Select(at => ruler.Place(report.Pieces[at].Start, report.Pieces[at].End))).Select(bar => Bar(bar.From, bar.To, middle, thickness, ink));

    // Words beside a row's shapes, on whichever side has room. With none, they are left to the hover.
    private static string Remark(Ruler ruler, Stretch taken, double middle, string text, Ink ink)
    {
        const double Clearance = 8;
        var width = WidthOf(text) * 0.85;
        return taken.To + Clearance + width <= Panel.Width - (Panel.Margin / 2) ? Label(taken.To + Clearance, middle, text, ink, more: " font-size=\"11\"")
            : taken.From - Clearance - width >= ruler.Left
                ? Box(taken.From - Clearance - width, middle - 1, width + 4, 2, Ink.Paper) + Label(taken.From - Clearance, middle, text, ink, "end", " font-size=\"11\"")
            : "";
    }
}
