namespace OneMachine;

/// <summary>A job with its place in a schedule: one flat row, for LINQ and for the tables of notebooks.</summary>
public sealed record ScheduledJob
{
    private ScheduledJob(Job job) => (Id, Name, Duration, Weight, Due, Family) =
        (job.Id, job.Name ?? job.Id, job.Duration, job.Weight, job.Due, job.Family);

    /// <summary>Its place in the order in which the jobs end, from 1.</summary>
    public int Position { get; private init; }

    /// <summary>The job's id.</summary>
    public string Id { get; }

    /// <summary>Its name, or else its id.</summary>
    public string Name { get; }

    /// <summary>The time that it takes.</summary>
    public decimal Duration { get; }

    /// <summary>Its weight.</summary>
    public decimal Weight { get; }

    /// <summary>When it first starts.</summary>
    public decimal Start { get; private init; }

    /// <summary>When it ends.</summary>
    public decimal End { get; private init; }

    /// <summary>The day on which it starts; null if the problem has no start date.</summary>
    public DateOnly? StartDate { get; private init; }

    /// <summary>The day on which it ends; null if the problem has no start date.</summary>
    public DateOnly? EndDate { get; private init; }

    /// <summary>The time after which it is late, if it has one.</summary>
    public decimal? Due { get; }

    /// <summary>How long after its due date it ends; 0 if it is not late.</summary>
    public decimal Tardiness => Scale.Trim(Math.Max(0, End - Due ?? 0));

    /// <summary>Its family in the table of set-ups, if it has one.</summary>
    public string? Family { get; }

    /// <summary>The number of its phase, from 1; null under any objective but weighted completion.</summary>
    public int? Phase { get; private init; }

    /// <summary>Under total cost, what it pays; else null.</summary>
    public Charges? Charges { get; private init; }

    /// <summary>Its position, id and times, the same in every culture.</summary>
    public override string ToString() => $"{Words.Number(Position)}. {new Piece(Id, Start, End)}";

    /// <summary>A row for each job of a checked schedule. O(n).</summary>
    internal static ValueArray<ScheduledJob> AllOf(Problem problem, ValueArray<Piece> pieces)
    {
        var axis = problem.TimeAxis;
        ImmutableArray<int> phases =
            [.. Phases.Of(problem, pieces).SelectMany((phase, at) => Enumerable.Repeat(at + 1, phase.Jobs.Count))];
        var charges = problem.UsesPrices ? Charges.OfJobs(problem, pieces) : [];
        return Figures.WholeJobs(problem, pieces).Select((whole, at) => new ScheduledJob(problem[whole.Job])
        {
            Position = at + 1,
            Start = whole.Start,
            End = whole.End,
            StartDate = whole.Start == whole.End ? axis.EndDate(whole.End) : axis.StartDate(whole.Start),
            EndDate = axis.EndDate(whole.End),
            Charges = charges.IsEmpty ? null : charges[problem.Index[whole.Job]],
            Phase = phases.IsEmpty ? null : phases[at],
        }).ToValueArray();
    }
}
