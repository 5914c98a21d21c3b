using LanguageExt;

namespace OneMachine.Supporting;

/// <summary>
/// Weighted late jobs under any precedence and deadlines: only the set of early jobs is chosen, which is a
/// <see cref="Knapsack"/>.
/// </summary>
internal static class EarlySet
{
    private const string Name = "early-set";

    // The rounds that it has to itself where it is exact, and those without news after which a relaxation gives way.
    private const int HeadStart = 10_000, Patience = 50;

    /// <summary>
    /// The method alone, which <c>auto</c> runs where no job waits for a job and none has a deadline.
    /// </summary>
    public static Method<OneStep> Row { get; } = new(
        Name,
        "weighted late jobs under any precedence and deadlines: a dynamic program pruned by reduced costs",
        new(EarlySetModel.Allowed),
        (instance, context) => Search(new(new(instance)), context))
    {
        Suits = instance => !instance.HasDeadlines && new Roles(instance).TwoLevels().IsNone,
        Program = instance => Program(new(new(instance))),
    };

    /// <summary>
    /// The method in the portfolio. Outside the scope of <see cref="Row"/> it solves a relaxation, and gives way when
    /// that stalls.
    /// </summary>
    public static Method<OneStep> Member { get; } = new(
        Name,
        Row.Summary,
        new(Features.Precedence | FeatureSets.Dates | Features.Preemption | Features.Lags | Features.Setups),
        (instance, context) => Row.Scope.Admits(instance)
            ? Steps(new(new(instance)), context)
            : EarlySetRelaxation.Steps(instance.Tightened(), context))
    {
        Claim = instance =>
            Row.Scope.Admits(instance) ? new() { HeadStart = HeadStart } : new() { Patience = Patience },
    };

    /// <summary>
    /// Schedules and bounds until they meet, or until the memory and then the outside solver give out.
    /// </summary>
    public static IEnumerable<Step> Search(EarlySetModel model, Context context)
    {
        var instance = model.Instance;
        IEnumerable<Step> Heuristics() =>
            Opening.Steps(instance).Then(instance, known => Improvement.Steps(instance, context.Knowing(known)));

        var first = Stages.Offer(instance, model.Roles.Serve([.. model.Items.Select(item => item.Job)]));
        yield return first;
        var search = context.Contender(own => Steps(model, own, Heuristics));
        foreach (var step in Stages.InTurns(Standing.Start(instance).After(first), context, search).Explained(instance))
        {
            yield return step;
        }
    }

    /// <summary>The same, as one of several searches.</summary>
    /// <param name="model">The problem.</param>
    /// <param name="context">It must learn from this search's own steps too.</param>
    /// <param name="instead">What to do before giving up, if the knapsack is too large to build.</param>
    public static IEnumerable<Step> Steps(EarlySetModel model, Context context, Func<IEnumerable<Step>>? instead = null)
    {
        if (model.Instance.HasDeadlines)
        {
            if (!model.IsFeasible)
            {
                yield return Step.Refuted;
                yield break;
            }

            yield return new Step.Found(model.PlanOf(Selection.None));
        }

        var mostNeeds = EarlySetModel.MostNeeds(context.MemoryBytes);
        Step Proven(Selection early) => new Step.Proven(model.PlanOf(early));
        var tooLarge = new Step.GaveUp($"{TooManyNeeds(mostNeeds)}; raise the memory limit, or merge some tasks");
        var steps = model.ToKnapsack(mostNeeds) switch
        {
            null => (instead?.Invoke() ?? []).Append(tooLarge),
            { Tasks: 0, Items: var items } when items.All(item => item.Weight == items[0].Weight) =>
                [Proven(MooreHodgson.Select(items))],
            { Tasks: 0, Items: var items } when EarlyTable.IsSmall(items, 0) => [Proven(EarlyTable.Select(items))],
            var knapsack => new KnapsackSearch(model, context).Steps(knapsack),
        };
        foreach (var step in steps)
        {
            yield return step;
        }
    }

    private static string TooManyNeeds(long most) =>
        $"the jobs need tasks, directly or through other tasks, more than {Words.Count(most, "time")}";

    private static Validation<Fault, LinearProgram> Program(EarlySetModel model) =>
        !model.IsFeasible ? new Fault(
            $"method {Name}", $"no schedule exists, because {Conflict.Describe(model.Instance)}", "Move a deadline.")
        : model.ToKnapsack(Limits.Arcs) is { } knapsack ? EarlySetProgram.Of(model, knapsack)
        : new Fault($"method {Name}", TooManyNeeds(Limits.Arcs), "Merge some tasks.");
}
