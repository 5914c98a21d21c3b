namespace OneMachine;

/// <summary>What checking a schedule found.</summary>
/// <param name="Schedule">The schedule that was judged.</param>
/// <param name="Objective">Its cost; null when it has faults.</param>
/// <param name="Faults">Every rule that it breaks.</param>
public sealed record Verdict(Schedule Schedule, decimal? Objective, ValueArray<Fault> Faults)
{
    /// <summary>Whether it breaks no rule.</summary>
    public bool IsFeasible => Faults.Count == 0;

    /// <summary>The cost, or the faults.</summary>
    public override string ToString() => Objective is { } cost
        ? $"Feasible, objective {Words.Number(cost)}."
        : string.Join('\n', Faults.Lines().Prepend($"Not feasible: {Words.Count(Faults.Count, "fault")}."));
}

/// <summary>
/// Judges schedules in the user's own decimals, so that it shares no arithmetic with the solvers that it checks.
/// </summary>
internal static class Checker
{
    public static Verdict Check(Problem problem, ValueArray<string> order)
    {
        var repeated = order.Select(id => problem.Index[id]).Where(job => job >= 0).CountBy(job => job)
            .Where(count => count.Value > 1)
            .Select(count =>
                new Fault(
                    Faults.AtJob(problem.Jobs[count.Key].Id),
                    $"it is listed {Words.Count(count.Value, "time")}",
                    "List each job once."));
        return RosterFaults(problem, order).Concat(repeated).ToValueArray() is { Count: > 0 } faults
            ? new(new([]), null, faults)
            : Check(problem, Timed(problem, [.. order.Select(id => problem.Index[id])]));
    }

    public static Verdict Check(Problem problem, Schedule schedule)
    {
        // Each id is looked up once, as this runs after the time limit. The last group holds the pieces of unknown
        // jobs.
        var (timeline, count) = (InTimeOrder(schedule.Pieces.Items), problem.Jobs.Count);
        var own = Positions.Grouped(
            count + 1, timeline.Length, at => problem.Index[timeline[at].Job] is >= 0 and var job ? job : count);
        var isComplete = own[count].IsEmpty && own.Count(group => group.IsEmpty) == 1;
        var roster = isComplete ? [] : RosterFaults(problem, schedule.Pieces.Select(piece => piece.Job).ToValueArray());
        if (roster.Concat(schedule.Pieces.SelectMany(PieceFaults)).ToValueArray() is { Count: > 0 } unusable)
        {
            return new(schedule, null, unusable);
        }

        ImmutableArray<decimal> Each(Func<ImmutableArray<int>, decimal> of) =>
            ImmutableArray.CreateRange(own, 0, count, group => group.IsEmpty ? 0 : of(group));
        var (starts, ends) = (Each(group => timeline[group[0]].Start), Each(group => timeline[group[^1]].End));
        var times = new Times(job => !own[job].IsEmpty, job => starts[job], job => ends[job]);
        var calendar = new CalendarFaults(problem);
        var faults = Enumerable.Range(0, count).Where(times.Runs)
            .SelectMany(job => JobFaults(problem, job, timeline, own[job], times))
            .Concat(timeline.IsEmpty ? [] : Overlaps(timeline))
            .Concat(calendar.OfPauses(timeline))
            .Concat(calendar.OfAbsences(timeline))
            .Concat(problem.Lags.Count == 0 ? [] : LagFaults(problem, calendar, times))
            .Concat(!problem.Instance.Setups.IsEmpty ? SetupFaults(problem, calendar, timeline) : [])
            .ToValueArray();
        return faults.Count > 0 ? new(schedule, null, faults) : Costed(problem, schedule, new(timeline), times);
    }

    // An order that breaks an arc has no best timing, and any will show the fault.
    private static Schedule Timed(Problem problem, ImmutableArray<int> order)
    {
        var (instance, place) = (problem.Instance, Positions.Of(problem.Jobs.Count, order));
        var keepsArcs = order.All(
            job => instance.Graph.Predecessors[job].All(before => place[before] >= 0 && place[before] < place[job]));
        var runs = keepsArcs ? BestTiming.OfSome(instance, order).Runs : [.. Timing.EarliestRuns(instance, order)];
        return new Plan(runs, 0).ToSchedule(instance);
    }

