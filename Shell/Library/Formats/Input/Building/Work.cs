namespace OneMachine.Input;

/// <summary>The work of each row that is a job, in the problem's unit.</summary>
internal sealed class Work(Mapping mapping, Times times)
{
    private readonly Durations stated = times.Durations;

    // Where the only durations are those that remain, progress is already taken off them.
    private readonly ByRow<Amount> progress = mapping.Columns[Field.Duration]?.Field == Field.Remaining
        ? ByRow<Amount>.None
        : mapping.Selection.Work.Progress;

    public static Noted<Work> Of(Mapping mapping, Times times)
    {
        var (work, columns) = (new Work(mapping, times), mapping.Columns);
        var begun = columns[Field.Remaining] is null && columns[Field.Progress] is null ? [] : mapping.Selection.Jobs
            .Where(row => times.Durations.Whole[row] is not null && work.Rest(row) != work.Whole(row)).ToArray();
        var option = mapping.Settings.Names.IncludeDone;
        return Noted.Of(
            work,
            begun.Length == 0 ? null
                : $"Only the work that is left is planned for {mapping.Captions(begun)}; {option} plans it all.",
            columns[Field.Setup] is { } own ? $"{own.Title} is added to each job's duration, whatever job comes before." : null);
    }

    /// <summary>Its duration, done or not.</summary>
    public decimal Whole(int row) => stated.Whole[row] is { } time ? times.Units.Convert(time) : 0;

    /// <summary>The part of its duration that is done.</summary>
    public decimal Done(int row) => Math.Max(Whole(row) - Rest(row), 0);

    public bool HasBegun(int row) => Done(row) > 0;

    /// <summary>What is to be planned: the rest of its duration, and its own set-up unless it has begun.</summary>
    public decimal Left(int row) => stated.OwnSetups[row] is { } setup && !HasBegun(row) && Rest(row) >= 0 ? Rest(row) + times.Units.Convert(setup) : Rest(row);

    private decimal Rest(int row) => stated.Remaining[row] is { } rest ? times.Units.Convert(rest)
        : progress[row] is { Value: > 0 } share ? Units.Round(Whole(row) * (1 - share.Value))
        : Whole(row);
}
