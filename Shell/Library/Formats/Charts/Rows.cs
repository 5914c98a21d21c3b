using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>The classic Gantt layout: a labelled row for each job or course, over one time axis.</summary>
internal static class Rows
{
    private const int MostCourses = 60;
    private const int MostRoomyRows = 30;

    /// <summary>
    /// A ruler up to a time, that leaves room for the labels and the courses' figures, and reaches out to the jobs'
    /// nearby dates.
    /// </summary>
    public static Ruler RulerFor(Readout result, Frame frame, ImmutableArray<int> shown, decimal end)
    {
        var (jobs, start) = (ImmutableArray.CreateRange(shown, job => result.Problem.Jobs[job]), result.Start);
        var (reach, courses) = ((end - start) / 4, ShownCourses(result).ToArray());
        var marks = jobs.SelectMany(job => new[] { job.Release, job.Due ?? end, job.Deadline ?? end })
            .Append(result.Problem.Horizon ?? end)
            .Where(time => time >= Math.Max(0, start - reach) && time <= end + reach).ToArray();
        var (from, to) = (marks.Append(start).Min(), marks.Append(end).Max());
        var labels = jobs.Select(job => job.Title()).Concat(courses.Select(course => result.Courses[course].Course));
        var left = labels.Select(label => WidthOf(Short(frame, label))).Append(ValueCurve.LabelWidth(result)).Append(24)
            .Max() + 12;
        var right = Math.Max(26, WidthOf(Prose.Grouped(to)) / 2)
            + FigureColumns(result, frame, courses).Sum(column => column.Width);
        return new(from, to > from ? to : from + 1, frame.Margin + left, frame.Right - right) { Frame = frame };
    }

    /// <summary>Some jobs, given in the order in which they start, under their legend.</summary>
    public static Panel[] OfJobs(Readout result, ImmutableArray<int> jobs, Ruler ruler)
    {
        var links = Arrows.Among(result, jobs);
        var (top, height) = (Ruler.AxisHeight(result.Problem.TimeAxis), RowHeight(jobs.Length));
        double Middle(int row) => top + ((row + 0.5) * height);
        string Link((int From, int To) link)
        {
            var (before, after) =
                (result.Pieces[result.PiecesOf(jobs[link.From])[^1]], result.PiecesOf(jobs[link.To])[0]);
            var start = result.SetupAt(after)?.Start ?? result.Pieces[after].Start;
            return Arrows.Between(
                ruler.Place(before.Start, before.End),
                Middle(link.From) + (Thickness(height) / 2),
                ruler.X(start),
                Middle(link.To));
        }

        var arrowsTo = links.ToLookup(link => link.To, Link);
        var rows = Stack(
            result,
            ruler,
            jobs.Length,
            (row, middle, _) => JobRow(result, ruler, jobs[row], arrowsTo[row], middle, height));
        var bands = PhaseBands.Of(result, ruler, top, top + (jobs.Length * height));
        return
        [
            Legend.OfJobs(
                result,
                ruler,
                jobs.Select(job => result.PiecesOf(job)[0]),
                withMarks: true,
                withArrows: !links.IsEmpty),
            rows with { Shapes = [.. bands, .. rows.Shapes] },
        ];
    }

    public static string CoursesTitle(Readout result) => result.Courses.Count <= MostCourses
        ? result.Wording.CoursesHeader
        : $"{result.Wording.CoursesHeader}: the {Words.Number(MostCourses)} costliest "
            + $"of {Words.Number(result.Courses.Count)}";

    /// <summary>The courses in the order in which they start; of very many, the costliest.</summary>
    public static Panel OfCourses(Readout result, Ruler ruler)
    {
        var courses = ShownCourses(result).OrderBy(course => result.Courses[course].Start).ToArray();
        var columns = FigureColumns(result, ruler.Frame, courses);
        double Edge(int c) => ruler.Frame.Right - columns[(c + 1)..].Sum(next => next.Width);
        IEnumerable<string> Figures(Func<Column, string> text, double middle, Ink ink) => columns.Select((figure, c) =>
            Label(Edge(c), middle, text(figure.Column), ink, "end"));

        var rows = Stack(result, ruler, courses.Length, (row, middle, height) => Hover(
            Details.OfCourse(result, courses[row]),
            CourseRow(result, ruler, courses[row], middle, height)
                .Concat(Figures(column => column.Cell(courses[row]), middle, Ink.Text))));
        var headers = Figures(column => column.Header, Ruler.AxisHeight(result.Problem.TimeAxis) - 10, Ink.Faint);
        return rows with { Shapes = rows.Shapes.Concat(headers) };
    }

