using OneMachine.Output;
using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>Draws a result as an SVG image: the headline, and each <see cref="Section"/>.</summary>
/// <remarks>
/// The image has its own ground, so it is legible on any page, and turns dark when the reader prefers that. It has no
/// script and no ids.
/// </remarks>
internal static class Gantt
{
    private const int TitleCells = 84;

    /// <summary>
    /// The rules that highlight the row under the pointer, and that recolour a chart on a dark screen.
    /// </summary>
    public static string Style { get; } =
        ".om-item:hover .om-band{fill-opacity:.14}.om-item:hover{opacity:.85}"
        + "@media screen and (prefers-color-scheme:dark){"
        + string.Concat(Ink.All.Select(ink => $".om-{ink.Class}{{fill:{ink.Dark}}}"))
        + string.Concat(Ink.OfLines.Select(ink => $".om-{ink.Class}-line{{stroke:{ink.Dark}}}")) + "}";

    public static void Write(TextWriter writer, Readout result)
    {
        var (headline, frame) = (Headline.Of(result), Frame.Image);
        string?[] lead =
        [
            headline.Subtitle, .. headline.Facts.Select(fact => $"{fact}"), .. headline.Lead,
            .. result.Wording.Warnings.Take(Faults.Shown),
        ];
        Panel[] Titled(Section section) => [Panel.Space(18), Heading(section.Title, 14, 18), .. section.Panels];
        Panel[] panels =
        [
            Panel.Space(18),
            .. Labels.Wrap(headline.Title, TitleCells).Select(line => Heading(line, 18, 28)),
            Panel.Note(frame, lead.OfType<string>(), Ink.Text),
            .. Section.All(result, frame).SelectMany(Titled),
            Panel.Space(12),
            Panel.Note(frame, headline.SmallPrint, Ink.Faint),
            Panel.Space(16),
        ];
        Draw(writer, frame, headline.Title, panels);
    }

    /// <summary>
    /// Writes a stack of panels as one image. One in a page takes its style and its ground from there.
    /// </summary>
    public static void Draw(TextWriter writer, Frame frame, string title, Panel[] panels)
    {
        var (width, height) = (Pixels(frame.Width), Pixels(panels.Sum(panel => panel.Height)));
        var ground =
            $"<style>{Style}</style>\n<rect width=\"{width}\" height=\"{height}\" rx=\"8\" {Ink.Paper.Fill}/>\n";
        writer.Write(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"om-chart\" role=\"img\" aria-label=\"{Escape(title)}\" "
            + $"width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-family=\"{Fonts}\" "
            + $"font-size=\"12\">\n{(frame == Frame.Image ? ground : "")}");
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

    private static Panel Heading(string line, int size, double height)
    {
        var font = $" font-size=\"{Words.Number(size)}\" font-weight=\"600\"";
        return new(height, [Label(Frame.Image.Margin, 11, line, Ink.Text, more: font)]);
    }
}
