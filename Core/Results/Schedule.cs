namespace OneMachine;

/// <summary>A job's unbroken turn on the machine. An interrupted job has several.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Start">When the turn starts.</param>
/// <param name="End">When it ends, and the next may start.</param>
public sealed record Piece(string Job, decimal Start, decimal End)
{
    /// <summary>The job and its times, the same in every culture.</summary>
    public override string ToString() => $"{Words.Plain(Job)} {Words.Number(Start)}..{Words.Number(End)}";
}

/// <summary>When each job runs.</summary>
/// <param name="Pieces">The turns on the machine; a solver gives them in time order.</param>
public sealed record Schedule(ValueArray<Piece> Pieces)
{
    /// <summary>The job ids in the order of their last pieces. O(n).</summary>
    public ValueArray<string> Order => Pieces.Select(piece => piece.Job).Reverse().Distinct().Reverse().ToValueArray();

    /// <summary>How often a job is set aside unfinished. O(n).</summary>
    public int Interruptions => Pieces.Count - Order.Count;

    /// <summary>
    /// A job's time, from its first start to its last end. O(n); <see cref="Solution.Rows"/> gives all jobs in one
    /// pass.
    /// </summary>
    /// <exception cref="FaultException">The schedule has no such job.</exception>
    public Piece this[string id] => Pieces.Where(piece => piece.Job == id).ToImmutableArray() is { IsEmpty: false } own
        ? new(id, own.Min(piece => piece.Start), own.Max(piece => piece.End))
        : throw new FaultException(
            [
                new(
                    Faults.AtJob(id),
                    "the schedule has no such job",
                    Words.Suggest(id ?? "", Order, "Use the id of one of its jobs.")),
            ]);

    /// <summary>The pieces in brackets.</summary>
    public override string ToString() => Pieces.ToString();
}
