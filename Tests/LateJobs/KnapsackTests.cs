using OneMachine.Supporting;

namespace OneMachine.Tests.LateJobs;

/// <summary>The parts of early-set, against all selections of small knapsacks.</summary>
public class KnapsackTests
{
    private static readonly Gen<Problem> Small = Gen.OneOf(
        new Workshop { MaxJobs = 8, MaxDuration = 9, MaxWeight = 9 }.Problems,
        new DatedJobs { MaxJobs = 9 }.Problems,
        new DatedJobs { MaxJobs = 8, Deadlines = true }.Problems);

    [Property(MaxTest = 100)]
    public Property Under_any_multipliers_a_selection_weighs_the_bound_less_its_reduced_costs() => ForAllBounds(bound =>
    {
        var program = new KnapsackDp(bound, goal: 0, width: 1);
        foreach (var (taken, selection) in Selections(bound.Knapsack))
        {
            Stage Decided(Stage stage, int item) =>
                stage with { Choices = stage.Choices.RemoveAll(choice => choice.Takes != taken(item)) };
            var end = Enumerable.Range(0, bound.Knapsack.Items.Length).Aggregate(
                Layer.Start(bound.Knapsack.Tasks, default),
                (layer, item) => layer.After(Decided(program.StageOf(item), item), program.Slack));
            var lostShare = (double)Assert.Single(end.Labels.ToArray()).Loss / Math.Max(1, program.Slack);
            Assert.Equal(bound.Estimate - selection.Weight, lostShare * bound.Estimate, 1e-6 * (1 + bound.Estimate));
            Assert.True(bound.MostWeight(0) >= selection.Weight && bound.Slack(selection.Weight) >= 0);
        }
    });

    [Property(MaxTest = 100)]
    public Property A_core_keeps_every_selection_that_reaches_the_goal_and_adds_none() => ForAllBounds(bound =>
    {
        static string Name(Selection selection) => string.Join(' ', selection.Jobs.Order());
        var all = Selections(bound.Knapsack).Select(entry => entry.Selection).ToArray();
        foreach (var goal in all.Select(selection => selection.Weight).Distinct().OrderDescending().Take(3))
        {
            var kept = Selections(KnapsackCore.Of(bound, goal)!).Select(entry => Name(entry.Selection)).ToHashSet();
            Assert.Subset(kept, all.Where(selection => selection.Weight >= goal).Select(Name).ToHashSet());
            Assert.Subset(all.Select(Name).ToHashSet(), kept);
        }
    });

    [Property(MaxTest = 100)]
    public Property A_run_of_any_width_finds_the_heaviest_selection_or_admits_to_dropping_it() => ForAllBounds(bound =>
    {
        var all = Selections(bound.Knapsack).Select(entry => entry.Selection).ToArray();
        var most = all.Max(selection => selection.Weight);
        foreach (var (goal, width) in new[] { (most, 1000), (most, 1), (0, 1), (0, 2), (0, 1000) })
        {
            var (best, dropped) = new KnapsackDp(bound, goal, width).Run(Meter.Usual).Last().Value;
            Assert.True(best?.Weight == most || (width < 1000 && dropped >= most));
            Assert.True(best is null || all.Any(selection => selection.Jobs.Order().SequenceEqual(best.Jobs.Order())));
        }
    });

    [Property(MaxTest = 100)]
    public Property Descent_on_the_shares_never_raises_the_bound() =>
        ForAllBounds(bound => Assert.True(ShareDescent.Of(bound).Estimate <= bound.Estimate + 1e-6));

    [Property(MaxTest = 10)]
    public Property The_multipliers_come_close_to_the_linear_relaxation() =>
        Laws.ForAll(new DatedJobs { Deadlines = true }.Problems, problem =>
    {
        var model = Workshop.Model(problem);
        var knapsack = model.ToKnapsack(Limits.Arcs)!;
        var vertex = Assert.IsType<Report.Vertex>(OutsideLaws.Context.Lp(EarlySetProgram.Of(model, knapsack)));
        var relaxed = knapsack.Items.Select((item, at) => item.Weight * vertex.Values[at]).Sum();
        Assert.InRange(Improving(knapsack).Last().Estimate, relaxed - 1e-6, relaxed + 0.5);
    });

