using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>A sign of a chart and its meaning. It is drawn from a place on the left.</summary>
internal sealed record Key(string Text, Func<double, string> Draw);

/// <summary>The line of signs above a chart.</summary>
internal static class Legend
{
    public const double Middle = 20;

    private const double LineHeight = 22;

    /// <summary>The keys that are not null, on as many lines as they need; none if there is only one.</summary>
    public static Panel Of(Frame frame, Key?[] possible)
    {
        var keys = possible.OfType<Key>().ToArray();
        var (shapes, x, line) = (new List<string>(), frame.Margin, 0);
        foreach (var key in keys)
        {
            var width = (WidthOf(key.Text) * 0.95) + 40;
            (x, line) = x + width - 12 > frame.Width && x > frame.Margin ? (frame.Margin, line + 1) : (x, line);
            var shape = key.Draw(x) + Label(x + 20, Middle, key.Text, Ink.Faint);
            shapes.Add(line == 0 ? shape : $"<g transform=\"translate(0 {Pixels(line * LineHeight)})\">{shape}</g>");
            x += width;
        }

        return keys.Length <= 1 ? Panel.Space(8) : new(36 + (line * LineHeight), shapes);
    }

    /// <summary>Only the signs that some pieces can show. A ribbon has no room for marks.</summary>
    public static Panel OfJobs(Readout result, Ruler ruler, IEnumerable<int> pieces, bool withMarks, bool withArrows)
    {
        var inks = pieces.Select(at => Details.InkAt(result, at)).Distinct().ToArray();
        bool Marks(Func<Job, bool> has) => withMarks && pieces.Any(at => has(result.JobAt(at)));
        var families = Palette.Of(result).Families;
        var isAnyLate = pieces.Any(at => result.LatenessAt(at) is not null);
        Key?[] colours = families.Length > 0
            ?
            [
                .. families.Select(
                    family => Swatch(Labels.Cut(family.Name, 24), family.Ink, inks.Contains(family.Ink))),
                Swatch("Other", Ink.Support, inks.Contains(Ink.Support)),
                isAnyLate ? new("Late", x => Rows.Underline(new(x, x + 15), Middle, Ink.Late)) : null,
            ]
            :
            [
                Swatch(result.HasDueDates ? "On time" : "Job", Ink.Work, inks.Contains(Ink.Work)),
                Swatch("Late", Ink.Late, isAnyLate),
                Swatch($"No {result.Wording.Weight}", Ink.Support, inks.Contains(Ink.Support)),
            ];
        return Of(ruler.Frame,
        [
            .. colours,
            result.Changeovers.Count > 0 ? new("Changeover", x => Rows.Setup(new(x, x + 15), Middle, 11)) : null,
            withMarks && pieces.Any(at => result.LagAt(at) is not null)
                ? new("Must wait", x => Rows.Lag(new(x, x + 15), Middle))
                : null,
            withArrows ? new("Comes after", x => Arrows.Between(new(x, x + 4), Middle - 7, x + 15, Middle + 2)) : null,
            Marks(job => job.Duration == 0) ? new("Instant", x => Diamond(x + 9, Middle, Ink.Faint)) : null,
            Marks(job => job.Release > 0) ? new("Earliest start", x => Arrow(x + 14, Middle, Ink.Faint)) : null,
            Marks(job => job.Due is not null) ? new("Due", x => Pin(x + 10, Middle, 14, Ink.Faint)) : null,
            Marks(job => job.Deadline is not null) ? new("Deadline", x => Wall(x + 11, Middle, 14, Ink.Text)) : null,
            Pause(result),
            withMarks ? Absence(ruler, pieces.SelectMany(at => result.JobAt(at).Unavailable)) : null,
            .. DayMarks.Keys(result, ruler),
            withMarks && result.Problem.Horizon is { } end && ruler.Holds(end)
                ? new("Time is up", x => Rows.Horizon(x + 10, Middle - 7, Middle + 7))
                : null,
            withMarks && result.Phases.Count > 1 ? Phases("Phases") : null,
        ]);
    }

    public static Panel OfCourses(Readout result, Ruler ruler) => Of(
        ruler.Frame,
        [
            Swatch("At work", Ink.Course, true),
            new("Idle", x => Rows.Waiting(new(x, x + 15), Middle, 11)),
            Pause(result),
            Absence(ruler, result.Problem.Courses.SelectMany(course => course.Unavailable)),
            .. DayMarks.Keys(result, ruler),
        ]);

    public static Key Phases(string text) => new(text, x => PhaseBands.Band(new(x, x + 14), Middle - 7, Middle + 7));

    private static Key? Swatch(string text, Ink ink, bool shown) =>
        shown ? new(text, x => Bar(x, x + 15, Middle, 11, ink)) : null;

    private static Key? Absence(Ruler ruler, IEnumerable<Pause> pauses) =>
        ruler.Places(pauses).Any() ? new("Not available", x => Rows.Absence(new(x, x + 15), Middle, 13)) : null;

    private static Key? Pause(Readout result) =>
        result.Problem.Unavailable.Any(pause => pause.From < pause.To)
            ? new("Pause", x => Ruler.PauseBand(new(x, x + 14), Middle - 7, Middle + 7))
            : null;
}
