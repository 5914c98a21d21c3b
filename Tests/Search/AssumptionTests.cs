using OneMachine.Selecting;
using OneMachine.Sequencing;
using OneMachine.Supporting;
using OneMachine.TimePricing;
using OneMachine.WhatIf;

namespace OneMachine.Tests.Search;

/// <summary>Each bound, rule, window, relaxation and what-if either refuses an instance, or is right on it.</summary>
/// <remarks>The checker can catch a bad schedule, but never a false bound. A new part gets a row here.</remarks>
public class AssumptionTests
{
    // What each claims, given the instance and its optimum; null if its view refuses the instance.
    private static readonly Dictionary<string, Func<Instance, Int128?, bool?>> Parts = new()
    {
        ["least cost"] = Bound<Instance>(instance => instance.LeastCost),
        ["quick bound"] = Bound<Compulsory>(instance => Relaxation.Bound(instance.Simplified().Tightened())),
        ["course spans"] = Bound<SpanCosts>(CourseSpans.Bound),
        ["mean busy time"] = Bound<Linear>(MeanBusyTime.Bound),
        ["late work"] = Bound<Hinged>(instance => LateWork.Bound(instance.Tightened())),
        ["order alone"] = Bound<Compulsory>(instance => Optimum(instance.Preemptive ? instance : instance.OrderOnly())),
        ["set-ups as jobs"] = Bound<Regular>(instance => Optimum(SetupWork.AsJobs(instance))),
        ["shortened set-ups"] = Bound<Weighted>(instance => Optimum(FamilyRelaxation.Of(instance)?.Easier ?? instance)),
        ["due dates in work"] = Bound<OneStep>(instance => Optimum(EarlySetRelaxation.Of(instance.Tightened()))),
        ["paths"] = Bound<Selectable>(instance => instance.Preemptive || instance.Costs.TakesMaximum ? long.MinValue
            : PathBound.Ascent(instance, new(instance.RunningAll()), Context.Pure).Last().Least),
        ["room before the horizon"] = Bound<Selectable>(instance => !instance.Costs.HasOptionalJobs ? long.MinValue
            : KnapsackRelaxation.Member((_, _) => []).Search(instance, Context.Pure).OfType<Step.Bounded>().Last().Bound),
        ["time prices"] = Claim<Selectable>((instance, optimum) =>
            !TimePrices.Member((_, _) => []).Scope.Admits(instance)
            || !TimePrices.Steps(instance.Simplified(), (_, _) => [], Context.Pure)
                .Any(step => step is Step.Bounded(var bound) && bound > optimum)),
        ["windows"] = Keeping<Compulsory>(instance => instance.Tightened()),
        ["no preemption"] = Keeping<Compulsory>(instance => instance.Simplified()),
        ["family order"] = Keeping<Weighted>(instance => instance.Preemptive ? instance : FamilyOrder.Imposed(instance)),
        ["feasibility"] = Claim<Compulsory>((instance, optimum) =>
            Feasibility.Steps(instance, Context.Pure).Last() is Step.Infeasible == optimum is null),
        ["cut"] = Claim<Regular>((instance, _) => Cut.After(instance, instance.Graph.Order[..1]) is not { } cut
            || (Optimum(cut.Rest) is { } rest ? cut.WholeCost(rest) : (Int128?)null)
                == Optimum(instance.WithArcs(Pinning.Arcs(instance, instance.Graph.Order[..1])))),
    };

    // Every objective with each feature alone, and then some with several.
    private static readonly Lazy<(Problem Problem, Int128? Optimum)[]> Cases = new(() =>
    {
        var random = new Random(22);
        var shapes = Mixes.All.Concat(Mixes.WithLagsOrSetups)
            .Where((shape, at) => shape.FeatureCount <= 2 || at % 7 == 0)
            .SelectMany(shape =>
                shape.Objective == Objective.TotalCost
                    ? [shape, shape, shape with { Optional = true }]
                    : new[] { shape })
            .Concat(Mixes.WithCalendar.Where((_, at) => at % 3 == 0));
        var problems = shapes.Select(shape => (shape with { MaxJobs = 4 }).Draw(random))
            .Where(problem => !Mixes.IsRefused(problem));
        return
        [
            .. problems.Select(
                problem => (problem, (Int128?)(BruteForce.Optimum(problem) / problem.Instance.CostScale.Unit))),
        ];
    });

    public static TheoryData<string> Names => [.. Parts.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void It_is_refused_or_right(string part)
    {
        var verdicts = Cases.Value.Select(
            known => (known.Problem, IsRight: Parts[part](known.Problem.Instance, known.Optimum))).ToArray();
        Assert.Contains(verdicts, verdict => verdict.IsRight == true);
        Assert.Empty(verdicts.Where(verdict => verdict.IsRight == false).Select(verdict => Laws.Json(verdict.Problem)));
    }

    [Fact]
    public void Every_feature_is_tried() => Assert.All(
        Enum.GetValues<Features>().Skip(1),
        feature => Assert.Contains(Cases.Value, known => known.Problem.Instance.Features.Has(feature)));

    [Fact]
    public void A_view_cannot_be_changed_into_what_it_does_not_allow()
    {
        var instance = Problem.Create([new("a", 1)]).Instance.Assume<NeverIdle>();
        Assert.Throws<InvalidOperationException>(() => instance.With(release: [1]));
        Assert.Null(instance.WithCurves(_ => new(3, -1, [new(3, 0, 1)])).As<Regular>());
    }

    private static Func<Instance, Int128?, bool?> Claim<T>(Func<T, Int128?, bool> holds)
        where T : Instance, IView<T> =>
            (instance, optimum) => instance.As<T>() is { } view ? holds(view, optimum) : null;

    private static Func<Instance, Int128?, bool?> Bound<T>(Func<T, Int128?> bound)
        where T : Instance, IView<T> => Claim<T>((view, optimum) => optimum is null || bound(view) <= optimum);

    private static Func<Instance, Int128?, bool?> Bound<T>(Func<T, Int128> bound)
        where T : Instance, IView<T> => Bound<T>(view => (Int128?)bound(view));

    private static Func<Instance, Int128?, bool?> Keeping<T>(Func<T, Instance> change)
        where T : Instance, IView<T> => Claim<T>((view, optimum) => Optimum(change(view)) == optimum);

    // A derived instance has no problem to give to brute force. The recursion and the tree are held to that elsewhere.
    private static Int128? Optimum(Instance derived)
    {
        var instance = derived.Assume<Compulsory>().Simplified();
        var steps = instance.Preemptive ? BusyPeriodDp.Steps(instance.Assume<Regular>().Tightened(), Context.Pure)
            : Labeling.Covers(instance) ? SubsetDp.Steps(instance, Context.Pure)
            : TimedOrders.Steps(instance, Context.Pure);
        return Standing.Follow(instance, steps).Last().Best?.Cost;
    }
}