    [Fact]
    public void A_run_keeps_apart_more_tasks_than_fit_in_a_word_and_traces_its_choices_past_checkpoints()
    {
        // Task i serves a job of weight 1, and later one of weight i. Ten tasks fit, so the best are the last ten.
        var problem = SupportingProblem.Create(
            Enumerable.Range(1, 70).Select(i => new SupportingTask($"t{i}", 2)),
            Enumerable.Range(1, 70).SelectMany(i =>
                new Job[] { new($"a{i}", 0, 1, [$"t{i}"], due: 20), new($"b{i}", 0, i, [$"t{i}"], due: 21) }),
            [],
            Objective.LateJobs);
        var best = new KnapsackDp(ShareDescent.Of(Improving(KnapsackOf(problem)).Last()), goal: 665, width: 10_000)
            .Run(Meter.Usual).Last().Value.Best!;
        Assert.Equal(
            Enumerable.Range(61, 10).SelectMany(i => new[] { $"a{i}", $"b{i}" }).Order(),
            problem.Instance.IdsOf(best.Jobs).Order());
    }

    [Property(MaxTest = 12)]
    public Property The_loops_over_labels_equal_their_reference_versions() =>
        Laws.ForAll(new DatedJobs { MaxJobs = 40, Deadlines = true }.Problems, problem =>
    {
        // The tasks are spread over several words.
        var dense = KnapsackOf(problem);
        var knapsack = dense with
        {
            Tasks = 9 * dense.Tasks,
            Needs = [.. dense.Needs.Select(need => need with { Task = 9 * need.Task })],
        };
        var program = new KnapsackDp(Improving(knapsack).ElementAt(1), goal: 0, width: 1);
        var slack = program.Slack / 8;
        var layer = Layer.Start(knapsack.Tasks, default);
        for (var item = 0; item < knapsack.Items.Length && layer.States > 0; item++)
        {
            var stage = program.StageOf(item);
            var offers = Entries(layer)
                .SelectMany(entry => stage.Choices.Select(choice => Extended(entry, choice, stage))).OfType<Entry>();
            var next = layer.After(stage, slack);
            Assert.Equal(
                Sorted(Pareto.Fronts(offers.Where(entry => entry.Packing.Loss <= slack), entry => entry.Done, Beats)),
                Sorted(Entries(next)));

            var ranked = Entries(next)
                .Select((entry, place) => (Entry: entry, Rank: new Rank(entry.Packing.Loss, place))).ToArray();
            var cutoff = ranked.Select(entry => entry.Rank).Order().Skip(30).FirstOrDefault(new Rank(long.MaxValue, 0));
            layer = next.Before(cutoff);
            Assert.Equal(
                ranked.Where(entry => entry.Rank.CompareTo(cutoff) < 0).Select(entry => entry.Entry), Entries(layer));
        }

        static bool Beats(Entry a, Entry b) => a.Packing.Time <= b.Packing.Time && a.Packing.Weight >= b.Packing.Weight;
        static (string, long, long)[] Sorted(IEnumerable<Entry> entries) =>
            [.. entries.Select(entry =>
                (string.Join(' ', entry.Done), entry.Packing.Time, entry.Packing.Weight)).Order()];
    });

    [Property(MaxTest = 50)]
    public Property The_primal_dual_loop_equals_its_reference_version() => Laws.ForAll(Small, problem =>
    {
        var program = new ScaledKnapsack(KnapsackOf(problem));
        double[][] points =
            [.. Enumerable.Range(0, 12).Aggregate(
                new[] { program.Start.ToArray() }, (before, _) => [.. before, Iterated(program, before[^1])])[1..]];
        var iterates = PrimalDual.Continue(program, PrimalDual.Continue(program, Iterates.From(program.Start), 5), 7);
        Assert.All(points[^1].Zip(iterates.Last), pair => Assert.Equal(pair.Item1, pair.Item2, 1e-9));
        Assert.All(
            iterates.Mean.Index(),
            entry => Assert.Equal(points.Average(point => point[entry.Index]), entry.Item, 1e-9));
    });

    private static IEnumerable<Lagrangian> Improving(Knapsack knapsack) => Multipliers.Improving(knapsack, Meter.Usual);

    private static Knapsack KnapsackOf(Problem problem) => Workshop.Model(problem).ToKnapsack(Limits.Arcs)!;

    // Random, rough and good multipliers, and the last after a descent.
    private static Property ForAllBounds(Action<Lagrangian> law) => Laws.ForAll(Small, problem =>
    {
        var knapsack = KnapsackOf(problem);
        var random = new Random(knapsack.Variables);
        var improving = Improving(knapsack).ToArray();
        var arbitrary = new Lagrangian(knapsack, _ => random.NextDouble(), _ => (8 * random.NextDouble()) - 2);
        Assert.All([arbitrary, improving[0], improving[^1], ShareDescent.Of(improving[^1])], law);
    });

