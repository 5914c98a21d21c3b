namespace OneMachine.Search;

/// <summary>
/// All that a search is given: what is known so far, a meter of work, its memory, and what the shell lends.
/// </summary>
/// <param name="MemoryBytes">The memory within which it should size its tables.</param>
internal sealed record Context(long MemoryBytes)
{
    public const int DefaultMegabytes = 4096;

    /// <summary>The default memory, and nothing from outside.</summary>
    public static Context Pure { get; } = new((long)DefaultMegabytes << 20);

    /// <summary>
    /// The best schedule and bound of all searches of this instance, as the present round of turns began.
    /// </summary>
    public Standing Known => Latest();

    public Meter Meter { get; init; } = Meter.Usual;

    /// <summary>Runs independent pieces of work, on several cores if the shell lends them.</summary>
    public IParallelMap Parallel { get; init; } = ParallelMap.Sequential;

    /// <summary>Solves a program without its integrality, in floating point.</summary>
    public Func<LinearProgram, Report> Lp { get; init; } = _ => Missing("a linear programming solver");

    /// <summary>
    /// Solves a program in 64-bit integers, lazily. Methods reach it through <see cref="IntegerSearch"/>.
    /// </summary>
    /// <remarks>A missing solver reports a failure, so a method should first give its own schedule and bound.</remarks>
    public Func<ConstraintProgram, IEnumerable<Report>> CpSat { get; init; } = _ => [Missing("the CP-SAT solver")];

    private Func<Standing> Latest { get; init; } = () => new(null, long.MinValue);

    /// <summary>The context of a search that starts from this, and hears from no other.</summary>
    public Context Knowing(Standing known) => this with { Latest = () => known };

    /// <summary>The context for a search of another instance, of which nothing is known.</summary>
    public Context For(Instance other) => Knowing(Standing.Start(other));

    /// <summary>A search that takes <see cref="Turns"/> in this context, and so hears from the others.</summary>
    public Contender<Standing, Step> Contender(Func<Context, IEnumerable<Step>> search, Claim? claim = null) =>
        new(latest => search(this with { Latest = latest }), claim);

    private static Report.Failed Missing(string solver) =>
        new(
            $"going further needs {solver}, which a pure search does not have; call Solve, "
                + "from the OneMachine package");
}
