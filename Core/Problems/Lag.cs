using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace OneMachine;

/// <summary>
/// The least time from one job's end to another's start, as for paint to dry. Other jobs may run meanwhile.
/// </summary>
/// <param name="From">The id of the job that comes first.</param>
/// <param name="To">The id of the job that waits.</param>
/// <param name="Duration">The wait.</param>
public sealed record Lag(string From, string To, decimal Duration)
{
    /// <summary>
    /// Whether the duration is in wall-clock hours, which run through the time off of the problem's time axis.
    /// </summary>
    public bool IsElapsed { get; init; }

    /// <summary>An elapsed wait to the nearest second, so that 20 minutes are no less exact than an hour.</summary>
    internal decimal Seconds => IsElapsed ? Math.Round(Duration * 3600) : 0;

    /// <summary>States a wait in wall-clock hours.</summary>
    public static Lag Elapsed(string from, string to, decimal hours) => new(from, to, hours) { IsElapsed = true };

    [SuppressMessage("Style", "IDE0051", Justification = "The record's own ToString calls it.")]
    private bool PrintMembers(StringBuilder text) => RecordText.Print(
        text, [(nameof(From), From), (nameof(To), To), (nameof(Duration), Duration)],
        (nameof(IsElapsed), IsElapsed ? true : null));
}
