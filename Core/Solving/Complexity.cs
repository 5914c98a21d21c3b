using OneMachine.Courses;
using OneMachine.Precedence;
using OneMachine.Supporting;

namespace OneMachine;

/// <summary>
/// What is known about the hardness of the narrowest class that we recognise an instance to be in. Near-linear time.
/// </summary>
/// <remarks>
/// The classical results are those that Dürr's Scheduling Zoo collects; it does not cover deadlines, pauses, set-ups or
/// courses. "Open" means that the literature lists the class as open; "not known to us" means only that.
/// </remarks>
internal static class Complexity
{
    private const string Strong = "strongly NP-hard";
    private const string Unknown = "not known to us for this combination of constraints";
    private const string Paper = "Kononov, Lin and Fang";
    private const string OneOrder = "polynomial: linear, since precedence allows only one order";
    private const string Srpt = "polynomial with equal weights: O(n log n) by shortest remaining time first";

    public static string Of(Problem problem)
    {
        var (instance, features) = (problem.Instance, problem.Instance.Features);
        var hasOneSchedule = instance.As<Regular>() is not null && IsChain(instance.Graph);
        return features.Has(Features.Optional) ? OfSelection(instance)
            : features.Has(Features.Setups | Features.Lags) && hasOneSchedule ? OneOrder
            : features.Has(Features.Setups)
                ? $"{Strong} in general: with set-ups it contains the travelling salesman problem"
            : features.Has(Features.Lags) ? $"{Strong} in general, even for chains of jobs with equal lags"
            : instance.As<SpanCosts>() is { } courses ? OfCourses(courses)
            : instance.As<Weighted>() is not { } weighted
                ? "not known to us for this combination of costs and constraints"
            : problem.Objective == Objective.Makespan && !features.Has(Features.Deadlines | Features.Pauses)
                ? "polynomial: O(arcs + n log n), by running the jobs in order of release"
            : OfJobs(new(new Roles(weighted)));
    }

    private static string OfSelection(Instance instance) => instance.Features switch
    {
        var features when features.Has(Features.Setups) =>
            $"{Strong} in general: with set-ups it contains the travelling salesman problem",
        var features when !features.Has(Features.Deadlines) => "not known to us for optional jobs without deadlines",
        var features when features.Has(Features.Precedence) =>
            $"{Strong} in general: choosing among jobs that wait for others contains Clique",
        _ => "NP-hard in general: choosing the jobs that fit contains Knapsack",
    };

    private static string OfJobs(Case it) => it switch
    {
        { Objective: Objective.MaxLateness } => Lateness(it),
        { Precedence: true, OrderOnly: true } when it.Roles.FixedJobOrder().IsNone =>
            "polynomial: linear, since the order of the jobs is fixed",
        { Precedence: true } when IsChain(it.Instance.Graph) => OneOrder,
        { Precedence: true, OrderOnly: true, Objective: Objective.WeightedCompletion } => OrderedCompletion(it),
        { Precedence: true, OrderOnly: true, Objective: Objective.LateJobs } when it.Roles.TwoLevels().IsNone =>
            SupportedLateJobs(it.Roles),
        { Precedence: true, Objective: Objective.WeightedCompletion, EqualDurations: true, EqualWeights: true } =>
            it.Deadlines || it.Pauses ? Unknown : "polynomial with equal durations and equal weights",
        { Precedence: true, Objective: Objective.WeightedCompletion } => $"{Strong} in general",
        { Precedence: true } => $"{Strong}, even for chains of unit jobs with equal weights",
        { OrderOnly: true, Objective: Objective.WeightedCompletion } => "polynomial: O(n log n) by Smith's rule",
        { OrderOnly: true, Objective: Objective.LateJobs, EqualWeights: true } => PlainLateJobs(equalWeights: true),
        { HasSlots: true } => "polynomial: equal durations make it an assignment of jobs to slots",
        { EqualDurations: true } => EqualJobsWithReleases(it),
        { Preemptive: false, Releases: true } or { Preemptive: false, Pauses: true } => WithoutInterruptions(it),
        { Objective: Objective.WeightedCompletion } => Completion(it),
        { Objective: Objective.LateJobs } => LateJobs(it),
        { EqualWeights: false } => Strong,
        { OrderOnly: true } => "weakly NP-hard with equal weights: pseudo-polynomial by Lawler's decomposition",
        _ => "NP-hard even with equal weights; whether strongly so is not known to us",
    };

