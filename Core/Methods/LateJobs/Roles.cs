using LanguageExt;

namespace OneMachine.Supporting;

/// <summary>
/// An instance read as jobs, whose ends can cost something, and the tasks that they wait for. The rest is spare and
/// runs last.
/// </summary>
/// <remarks>
/// The roles follow from the costs, so they are found in any problem, however it was written. Everything here takes O(n
/// + arcs).
/// </remarks>
internal sealed class Roles
{
    private const int Task = 1, Job = 2;

    // 0 for what is spare.
    private readonly ImmutableArray<int> role;

    public Roles(Weighted instance)
    {
        var graph = instance.Graph;
        Instance = instance;
        role = AlongArcs.Greatest(graph.Order.Reverse(), graph.Successors, (node, later) =>
            instance.Due[node] != OneMachine.Instance.Never ? Job : Math.Min(Task, later));
        Tasks = graph.Order.RemoveAll(node => role[node] != Task);
        Jobs = graph.Order.RemoveAll(node => role[node] != Job);
    }

    public Weighted Instance { get; }

    /// <summary>The tasks, in topological order.</summary>
    public ImmutableArray<int> Tasks { get; }

    /// <summary>The jobs, in topological order.</summary>
    public ImmutableArray<int> Jobs { get; }

    /// <summary>Whether no task waits for anything.</summary>
    public bool TasksAreIndependent => Tasks.All(task => Needs(task).IsEmpty);

    /// <summary>The most tasks that one job waits for directly.</summary>
    public int MostNeeds => Jobs.IsEmpty ? 0 : Jobs.Max(job => Needs(job).Count(before => !IsJob(before)));

    /// <summary>The most jobs that wait directly for one task.</summary>
    public int MostUses => Tasks.IsEmpty ? 0 : Tasks.Max(task => Instance.Graph.Successors[task].Count(IsJob));

    public bool HasEqualWeights => Jobs.All(job => Instance.Weight[job] == Instance.Weight[Jobs[0]]);

    /// <summary>A condition on the roles as a condition on the instance.</summary>
    public static Condition<Weighted> Have(Func<Roles, Option<Obstacle>> condition) =>
        instance => condition(new(instance));

    public bool IsJob(int node) => role[node] == Job;

    public bool IsSpare(int node) => role[node] == 0;

    public ImmutableArray<int> Needs(int node) => Instance.Graph.Predecessors[node];

    /// <summary>No job waits for another, directly or through tasks.</summary>
    public Option<Obstacle> TwoLevels()
    {
        var successors = Instance.Graph.Successors;
        var job = Jobs.FirstOrDefault(job => !successors[job].All(IsSpare), -1);
        string Waiting() => Instance.Name(successors[job].First(next => !IsSpare(next)));
        return Obstacle.Unless(job < 0, () =>
            $"it lets work wait only for supporting tasks, and {Waiting()} waits for the job {Instance.Name(job)}");
    }

    public Option<Obstacle> FixedJobOrder() => Chained(Jobs, Job, "jobs");

    public Option<Obstacle> FixedTaskOrder() => Chained(Tasks, Task, "supporting tasks");

    /// <summary>
    /// For each node, the most tasks on a path that ends with it. With the tasks in a fixed order, it needs just that
    /// many of them.
    /// </summary>
    public ImmutableArray<int> TaskDepths() => Depths(Task);

    /// <summary>
    /// Runs the listed nodes in turn, each just after those of its ancestors that are not done yet, and then the rest
    /// (Lemma 2).
    /// </summary>
    public Plan Serve(ImmutableArray<int> turns)
    {
        var (graph, turn) = (Instance.Graph, Positions.Of(Instance.Count, turns));
        var urgency = AlongArcs.Greatest(graph.Order.Reverse(), graph.Successors, (node, later) =>
            turn[node] < 0 ? later : Math.Max(later, turns.Length - turn[node]));
        var stages = Positions.Grouped(turns.Length + 1, graph.Count, at => turns.Length - urgency[graph.Order[at]]);
        return Plan.InOrder(Instance, stages.SelectMany(stage => stage).Select(at => graph.Order[at]));
    }

    /// <summary>What <c>explain</c> says of the tasks and their special cases; nothing if there are none.</summary>
    public IEnumerable<string> Describe() => Tasks.IsEmpty ? [] : new[]
    {
        $"{Words.Count(Jobs.Length, "job")} and {Words.Count(Tasks.Length, "supporting task")}, "
            + "which cost nothing themselves.",
        $"A job needs up to {Words.Count(MostNeeds, "task")}, and a task serves up to {Words.Count(MostUses, "job")}.",
        Tasks.Length > 1 && FixedTaskOrder().IsNone ? "The order of the tasks is fixed." : null,
        Jobs.Length > 1 && FixedJobOrder().IsNone ? "The order of the jobs is fixed." : null,
    }.OfType<string>();

    private ImmutableArray<int> Depths(int counted) =>
        AlongArcs.Greatest(
            Instance.Graph.Order,
            Instance.Graph.Predecessors,
            (node, before) => before + (role[node] == counted ? 1 : 0));

    // The first member that lacks an earlier one as an ancestor lacks the one just before it.
    private Option<Obstacle> Chained(ImmutableArray<int> members, int counted, string noun)
    {
        var depth = Depths(counted);
        var loose = Enumerable.Range(0, members.Length).FirstOrDefault(at => depth[members[at]] <= at, -1);
        return Obstacle.Unless(
            loose < 0,
            () => $"it needs the {noun} in a fixed order, and neither of {Instance.Name(members[loose - 1])} "
                + $"and {Instance.Name(members[loose])} waits for the other");
    }
}
