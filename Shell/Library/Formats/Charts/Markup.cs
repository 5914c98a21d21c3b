using System.Globalization;

namespace OneMachine.Charts;

/// <summary>
/// A colour on a light ground, with the class through which the style sheet changes it on a dark one.
/// </summary>
internal sealed record Ink(string Class, string Light, string Dark)
{
    // Blue, vermilion, green and purple are from Okabe and Ito's palette, which stays distinct in every common colour
    // blindness.
    public static Ink Work { get; } = new("work", "#0072b2", "#56b4e9");

    public static Ink Late { get; } = new("late", "#c75400", "#f0923b");

    public static Ink Course { get; } = new("course", "#008a65", "#2fc49b");

    public static Ink Setup { get; } = new("setup", "#b8568d", "#e09bc2");

    public static Ink Support { get; } = new("support", "#6b7683", "#a3adb9");

    public static Ink Black { get; } = new("black", "#24282e", "#565e69");

    public static Ink Paper { get; } = new("paper", "#ffffff", "#16191e");

    public static Ink Text { get; } = new("text", "#1c2127", "#e8ebef");

    public static Ink Faint { get; } = new("faint", "#5b6571", "#a0aab6");

    public static Ink Rule { get; } = new("rule", "#e2e6ea", "#2e343c");

    /// <summary>The ground of the row under the pointer.</summary>
    public static Ink Band { get; } = new("band", "#5b6571", "#a0aab6");

    public static Ink[] All { get; } = [Work, Late, Course, Setup, Support, Black, Paper, Text, Faint, Rule, Band];

    /// <summary>The inks in which lines are drawn.</summary>
    public static Ink[] OfLines { get; } = [Work, Support, Faint];

    /// <summary>The attributes of a shape in this colour. They need no style sheet, which some viewers strip.</summary>
    public string Fill { get; } = $"class=\"om-{Class}\" fill=\"{Light}\"";
}

/// <summary>
/// SVG elements as text. A shape is filled or stroked, never both, so that one rule for each ink recolours a chart.
/// </summary>
internal static class Markup
{
    /// <summary>A generous guess at the width of a character cell of the chart's 12-pixel type.</summary>
    public const double CellWidth = 6.8;

    public const string SmallType = " font-size=\"11\"";

    public const string Fonts = "system-ui, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";

    /// <summary>Users' text as XML or HTML text, without the characters that XML forbids.</summary>
    public static string Escape(string text) =>
        System.Security.SecurityElement.Escape(Words.Plain(text)).Replace('\uFFFE', '\uFFFD')
            .Replace('\uFFFF', '\uFFFD');

    public static string Pixels(double value) => Math.Round(value, 1).ToString(CultureInfo.InvariantCulture);

    public static double WidthOf(string text) => Output.Labels.Width(Words.Plain(text)) * CellWidth;

    public static string Box(double x, double y, double width, double height, Ink ink, string more = "") =>
        $"<rect x=\"{Pixels(x)}\" y=\"{Pixels(y)}\" width=\"{Pixels(width)}\" height=\"{Pixels(height)}\" "
        + $"{ink.Fill}{more}/>";

    /// <summary>
    /// A bar between two places, centred on a line. It ends a little short, to part it from the next, but never
    /// vanishes.
    /// </summary>
    public static string Bar(double from, double to, double middle, double height, Ink ink, string more = "") =>
        Box(from, middle - (height / 2), Math.Max(2, to - from - 0.8), height, ink, $" rx=\"2\"{more}");

    /// <summary>A line along a path, in one of <see cref="Ink.OfLines"/>.</summary>
    public static string Line(string path, Ink ink, double width, string more = "") =>
        $"<path d=\"{path}\" fill=\"none\" class=\"om-{ink.Class}-line\" stroke=\"{ink.Light}\" "
        + $"stroke-width=\"{Pixels(width)}\"{more}/>";

    /// <summary>The mark of a job that takes no time.</summary>
    public static string Diamond(double x, double middle, Ink ink) =>
        $"<path d=\"M{Pixels(x)} {Pixels(middle - 5)}l5 5-5 5-5-5z\" {ink.Fill}/>";

    /// <summary>The mark of a release: it points at the time from the left.</summary>
    public static string Arrow(double x, double middle, Ink ink) =>
        $"<path d=\"M{Pixels(x)} {Pixels(middle)}l-6-4v8z\" {ink.Fill}/>";

    /// <summary>The mark of a due date: a pin, whose head tells it from a deadline's wall.</summary>
    public static string Pin(double x, double middle, double height, Ink ink) =>
        $"<path d=\"M{Pixels(x - 3.5)} {Pixels(middle - (height / 2))}"
        + $"h7l-2.9 4v{Pixels(height - 4)}h-1.2v{Pixels(4 - height)}z\" {ink.Fill}/>";

    /// <summary>The mark of a deadline: a closing bracket.</summary>
    public static string Wall(double x, double middle, double height, Ink ink) =>
        $"<path d=\"M{Pixels(x - 3)} {Pixels(middle - (height / 2))}"
        + $"h5v{Pixels(height)}h-5v-1.5h3v{Pixels(3 - height)}h-3z\" {ink.Fill}/>";

    /// <summary>A line of text, centred on <paramref name="middle"/>; the anchor is start, middle or end.</summary>
    public static string Label(
        double x, double middle, string text, Ink ink, string anchor = "start", string more = "") =>
        $"<text x=\"{Pixels(x)}\" y=\"{Pixels(middle + 4)}\" {ink.Fill}"
        + $"{(anchor == "start" ? "" : $" text-anchor=\"{anchor}\"")}{more}>{Escape(text)}</text>";

    /// <summary>Shapes that show lines of detail on hover.</summary>
    public static string Hover(IEnumerable<string?> details, IEnumerable<string> shapes) =>
        $"<g class=\"om-item\"><title>{string.Join("&#10;", details.OfType<string>().Select(Escape))}</title>"
        + $"{string.Concat(shapes)}</g>";
}