    private static string Lateness(Case it) => it switch
    {
        { Releases: false, Pauses: false } => "polynomial: O(arcs + n log n) by Lawler's rule",
        { Preemptive: true } => "polynomial: O(n²) by the preemptive form of Lawler's rule",
        _ when IsChain(it.Instance.Graph) => OneOrder,
        { HasSlots: true } or { EqualDurations: true, Pauses: false } => "polynomial with equal durations",
        { EqualDurations: true } => Unknown,
        _ => WithoutInterruptions(it),
    };

    private static string WithoutInterruptions(Case it) =>
        it.Releases ? $"{Strong}: with release times and no preemption, it contains 3-Partition"
        : it.Instance.Pauses.Length > 1 ? $"{Strong}: fitting whole jobs between pauses contains 3-Partition"
        : "NP-hard: fitting whole jobs before the pause contains Partition";

    private static string OrderedCompletion(Case it) =>
        Horn.IsForest(it.Instance.Graph) ? "polynomial: O(n log n) by Horn's rule, since the precedence is a forest"
        : SeriesParallel.Of(it.Instance.Graph) is not null
            ? "polynomial: O(n log n) by Lawler's rule, since the precedence is series-parallel"
        : it is { EqualDurations: true, EqualWeights: true }
            ? "trivial: with equal durations and equal weights, the order does not matter"
        : it.Roles.TwoLevels().IsSome ? $"{Strong} in general"
        : it.Roles.FixedTaskOrder().IsNone
            ? $"polynomial: O(arcs + n log n), since the order of the supporting tasks is fixed ({Paper}, Theorem 7)"
        : $"{Strong}, even with supporting tasks and jobs of unit duration and equal weights ({Paper}, Theorem 6)";

    private static string PlainLateJobs(bool equalWeights) => equalWeights
        ? "polynomial with equal weights: O(n log n) by Moore and Hodgson's rule"
        : "weakly NP-hard: pseudo-polynomial by Lawler and Moore's dynamic program";

    private static string SupportedLateJobs(Roles roles) => roles switch
    {
        _ when SlotAssignment.ObstacleIn(roles).IsNone =>
            $"polynomial: O(n + m³) for m equal tasks, by assignment ({Paper}, Theorem 1)",
        { TasksAreIndependent: true, MostUses: 1 } =>
            $"{PlainLateJobs(roles.HasEqualWeights)}, since no task is shared",
        _ when roles.FixedTaskOrder().IsNone => roles.HasEqualWeights
            ? "polynomial with equal weights: O(mn²), since the order of the m supporting tasks is fixed"
            : "weakly NP-hard: O(mn·Σw), since the order of the m supporting tasks is fixed",
        { TasksAreIndependent: false } or { MostNeeds: > 1 } =>
            $"{Strong}, even with unit durations and two tasks for each job, as it contains Clique",
        _ when roles.Jobs.All(job => roles.Instance.Duration[job] == 0) => roles switch
        {
            { MostUses: 2, HasEqualWeights: true } =>
                $"open: one task for each job, two jobs for each task, and jobs of duration 0 ({Paper}, Section 6)",
            { MostUses: 2 } => "NP-hard, as it contains Knapsack; open with equal weights",
            _ => $"{Strong}, even with one task for each job and jobs of duration 0 ({Paper}, Theorem 3); "
                + "open with equal weights and a bounded number of jobs for each task",
        },
        { MostUses: 2 } =>
            $"NP-hard, even with one task for each job and two jobs for each task ({Paper}, Theorem 5); "
                + "whether strongly so is not known to us",
        { MostUses: 3 } =>
            $"{Strong}, even with one unit task for each job and three jobs for each task "
                + $"({Paper}, Theorem 4, repaired)",
        _ => $"{Strong}, even with one task for each job and unit durations ({Paper}, Theorem 2)",
    };

    private static string EqualJobsWithReleases(Case it) => it switch
    {
        { Objective: Objective.WeightedCompletion, Preemptive: true, EqualWeights: true, Deadlines: false } => Srpt,
        { Deadlines: true } or { Pauses: true } => Unknown,
        { Objective: Objective.LateJobs } or { Objective: Objective.WeightedCompletion, Preemptive: false } =>
            "polynomial with equal durations, by dynamic programming",
        { EqualWeights: true } => "polynomial with equal durations and equal weights",
        _ => "open: with equal durations, we know neither a polynomial algorithm nor a proof of NP-hardness",
    };

