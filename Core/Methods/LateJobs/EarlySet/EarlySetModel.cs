using static OneMachine.Instance;

namespace OneMachine.Supporting;

/// <summary>Weighted late jobs under precedence and deadlines, as a choice of early jobs.</summary>
/// <remarks>
/// Once they are chosen, each job has a date: its due date if it is early, and else its deadline. Running the jobs by
/// date, each just after the ancestors that it still lacks, meets all the dates if any order does (Lemmas 1 and 2 of
/// Kononov, Lin and Fang).
/// </remarks>
internal sealed class EarlySetModel
{
    public const Features Allowed = Features.Precedence | Features.Deadlines;

    // What the knapsack, its multipliers and its reduced costs take for each need.
    private const int BytesPerNeed = 400;

    private readonly long totalWeight;

    // The deadlines, pulled back along the arcs, and the jobs whose deadlines some order could miss.
    private readonly ImmutableArray<long> deadline;
    private readonly ImmutableArray<int> urgent;

    public EarlySetModel(Roles roles)
    {
        var instance = Instance = roles.Instance.Features.IsWithin(Allowed) ? roles.Instance.Assume<OneStep>()
            : throw new ArgumentException("It has features that the model lacks.", nameof(roles));
        var work = instance.Duration.Sum();
        Roles = roles;
        totalWeight = roles.Jobs.Sum(job => instance.Weight[job]);
        Unit = Divisors.Common(roles.Jobs.Select(job => instance.Weight[job]));
        var pulledBack = instance.HasDeadlines ? Windows.PulledBack(instance, instance.Deadline) : instance.Deadline;
        deadline = ImmutableArray.CreateRange(pulledBack, date => date < work ? date : Never);
        urgent = [.. instance.Jobs.Where(job => deadline[job] != Never)];
        var (duration, due) = (instance.Duration, instance.Due);
        Item ItemOf(int job) => new(job, duration[job], instance.Weight[job] / Unit, Math.Min(work, due[job]));
        var possible = instance.Jobs.Where(job => roles.IsJob(job) && duration[job] <= due[job]);
        Items = [.. possible.OrderBy(job => due[job]).Select(ItemOf)];
    }

    public OneStep Instance { get; }

    public Roles Roles { get; }

    /// <summary>The greatest common divisor of the jobs' weights, in which the items' weights are counted.</summary>
    public long Unit { get; }

    /// <summary>The jobs that fit before their due dates, by due date.</summary>
    public ImmutableArray<Item> Items { get; }

    /// <summary>Whether the deadlines can be met.</summary>
    public bool IsFeasible => urgent.IsEmpty || PlanOf(Selection.None).MeetsDeadlines(Instance);

    /// <summary>
    /// The most pairs of a job and a task that it needs, directly or not, for which a knapsack is built.
    /// </summary>
    public static long MostNeeds(long memoryBytes) => Math.Clamp(memoryBytes / BytesPerNeed, 1 << 10, Limits.Arcs);

    /// <summary>The scaled cost when jobs of some total weight are early.</summary>
    public Int128 CostOf(long earlyWeight) => totalWeight - Math.BigMul(earlyWeight, Unit);

    /// <summary>The most early weight that costs no less than some scaled cost.</summary>
    public long WeightAt(Int128 cost) => (long)-Exact.Ceiling(Int128.Max(0, cost) - totalWeight, Unit);

    /// <summary>The schedule in which some jobs are early and the deadlines are met, if there is one.</summary>
    public Plan PlanOf(Selection early)
    {
        ImmutableArray<int> jobs = [.. early.Jobs];
        var place = Positions.Of(Instance.Count, jobs);
        long Date(int job) => place[job] < 0 ? deadline[job] : Math.Min(deadline[job], Instance.Due[job]);
        return Roles.Serve([.. Instance.Jobs.Where(job => Date(job) != Never).OrderBy(Date)]);
    }

    /// <summary>
    /// The knapsack of a problem that <see cref="IsFeasible"/>; null if it would have more than so many needs.
    /// </summary>
    /// <remarks>
    /// A job that others wait for, or that has a deadline, is a task, and its item takes no time and needs that task. A
    /// deadline is a forced item that needs its job's task, which no later item then needs to ask for.
    /// </remarks>
    public Knapsack? ToKnapsack(long mostNeeds)
    {
        var isChain = urgent.IsEmpty && Roles.TwoLevels().IsNone && Roles.FixedTaskOrder().IsNone;
        var (all, taskDuration) = isChain ? AlongTheChain() : (WithAncestors(), Instance.Duration);
        var needs = 0L;
        ImmutableArray<Demand> demands = [.. all.TakeWhile(demand => (needs += demand.Tasks.Length) <= mostNeeds)];
        long Work(Demand demand) => demand.Item.Duration + demand.Tasks.Sum(task => taskDuration[task]);
        var possible = demands.Where(demand => Work(demand) <= demand.Item.Due);
        return demands.Length < Items.Length ? null
            : Knapsack.Of([.. urgent.IsEmpty ? possible : WithDeadlines(possible)], taskDuration, Selection.None);
    }

    /// <summary>For each k from 0, the duration of the first k tasks.</summary>
    public ImmutableArray<long> TaskWork() =>
        RunningSums.Of(Roles.Tasks.Length, at => Instance.Duration[Roles.Tasks[at]]);

    private IEnumerable<Demand> WithAncestors()
    {
        bool IsTask(int job) => deadline[job] != Never || !Instance.Graph.Successors[job].All(Roles.IsSpare);
        var ancestorsOfEach = AlongArcs.Ancestors(Items.Select(item => item.Job), Instance.Graph.Predecessors);
        return Items.Zip(ancestorsOfEach, (item, ancestors) =>
            IsTask(item.Job) ? new Demand(item with { Duration = 0 }, ancestors.Add(item.Job)) : new(item, ancestors));
    }

    private IEnumerable<Demand> WithDeadlines(IEnumerable<Demand> demands) => urgent
        .Select(job => new Demand(Item.Forced(0, deadline[job]), [job]))
        .Concat(demands.Select(demand =>
            demand with { Tasks = demand.Tasks.RemoveAll(task => deadline[task] <= demand.Item.Due) }))
        .OrderBy(demand => demand.Item.Due);

    // In a fixed order, the tasks from one that a job waits for up to the next such act as one.
    private (IEnumerable<Demand> Demands, ImmutableArray<long> TaskDuration) AlongTheChain()
    {
        var (depth, work) = (Roles.TaskDepths(), TaskWork());
        ImmutableArray<int> ends = [.. Items.Select(item => depth[item.Job]).Append(0).Distinct().Order()];
        ImmutableArray<long> durations = [.. ends.Skip(1).Zip(ends, (end, start) => work[end] - work[start])];
        Demand DemandOf(Item item) => new(item, Positions.Identity(ends.BinarySearch(depth[item.Job])));
        return (Items.Select(DemandOf), durations);
    }
}
