using LanguageExt;
using OneMachine.WhatIf;

namespace OneMachine;

/// <summary>Why a job stands where it does in the best schedule, and what it would take to change that.</summary>
public sealed record Rationale
{
    private Rationale(Job job, Solution solution, Solution ifFirst) => (Job, Solution, IfFirst) = (job, solution, ifFirst);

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
    /// The least weight, rounded up, at which it would join the phase before its own; null unless precedence alone constrains a weighted completion.
    /// </summary>
    public decimal? WeightForEarlierPhase { get; private init; }

    /// <summary>Whether every figure is proven. Else the status of each solution tells which is not.</summary>
    public bool IsProven => new[] { Solution, IfFirst, WithoutDeadline }.All(solution => solution?.Status is null or Status.Optimal or Status.Infeasible);

    /// <summary>The answer in plain sentences, as the <c>why</c> command prints it.</summary>
    public override string ToString() => string.Join('\n', RationaleText.Sentences(this));

    /// <summary>Solves the problem and its variants, which share the time equally.</summary>
    internal static Validation<Fault, Rationale> Of(Problem problem, string word, ValueArray<string> previous, Answerer answer) =>
        Answers.Find(problem, word, "job").Bind(job =>
        {
            var variants = problem.Jobs[job].Deadline is null ? 1 : 2;
            var ancestors = problem.Instance.Graph.Ancestors(job);
            var comparison = new Question(problem) { IsComparison = true, TimeShare = 1.0 / variants };
            return Replanning.Solve(new(problem) { TimeShare = 1.0 / (variants + 1) }, [], previous, answer).Bind(solution =>
                Ahead(comparison, solution, ancestors.Add(job), answer).Bind(ifFirst => WithDeadlineLifted(answer, new(problem.Jobs[job], solution, ifFirst)
                {
                    WaitsFor = InOrderOf(solution, ancestors),
                    Unlocks = InOrderOf(solution, problem.Instance.Graph.Descendants(job)),
                    WeightForEarlierPhase = Promotion.Weight(solution, job),
                })));
        });

    // The best schedule that starts with a job's ancestors, in any order, and then the job.
    private static Validation<Fault, Solution> Ahead(Question question, Solution solution, ImmutableArray<int> lineage, Answerer answer)
    {
        var instance = question.Problem.Instance;
        var isAlreadyFirst = solution.Status == Status.Optimal
            && solution.Schedule.Pieces.Reverse().SkipWhile(piece => piece.Job != instance.Ids[lineage[^1]])
                .DistinctBy(piece => piece.Job).Count() == lineage.Length;
        return isAlreadyFirst || solution.Status == Status.Infeasible ? solution
            : HasOneBestOrder(instance, lineage) ? Pinning.Solve(question, lineage, answer)
            : Pinning.SolveLinked(question, Pinning.ArcsToRest(instance, lineage), answer).Map(found => found with { First = Leading(found, lineage.Length) });
    }

    // Either the links allow no other order of the ancestors, or every order of them costs the same and ends at the same time.
    private static bool HasOneBestOrder(Instance instance, ImmutableArray<int> lineage) =>
        Answers.Chain(lineage).All(arc => instance.Graph.Predecessors[arc.To].Contains(arc.From))
        || (instance.Features == Features.Precedence
            && instance.Objective != Objective.CourseDuration
            && lineage[..^1].All(job => instance.Objective == Objective.WeightedCompletion ? instance.Weight[job] == 0 : instance.Due[job] == Instance.Never));

    private static ValueArray<string> Leading(Solution solution, int count) => solution.Schedule.Order.Take(count).ToValueArray();

    private static Validation<Fault, Rationale> WithDeadlineLifted(Answerer answer, Rationale rationale) => rationale.Job.Deadline is null ? rationale
        : answer(new(rationale.Solution.Problem.WithJob(rationale.Job with { Deadline = null })) { IsComparison = true })
            .Map(solution => rationale with { WithoutDeadline = solution });

    private static ValueArray<string> InOrderOf(Solution solution, ImmutableArray<int> jobs)
    {
        var position = new IdIndex(solution.Schedule.Order);
        return solution.Problem.Instance.IdsOf(jobs).OrderBy(id => position[id]).ToValueArray();
    }
}
