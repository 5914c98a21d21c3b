using LanguageExt;

namespace OneMachine.WhatIf;

/// <summary>Finds the best schedule that starts with given jobs.</summary>
/// <remarks>
/// Nothing is gained by delaying those jobs, so they are run at once and cut off, and the rest is a smaller problem of the same class: whatever
/// method was fast on the whole is fast on it. Courses span the cut and may gain by waiting, so there the pins become links.
/// </remarks>
internal static class Pinning
{
    private const string Place = "--first";

    /// <summary>The jobs that some ids or names stand for, if an order can start with them.</summary>
    public static Validation<Fault, ImmutableArray<int>> Jobs(Problem problem, ValueArray<string> words)
    {
        var found = words.Select(word => Answers.Find(problem, word, Place)).ToImmutableArray();
        return found.SelectMany(job => job.FaultList()).OrElse(() => ImmutableArray.CreateRange(found, job => (int)job))
            .Bind(first => OrderFaults(problem.Instance, first).Take(1).OrElse(() => first));
    }

    /// <summary>The best schedule of a question's problem that starts with some jobs, in the given order.</summary>
    public static Validation<Fault, Solution> Solve(Question question, ImmutableArray<int> first, Answerer answer)
    {
        if (first.IsEmpty)
        {
            return answer(question);
        }

        var problem = question.Problem;
        ImmutableArray<Run> ahead = [.. Timing.EarliestRuns(problem.Instance, first)];
        Validation<Fault, Solution> ByLinks() => SolveLinked(question, Arcs(problem.Instance, first), answer);

        // The conflict in a problem that was cut is put in the wrong times, so it is sought again in the user's own.
        Solution InUsersTimes(Solution refuted) => ByLinks().SuccessAsEnumerable().FirstOrDefault(linked => linked.Status == Status.Infeasible)
            ?? refuted with { Reason = "the deadlines cannot all be met" };

        var solved = Rest(problem, ahead) is { } rest
            ? SolveRest(question, ahead, rest, answer).Map(found => found.Status == Status.Infeasible ? InUsersTimes(found) : found)
            : ByLinks();
        return solved.Map(solution => solution with { First = problem.Instance.IdsOf(first) });
    }

    /// <summary>The best schedule of a question's problem that also keeps to some further arcs.</summary>
    public static Validation<Fault, Solution> SolveLinked(Question question, IEnumerable<(int From, int To)> arcs, Answerer answer) =>
        Answers.Linked(question.Problem, arcs).Bind(linked => answer(question with { Problem = linked })).Map(solution => solution.For(question.Problem));

    /// <summary>The arcs that make every order start with some jobs, in the given order.</summary>
    public static IEnumerable<(int From, int To)> Arcs(Instance instance, ImmutableArray<int> first) =>
        first.IsEmpty ? [] : Answers.Chain(first).Concat(ArcsToRest(instance, first));

    /// <summary>The arcs that put the last of some jobs ahead of all jobs that are not among them.</summary>
    public static IEnumerable<(int From, int To)> ArcsToRest(Instance instance, ImmutableArray<int> first)
    {
        var place = Positions.Of(instance.Count, first);
        return instance.Jobs.Where(job => place[job] < 0 && instance.Graph.Predecessors[job].All(before => place[before] >= 0)).Select(job => (first[^1], job));
    }

    private static IEnumerable<Fault> OrderFaults(Instance instance, ImmutableArray<int> first)
    {
        var (place, lastPlace) = Positions.FirstAndLast(instance.Count, first.Length, at => first[at]);
        foreach (var job in first)
        {
            bool IsMissing(int before) => place[before] < 0 || place[before] > place[job];
            if (place[job] != lastPlace[job])
            {
                yield return new(Place, $"{instance.Name(job)} is listed more than once", "List each job once.");
            }
            else if (instance.Graph.Predecessors[job].Any(IsMissing))
            {
                var missing = instance.Graph.Ancestors(job).Where(IsMissing).Select(instance.Name).ToImmutableArray();
                yield return new(
                    Place, $"{instance.Name(job)} waits for {Words.List(missing)}", $"List {(missing.Length == 1 ? "that job" : "those jobs")} before it.");
            }
        }
    }

    private static Validation<Fault, Solution> SolveRest(Question whole, ImmutableArray<Run> ahead, Problem rest, Answerer answer)
    {
        var question = whole with { Problem = rest, WholeCost = WholeCost(whole.Problem.Instance, ahead, rest) };
        return answer(question).Map(found => found.StandingIn(whole.Problem, question, ahead).ToSolution(whole.Problem, found.Method));
    }

    private static Func<decimal, decimal> WholeCost(Instance instance, ImmutableArray<Run> ahead, Problem rest)
    {
        var origin = instance.TimeScale.ToDecimal(ahead[^1].End);
        ImmutableArray<Int128> costs = [.. ahead.Reverse().DistinctBy(run => run.Job).Select(run => instance.CostAt(run.Job, run.End))];
        Func<decimal, decimal> Plus(decimal constant) => cost => constant + cost;
        Func<decimal, decimal> AtLeast(decimal floor) => cost => Math.Max(floor, cost);
        decimal Sum() => instance.CostScale.ToDecimal(costs.Total(cost => cost));
        return instance.Objective switch
        {
            Objective.WeightedCompletion => Plus(Sum() + (origin * rest.Jobs.Sum(job => job.Weight))),
            Objective.LateJobs or Objective.WeightedTardiness => Plus(Sum()),
            Objective.MaxLateness => AtLeast(instance.CostScale.ToDecimal(costs.Max())),
            Objective.Makespan => Plus(origin),
            Objective.CourseDuration => throw new ArgumentOutOfRangeException(nameof(instance)),
        };
    }

    // The other jobs, with their times counted from the end of the runs. Null where that is no valid problem, as when none is left,
    // none of them has a due date, or a deadline has passed.
    private static Problem? Rest(Problem problem, ImmutableArray<Run> ahead)
    {
        var instance = problem.Instance;
        if (instance.Objective == Objective.CourseDuration || ahead.Any(run => run.End > instance.Deadline[run.Job]))
        {
            return null;
        }

        var lastRun = Positions.FirstAndLast(instance.Count, ahead.Length, at => ahead[at].Job).Last;
        var origin = instance.TimeScale.ToDecimal(ahead[^1].End);
        bool Stays(string id) => lastRun[problem.Index[id]] < 0;
        long EndIfAhead(int job) => lastRun[job] < 0 ? -Instance.Never : ahead[lastRun[job]].End;
        Job Shifted(Job job) => job with
        {
            After = job.After.Where(Stays).ToValueArray(),
            Release = Math.Max(0, instance.TimeScale.ToDecimal(instance.Ready(problem.Index[job.Id], EndIfAhead)) - origin),
            Due = job.Due - origin,
            Deadline = job.Deadline - origin,
        };

        var jobs = problem.Jobs.Where(job => Stays(job.Id)).Select(Shifted);
        var pauses = problem.Unavailable.Where(pause => pause.To > origin).Select(pause => new Pause(Math.Max(0, pause.From - origin), pause.To - origin));
        return Validator.Validate(new Draft(jobs.ToValueArray(), problem.Objective, problem.Preemptive, [], pauses.ToValueArray())
        {
            Lags = problem.Lags.Where(lag => Stays(lag.From)).ToValueArray(),
            Setups = problem.Setups,
            InitialFamily = ahead.Aggregate(problem.InitialFamily, (family, run) => problem.Jobs[run.Job].Family ?? family),
        }).SuccessAsEnumerable().FirstOrDefault();
    }
}
