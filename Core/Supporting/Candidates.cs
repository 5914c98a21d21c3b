using OneMachine.Kernels;
using OneMachine.Search;

namespace OneMachine.Supporting;

/// <summary>The late-jobs objective as a choice of early jobs, which then run in due-date order (Lemma 1). The late ones run last.</summary>
internal sealed class Candidates
{
    /// <summary>The most pairs of a job and a task that it needs, directly or not, for which a backlog is built.</summary>
    public const int MostLinks = Limits.Arcs;

    private readonly long total;

    public Candidates(Roles roles)
    {
        var instance = roles.Instance;
        var work = instance.Duration.Sum();
        (Roles, total, Unit) = (roles, roles.Jobs.Sum(job => instance.Weight[job]), Divisors.Common(roles.Jobs.Select(job => instance.Weight[job])));
        Jobs =
        [
            .. instance.Jobs.Where(job => roles.IsJob(job) && instance.Duration[job] <= instance.Due[job]).OrderBy(job => instance.Due[job])
                .Select(job => new Candidate(job, instance.Duration[job], instance.Weight[job] / Unit, Math.Min(work, instance.Due[job]))),
        ];
    }

    public Roles Roles { get; }

    /// <summary>The greatest common divisor of the jobs' weights, in which the candidates' weights are counted.</summary>
    public long Unit { get; }

    /// <summary>The jobs that fit before their due dates, by due date.</summary>
    public ImmutableArray<Candidate> Jobs { get; }

    /// <summary>The scaled cost when jobs of some total weight are early.</summary>
    public Int128 CostOf(long earlyWeight) => total - Math.BigMul(earlyWeight, Unit);

    public Plan PlanOf(Selection early) => Roles.Serve([.. early.Jobs.Reverse()]);

    /// <summary>
    /// The choice with its shared tasks; null past <see cref="MostLinks"/>. It leaves out the jobs that their own tasks make late
    /// and the tasks that take no time, and adds a task that only one job needs to that job.
    /// </summary>
    public Backlog? ToBacklog()
    {
        var (instance, links) = (Roles.Instance, 0L);
        var needs = Propagation.Ancestors(Jobs.Select(job => job.Job), instance.Graph.Predecessors).TakeWhile(tasks => (links += tasks.Length) <= MostLinks).ToImmutableArray();
        if (needs.Length < Jobs.Length)
        {
            return null;
        }

        long Length(IEnumerable<int> tasks) => tasks.Sum(task => instance.Duration[task]);
        var hopeful = Enumerable.Range(0, Jobs.Length).Where(turn => Jobs[turn].Duration + Length(needs[turn]) <= Jobs[turn].Due).ToImmutableArray();
        var users = Positions.Transposed(instance.Count, ImmutableArray.CreateRange(hopeful, turn => needs[turn]));
        var shared = Roles.Tasks.Where(task => users[task].Length > 1 && instance.Duration[task] > 0).ToImmutableArray();
        var number = Positions.Of(instance.Count, shared);
        return Backlog.Of(
            ImmutableArray.CreateRange(hopeful, turn => Jobs[turn] with { Duration = Jobs[turn].Duration + Length(needs[turn].Where(task => number[task] < 0)) }),
            ImmutableArray.CreateRange(hopeful, turn => needs[turn].Select(task => number[task]).Where(task => task >= 0).ToImmutableArray()),
            ImmutableArray.CreateRange(shared, task => instance.Duration[task]));
    }
}
