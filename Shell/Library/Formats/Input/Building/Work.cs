namespace OneMachine.Input;

/// <summary>The work of each row that is a job, in the problem's unit.</summary>
internal sealed class Work(Mapping mapping, Times times)
{
    private readonly Durations stated = times.Durations;

    // Where the only durations are those that remain, progress is already taken off them.
    private readonly ByRow<Amount> progress = mapping.Columns[Field.Duration]?.Field == Field.Remaining
        ? ByRow<Amount>.None
        : mapping.Selection.Work.Progress;

    // An elapsed duration is added to the lags before it, so those must be elapsed too, and its start bind nothing.
    private readonly HashSet<int> tangled = !times.Durations.Whole.Distinct.Any(time => time?.IsElapsed == true) ? [] :
    [
        .. from link in mapping.Links
           let lag = times.Lags.GetValueOrDefault(link.Link)
           let isSimple = link.Link.Kind == LinkKind.FinishToStart && !(lag?.Value < 0) && lag?.IsShare != true
           let waitsAtWork = lag is { IsElapsed: false }
               || times.Waits[link.Earlier] is { IsElapsed: false, Value: > 0 }
           from end in (int[])(!isSimple ? [link.Earlier, link.Later] : waitsAtWork ? [link.Later] : [])
           from row in mapping.Outline.Leaves(end)
           select row,
    ];

    /// <summary>Whether some job only lets time pass.</summary>
    public bool HasElapsed => stated.Whole.Distinct.Any(time => time?.IsElapsed == true);

    public static Noted<Work> Of(Mapping mapping, Times times)
    {
        var (work, columns) = (new Work(mapping, times), mapping.Columns);
        var begun = columns[Field.Remaining] is null && columns[Field.Progress] is null ? [] : mapping.Selection.Jobs
            .Where(row => times.Durations.Whole[row] is not null && work.Rest(row) != work.Whole(row)).ToArray();
        var elapsed = (work.HasElapsed ? mapping.Selection.Jobs : [])
            .Where(row => times.Durations.Whole[row]?.IsElapsed == true)
            .ToLookup(row => work.Elapsed(row) is not null);
        var option = mapping.Settings.Names.IncludeDone;
        return Noted.Of(
            work,
            begun.Length == 0 ? null
                : $"Only the work that is left is planned for {mapping.Captions(begun)}; {option} plans it all.",
            !elapsed.Contains(true) ? null : "An elapsed duration runs through time off and beside other jobs, "
                + $"and the plan shows its end: {mapping.Captions(elapsed[true])}.",
            !elapsed.Contains(false) ? null : $"{BindingColumns.Prefix}beside preemption, or links that are not plain, "
                + $"an elapsed duration counts as work: {mapping.Captions(elapsed[false])}.",
            columns[Field.Setup] is { } own
                ? $"{own.Title} is added to each job's duration, whatever job comes before."
                : null);
    }

    /// <summary>Its duration, done or not.</summary>
    public decimal Whole(int row) => stated.Whole[row] is { } time ? times.Units.Convert(time) : 0;

    /// <summary>The part of its duration that is done.</summary>
    public decimal Done(int row) => Math.Max(Whole(row) - Rest(row), 0);

    public bool HasBegun(int row) => Done(row) > 0;

    /// <summary>Whether its progress or its status says that it is under way.</summary>
    public bool IsInProgress(int row) => !mapping.Settings.Options.IncludeDone && (HasBegun(row)
        || mapping.Selection.Work.Progress[row]?.Value > 0
        || Array.Exists(
            mapping.Columns.Of(Field.Status), column => StatusText.HasBegun(mapping.Table.Rows[row][column])));

    /// <summary>
    /// The hours of the wall clock that are left of a job that only lets time pass; null for any other.
    /// </summary>
    public decimal? Elapsed(int row) =>
        stated.Whole[row] is not { IsElapsed: true, Value: > 0 } whole || tangled.Contains(row)
            || mapping.Settings.Options.Preemptive == true
            ? null
        : stated.Remaining[row] is { } rest ? times.Units.WallHours(rest)
        : Units.Round(times.Units.WallHours(whole) * (1 - (progress[row]?.Value ?? 0)));

    /// <summary>What is to be planned: the rest of its duration, and its own set-up unless it has begun.</summary>
    public decimal Left(int row) => Elapsed(row) is not null ? 0
        : stated.OwnSetups[row] is { } setup && !HasBegun(row) && Rest(row) >= 0
            ? Rest(row) + times.Units.Convert(setup)
            : Rest(row);

    private decimal Rest(int row) => stated.Remaining[row] is { } rest ? times.Units.Convert(rest)
        : progress[row] is { Value: > 0 } share ? Units.Round(Whole(row) * (1 - share.Value))
        : Whole(row);
}
