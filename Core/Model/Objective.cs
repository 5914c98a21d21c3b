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
}

/// <summary>The names of the objectives in files and on the command line.</summary>
internal static class Objectives
{
    public static ImmutableArray<string> Names { get; } = ["weighted-completion", "course-duration", "late-jobs", "weighted-tardiness", "max-lateness"];

    public static string Name(this Objective objective) => Names[(int)objective];

    public static Objective? Named(string name) => Names.IndexOf(name) is >= 0 and var index ? (Objective)index : null;

    public static bool UsesDueDates(this Objective objective) => objective is not (Objective.WeightedCompletion or Objective.CourseDuration);
}
