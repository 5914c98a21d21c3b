namespace OneMachine.LocalSearch;

/// <summary>Tardiness with set-ups and nothing else, as the tables that a <see cref="SwapDescent"/> reads.</summary>
/// <remarks>The job after the last stands for the idle machine, at both ends of an order.</remarks>
internal sealed class TardyTours
{
    // The set-up between each two jobs is listed, and a first descent should fit one slice.
    private const int MostJobs = 500;

    // A job has so many likely successors. Due dates that are so many jobs apart count as one mean set-up against it.
    private const int Neighbours = 24, JobsPerSetup = 60;

    /// <summary>O(n²), for an instance that it <see cref="Covers"/>.</summary>
    public TardyTours(Hinged instance)
    {
        var (table, idle, nodes) = (instance.Setups, instance.Count, Positions.Identity(instance.Count + 1));
        long Setup(int job, int next) =>
            next == idle ? 0 : table.Before(job == idle ? table.Initial : table.FamilyOf(job), next);
        (Duration, Due, Weight) = (instance.Duration.Add(0), instance.Due.Add(0), instance.Weight.Add(0));
        Setups = ImmutableArray.CreateRange(nodes, job => ImmutableArray.CreateRange(nodes, next => Setup(job, next)));
        MeanSetup = Setups.Average(row => row.Average(time => (double)time));

        var (horizon, perJob) = (instance.Horizon(), 1 + instance.Duration.Average(time => (double)time));
        double Date(int job) => Math.Clamp(Due[job], 0, horizon) / perJob;
        ImmutableArray<int> Likeliest(int job) =>
        [
            .. instance.Jobs.Where(next => next != job)
                .OrderBy(next => Setups[job][next] + (MeanSetup * Math.Abs(Date(job) - Date(next)) / JobsPerSetup))
                .Take(Neighbours).OrderBy(next => Setups[job][next]),
        ];
        Successors = ImmutableArray.CreateRange(nodes, Likeliest);
    }

    public ImmutableArray<long> Duration { get; }

    public ImmutableArray<long> Due { get; }

    public ImmutableArray<long> Weight { get; }

    public ImmutableArray<ImmutableArray<long>> Setups { get; }

    public double MeanSetup { get; }

    /// <summary>For each job, those that are likely to follow it, by ascending set-up.</summary>
    public ImmutableArray<ImmutableArray<int>> Successors { get; }

    public static bool Covers(Hinged instance) =>
        instance.Features == Features.Setups && instance.Costs.Shape.Has(CostShape.Hinges)
        && instance.Count is > 1 and <= MostJobs
        && instance.Jobs.All(job => instance.Setups.FamilyOf(job) != SetupTable.NoFamily);
}
