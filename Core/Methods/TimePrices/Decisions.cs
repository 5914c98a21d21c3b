namespace OneMachine.TimePricing;

/// <summary>A job, and the last cell of the first part of its window.</summary>
internal readonly record struct WindowCut(int Job, int Cell);

/// <summary>The yes-or-no questions in an instance: which jobs to skip, and which fees to pay.</summary>
/// <remarks>Once all are answered, the rest is weighted tardiness, for which other methods are far stronger.</remarks>
internal static class Decisions
{
    private const Features Allowed =
        Features.Precedence | Features.Releases | Features.Deadlines | Features.Lags | Features.Optional;

    /// <summary>Whether the instance is such, and is not weighted tardiness already.</summary>
    public static bool Suit(Selectable instance) => instance.Features.IsWithin(Allowed) && !instance.Preemptive
        && instance.Costs.Shape.IsWithin(CostShapes.NeverFalling) && instance.As<Hinged>() is null;

    /// <summary>The cuts that would answer the questions which some windows leave open.</summary>
    public static IEnumerable<WindowCut> Open(Selectable instance, ImmutableArray<Window> windows) =>
        from job in instance.Jobs
        let window = windows[job]
        let fees = instance.Costs.Curves[job].Breakpoints.Where(bend => bend.Jump > 0).Select(bend => bend.After)
        from cell in fees.Where(after => after < window.Last).Concat(window.MaySkip ? [window.Last] : [])
        where cell >= window.First
        select new WindowCut(job, (int)cell);

    /// <summary>A search of all schedules that give the same answers as some ends. A skipped job has none.</summary>
    public static IEnumerable<Step> Steps(Selectable instance, Func<int, long?> endOf, Solve solve, Context context)
    {
        ImmutableArray<int> running = [.. instance.Jobs.Where(job => endOf(job) is not null)];
        IEnumerable<Breakpoint> Fees(int job, bool arePaid) => instance.Costs.Curves[job].Breakpoints
            .Where(bend => bend.Jump > 0 && (bend.After < endOf(job)) == arePaid);
        Int128 FixedCost(int job) => endOf(job) is null ? instance.Costs.Skip(job)!.Value
            : instance.Costs.Curves[job].Constant + Fees(job, arePaid: true).Total(fee => fee.Jump);
        var fixedCost = instance.Jobs.Total(FixedCost);
        if (running.IsEmpty)
        {
            return [new Step.Found(Plan.Of(instance, [])), new Step.Bounded(fixedCost)];
        }

        // Each further rate of a job is paid by a new one that takes no time, and follows it.
        ImmutableArray<(int Place, Curve Curve)> rates =
        [
            .. from place in Enumerable.Range(0, running.Length)
               from bend in instance.Costs.Curves[running[place]].Breakpoints
               where bend.Rate > 0
               select (place, Curve.Hinge(bend.Rate, bend.After)),
        ];
        var chosen = instance.Only(running).WithNewJobs(rates.Length)
            .WithArcs(rates.Select((rate, at) => (rate.Place, running.Length + at)));
        var horizon = chosen.Horizon();
        long Deadline(int job) => Fees(job, arePaid: false).Select(fee => fee.After).Append(instance.Deadline[job])
            .Where(date => date < horizon).Append(Instance.Never).Min();
        var rest = chosen.With(deadline: [.. running.Select(Deadline), .. rates.Select(_ => Instance.Never)])
            .WithCurves(place => place < running.Length
                ? Curve.Linear(instance.Costs.Curves[running[place]].Slope)
                : rates[place - running.Length].Curve);

        Plan Whole(Plan plan) =>
            Plan.InOrder(instance, plan.Jobs.Where(place => place < running.Length).Select(place => running[place]));
        var steps = solve(rest, context with { MemoryBytes = context.MemoryBytes / 2 });
        return steps.SelectMany<Step, Step>(step => step switch
        {
            Step.Found(var plan) => [new Step.Found(Whole(plan))],
            Step.Bounded(var bound) => [new Step.Bounded(fixedCost + bound)],
            Step.Proven(var plan) => [new Step.Found(Whole(plan)), new Step.Bounded(fixedCost + plan.Cost)],
            _ => [step],
        });
    }
}