    /// <summary>The bar of a set-up. It is thinner than a job's, so that colour is not the only sign.</summary>
    public static string Setup(Stretch stretch, double middle, double thickness) =>
        Bar(stretch.From, stretch.To, middle, Math.Round(thickness * 0.6), Ink.Setup);

    /// <summary>The line under a late job, so that colour is not the only sign.</summary>
    public static string Underline(Stretch stretch, double top, Ink ink) =>
        Box(stretch.From, top, Math.Max(2, stretch.To - stretch.From - 0.8), 2, ink);

    /// <summary>The line by which all must end.</summary>
    public static string Horizon(double x, double top, double bottom) => Box(x - 1, top, 2, bottom - top, Ink.Text);

    /// <summary>The crossed box of a time at which a job or a course is not available.</summary>
    public static string Absence(Stretch stretch, double middle, double thickness)
    {
        var (left, right) = (Pixels(stretch.From), Pixels(stretch.To));
        var (top, bottom) = (Pixels(middle - (thickness / 2)), Pixels(middle + (thickness / 2)));
        var box = $"M{left} {top}H{right}V{bottom}H{left}V{top}";
        return Line($"{box}L{right} {bottom}M{left} {bottom}L{right} {top}", Ink.Faint, 1);
    }

    /// <summary>The dotted line of a lag.</summary>
    public static string Lag(Stretch stretch, double middle) =>
        Line($"M{Pixels(stretch.From)} {Pixels(middle)}H{Pixels(stretch.To)}", Ink.Support, 6,
            " stroke-dasharray=\"1.5 2.5\"");

    /// <summary>The pale bar of a course's whole span.</summary>
    public static string Waiting(Stretch span, double middle, double thickness) =>
        Bar(span.From, span.To, middle, thickness, Ink.Course, " fill-opacity=\"0.25\"");

    // The cost stands to the right of the bars, where there is room.
    private static FigureColumn[] FigureColumns(Readout result, Frame frame, int[] courses)
    {
        var cost = new Column("Cost", CellKind.Amount, course => Prose.Amount(result.Courses[course].Cost));
        return courses.Length == 0 || !result.PaysCourses || frame == Frame.Phone ? []
            : [new(cost, (courses.Select(cost.Cell).Append(cost.Header).Max(WidthOf) * 1.1) + 16)];
    }

    private static IEnumerable<int> ShownCourses(Readout result) =>
        Enumerable.Range(0, result.Courses.Count).OrderByDescending(course => result.Courses[course].Cost)
            .Take(MostCourses).Order();

    private static string Short(Frame frame, string label) => Labels.Cut(Words.Plain(label), frame.LongestLabel);

    // A tall stack repeats its axis at the foot, since the top is then out of sight.
    private static Panel Stack(Readout result, Ruler ruler, int count, Func<int, double, double, string> row)
    {
        var (axis, isTall) = (result.Problem.TimeAxis, count > MostRoomyRows);
        var (top, height) = (Ruler.AxisHeight(axis), RowHeight(count));
        var bottom = top + (count * height);
        return new(
            isTall ? bottom + top + 2 : bottom,
            ruler.Axis(axis, top, bottom)
                .Concat(isTall ? ruler.Labels(axis, bottom + top + 2) : [])
                .Concat(DayMarks.Of(result, ruler, top, bottom))
                .Append(result.Problem.Horizon is { } end && ruler.Holds(end) ? Horizon(ruler.X(end), top, bottom) : "")
                .Concat(ruler.Pauses(result.Problem.Instance, top, bottom))
                .Concat(Enumerable.Range(0, count).Select(k => row(k, top + ((k + 0.5) * height), height))));
    }

    // A band that catches the pointer, the label, and a hairline that leads the eye from the label to the row's shapes.
    private static string[] Lead(Ruler ruler, string label, double to, double middle, double height) =>
    [
        Box(ruler.Frame.Margin / 2, middle - (height / 2), ruler.Frame.Right, height, Ink.Band, " fill-opacity=\"0\""),
        Label(ruler.Frame.Margin, middle, Short(ruler.Frame, label), Ink.Text),
        Box(ruler.Left, middle - 0.5, to - ruler.Left, 1, Ink.Rule),
    ];

