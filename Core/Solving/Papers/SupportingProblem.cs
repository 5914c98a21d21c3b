using LanguageExt;

namespace OneMachine.Supporting;

/// <summary>Preparation that takes time and earns nothing itself: a tool to mount, an asset to render.</summary>
/// <param name="Id">The text by which needs and schedules refer to it; no job may share it.</param>
/// <param name="Duration">The time it takes.</param>
public sealed record SupportingTask(string Id, decimal Duration)
{
    /// <summary>The id and the duration, the same in every culture.</summary>
    public override string ToString() => $"{Words.Plain(Id)} ({Words.Number(Duration)})";
}

/// <summary>
/// The part that each entry of a problem plays under its objective. Each list is in an order that precedence allows.
/// </summary>
/// <param name="Jobs">The entries whose ends can cost something.</param>
/// <param name="Tasks">The others that some job waits for.</param>
/// <param name="Spare">The rest, which can run last.</param>
/// <param name="HasTwoLevels">Whether no job waits for another, directly or through tasks.</param>
/// <param name="HasFixedJobOrder">Whether precedence allows the jobs only one order.</param>
/// <param name="HasFixedTaskOrder">Whether it allows the tasks only one order.</param>
public sealed record SupportStructure(
    ValueArray<string> Jobs, ValueArray<string> Tasks, ValueArray<string> Spare, bool HasTwoLevels,
    bool HasFixedJobOrder, bool HasFixedTaskOrder);

/// <summary>
/// States and recognises problems with supporting tasks. In a <see cref="Problem"/>, a task is a job with weight 0 and
/// no due date.
/// </summary>
public static class SupportingProblem
{
    /// <summary>The problem of some tasks, some jobs, and who needs what.</summary>
    /// <param name="tasks">The tasks; they come first in the problem.</param>
    /// <param name="jobs">The jobs. Each keeps what it already waits for.</param>
    /// <param name="needs">Pairs of ids: the job cannot start until the task is done.</param>
    /// <param name="objective">What to minimise.</param>
    /// <exception cref="FaultException">It has faults; all are listed.</exception>
    public static Problem Create(
        IEnumerable<SupportingTask> tasks,
        IEnumerable<Job> jobs,
        IEnumerable<(string Job, string Task)> needs,
        Objective objective = Objective.WeightedCompletion) =>
        TryCreate(tasks, jobs, needs, objective).OrThrow();

    /// <summary>As <see cref="Create"/>, with the faults as values.</summary>
    public static Validation<Fault, Problem> TryCreate(
        IEnumerable<SupportingTask> tasks,
        IEnumerable<Job> jobs,
        IEnumerable<(string Job, string Task)> needs,
        Objective objective = Objective.WeightedCompletion)
    {
        var (support, work, pairs) = (tasks.ToValueArray(), jobs.ToValueArray(), needs.ToValueArray());
        var (taskIds, jobIds) = (support.Select(task => task.Id), work.Select(job => job.Id));
        var (taskIndex, jobIndex) = (new IdIndex(taskIds), new IdIndex(jobIds));
        var needed = pairs.Where(need => taskIndex[need.Task] >= 0).ToLookup(need => need.Job, need => need.Task);
        Job Waiting(Job job) => job with { After = [.. job.After, .. needed[job.Id]] };
        ValueArray<Job> entries =
            [.. support.Select(task => new Job(task.Id, task.Duration, 0)), .. work.Select(Waiting)];
        var draft = new Draft(entries, objective, false, [], []);
        string Entry(int at) => at < support.Count
            ? Draft.Numbered("task", at, entries[at].Id)
            : Draft.Numbered("job", at - support.Count, entries[at].Id);
        string Place(Site site) => site.Part == Part.Job ? $"{Entry(site.Index)}, {site.Field}" : draft.Describe(site);

        var problem = Validator.Validate(draft, Place);
        return problem.FaultList()
            .Concat(Unknown("job", pairs.Select(need => need.Job), jobIndex, jobIds, "need"))
            .Concat(Unknown("task", pairs.Select(need => need.Task), taskIndex, taskIds, "need"))
            .OrElse(() => problem.OrThrow());
    }

    /// <summary>
    /// The jobs and tasks of any problem whose objective is not course-duration, and its special cases. O(n + arcs).
    /// </summary>
    /// <exception cref="FaultException">The objective is course-duration.</exception>
    public static SupportStructure Recognise(Problem problem)
    {
        var roles = Admit(problem, "supporting tasks", new Scope<Weighted>(FeatureSets.Usual));
        var instance = roles.Instance;
        return new(
            instance.IdsOf(roles.Jobs), instance.IdsOf(roles.Tasks),
            instance.IdsOf(instance.Graph.Order.Where(roles.IsSpare)),
            roles.TwoLevels().IsNone, roles.FixedJobOrder().IsNone, roles.FixedTaskOrder().IsNone);
    }

    /// <summary>
    /// The problem in which each of the listed jobs or tasks also waits for the one listed before it.
    /// </summary>
    /// <exception cref="FaultException">
    /// An id is unknown or repeated, or the order goes against the precedence.
    /// </exception>
    public static Problem InOrder(Problem problem, IEnumerable<string> order) => TryInOrder(problem, order).OrThrow();

    /// <summary>As <see cref="InOrder"/>, with the faults as values.</summary>
    public static Validation<Fault, Problem> TryInOrder(Problem problem, IEnumerable<string> order)
    {
        var ids = order.ToValueArray();
        var place = new IdIndex(ids);
        Job Chained(Job job) =>
            place[job.Id] is > 0 and var at && !job.After.Contains(ids[at - 1])
                ? job with { After = [.. job.After, ids[at - 1]] }
                : job;
        var repeats = ids.Index().Where(id => place[id.Item ?? ""] != id.Index)
            .Select(id => new Fault(Draft.Numbered("entry", id.Index, id.Item), "it is listed twice", "List it once."));
        return Unknown("job or task", ids, problem.Index, problem.Instance.Ids, "entry").Concat(repeats)
            .OrElse(() => problem.Jobs.Select(Chained))
            .Bind(problem.TryWithJobs);
    }

    /// <summary>The roles in a problem that meets some conditions; else it throws the first that fails.</summary>
    internal static Roles Admit<T>(Problem problem, string name, Scope<T> scope)
        where T : Weighted, IView<T> => new(scope.Admit(problem, name).OrThrow());

    private static IEnumerable<Fault> Unknown(
        string noun, IEnumerable<string> ids, IdIndex index, IEnumerable<string> known, string item) =>
        ids.Index().Where(use => index[use.Item] < 0).DistinctBy(use => use.Item).Select((use, count) => new Fault(
            Draft.Numbered(item, use.Index, null),
            $"no {noun} has the id {Words.Quote(use.Item ?? "")}",
            Words.Suggest(
                use.Item ?? "",
                count < Faults.Shown ? known.Where(id => id is not null) : [],
                $"Add that {noun}, or remove the {item}.")));
}