    private static ImmutableArray<Piece> InTimeOrder(ImmutableArray<Piece> pieces) =>
        Enumerable.Range(0, pieces.Length).Skip(1).All(at => pieces[at - 1].End <= pieces[at].Start) ? pieces
            : [.. pieces.OrderBy(piece => piece.Start).ThenBy(piece => piece.End)];

    private static IEnumerable<Fault> RosterFaults(Problem problem, ValueArray<string> ids)
    {
        const string Advice = "Remove it from the schedule.";
        var listed = new IdIndex(ids);
        var missing = problem.Jobs.Where(
            job => listed[job.Id] < 0 && !(problem.UsesPrices && job.Prices?.Skip is not null))
            .Select(job => job.Id).ToArray();
        string Mend(string? id, int count) => count < Faults.Shown ? Words.Suggest(id ?? "", missing, Advice) : Advice;
        return ids.Where(id => problem.Index[id] < 0).Distinct()
            .Select((id, count) => new Fault(Faults.AtJob(id), "the problem has no such job", Mend(id, count)))
            .Concat(missing.Select(id => new Fault(Faults.AtJob(id), "it is not in the schedule", "Add it.")));
    }

    private static IEnumerable<Fault> PieceFaults(Piece piece) =>
        piece.End < piece.Start
            ? [new(
                Faults.AtJob(piece.Job),
                $"it ends at {Words.Number(piece.End)}, before its start at {Words.Number(piece.Start)}",
                "Swap the two.")]
        : piece.Start < -Limits.Total || piece.End > Limits.Total
            ? [new(Faults.AtJob(piece.Job), "its times are too large for exact arithmetic", "Keep them within 10^18.")]
        : [];

    private static IEnumerable<Fault> JobFaults(
        Problem problem, int index, ImmutableArray<Piece> timeline, ImmutableArray<int> pieces, Times times)
    {
        var (job, start, end) = (problem.Jobs[index], times.Start(index), times.End(index));
        var worked = pieces.Length == 1 ? end - start : Worked(timeline, pieces);
        if (worked != job.Duration)
        {
            var cause = $"it runs for {Words.Number(worked)}, but its duration is {Words.Number(job.Duration)}";
            yield return new(Faults.AtJob(job.Id), cause, "Correct its start or its end.");
        }

        if (pieces.Length > 1 && !problem.Preemptive)
        {
            yield return new(
                Faults.AtJob(job.Id),
                $"it runs in {Words.Count(pieces.Length, "piece")}",
                "Run it whole, or make the problem preemptive.");
        }

        if (start < job.Release)
        {
            yield return new(
                Faults.AtJob(job.Id),
                $"it starts at {Words.Number(start)}, before its release at {Words.Number(job.Release)}",
                "Start it later.");
        }

        if (job.Deadline is { } deadline && end > deadline)
        {
            yield return new(
                Faults.AtJob(job.Id),
                $"it ends at {Words.Number(end)}, after its deadline at {Words.Number(deadline)}",
                "Run it earlier.");
        }

        if (end > problem.Horizon)
        {
            var cause = $"it ends at {Words.Number(end)}, after the horizon at {Words.Number(problem.Horizon.Value)}";
            yield return new(Faults.AtJob(job.Id), cause, "Run it earlier.");
        }

        foreach (var before in problem.Instance.Graph.Predecessors[index])
        {
            if (!times.Runs(before))
            {
                var cause = $"it waits for {problem.Instance.Name(before)}, which is left out";
                yield return new(Faults.AtJob(job.Id), cause, "Run that job too, or leave out both.");
            }
            else if (start < times.End(before))
            {
                var name = problem.Instance.Name(before);
                var cause =
                    $"it starts at {Words.Number(start)}, before {name} ends at {Words.Number(times.End(before))}";
                yield return new(Faults.AtJob(job.Id), cause, $"Run it after {name}.");
            }
        }
    }

    private static decimal Worked(ImmutableArray<Piece> timeline, ImmutableArray<int> pieces) =>
        pieces.Sum(at => timeline[at].End - timeline[at].Start);

    private static IEnumerable<Fault> Overlaps(ImmutableArray<Piece> timeline)
    {
        var latest = timeline[0];
        foreach (var piece in timeline.Skip(1))
        {
            if (piece.Start < latest.End)
            {
                var cause =
                    $"it starts at {Words.Number(piece.Start)}, "
                        + $"while {Words.Quote(latest.Job)} runs until {Words.Number(latest.End)}";
                yield return new(Faults.AtJob(piece.Job), cause, "Run one job at a time.");
            }

            latest = piece.End > latest.End ? piece : latest;
        }
    }

