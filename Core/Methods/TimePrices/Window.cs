namespace OneMachine.TimePricing;

/// <summary>The cells of a <see cref="PriceGrid"/> in which a job may end, and whether it may be skipped.</summary>
internal readonly record struct Window(int First, int Last, bool MaySkip)
{
    public int Count => Math.Max(0, Last - First + 1);

    public bool IsEmpty => Count == 0 && !MaySkip;

    /// <summary>Whether it leaves no choice.</summary>
    public bool IsFixed => Count + (MaySkip ? 1 : 0) == 1;

    /// <summary>The last choice. Skipping counts as the cell after the last.</summary>
    public int Latest => MaySkip ? Last + 1 : Last;

    public int Nearest(int cell) => Math.Clamp(cell, First, Latest);

    public Window From(int first) => this with { First = Math.Max(First, first) };

    /// <summary>The part in which the job runs, and ends by a cell.</summary>
    public Window UpTo(int last) => new(First, Math.Min(Last, last), MaySkip: false);
}
