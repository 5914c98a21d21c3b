using LanguageExt;

namespace OneMachine.WhatIf;

/// <summary>Solves a question. The shell passes this in, since it has the clock and the outside solvers.</summary>
internal delegate Validation<Fault, Solution> Answerer(Question question);

/// <summary>One of the problems that are solved to answer a user: the user's own, or a variant or a part of it.</summary>
internal sealed record Question(Problem Problem)
{
    /// <summary>Whether it only gives a figure to compare with, so that <c>auto</c> solves it whatever method was asked for.</summary>
    public bool IsComparison { get; init; }

    /// <summary>Its share of the time that is left.</summary>
    public double TimeShare { get; init; } = 1;

    /// <summary>The most steps that it is worth, whatever time is left; null for no such limit.</summary>
    public long? MostSteps { get; init; }

    /// <summary>The cost of the user's problem that a cost of this one stands for.</summary>
    public Func<decimal, decimal> WholeCost { get; init; } = cost => cost;
}

/// <summary>Carries the answer to a question back to the user's problem.</summary>
internal static class Answers
{
    /// <summary>What the answer says of a problem with the same jobs, after some runs that it leaves out and from whose end its times count.</summary>
    public static Standing StandingIn(this Solution answer, Problem problem, Question question, ImmutableArray<Run> ahead)
    {
        var instance = problem.Instance;
        var origin = ahead.IsEmpty ? 0 : ahead[^1].End;
        long Time(decimal time) => origin + instance.TimeScale.ToUnits(time);
        var runs = answer.Schedule.Pieces.Select(piece => new Run(problem.Index[piece.Job], Time(piece.Start), Time(piece.End)));
        var plan = answer.Objective is null ? null : Plan.Of(instance, ahead.Concat(runs));
        var bound = answer.LowerBound is { } least ? (Int128)(question.WholeCost(least) / instance.CostScale.Unit) : 0;
        return new(plan, bound, answer.Status == Status.Infeasible, answer.Reason) { ScheduleBy = answer.Method, BoundBy = answer.Method };
    }

    /// <summary>What the answer says of a problem with the same jobs and times.</summary>
    public static Standing StandingIn(this Solution answer, Problem problem) => answer.StandingIn(problem, new(answer.Problem), []);

    /// <summary>The answer as a solution of a problem with the same jobs and times, and checked against that.</summary>
    public static Solution For(this Solution answer, Problem problem) => answer.StandingIn(problem).ToSolution(problem, answer.Method);

    /// <summary>The position of the job that has an id or, failing that, of the only job that has it as its name.</summary>
    public static Validation<Fault, int> Find(Problem problem, string word, string place)
    {
        if (problem.Index[word] >= 0)
        {
            return problem.Index[word];
        }

        var ids = problem.Instance.Ids;
        return problem.Instance.Jobs.Where(job => word is not null && problem.Jobs[job].Name == word).ToImmutableArray() switch
        {
            [var only] => only,
            [] => new Fault(
                place,
                $"no job has the id or the name {Words.Quote(word ?? "")}",
                Words.Suggest(word ?? "", ids.Concat(problem.Jobs.Select(job => job.Name).OfType<string>()),
                    $"The ids are {Words.List(ids.Select(Words.Quote), most: 5)}.")),
            var several => new Fault(
                place, $"{Words.Count(several.Length, "job")} have the name {Words.Quote(word)}",
                $"Use an id: {Words.List(several.Select(problem.Instance.Name), "or")}."),
        };
    }

    /// <summary>The problem with further links, which must close no cycle.</summary>
    public static Validation<Fault, Problem> Linked(Problem problem, IEnumerable<(int From, int To)> arcs)
    {
        var waitsFor = arcs.ToLookup(arc => arc.To, arc => problem.Jobs[arc.From].Id);
        return problem.TryWithJobs(problem.Jobs.Select((job, j) => waitsFor.Contains(j) ? job with { After = [.. job.After.Union(waitsFor[j])] } : job));
    }

    /// <summary>The arcs that keep jobs in the given order.</summary>
    public static IEnumerable<(int From, int To)> Chain(ImmutableArray<int> jobs) => jobs.Zip(jobs.Skip(1));
}
