namespace OneMachine.Preemptive;

/// <summary>
/// A candidate schedule with its verdict from an <see cref="Analysis"/>: it has either weights or dominators.
/// </summary>
/// <param name="Number">Its place, from 1, in <see cref="Branching.Candidates"/>.</param>
/// <param name="Schedule">The schedule.</param>
/// <param name="Ends">When each job ends, in the order of <see cref="Analysis.Jobs"/>.</param>
/// <param name="Weights">For a member of OPT, weights under which it is optimal, in the same order.</param>
/// <param name="Dominators">
/// For any other, schedules whose mix costs no more than it does, under all weights in that order.
/// </param>
public sealed record Candidate(
    int Number,
    Schedule Schedule,
    ValueArray<decimal> Ends,
    ValueArray<WeightRange> Weights,
    ValueArray<Dominator> Dominators)
{
    /// <summary>Whether it belongs to OPT: some rising positive weights make it the only optimum.</summary>
    public bool IsInOpt => Dominators.Count == 0;

    /// <summary>The number, the ends and the verdict.</summary>
    public override string ToString() =>
        $"#{Words.Number(Number)} ends {Ends}: {(IsInOpt ? $"optimal for {Weights}" : $"dominated by {Dominators}")}";
}

/// <summary>
/// A job's weight, and how far it may move, alone and without passing another weight, while a schedule stays optimal.
/// </summary>
/// <param name="Job">The job's id.</param>
/// <param name="Weight">The weight.</param>
/// <param name="Least">The least that it may be.</param>
/// <param name="Most">The most that it may be; null if there is no limit.</param>
public sealed record WeightRange(string Job, Fraction Weight, Fraction Least, Fraction? Most)
{
    /// <summary>The job, its weight and the range.</summary>
    public override string ToString() => $"{Words.Plain(Job)} {Weight} ({Least}..{Most})";
}

/// <summary>A candidate's part in a mix of schedules.</summary>
/// <param name="Number">The candidate's number.</param>
/// <param name="Part">Its part; a mix's parts total 1.</param>
public sealed record Dominator(int Number, Fraction Part)
{
    /// <summary>The part and the number.</summary>
    public override string ToString() => $"{Part} of #{Words.Number(Number)}";
}
