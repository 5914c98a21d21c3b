using LanguageExt;

namespace OneMachine.WhatIf;

/// <summary>Finds the best schedule that starts with given jobs.</summary>
/// <remarks>
/// Under regular costs nothing is gained by delaying those jobs, so they are run at once and cut off. The rest is a
/// smaller problem of the same class, on which the same method is fast. Under other costs the pins become arcs.
/// </remarks>
internal static class Pinning
{
    private const string Place = "--first";

    /// <summary>Some jobs and then those that ids or names stand for, if an order can start with them.</summary>
    public static Validation<Fault, ImmutableArray<int>> Jobs(
        Problem problem, ImmutableArray<int> ahead, ValueArray<string> words)
    {
        var found = words.Select(word => JobNames.Find(problem, word, Place)).ToImmutableArray();
        return found.SelectMany(job => job.FaultList())
            .OrElse(() => ahead.AddRange(found.Select(job => (int)job).Where(job => !ahead.Contains(job))))
            .Bind(first => OrderFaults(problem.Instance, first).Take(1).OrElse(() => first));
    }

    /// <summary>The best schedule of a question's instance that starts with some jobs, in the given order.</summary>
    public static Validation<Fault, Standing> Solve(Question question, ImmutableArray<int> first, Answerer answer)
    {
        Validation<Fault, Standing> ByArcs() => answer(question.Linked(Arcs(question.Instance, first)));

        // The conflict in an instance that was cut is put in the wrong times, so it is sought again in the user's own.
        Standing InUsersTimes(Standing found) => !found.IsInfeasible ? found
            : ByArcs().SuccessAsEnumerable().FirstOrDefault(linked => linked.IsInfeasible) ?? found.After(Step.Refuted);
        return !first.IsEmpty && question.Instance.As<Regular>() is { } regular && Cut.After(regular, first) is { } cut
            ? answer(question with { Instance = cut.Rest, WholeCost = cut.WholeCost }).Map(cut.Restored)
                .Map(InUsersTimes)
            : ByArcs();
    }

    /// <summary>The arcs that make every order start with some jobs, in the given order.</summary>
    public static IEnumerable<(int From, int To)> Arcs(Instance instance, ImmutableArray<int> first) =>
        first.IsEmpty ? [] : Lineage.Chain(first).Concat(ArcsToRest(instance, first));

    /// <summary>The arcs that put the last of some jobs ahead of all jobs that are not among them.</summary>
    public static IEnumerable<(int From, int To)> ArcsToRest(Instance instance, ImmutableArray<int> first)
    {
        var place = Positions.Of(instance.Count, first);
        bool MayComeNext(int job) =>
            place[job] < 0 && instance.Graph.Predecessors[job].All(before => place[before] >= 0);
        return instance.Jobs.Where(MayComeNext).Select(job => (first[^1], job));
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
                var mend = $"List {(missing.Length == 1 ? "that job" : "those jobs")} before it.";
                yield return new(Place, $"{instance.Name(job)} waits for {Words.List(missing)}", mend);
            }
        }
    }
}