    // Every feasible selection, by the definition.
    private static IEnumerable<(Func<int, bool> Taken, Selection Selection)> Selections(Knapsack knapsack)
    {
        long Work(Func<int, bool> taken, int upTo) =>
            knapsack.Items.Where((_, at) => at <= upTo && taken(at)).Sum(item => item.Duration)
            + knapsack.Needs.Where(need => need.Item <= upTo && taken(need.Item)).DistinctBy(need => need.Task)
            .Sum(need => need.Duration);
        var free = Enumerable.Range(0, knapsack.Items.Length).Where(at => !knapsack.Items[at].IsForced).ToArray();
        return from bits in Enumerable.Range(0, 1 << free.Length)
               let taken =
                   new Func<int, bool>(at => knapsack.Items[at].IsForced || (bits >> Array.IndexOf(free, at) & 1) == 1)
               where knapsack.Items.Index().All(entry => Work(taken, entry.Index) <= entry.Item.Due)
               select (taken, knapsack.Selecting(taken));
    }

    private static IEnumerable<Entry> Entries(Layer layer) =>
        from state in Enumerable.Range(0, layer.States)
        let done = JobSet.Of(Reachability.Members(layer.Sets.Span.Slice(state * layer.Words, layer.Words)))
        from label in layer.Labels[layer.FirstLabel.Span[state]..layer.FirstLabel.Span[state + 1]].ToArray()
        select new Entry(done, label);

    private static Entry? Extended(Entry entry, Choice choice, Stage stage)
    {
        Change[] changes = [choice.Change, .. choice.Rules.Select(rule =>
            entry.Done.Contains(rule.Task) ? rule.IfDone : rule.IfNotDone)];
        var time = entry.Packing.Time + changes.Sum(change => change.Time);
        JobSet Tasks(bool isDone) =>
            JobSet.Of(choice.Rules.Where(rule => rule.IsDoneAfter == isDone).Select(rule => rule.Task));
        long Loss() => entry.Packing.Loss + changes.Sum(change => change.Loss)
            + (stage.LossIfUnused?.Invoke(stage.Due - time) ?? 0);
        return time > stage.Due
            ? null
            : new((entry.Done | Tasks(true)) - Tasks(false), new(Loss(), time, entry.Packing.Weight + choice.Weight));
    }

    // One iteration, from the rows of the program as functions of the variables.
    private static double[] Iterated(ScaledKnapsack program, double[] point)
    {
        var (knapsack, count) = (program.Knapsack, program.Knapsack.Items.Length);
        double Rise(double[] x, Need need) => x[count + need.Number] - (need.IsFirst ? 0 : x[count + need.Previous]);
        double[] Rows(double[] x) =>
        [
            .. Enumerable.Range(0, count)
                .Select(item => (program.Size[item] * x[item]) + knapsack.NeedsOf(item).Sum(need =>
                    program.Size[count + need.Number] * Rise(x, need))),
            .. knapsack.Needs.Select(need => x[need.Item] - x[count + need.Number]),
            .. knapsack.Needs.Select(need => need.IsFirst ? 0 : -Rise(x, need)),
        ];

        var duals = point[knapsack.Variables..];
        double Gain(int variable) => (variable < count ? program.Weight[variable] : 0)
            - Rows([.. Enumerable.Range(0, knapsack.Variables).Select(other => other == variable ? 1.0 : 0)])
                .Zip(duals, (entry, dual) => entry * dual).Sum();
        var moved = Enumerable.Range(0, knapsack.Variables)
            .Select(variable => Math.Clamp(point[variable] + (program.PrimalStep[variable] * Gain(variable)), 0, 1))
            .ToArray();
        var rows = Rows([.. moved.Select((value, variable) => (2 * value) - point[variable])]);

        double Moved(int item) =>
            (duals[item] * program.RowNorm[item]) + ((rows[item] - program.Room[item]) / ScaledKnapsack.Balance);
        double PooledPrice(int first, int last) =>
            Enumerable.Range(first, last - first + 1).Sum(Moved) / program.RowNorm[first..(last + 1)].Sum();
        double Price(int item) => Enumerable.Range(0, item + 1)
            .Min(first => Enumerable.Range(item, count - item).Max(last => PooledPrice(first, last)));
        double Step(int row) =>
            row < count + knapsack.Needs.Length
                ? program.ShareStep[knapsack.Needs[row - count].Item]
                : 1 / (2 * ScaledKnapsack.Balance);
        return [.. moved, .. duals.Select((dual, row) =>
            Math.Max(0, row < count ? Price(row) : dual + (Step(row) * rows[row])))];
    }

    private sealed record Entry(JobSet Done, Packing Packing);
}
