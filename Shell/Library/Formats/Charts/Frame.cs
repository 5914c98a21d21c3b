namespace OneMachine.Charts;

/// <summary>
/// The width at which pictures are drawn, in pixels. A page holds several, and shows the one that fits.
/// </summary>
/// <param name="Name">The class by which a page shows or hides it.</param>
/// <param name="Width">The whole width.</param>
/// <param name="Margin">The part of it that is left empty on each side.</param>
/// <param name="LongestLabel">The most characters in the label of a row.</param>
internal sealed record Frame(string Name, double Width, double Margin, int LongestLabel)
{
    /// <summary>An image of its own.</summary>
    public static Frame Image { get; } = new("image", 1000, 24, 34);

    public static Frame Desk { get; } = new("desk", 1000, 2, 34);

    /// <summary>A tablet, or a sheet of paper.</summary>
    public static Frame Paper { get; } = new("paper", 680, 2, 24);

    public static Frame Phone { get; } = new("phone", 340, 2, 14);

    /// <summary>The last place at which to draw.</summary>
    public double Right => Width - Margin;
}