    // A job that starts before the other has even ended is a fault of precedence, and is not blamed twice.
    private static IEnumerable<Fault> LagFaults(Problem problem, CalendarFaults calendar, Times times) => (
        from lag in problem.Lags
        let first = problem.Index[lag.From]
        let second = problem.Index[lag.To]
        where times.Runs(first) && times.Runs(second) && times.End(first) <= times.Start(second)
        select calendar.OfLag(lag, times.End(first), times.Start(second))).OfType<Fault>();

    private static IEnumerable<Fault> SetupFaults(
        Problem problem, CalendarFaults calendar, ImmutableArray<Piece> timeline)
    {
        Fault? Judge(Changeover? setup, int at)
        {
            var (piece, free) = (timeline[at], at == 0 ? 0 : timeline[at - 1].End);
            if (setup is null || piece.Start < free)
            {
                return null;
            }

            var need =
                $"its set-up takes {Words.Number(setup.Duration)} before its start at {Words.Number(piece.Start)}";
            var meetsPause = calendar.PauseMet(setup.Start, piece.End) is { } met
                && (met.From < piece.Start || met.To == piece.Start);
            return setup.Start < free
                ? new(
                    Faults.AtJob(piece.Job),
                    $"{need}, but the machine is free only from {Words.Number(free)}",
                    "Start it later.")
                : meetsPause
                    ? new(
                        Faults.AtJob(piece.Job),
                        $"{need}, when the machine is unavailable",
                        "Fit the set-up and the job together between pauses.")
                : null;
        }

        return Changeovers.Before(problem, timeline).Select(Judge).OfType<Fault>()
            .Concat(SequenceFaults(problem, timeline));
    }

    // Set-ups depend on the order, so even jobs that take no time and share an instant must be listed as their links
    // say.
    private static IEnumerable<Fault> SequenceFaults(Problem problem, ImmutableArray<Piece> timeline)
    {
        var place =
            Positions.FirstAndLast(problem.Jobs.Count, timeline.Length, at => problem.Index[timeline[at].Job]).First;
        return from arc in problem.Instance.Graph.Arcs()
               where place[arc.To] >= 0 && place[arc.To] < place[arc.From]
                   && timeline[place[arc.From]].End <= timeline[place[arc.To]].Start
               let name = problem.Instance.Name(arc.From)
               select new Fault(
                   Faults.AtJob(problem.Jobs[arc.To].Id),
                   $"it is listed before {name}, which it waits for",
                   $"List it after {name}.");
    }

    // A solver's schedule always fits. One from outside may idle for so long that its cost does not.
    private static Verdict Costed(Problem problem, Schedule schedule, ValueArray<Piece> timeline, Times times)
    {
        try
        {
            return new(schedule, Scale.Trim(Cost(problem, timeline, times)), []);
        }
        catch (OverflowException)
        {
            return new(
                schedule,
                null,
                [new("schedule", "its cost is too large for exact arithmetic", "Remove its idle time.")]);
        }
    }

    private static decimal Cost(Problem problem, ValueArray<Piece> timeline, Times times) => problem.Objective switch
    {
        Objective.WeightedCompletion => problem.Jobs.Select((job, j) => job.Weight * times.End(j)).Sum(),
        Objective.LateJobs => problem.Jobs.Where((job, j) => times.End(j) > job.Due).Sum(job => job.Weight),
        Objective.WeightedTardiness =>
            problem.Jobs.Select((job, j) => job.Weight * Math.Max(0, times.End(j) - job.Due ?? 0)).Sum(),
        Objective.MaxLateness => problem.Jobs.Select((job, j) => times.End(j) - job.Due).Max().GetValueOrDefault(),
        Objective.Makespan => Enumerable.Range(0, problem.Jobs.Count).Max(times.End),
        Objective.TotalCost => Charges.Of(problem, timeline).Total,
        Objective.CourseDuration => Figures.Courses(problem, timeline).Sum(course => course.Cost),
    };

    private sealed record Times(Func<int, bool> Runs, Func<int, decimal> Start, Func<int, decimal> End);
}
