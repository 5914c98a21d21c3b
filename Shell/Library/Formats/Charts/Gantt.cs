using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>Draws a result as an SVG image: the headline, and each <see cref="Section"/>.</summary>
/// <remarks>The image has its own ground, so it is legible on any page, and turns dark when the reader prefers that. It has no script and no ids.</remarks>
internal static class Gantt
{
    private const int TitleCells = 84;

    /// <summary>The rules that highlight the row under the pointer, and that recolour a chart on a dark screen.</summary>
    public static string Style { get; } =
        ".om-item:hover .om-band{fill-opacity:.14}.om-item:hover{opacity:.85}@media screen and (prefers-color-scheme:dark){"
        + string.Concat(Ink.All.Select(ink => $".om-{ink.Class}{{fill:{ink.Dark}}}"))
        + string.Concat(Ink.OfLines.Select(ink => $".om-{ink.Class}-line{{stroke:{ink.Dark}}}")) + "}";

    public static void Write(TextWriter writer, Readout result)
    {
        var headline = Headline.Of(result);
        Panel[] panels =
        [
            Panel.Space(18),
            .. Labels.Wrap(headline.Title, TitleCells).Select(line => Heading(line, 18, 28)),
            Panel.Note([.. headline.Lead, .. result.Wording.Warnings.Take(Faults.Shown)], Ink.Text),
            Panel.Space(4),
            Panel.Note(headline.SmallPrint, Ink.Faint),
            .. Section.All(result).SelectMany(section => (Panel[])[Panel.Space(18), Heading(section.Title, 14, 18), .. section.Panels]),
            Panel.Space(20),
        ];
        Draw(writer, headline.Title, panels, standsAlone: true);
    }

    /// <summary>Writes a stack of panels as one image. One that does not stand alone takes its style and its ground from the page.</summary>
    public static void Draw(TextWriter writer, string title, Panel[] panels, bool standsAlone)
    {
        var (width, height) = (Pixels(Panel.Width), Pixels(panels.Sum(panel => panel.Height)));
        writer.Write(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"om-chart\" role=\"img\" aria-label=\"{Escape(title)}\" "
            + $"width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-family=\"{Fonts}\" font-size=\"12\">\n"
            + (standsAlone ? $"<style>{Style}</style>\n<rect width=\"{width}\" height=\"{height}\" rx=\"8\" {Ink.Paper.Fill}/>\n" : ""));
        var top = 0.0;
        foreach (var panel in panels)
        {
            if (string.Join('\n', panel.Shapes.Where(shape => shape != "")) is { Length: > 0 } shapes)
            {
                writer.Write($"<g transform=\"translate(0 {Pixels(top)})\">\n{shapes}\n</g>\n");
            }

            top += panel.Height;
        }

        writer.Write("</svg>\n");
    }

    private static Panel Heading(string line, int size, double height) =>
        new(height, [Label(Panel.Margin, 11, line, Ink.Text, more: $" font-size=\"{Words.Number(size)}\" font-weight=\"600\"")]);
}
