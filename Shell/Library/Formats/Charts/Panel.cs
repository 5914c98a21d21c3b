namespace OneMachine.Charts;

/// <summary>A horizontal part of a chart, drawn from its own top at 0. A chart is a stack of these.</summary>
internal sealed record Panel(double Height, IEnumerable<string> Shapes)
{
    /// <summary>Lines of small print.</summary>
    public static Panel Note(Frame frame, IEnumerable<string> sentences, Ink ink)
    {
        const double LineHeight = 18;
        var cells = (int)((frame.Right - frame.Margin) / Markup.CellWidth);
        var lines = sentences.SelectMany(sentence => Output.Labels.Wrap(sentence, cells)).ToArray();
        return new(
            lines.Length * LineHeight,
            lines.Select((line, k) => Markup.Label(frame.Margin, (k + 0.5) * LineHeight, line, ink)));
    }

    public static Panel Space(double height) => new(height, []);
}
