namespace OneMachine;

/// <summary>
/// What a problem asks for beyond running its jobs one at a time. A method lists those that it handles, and is refused
/// for any other.
/// </summary>
[Flags]
internal enum Features
{
    None = 0,
    Precedence = 1,
    Releases = 2,
    Deadlines = 4,
    Pauses = 8,

    /// <summary>
    /// Jobs may be interrupted, and that can lower the cost. Where it cannot, a preemptive problem lacks this feature.
    /// </summary>
    Preemption = 16,

    /// <summary>Waits of some length between jobs. They come with <see cref="Precedence"/>.</summary>
    Lags = 32,

    /// <summary>Set-ups of some length or price that an order of these jobs could need.</summary>
    Setups = 64,

    /// <summary>Some of them have a price.</summary>
    SetupPrices = 128,

    /// <summary>Some jobs may be left out, at a price.</summary>
    Optional = 256,

    /// <summary>Periods in which only some jobs cannot run.</summary>
    Absences = 512,

    /// <summary>Lags in elapsed time. They come with <see cref="Lags"/>, which tells their least lengths.</summary>
    ElapsedLags = 1024,

    /// <summary>Courses that pay for whole periods, or for days off.</summary>
    Billing = 2048,
}

/// <summary>Finds and names the features of an instance.</summary>
internal static class FeatureSets
{
    /// <summary>Releases, deadlines and pauses: the features that tie a schedule to the clock.</summary>
    public const Features Dates = Features.Releases | Features.Deadlines | Features.Pauses;

    /// <summary>The features under which the machine never has to wait.</summary>
    public const Features NeverWaiting = Features.Precedence | Features.Deadlines | Features.Setups;

    /// <summary>The features that the jobs' time windows and the pauses tell all of.</summary>
    public const Features Windows = Features.Precedence | Dates | Features.Preemption;

    /// <summary>The features of jobs that run whole, as <see cref="Timing"/> knows them.</summary>
    public const Features Whole = Features.Precedence | Dates | Features.Lags | Features.Setups;

    /// <summary>What a real calendar adds to pauses. Dropping these is a relaxation.</summary>
    public const Features Calendar = Features.Absences | Features.ElapsedLags | Features.Billing;

    /// <summary>What most views allow.</summary>
    public const Features Usual = Whole | Features.Preemption;

    /// <summary>The features of an instance. O(n), in vector instructions.</summary>
    public static Features Of(Instance instance) =>
        When(instance.Graph.ArcCount > 0, Features.Precedence)
        | When(instance.HasReleases, Features.Releases)
        | When(instance.HasDeadlines, Features.Deadlines)
        | When(!instance.Pauses.IsEmpty, Features.Pauses)
        | When(instance.Preemptive && InterruptingCanPay(instance), Features.Preemption)
        | When(!instance.Lags.IsEmpty, Features.Lags)
        | When(!instance.Setups.IsEmpty, Features.Setups)
        | When(instance.Setups.HasPrices, Features.SetupPrices)
        | When(instance.Costs.HasOptionalJobs, Features.Optional)
        | When(!instance.Absences.IsEmpty, Features.Absences)
        | When(instance.Lags.HasElapsed, Features.ElapsedLags)
        | When(instance.Costs.HasBilling, Features.Billing);

    /// <summary>Whether a set holds any of some features.</summary>
    public static bool Has(this Features set, Features any) => (set & any) != 0;

    public static bool IsWithin(this Features set, Features allowed) => (set & ~allowed) == 0;

    /// <summary>Why an instance is refused for the first of some features, as a clause that names an example.</summary>
    public static string Refusal(Features features, Instance instance)
    {
        string FirstJob(Func<int, bool> has) => instance.Name(instance.Jobs.First(has));
        string Waiting((int From, int To) arc) => $"{instance.Name(arc.To)} waits for {instance.Name(arc.From)}";
        // What repeats brings deadlines that the user never gave, and so does a horizon, so those come later.
        var first = features.Has(Features.Optional) ? Features.Optional
            : features.Has(Calendar) ? features & Calendar
            : features.Has(Features.Pauses) ? Features.Pauses
            : features;
        return (first & (Features)(-(int)first)) switch
        {
            Features.Precedence => $"it allows no precedence, and {Waiting(instance.Graph.Arcs().First())}",
            Features.Releases =>
                $"it allows no release times, and {FirstJob(job => instance.Release[job] > 0)} has one",
            Features.Deadlines =>
                $"it allows no deadlines, and {FirstJob(job => instance.Deadline[job] != Instance.Never)} has one",
            Features.Pauses => "it allows no unavailable periods",
            Features.Preemption => "it allows no preemption",
            Features.Lags =>
                $"it allows no lags, and {FirstJob(job => !instance.Lags.Before(job).IsEmpty)} waits for one",
            Features.Setups => "it allows no set-ups",
            Features.SetupPrices => "it allows no prices of set-ups",
            Features.Optional =>
                $"it allows no optional jobs, and {FirstJob(job => instance.Costs.Skip(job) >= 0)} is one",
            Features.Absences =>
                "it allows no job to be unavailable, "
                    + $"and {FirstJob(job => !instance.Absences[job].IsEmpty)} is at times",
            Features.ElapsedLags => "it allows no lags in elapsed time",
            Features.Billing => "it allows no courses that pay for whole periods or for days off",
            Features.None => throw new ArgumentOutOfRangeException(nameof(features)),
        };
    }

    // With nothing to wait for, jobs may run whole in the order of their ends, and none ends later. A course may then
    // open sooner, which it need not do if nothing else hurries its jobs.
    private static bool InterruptingCanPay(Instance instance)
    {
        var shape = instance.Costs.Shape & ~CostShape.Makespan;
        var wholeIsBest = shape.IsWithin(CostShapes.NeverFalling | CostShape.Maximum)
            || (shape == CostShape.Spans && !instance.HasDeadlines && !instance.Costs.HasBilling);
        return instance.HasReleases || !instance.Pauses.IsEmpty || !wholeIsBest;
    }

    private static Features When(bool holds, Features feature) => holds ? feature : Features.None;
}
