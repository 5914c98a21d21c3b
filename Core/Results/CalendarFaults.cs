namespace OneMachine;

/// <summary>The <see cref="Checker"/>'s rules for pauses, absences and lags, in the user's own decimals.</summary>
internal sealed class CalendarFaults(Problem problem)
{
    // A plan may have thousands of pauses that happen once. Sorted, with the latest end so far, they are bisected.
    private readonly ImmutableArray<Pause> once =
        [.. Outermost(problem.Unavailable.Where(pause => pause.Every is null))];
    private readonly ImmutableArray<Pause> repeating = [.. problem.Unavailable.Where(pause => pause.Every is not null)];

    /// <summary>A pause of the machine that work from a start to an end runs into; null if there is none.</summary>
    public Pause? PauseMet(decimal start, decimal end)
    {
        var next = Bisection.First(once.Length, at => once[at].To > start);
        return FirstMet(next < once.Length ? repeating.Add(once[next]) : repeating, start, end);
    }

    public IEnumerable<Fault> OfPauses(ImmutableArray<Piece> timeline) =>
        from piece in problem.Unavailable.Count == 0 ? [] : timeline
        let met = PauseMet(piece.Start, piece.End)
        where met is not null
        select Unavailable(piece, "the machine", met);

    public IEnumerable<Fault> OfAbsences(ImmutableArray<Piece> timeline)
    {
        var ofCourses = problem.Courses.Where(course => course.Unavailable.Count > 0)
            .SelectMany(
                course => course.Jobs.Distinct(),
                (course, job) => (Job: job, Owner: Words.Quote(course.Id), course.Unavailable));
        var ofJobs = problem.Jobs.Where(job => job.Unavailable.Count > 0)
            .Select(job => (Job: job.Id, Owner: "it", job.Unavailable));
        var absences = ofJobs.Concat(ofCourses).ToLookup(absence => absence.Job);
        return from piece in absences.Count == 0 ? [] : timeline
               from absence in absences[piece.Job]
               let met = FirstMet(absence.Unavailable, piece.Start, piece.End)
               where met is not null
               select Unavailable(piece, absence.Owner, met);
    }

    /// <summary>The fault of a job that starts too soon after another has ended; null if it does not.</summary>
    public Fault? OfLag(Lag lag, decimal end, decimal start)
    {
        var axis = problem.TimeAxis;
        var off = axis.TimeOff().SkipWhile(cut => cut.At < end).TakeWhile(cut => cut.At <= start);
        var isKept = lag.IsElapsed
            ? ((start - end) * axis.SecondsPerUnit()) + off.Sum(cut => cut.Seconds) >= lag.Seconds
            : start >= end + lag.Duration;
        var wait = Words.Number(lag.Duration) + (lag.IsElapsed ? " elapsed hours" : "");
        return isKept ? null : new(
            Faults.AtJob(lag.To),
            $"it starts at {Words.Number(start)}, "
                + $"but must wait {wait} after {Words.Quote(lag.From)} ends at {Words.Number(end)}",
            lag.IsElapsed ? "Start it later." : $"Start it at {Words.Number(end + lag.Duration)} or later.");
    }

    private static Pause? FirstMet(IEnumerable<Pause> pauses, decimal start, decimal end) =>
        pauses.Select(pause => pause.MetBy(start, end)).OfType<Pause>().MinBy(pause => pause.From);

    // The pauses by their beginnings, without those that end no later than an earlier one.
    private static IEnumerable<Pause> Outermost(IEnumerable<Pause> pauses) =>
        Pareto.Staircase(pauses.OrderBy(pause => pause.From).ThenByDescending(pause => pause.To), pause => -pause.To);

    private static Fault Unavailable(Piece piece, string owner, Pause met) => met.From == met.To
        ? new(
            Faults.AtJob(piece.Job),
            $"it runs across the boundary at {Words.Number(met.To)}",
            "Run it wholly before or after that.")
        : new(
            Faults.AtJob(piece.Job),
            $"it runs while {owner} is unavailable, from {Words.Number(met.From)} to {Words.Number(met.To)}",
            "Move it out of the pause.");
}
