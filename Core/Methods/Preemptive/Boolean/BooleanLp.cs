using LanguageExt;

namespace OneMachine.Preemptive;

/// <summary>How much of one part of a job runs in one slot, in a solution of the relaxed Boolean model.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Part">The part, from 1.</param>
/// <param name="Slot">The slot, from 1. Idle time and pauses have no slots.</param>
/// <param name="Value">From 0 to 1.</param>
public sealed record Share(string Job, int Part, int Slot, decimal Value)
{
    /// <summary>Such as "a.2 in 8: 0.5", the same in every culture.</summary>
    public override string ToString() =>
        $"{Words.Plain(Job)}.{Words.Number(Part)} in {Words.Number(Slot)}: {Words.Number(Value)}";
}

/// <summary>The dimensions of a problem's Boolean model.</summary>
/// <param name="SlotLength">
/// The greatest time that divides the duration and every gap between releases within a busy period.
/// </param>
/// <param name="Parts">The parts of each job: its duration in slots.</param>
/// <param name="Slots">The slots in which the machine is busy.</param>
/// <param name="Variables">The Boolean variables: the slots that each part may take, over all parts.</param>
public sealed record BooleanSize(decimal SlotLength, long Parts, long Slots, Int128 Variables);

/// <summary>
/// Fomin and Goldengorin's Boolean model for preemptive jobs of one length: the steps that need no LP solver.
/// </summary>
/// <remarks>
/// It covers weighted completion time, weighted tardiness and weighted late jobs, with releases, deadlines and pauses.
/// </remarks>
public static class BooleanLp
{
    private const string Place = "method blp";

    /// <summary>The size of the model, without building it. O(n log n).</summary>
    /// <exception cref="FaultException">The model cannot state the problem.</exception>
    public static BooleanSize Size(Problem problem)
    {
        var instance = BooleanSearch.Scope.Admit(problem, Place).OrThrow();
        var grid = SlotGrid.Even(instance);
        return new(instance.TimeScale.ToDecimal(instance.Duration[0] / grid.Parts), grid.Parts, grid.Slots, grid.Size);
    }

    /// <summary>
    /// Algorithm 1: keeps the jobs whose shares are whole, and fits in the others in order of the last slot in which
    /// they may end.
    /// </summary>
    /// <returns>The schedule, or null if it misses a deadline.</returns>
    /// <exception cref="FaultException">
    /// The model cannot state the problem, or the shares do not assign the parts to the slots.
    /// </exception>
    public static Schedule? Algorithm1(Problem problem, IEnumerable<Share> shares) =>
        TryAlgorithm1(problem, shares).OrThrow().IfNoneUnsafe((Schedule?)null);

    /// <summary>As <see cref="Algorithm1"/>, with the faults as values.</summary>
    public static Validation<Fault, Option<Schedule>> TryAlgorithm1(Problem problem, IEnumerable<Share> shares) =>
        Round(problem, shares, rounding => rounding.ByLatestEnd());

    /// <summary>
    /// Algorithm 2: keeps the jobs whose shares are whole, and gives each other job the first of its possible ends that
    /// it can still meet.
    /// </summary>
    /// <returns>The schedule, or null if it misses a deadline.</returns>
    /// <exception cref="FaultException">
    /// The model cannot state the problem, or the shares do not assign the parts to the slots.
    /// </exception>
    public static Schedule? Algorithm2(Problem problem, IEnumerable<Share> shares) =>
        TryAlgorithm2(problem, shares).OrThrow().IfNoneUnsafe((Schedule?)null);

    /// <summary>As <see cref="Algorithm2"/>, with the faults as values.</summary>
    public static Validation<Fault, Option<Schedule>> TryAlgorithm2(Problem problem, IEnumerable<Share> shares) =>
        Round(problem, shares, rounding => rounding.ByEarliestEnd());

    /// <summary>
    /// The earliest-deadline construction: a schedule in which each job ends exactly at the given time. Durations may
    /// differ. O(n log n).
    /// </summary>
    /// <remarks>
    /// Each job's last part is put just before its end, and takes the smallest decimal place that the problem's times
    /// use.
    /// </remarks>
    /// <returns>The schedule, or null if none in whole parts has these ends.</returns>
    /// <exception cref="FaultException">
    /// The problem is not preemptive, has precedence or a duration of 0, or a time is missing or off its scale.
    /// </exception>
    public static Schedule? FromCompletionTimes(Problem problem, IReadOnlyDictionary<string, decimal> ends) =>
        TryFromCompletionTimes(problem, ends).OrThrow().IfNoneUnsafe((Schedule?)null);

    /// <summary>As <see cref="FromCompletionTimes"/>, with the faults as values.</summary>
    public static Validation<Fault, Option<Schedule>> TryFromCompletionTimes(
        Problem problem, IReadOnlyDictionary<string, decimal> ends) =>
        FixedEnds.Scope.Admit(problem, "completion times").Bind(instance => BooleanFaults.OfEnds(problem, ends)
            .OrElse(() => EndingAt(problem, [.. instance.Ids.Select(id => instance.TimeScale.ToUnits(ends[id]))])));

    /// <summary>The paper's grid for a whole problem, unless the model on it is too large to build.</summary>
    internal static Validation<Fault, SlotGrid> Grid(Weighted instance)
    {
        var grid = SlotGrid.Even(instance);
        return BooleanSearch.Fits(Int128.Max(grid.Size, grid.Slots))
            .Map(excess => new Fault(Place, excess.Clause, "Round the times to a coarser unit, or use fewer jobs."))
            .AsEnumerable().OrElse(() => grid);
    }

    /// <summary>The same for a problem that may be outside the model.</summary>
    internal static Validation<Fault, SlotGrid> Grid(Problem problem) =>
        BooleanSearch.Scope.Admit(problem, Place).Bind(Grid);

    private static Validation<Fault, Option<Schedule>> Round(
        Problem problem, IEnumerable<Share> shares, Func<Rounding, Plan> algorithm)
    {
        var given = shares.ToValueArray();
        CellValue ValueOf(Share share) =>
            new(problem.Index[share.Job], share.Part - 1, share.Slot - 1, (double)share.Value);
        var positive = given.Select(ValueOf).Where(value => value.Value > CellValue.Tolerance);
        Plan Rounded(SlotGrid grid) => algorithm(new(grid, [.. positive]));
        return Grid(problem)
            .Bind(grid => given.SelectMany(share => BooleanFaults.OfShare(problem, grid, share)).OrElse(() => grid))
            .Bind(grid => BooleanFaults.OfSums(problem, grid, given).OrElse(() => IfInTime(problem, Rounded(grid))));
    }

    // The objective plays no part. Ends may be so late that the problem's own cost is past the checker's arithmetic,
    // but a makespan never is.
    private static Option<Schedule> EndingAt(Problem problem, ImmutableArray<long> ends)
    {
        var uncosted = problem.WithObjective(Objective.Makespan);
        return IfInTime(uncosted, FixedEnds.PlanOf(uncosted.Instance.Assume<Compulsory>(), ends));
    }

    private static Option<Schedule> IfInTime(Problem problem, Plan? plan) =>
        plan?.MeetsDeadlines(problem.Instance) == true ? plan.ToCheckedSchedule(problem) : default(Option<Schedule>);
}
