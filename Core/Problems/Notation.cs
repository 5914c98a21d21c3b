namespace OneMachine;

/// <summary>Names classes of problems.</summary>
internal static class Notation
{
    /// <summary>
    /// The class of a problem in the three-field notation of Graham, Lawler, Lenstra and Rinnooy Kan.
    /// </summary>
    public static string Class(Instance instance, Draft draft)
    {
        var features = instance.Features;
        var hasEqualDurations =
            instance.Count > 1 && !instance.Duration.AsSpan().ContainsAnyExcept(instance.Duration[0]);
        string?[] fields =
        [
            features.Has(Features.Precedence) ? "prec" : null,
            features.Has(Features.Lags) ? "lags" : null,
            features.Has(Features.Releases) ? "r" : null,
            instance.Preemptive ? "pmtn" : null,
            instance.Preemptive && hasEqualDurations ? "p=p" : null,
            features.Has(Features.Setups) ? "setups" : null,
            draft.Horizon is not null || draft.Jobs.Any(job => job.Deadline is not null) ? "deadlines" : null,
            features.Has(Features.Pauses) ? "pauses" : null,
            features.Has(Features.Absences) ? "absences" : null,
            features.Has(Features.ElapsedLags) ? "elapsed" : null,
            features.Has(Features.Billing) ? "billing" : null,
            features.Has(Features.Optional) ? "optional" : null,
        ];
        return $"1|{string.Join(',', fields.OfType<string>())}|{draft.Objective.Symbol()}";
    }
}
