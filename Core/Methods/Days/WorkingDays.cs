namespace OneMachine.Days;

/// <summary>The stretches between pauses, which are called days here whatever their lengths.</summary>
internal static class WorkingDays
{
    /// <summary>The days up to a time, which may cut the last one short.</summary>
    public static ImmutableArray<Period> Until(ImmutableArray<Period> pauses, long end) =>
    [
        .. pauses.Select(pause => pause.To).Prepend(0).TakeWhile(from => from < end)
            .Select((from, at) => new Period(from, at < pauses.Length ? Math.Min(end, pauses[at].From) : end))
            .Where(day => day.Length > 0),
    ];

    /// <summary>What each unit of time until the last job ends adds to the cost.</summary>
    public static long MakespanPrice(Compulsory instance) => IsPlainMakespan(instance) ? 1 : instance.Costs.Makespan;

    public static bool IsPlainMakespan(Compulsory instance) =>
        instance.Costs.TakesMaximum && instance.Costs.Curves.All(curve => curve.Constant == 0);
}
