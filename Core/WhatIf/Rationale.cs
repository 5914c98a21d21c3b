using LanguageExt;
using OneMachine.WhatIf;

namespace OneMachine;

/// <summary>Why a job stands where it does in the best schedule, and what it would take to change that.</summary>
public sealed record Rationale
{
    private Rationale(Job job, Solution solution, Solution ifFirst) =>
        (Job, Solution, IfFirst) = (job, solution, ifFirst);

    /// <summary>The job.</summary>
    public Job Job { get; }

    /// <summary>The solution of the problem as it stands.</summary>
    public Solution Solution { get; }

    /// <summary>The ids of the jobs that it waits for, directly or not.</summary>
    public ValueArray<string> WaitsFor { get; private init; }

    /// <summary>The ids of the jobs that wait for it, directly or not.</summary>
    public ValueArray<string> Unlocks { get; private init; }

    /// <summary>The best schedule in which only the jobs that it waits for come before it.</summary>
    public Solution IfFirst { get; }

    /// <summary>The solution of the problem without this job's deadline; null if it has none.</summary>
    public Solution? WithoutDeadline { get; private init; }

    /// <summary>
    /// The least weight, rounded up, at which it would join the phase before its own; null unless precedence alone
    /// constrains a weighted completion.
    /// </summary>
    public decimal? WeightForEarlierPhase { get; private init; }

    /// <summary>For an optional job that is left out, the best schedule that runs it; else null.</summary>
    public Solution? IfTaken { get; private init; }

    /// <summary>
    /// For an optional job that runs, the best schedule without it and all that it unlocks; else null.
    /// </summary>
    public Solution? IfDropped { get; private init; }

    /// <summary>The ids of the jobs that run now, and would not if it were taken.</summary>
    public ValueArray<string> PushesOut =>
        IfTaken is { } other ? other.Skipped.Except(Solution.Skipped).ToValueArray() : [];

    /// <summary>The ids of the jobs that are left out now, and would run if it were dropped.</summary>
    public ValueArray<string> MakesRoomFor =>
        (IfDropped?.Schedule.Order ?? []).Intersect(Solution.Skipped).ToValueArray();

    /// <summary>Whether every figure is proven. Else the status of each solution tells which is not.</summary>
    public bool IsProven => new[] { Solution, IfFirst, WithoutDeadline, IfTaken, IfDropped }
        .All(solution => solution?.Status is null or Status.Optimal or Status.Infeasible);

    /// <summary>The answer in plain sentences, as the <c>why</c> command prints it.</summary>
    public override string ToString() => string.Join('\n', RationaleText.Sentences(this));

    /// <summary>Solves the problem and its variants, which share the time equally.</summary>
    internal static Validation<Fault, Rationale> Of(Problem problem, string word, Request request, Answerer answer) =>
        from job in JobNames.Find(problem, word, "job")
        from question in Question.About(problem, "why")
        let variants = 1 + (problem.Jobs[job].Deadline is null ? 0 : 1)
            + (problem.Instance.Costs.Skip(job) is null ? 0 : 1)
        let graph = problem.Instance.Graph
        from solution in Replanning.Solve(problem, request, answer, timeShare: 1.0 / (variants + 1))
        let comparison = question with { IsComparison = true, TimeShare = 1.0 / variants }
        let required = comparison with { Instance = question.Instance.Requiring([job]) }
        from ifFirst in Ahead(required, solution, graph.Ancestors(job).Add(job), answer)
        from chosen in WithOtherChoice(comparison, job, new(problem.Jobs[job], solution, ifFirst), answer)
        from rationale in WithDeadlineLifted(answer, chosen)
        select rationale with
        {
            WaitsFor = InOrderOf(solution, graph.Ancestors(job)),
            Unlocks = InOrderOf(solution, graph.Descendants(job)),
            WeightForEarlierPhase = Promotion.Weight(solution, job),
        };

    // The best schedule that starts with a job's ancestors, in any order, and then the job.
    private static Validation<Fault, Solution> Ahead(
        Question question, Solution solution, ImmutableArray<int> lineage, Answerer answer)
    {
        var instance = question.Instance;
        var upToJob = solution.Schedule.Pieces.Reverse().SkipWhile(piece => piece.Job != instance.Ids[lineage[^1]]);
        var isAlreadyFirst =
            solution.Status == Status.Optimal && upToJob.DistinctBy(piece => piece.Job).Count() == lineage.Length;
        Validation<Fault, Solution> Solved(Validation<Fault, Standing> found) =>
            found.Map(standing => standing.ToSolution(solution.Problem));
        return isAlreadyFirst || solution.Status == Status.Infeasible ? solution
            : HasOneBestOrder(instance, lineage)
                ? Solved(Pinning.Solve(question, lineage, answer))
                    .Map(found => found with { First = instance.IdsOf(lineage) })
            : Solved(answer(question.Linked(Pinning.ArcsToRest(instance, lineage))))
                .Map(found => found with { First = found.Schedule.Order.Take(lineage.Length).ToValueArray() });
    }

    // Either the arcs allow no other order of the ancestors, or they cost nothing and end at the same time in any.
    private static bool HasOneBestOrder(Selectable instance, ImmutableArray<int> lineage) =>
        Lineage.Chain(lineage).All(arc => instance.Graph.Predecessors[arc.To].Contains(arc.From))
        || (instance.Features == Features.Precedence && instance.As<Weighted>() is { } weighted
            && lineage[..^1].All(job => weighted.Due[job] == Instance.Never));

    private static Validation<Fault, Rationale> WithOtherChoice(
        Question question, int job, Rationale why, Answerer answer)
    {
        var (instance, problem) = (question.Instance, why.Solution.Problem);
        if (instance.Costs.Skip(job) is null || why.Solution.Objective is null)
        {
            return why;
        }

        if (why.Solution.Skipped.Contains(why.Job.Id))
        {
            return answer(question with { Instance = instance.Requiring([job]) })
                .Map(found => why with { IfTaken = found.ToSolution(problem) });
        }

        var rest = new Subset(instance, [.. instance.Jobs.Except(instance.Graph.Descendants(job).Add(job))]);
        var without = rest.Jobs.IsEmpty
            ? new Standing(new([], 0), 0).CreditedTo(why.Solution.Method)
            : answer(question with { Instance = rest.Part });
        return without.Map(found => why with { IfDropped = found.Back(rest).ToSolution(problem) });
    }

    private static Validation<Fault, Rationale> WithDeadlineLifted(Answerer answer, Rationale rationale)
    {
        var lifted = rationale.Job.Deadline is null
            ? null
            : rationale.Solution.Problem.WithJob(rationale.Job with { Deadline = null });
        return lifted is null ? rationale
            : Question.About(lifted, "why").Bind(question => answer(question with { IsComparison = true }))
                .Map(found => rationale with { WithoutDeadline = found.ToSolution(lifted) });
    }

    private static ValueArray<string> InOrderOf(Solution solution, ImmutableArray<int> jobs)
    {
        var position = new IdIndex(solution.Schedule.Order);
        return solution.Problem.Instance.IdsOf(jobs).OrderBy(id => position[id]).ToValueArray();
    }
}
