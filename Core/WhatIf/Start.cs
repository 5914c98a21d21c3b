using LanguageExt;

namespace OneMachine.WhatIf;

/// <summary>The jobs with which every schedule must start: those that are frozen, and then those put first.</summary>
/// <param name="Instance">The instance in which they must run, the frozen ones at their times.</param>
/// <param name="Jobs">The jobs, in order.</param>
/// <param name="FrozenCount">How many of them are frozen.</param>
internal sealed record Start(Selectable Instance, ImmutableArray<int> Jobs, int FrozenCount)
{
    private const string Place = "--freeze";

    /// <summary>The instance with the arcs that put these jobs first.</summary>
    public Selectable Pinned => Instance.WithArcs(Pinning.Arcs(Instance, Jobs));

    public ValueArray<string> FrozenIds => Instance.IdsOf(Jobs[..FrozenCount]);

    public ValueArray<string> FirstIds => Instance.IdsOf(Jobs[FrozenCount..]);

    public static Validation<Fault, Start> Of(Problem problem, Selectable instance, Request request) =>
        from frozen in Frozen(problem, instance, request)
        from jobs in Pinning.Jobs(problem, frozen, request.First)
        select new Start(
            AtTheirTimes(problem, instance, frozen, request.PreviousSchedule).Requiring(jobs), jobs, frozen.Length);

    // Work in progress goes first. Whatever a frozen job has come to wait for goes before it, and is frozen too.
    private static Validation<Fault, ImmutableArray<int>> Frozen(Problem problem, Selectable instance, Request request)
    {
        if (request.Freeze is not { } until)
        {
            return ImmutableArray<int>.Empty;
        }

        var due = request.PreviousSchedule?.Pieces.Where(piece => piece.Start < until).OrderBy(piece => piece.Start)
            ?? Enumerable.Empty<Piece>();
        var ids = due.Select(piece => piece.Job).Union(problem.Wording.InProgress).Where(id => problem.Index[id] >= 0);
        var begun = new IdIndex(problem.Wording.InProgress);
        ImmutableArray<int> jobs = [.. ids.OrderBy(id => begun[id] < 0).Select(id => problem.Index[id])];
        return request.PreviousSchedule is null
            ? new Fault(
                Place,
                "it needs the times of a previous plan",
                "Give --previous a result that has times, not a bare order.")
            : until < 0 ? new Fault(Place, "it lies before the start", "Give a time or date from the start on.")
            : instance.Features.Has(Features.Preemption)
                ? new Fault(
                    Place,
                    "it does not apply to jobs that may be interrupted",
                    "Let the jobs run whole, or use --first.")
            : instance.Graph.AfterTheirAncestors(jobs);
    }

    // A frozen job starts when it was to, or as soon after as a longer job before it or a new date allows.
    private static Selectable AtTheirTimes(
        Problem problem, Selectable instance, ImmutableArray<int> frozen, Schedule? previous)
    {
        if (frozen.IsEmpty)
        {
            return instance;
        }

        var (begun, unit) = (new IdIndex(problem.Wording.InProgress), instance.TimeScale.Unit);
        var planned = previous!.Pieces.Where(piece => begun[piece.Job] < 0).ToLookup(piece => piece.Job);
        long Earliest(int job)
        {
            var start = planned[instance.Ids[job]].Select(piece => piece.Start).DefaultIfEmpty().Min();
            return Math.Max(
                instance.Release[job], (long)Math.Ceiling(Math.Clamp(start, 0, Limits.Total * unit) / unit));
        }

        var released = instance.With(release: [.. instance.Jobs.Select(Earliest)]);
        var runs = Timing.EarliestRuns(released, frozen).ToImmutableDictionary(run => run.Job);
        long Release(int job) => runs.TryGetValue(job, out var run) ? run.Start : instance.Release[job];
        long Deadline(int job) =>
            Math.Min(instance.Deadline[job], runs.TryGetValue(job, out var run) ? run.End : OneMachine.Instance.Never);
        return instance.With(
            release: [.. instance.Jobs.Select(Release)], deadline: [.. instance.Jobs.Select(Deadline)]);
    }
}