    // Here, and for late jobs, releases and pauses come with preemption.
    private static string Completion(Case it) => it switch
    {
        { EqualWeights: false } => it.Releases || it.Deadlines ? Strong : "NP-hard, even with one pause",
        { Deadlines: false } => Srpt,
        { Releases: true } => "NP-hard even with equal weights, because of the deadlines",
        { Pauses: false } => "polynomial with equal weights: O(n log n) by Smith's backward rule",
        _ => Unknown,
    };

    private static string LateJobs(Case it) => it switch
    {
        { Deadlines: true } => "NP-hard even with equal weights, because of the deadlines",
        { Releases: false } => PlainLateJobs(it.EqualWeights),
        { EqualWeights: true } => "polynomial with equal weights, by Lawler's dynamic program",
        _ => "weakly NP-hard: pseudo-polynomial by Lawler's dynamic program",
    };

    private static string OfCourses(SpanCosts instance) =>
        instance.Features.Has(FeatureSets.Dates) ? $"{Strong} in general, even without releases, deadlines and pauses"
        : IsChain(instance.Graph) ? OneOrder
        : instance.Graph.ArcCount == 0 && AreDisjoint(instance.Courses)
            ? "polynomial: linear, since no two courses share a job"
        : CourseEnds.AreFixed(instance).IsSome
            ? $"{Strong}, even for courses of two unit jobs without precedence, "
                + "as it contains Optimal Linear Arrangement"
        : SeriesParallel.Of(instance.Graph) is not null
            ? "polynomial: O(n log n) by Lawler's rule, "
                + "since each course has a first and a last job and the precedence is series-parallel"
        : $"{Strong}, as it contains 1|prec|ΣwC; polynomial for a fixed number of courses, "
            + "since each has a first and a last job";

    private static bool AreDisjoint(ImmutableArray<CourseSet> courses) =>
        courses.SelectMany(course => course.Jobs).Distinct().Count() == courses.Sum(course => course.Jobs.Length);

    private static bool IsChain(Dag graph) =>
        graph.Order.Skip(1).Zip(graph.Order, (node, before) => graph.Predecessors[node].BinarySearch(before) >= 0)
            .All(linked => linked);

    // The features that decide the class. What is spare runs last and does not count, unless deadlines forbid that.
    private sealed class Case
    {
        public Case(Roles roles)
        {
            (Roles, Deadlines) = (roles, roles.Instance.HasDeadlines);
            var work = Instance.Jobs.Where(job => Deadlines || !roles.IsSpare(job)).ToImmutableArray();
            var length = work.IsEmpty ? 0 : Instance.Duration[work[0]];
            bool OnGrid(long time) => length == 0 || time % length == 0;
            Precedence = work.Any(job => !roles.Needs(job).IsEmpty);
            Releases = work.Any(job => Instance.Release[job] > 0);
            EqualDurations = work.All(job => Instance.Duration[job] == length);
            EqualWeights = work.All(job => Instance.Weight[job] == Instance.Weight[work[0]]);
            var datesOnGrid = work.All(job => OnGrid(Instance.Release[job]))
                && Instance.Pauses.All(pause => OnGrid(pause.From) && OnGrid(pause.To));
            HasSlots = EqualDurations && (!Releases || datesOnGrid);
        }

        public Roles Roles { get; }

        public Weighted Instance => Roles.Instance;

        /// <summary>The classical objective that has the same shape of costs.</summary>
        public Objective Objective =>
            Instance.Costs.TakesMaximum ? Objective.MaxLateness
            : Instance.PaysOnce ? Objective.LateJobs
            : Instance.As<Linear>() is null ? Objective.WeightedTardiness : Objective.WeightedCompletion;

        public bool Preemptive => Instance.Preemptive;

        public bool Precedence { get; }

        public bool Releases { get; }

        public bool Deadlines { get; }

        public bool Pauses => !Instance.Pauses.IsEmpty;

        public bool OrderOnly => !(Releases || Deadlines || Pauses);

        public bool EqualDurations { get; }

        public bool EqualWeights { get; }

        /// <summary>Whether the times at which jobs can end are known beforehand.</summary>
        public bool HasSlots { get; }
    }
}
