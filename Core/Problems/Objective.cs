namespace OneMachine;

/// <summary>What a schedule should minimise.</summary>
public enum Objective
{
    /// <summary>The sum of weight × end.</summary>
    WeightedCompletion,

    /// <summary>The sum of course weight × (last end − first start among its jobs).</summary>
    CourseDuration,

    /// <summary>The total weight of the jobs that end after their due date.</summary>
    LateJobs,

    /// <summary>The sum of weight × max(0, end − due).</summary>
    WeightedTardiness,

    /// <summary>The greatest end − due.</summary>
    MaxLateness,

    /// <summary>The end of the last job.</summary>
    Makespan,

    /// <summary>
    /// The sum of all prices: the jobs', the set-ups', the courses' weights and that of the makespan.
    /// </summary>
    TotalCost,
}

/// <summary>What each objective is called. <see cref="Scaling"/> says what it costs.</summary>
internal static class Objectives
{
    public static ImmutableArray<string> Names { get; } =
        [.. Enumerable.Range(0, (int)Objective.TotalCost + 1).Select(value => ((Objective)value).Name())];

    /// <summary>Its name in files and on the command line.</summary>
    public static string Name(this Objective objective) => Terms(objective).Name;

    /// <summary>Its third field in a problem's class.</summary>
    public static string Symbol(this Objective objective) => Terms(objective).Symbol;

    /// <summary>What it measures, for a sentence.</summary>
    public static string Measure(this Objective objective) => Terms(objective).Measure;

    public static bool UsesDueDates(this Objective objective) => Terms(objective).UsesDueDates;

    /// <summary>The names of the objectives whose costs always pass a test.</summary>
    public static IEnumerable<string> NamesOf(Func<CostShape, bool> passes) =>
        Names.Where((_, value) => passes(Terms((Objective)value).Shape));

    public static Objective? Named(string name) => Names.Contains(name) ? (Objective)Names.IndexOf(name) : null;

    public static bool IsDefined(this Objective objective) => objective >= 0 && (int)objective < Names.Length;

    private static Vocabulary Terms(Objective objective) => objective switch
    {
        Objective.WeightedCompletion =>
            new("weighted-completion", "ΣwC", "weighted completion time", false, CostShapes.Linear),
        Objective.CourseDuration =>
            new("course-duration", "Σw·span", "weighted course duration", false, CostShape.Spans),
        Objective.LateJobs => new("late-jobs", "ΣwU", "weight of late jobs", true, CostShapes.OneStep),
        Objective.WeightedTardiness => new("weighted-tardiness", "ΣwT", "weighted tardiness", true, CostShapes.Hinged),
        Objective.MaxLateness => new("max-lateness", "Lmax", "maximum lateness", true, CostShape.Maximum),
        Objective.Makespan => new("makespan", "Cmax", "makespan", false, CostShape.Maximum),
        Objective.TotalCost => new("total-cost", "Σcost", "total cost", false, CostShapes.AnySum),
    };

    private sealed record Vocabulary(string Name, string Symbol, string Measure, bool UsesDueDates, CostShape Shape);
}
