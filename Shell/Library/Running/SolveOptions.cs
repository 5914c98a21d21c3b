using OneMachine.Search;
using OneMachine.WhatIf;

namespace OneMachine;

/// <summary>How to solve, and when to stop. Every limit ends with the best schedule so far and a true bound.</summary>
public sealed record SolveOptions
{
    private readonly TimeSpan? timeLimit;

    /// <summary>The method's name; see <see cref="Solver.Methods"/>.</summary>
    public string Method { get; init => field = Given.NotNull(value); } = Solver.Auto;

    /// <summary>
    /// The longest that solving may take; it holds to within a second. By default 60 s, or none beside a
    /// <see cref="StepLimit"/>.
    /// </summary>
    public TimeSpan TimeLimit
    {
        get => timeLimit ?? (StepLimit is null ? TimeSpan.FromSeconds(60) : Timeout.InfiniteTimeSpan);
        init => timeLimit = value;
    }

    /// <summary>
    /// The megabytes within which this solve keeps its tables, whatever else the process holds. By default 4096, or
    /// half of what the runtime and its container allow if that is less.
    /// </summary>
    public int MemoryLimitMegabytes { get; init; } =
        (int)Math.Clamp(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2 >> 20, 1, Context.DefaultMegabytes);

    /// <summary>
    /// The most search steps to take. Unlike the other limits, this one ends at the same solution on every run.
    /// </summary>
    public long? StepLimit { get; init; }

    /// <summary>
    /// The most threads that may search at once; by default, one for each core. It changes how soon a result comes,
    /// never which.
    /// </summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// The ids, or unique names, of jobs that must come first, in this order. What each waits for must be listed before
    /// it.
    /// </summary>
    public IReadOnlyList<string> First { get; init => field = value.ToValueArray(); } = default(ValueArray<string>);

    /// <summary>
    /// An earlier order of job ids, to keep to where that costs nothing. Jobs may have come and gone. See
    /// <see cref="Solution.Revision"/>.
    /// </summary>
    public IReadOnlyList<string> Previous { get; init => field = value.ToValueArray(); } = default(ValueArray<string>);

    /// <summary>
    /// An earlier schedule, in this problem's times. It serves as <see cref="Previous"/>, and tells which times moved.
    /// </summary>
    public Schedule? PreviousSchedule { get; init; }

    /// <summary>
    /// The jobs that were to start before this time in <see cref="PreviousSchedule"/> keep their order and times.
    /// </summary>
    public decimal? Freeze { get; init; }

    /// <summary>
    /// A second objective, by which to choose among the best schedules. See <see cref="Solution.Then"/>.
    /// </summary>
    public Objective? Then { get; init; }

    /// <summary>Called on the solving caller's thread, at the first news and then a few times a second.</summary>
    public Action<Progress>? OnProgress { get; init; }

    /// <summary>
    /// Whether the solve has the process to itself, so that all growth of the process counts against its memory limit.
    /// </summary>
    internal bool OwnsProcess { get; init; }

    /// <summary>Whether faults name the command's flags, and not these properties.</summary>
    internal bool NamesFlags { get; init; }

    internal Request Request => new(First.ToValueArray(), Previous.ToValueArray(), PreviousSchedule, Freeze, Then);

    /// <summary>A fault of a what-if, with the options named as the caller knows them.</summary>
    internal Fault Named(Fault fault)
    {
        static string InCode(string text, string previous) => text
            .Replace("--first", $"{nameof(SolveOptions)}.{nameof(First)}", StringComparison.Ordinal)
            .Replace("--freeze", $"{nameof(SolveOptions)}.{nameof(Freeze)}", StringComparison.Ordinal)
            .Replace("--then", $"{nameof(SolveOptions)}.{nameof(Then)}", StringComparison.Ordinal)
            .Replace("--previous", $"{nameof(SolveOptions)}.{previous}", StringComparison.Ordinal);
        return NamesFlags ? fault
            : new(InCode(fault.Place, nameof(Previous)), fault.Cause, InCode(fault.Mend, nameof(PreviousSchedule)));
    }
}

/// <summary>Where a running search stands.</summary>
/// <param name="Objective">The cost of the best schedule so far; null before the first.</param>
/// <param name="LowerBound">A cost that no schedule beats.</param>
/// <param name="Elapsed">The time spent.</param>
public sealed record Progress(decimal? Objective, decimal LowerBound, TimeSpan Elapsed);
