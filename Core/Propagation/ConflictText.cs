namespace OneMachine.Propagation;

/// <summary>Puts a <see cref="Conflict"/> into words.</summary>
internal static class ConflictText
{
    private const int MostDetails = 8;

    /// <summary>Why some jobs, with no set-ups, have no schedule.</summary>
    public static string Of(Compulsory few)
    {
        var (calendar, names) = (new WorkingTime(few.Pauses), Words.List(few.Jobs.Select(few.Name)));
        var (from, to) = (few.Release.Min(), few.Deadline.Where(deadline => deadline != Instance.Never).Max());
        var (need, room) = (few.Duration.Sum(), calendar.Worked(to) - calendar.Worked(from));
        var (opening, closing) = (few.Moment(from, isEnd: false), few.Moment(to, isEnd: true));
        var verb = few.Count == 1 ? "needs" : "need";
        var claim = $"{names} {verb} {few.Time(need)} between {opening} and {closing}";
        var fitsInPieces = few.Lags.IsEmpty && Feasibility.FirstOverdue(few.With(preemptive: true).Tightened()) is null;
        return few.Count == 1 && from > to ? $"{names} is released at {opening}, after its deadline at {closing}"
            : from <= to && need > room && room == to - from ? claim
            : from <= to && need > room ? $"{claim}, when the machine is available for only {few.Time(room)}"
            : few.Count == 1 ? $"{claim}, and cannot run whole between the unavailable periods"
            : $"{names} cannot keep their deadlines in any order{(fitsInPieces ? " without interruption" : "")}"
                + Details(few, [.. few.Jobs]);
    }

    public static string ForLackOfSetupTime(Compulsory instance)
    {
        ImmutableArray<int> jobs = [.. instance.Jobs.Where(job => instance.Deadline[job] != Instance.Never)];
        var (names, their) =
            (Words.List(jobs.Select(instance.Name)), jobs.Length == 1 ? "its deadline" : "their deadlines");
        return $"{names} cannot keep {their} in any order, once set-ups are counted{Details(instance, jobs)}";
    }

    private static string Details(Compulsory instance, ImmutableArray<int> jobs) =>
        jobs.Length > MostDetails ? "" : $": {string.Join("; ", jobs.Select(job => Demand(instance, job)))}";

    private static string Demand(Compulsory few, int job)
    {
        string Awaited(int before) =>
            few.Name(before)
                + (few.Lags.Between(before, job) is > 0 and var lag ? $" (with a lag of {few.Time(lag)})" : "");
        var (release, before) = (few.Moment(few.Release[job], isEnd: false), few.Graph.Predecessors[job]);
        var window = few.Deadline[job] == Instance.Never
            ? $"from {release} on"
            : $"between {release} and {few.Moment(few.Deadline[job], isEnd: true)}";
        return $"{few.Name(job)} needs {few.Time(few.Duration[job])} {window}"
            + (before.IsEmpty ? "" : $", after {Words.List(before.Select(Awaited))}");
    }
}
