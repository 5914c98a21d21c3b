using OneMachine.Output;

namespace OneMachine.Charts;

/// <summary>A stretch of time between two places on a chart.</summary>
internal readonly record struct Stretch(double From, double To);

/// <summary>
/// Maps the times <paramref name="From"/> to <paramref name="To"/> onto the pixels <paramref name="Left"/> to
/// <paramref name="Right"/>.
/// </summary>
internal sealed record Ruler(decimal From, decimal To, double Left, double Right)
{
    /// <summary>The picture that it lies in.</summary>
    public Frame Frame { get; init; } = Frame.Image;

    /// <summary>The place of a time; a time beyond either end is put at that end.</summary>
    public double X(decimal time) =>
        Left + ((Right - Left) * (double)(Math.Clamp(time, From, To) - From) / (double)(To - From));

    public bool Holds(decimal time) => From <= time && time <= To;

    public Stretch Place(decimal start, decimal end) => new(X(start), X(end));

    /// <summary>
    /// The least round number that is at least a positive length: one of the mantissas, which end in 10, times a power
    /// of ten.
    /// </summary>
    public static decimal Round(decimal length, params decimal[] mantissas)
    {
        var power = (decimal)Math.Pow(10, Math.Floor(Math.Log10((double)length)));
        return mantissas.Select(mantissa => mantissa * power).FirstOrDefault(round => round >= length, 10 * power);
    }

    /// <summary>
    /// Joins stretches, given from left to right, that the eye could not part; this bounds a chart's size.
    /// </summary>
    public static IEnumerable<Stretch> Joined(IEnumerable<Stretch> stretches)
    {
        Stretch? open = null;
        foreach (var next in stretches)
        {
            if (open is { } last && next.From - last.To >= 1)
            {
                yield return last;
                open = null;
            }

            open = next with { From = open?.From ?? next.From };
        }

        if (open is { } final)
        {
            yield return final;
        }
    }

    public static string PauseBand(Stretch stretch, double top, double bottom) =>
        Markup.Box(
            stretch.From,
            top,
            Math.Max(1, stretch.To - stretch.From),
            bottom - top,
            Ink.Support,
            " fill-opacity=\"0.2\"");

    /// <summary>
    /// Bands for the machine's pauses on this ruler, but for boundaries. O(log pauses + those on it).
    /// </summary>
    public IEnumerable<string> Pauses(Instance instance, double top, double bottom)
    {
        var (pauses, scale) = (instance.Pauses, instance.TimeScale);
        var first = Bisection.First(pauses.Length, u => scale.ToDecimal(pauses[u].To) > From);
        var end = Bisection.First(pauses.Length, u => scale.ToDecimal(pauses[u].From) >= To);
        var places = Enumerable.Range(first, Math.Max(0, end - first)).Where(u => pauses[u].From < pauses[u].To)
            .Select(u => Place(scale.ToDecimal(pauses[u].From), scale.ToDecimal(pauses[u].To)));
        return Joined(places).Select(stretch => PauseBand(stretch, top, bottom));
    }

    /// <summary>The places of some pauses and their repeats, each a pixel or more from the one before.</summary>
    public IEnumerable<Stretch> Places(IEnumerable<Pause> pauses)
    {
        var pixel = (To - From) / (decimal)(Right - Left);
        IEnumerable<Stretch> Repeats(Pause pause)
        {
            for (var met = pause.MetBy(From, To); met is not null; met = pause.MetBy(met.To + pixel, To))
            {
                yield return Place(met.From, met.To);
            }
        }

        return pauses.Where(pause => pause.From < pause.To).SelectMany(Repeats);
    }

    /// <summary>The height of the labels that <see cref="Axis"/> puts above its lines.</summary>
    public static double AxisHeight(TimeAxis axis) => Ticks.HasTwoLines(axis) ? 35 : 20;

    /// <summary>Lines at the marked times, under their labels.</summary>
    public IEnumerable<string> Axis(TimeAxis axis, double top, double bottom, string prefix = "") =>
        Ticks.Of(this, axis).Select(tick => Markup.Box(X(tick.Time) - 0.5, top, 1, bottom - top, Ink.Rule))
            .Concat(Labels(axis, top, prefix));

    /// <summary>
    /// The marked times, just above a line: as dates, as times of day under their dates, or as numbers.
    /// </summary>
    public IEnumerable<string> Labels(TimeAxis axis, double line, string prefix = "")
    {
        string Label(Tick tick, double above, string text) =>
            text == "" ? "" : Markup.Label(X(tick.Time), line - above, text, Ink.Faint, "middle", Markup.SmallType);
        string Time(Tick tick) => Prose.Clock(axis.FirstDay(tick.Time)) is { Length: > 0 } clock ? clock
            : prefix + Prose.Grouped(tick.Time);
        return Ticks.Of(this, axis).Select(tick => Ticks.HasTwoLines(axis)
            ? Label(tick, 10, Time(tick)) + Label(tick, 25, tick.Date)
            : Label(tick, 10, axis.StartDate(To) is null ? Time(tick) : tick.Date));
    }
}