    private static string JobRow(
        Readout result, Ruler ruler, int index, IEnumerable<string> arrows, double middle, double height)
    {
        double? Place(decimal? time) => time is { } at && ruler.Holds(at) ? ruler.X(at) : null;
        var (job, own) = (result.Problem.Jobs[index], result.PiecesOf(index));
        var (ink, whole) =
            (Details.InkAt(result, own[0]), ruler.Place(result.Pieces[own[0]].Start, result.Pieces[own[^1]].End));
        var isLate = result.LatenessAt(own[0]) is not null;
        var (release, due, deadline) =
            (Place(job.Release > 0 ? job.Release : null), Place(job.Due), Place(job.Deadline));

        // A thin line joins the pieces, and reaches back to a due date that had passed before the start.
        var taken = whole with { From = Math.Min(whole.From, ruler.X(job.Due ?? ruler.To)) };
        return Hover(
            Details.OfJob(result, own[0], own[^1]),
            [
                .. Lead(ruler, job.Title(), Math.Max(whole.From, isLate ? 0 : Math.Max(due ?? 0, deadline ?? 0)),
                    middle, height),
                .. arrows,
                .. ruler.Places(job.Unavailable).Select(place => Absence(place, middle, Thickness(height))),
                taken.From < whole.From || own.Length > 1
                    ? Box(taken.From, middle - 0.75, Math.Max(0, taken.To - taken.From - 1), 1.5, ink)
                    : "",
                result.LagAt(own[0]) is var (lag, from) ? Lag(ruler.Place(from, from + lag.Duration), middle) : "",
                result.SetupAt(own[0]) is { } setup
                    ? Setup(ruler.Place(setup.Start, setup.End), middle, Thickness(height))
                    : "",
                .. job.Duration == 0
                    ? [Diamond(whole.From, middle, ink)]
                    : Bars(result, ruler, own, middle, height, ink),
                isLate && ink != Ink.Late ? Underline(whole, middle + (Thickness(height) / 2) + 1, Ink.Late) : "",
                release is null ? "" : Arrow(release.Value, middle, Ink.Faint),
                due is null ? "" : Pin(due.Value, middle, height - 3, isLate ? Ink.Text : Ink.Faint),
                deadline is null ? "" : Wall(deadline.Value, middle, height - 6, Ink.Text),
                Details.Lateness(result, own[0]) is { } lateness
                    ? Remark(ruler, taken, deadline, middle, lateness)
                    : "",
            ]);
    }

    private static IEnumerable<string> CourseRow(
        Readout result, Ruler ruler, int index, double middle, double height) =>
    [
        .. Lead(ruler, result.Courses[index].Course, ruler.Right, middle, height),
        Waiting(ruler.Place(result.Courses[index].Start, result.Courses[index].End), middle, Thickness(height)),
        .. ruler.Places(result.CourseAt(index).Unavailable).Select(place => Absence(place, middle, Thickness(height))),
        .. Bars(result, ruler, result.PiecesOfCourse(index), middle, height, Ink.Course),
    ];

    private static double RowHeight(int rows) => rows > MostRoomyRows ? 17 : 26;

    private static double Thickness(double rowHeight) => Math.Round(rowHeight * 0.62);

    private static IEnumerable<string> Bars(
        Readout result, Ruler ruler, IEnumerable<int> pieces, double middle, double height, Ink ink) =>
        Ruler.Joined(pieces.Where(at => result.Pieces[at].Start <= ruler.To).Select(
            at => ruler.Place(result.Pieces[at].Start, result.Pieces[at].End)))
            .Select(bar => Bar(bar.From, bar.To, middle, Thickness(height), ink));

    // Words beside a late job, clear of its deadline, on whichever side has room. With none, they are left to the
    // hover.
    private static string Remark(Ruler ruler, Stretch taken, double? deadline, double middle, string text)
    {
        const double Clearance = 9;
        var width = WidthOf(text) * 0.9;
        var before = taken.From - Clearance;
        var after = (deadline < taken.To + width + (2 * Clearance) ? deadline.Value : taken.To) + Clearance;
        return after + width <= ruler.Frame.Right ? Label(after, middle, text, Ink.Late, more: SmallType)
            : before - width >= ruler.Left
                ? Box(before - width, middle - 5, width + 2, 10, Ink.Paper)
                    + Label(before, middle, text, Ink.Late, "end", SmallType)
            : "";
    }

    private sealed record FigureColumn(Column Column, double Width);
}
