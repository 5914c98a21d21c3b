using LanguageExt;

namespace OneMachine.Preemptive;

/// <summary>
/// What the exact methods share: WSRPT first, then one block at a time from the smallest, with jobs of weight 0 set
/// aside.
/// </summary>
internal static class BlockSearch
{
    // An interim schedule takes O(n log n), so it waits until the search has done so much work for each job.
    private const int WorkPerJob = 50_000;

    /// <summary>
    /// The search of an instance, given how to split it and how to search a block of two or more jobs.
    /// </summary>
    /// <remarks>A block's search ends by giving up or with a proven plan in the block's own numbers.</remarks>
    public static IEnumerable<Step> Of(
        Linear instance,
        Meter meter,
        Func<Linear, Func<int, bool>, IEnumerable<Block>> split,
        Func<Block, IEnumerable<Step>> search)
    {
        foreach (var step in Interim(instance, instance, []))
        {
            yield return step;
        }

        var blocks = split(instance, job => instance.Weight[job] > 0).OrderBy(block => block.Count).ToImmutableArray();
        var solved = ImmutableStack<Plan>.Empty;
        var solvedAtInterim = 0;
        var stepsSince = 0L;
        foreach (var (at, block) in blocks.Index())
        {
            foreach (var step in block.Count == 1 ? [Alone(block)] : search(block))
            {
                if (step is Step.Proven(var plan))
                {
                    solved = solved.Push(plan with { Runs = block.InInstance(plan.Runs) });
                    yield return Step.Working;
                    continue;
                }

                var hasNews = at > solvedAtInterim;
                stepsSince += hasNews ? 1 : 0;
                if (hasNews && (step is Step.GaveUp || stepsSince > instance.Count / meter.PerStep(WorkPerJob)))
                {
                    (solvedAtInterim, stepsSince) = (at, 0);
                    foreach (var news in Interim(instance, Only(instance, blocks[at..]), solved))
                    {
                        yield return news;
                    }
                }

                yield return step;
                if (step is Step.GaveUp)
                {
                    yield break;
                }
            }
        }

        // The bound is what the blocks claim and the plan is costed afresh, so a slip in either would leave the search
        // unproven.
        yield return new Step.Found(Assemble(instance, solved.SelectMany(plan => plan.Runs)));
        yield return new Step.Bounded(solved.Total(plan => plan.Cost));
    }

    /// <summary>Runs a method to its end, and gives its schedule if that is proven.</summary>
    public static Validation<Fault, Schedule> Solve(Problem problem, Method<Linear> method) =>
        method.Scope.Admit(problem, $"method {method.Name}").Bind(instance =>
        {
            var last = Standing.Follow(instance, method.Search(instance, Context.Pure)).Last();
            return last.IsSettled
                ? Validation<Fault, Schedule>.Success(last.ToSolution(problem, method.Name).Schedule!)
                : new Fault(
                    $"method {method.Name}",
                    $"it found no proof, because {last.Reason}",
                    "Use Solve or Search for the best schedule and a bound.");
        });

    /// <summary>A sentence on the blocks, for <c>explain</c>.</summary>
    public static IEnumerable<string> Structure(Linear instance)
    {
        int[] sizes = [.. Reduction.Tight(instance, job => instance.Weight[job] > 0).Select(block => block.Count)];
        var blocks = Words.Count(sizes.Length, "independent block");
        return sizes.Length == 0 ? []
            : [$"Shifting the releases leaves {blocks}; the largest has {Words.Count(sizes.Max(), "job")}."];
    }

    /// <summary>
    /// The steps of a block's search from its state after each. The last state holds the proven plan.
    /// </summary>
    public static IEnumerable<Step> Proving<T>(IEnumerable<T> states, Func<T, Plan> planOf)
    {
        using var state = states.GetEnumerator();
        state.MoveNext();
        var last = state.Current;
        for (; state.MoveNext(); last = state.Current)
        {
            yield return Step.Working;
        }

        yield return new Step.Proven(planOf(last));
    }

    public static Step OutOfMemory(Block block) =>
        new Step.GaveUp($"the table for a block of {Words.Count(block.Count, "job")} outgrew the memory limit");

    private static Step.Proven Alone(Block block) =>
        new(new([new(0, block.Release[0], block.After(0, 1))], Math.BigMul(block.Weight[0], block.After(0, 1))));

    // The solved blocks, with WSRPT and its bound on the rest. The bound stays short of the cost, lest the search end
    // on a tie with more interruptions.
    private static IEnumerable<Step> Interim(Linear instance, Linear rest, ImmutableStack<Plan> solved)
    {
        var byRule = RatioRule.ByWorkLeft(rest).Where(run => rest.Weight[run.Job] > 0);
        var plan = Assemble(instance, solved.SelectMany(part => part.Runs).Concat(byRule));
        var bound = solved.Total(part => part.Cost) + MeanBusyTime.Bound(rest);
        yield return new Step.Found(plan);
        yield return new Step.Bounded(Int128.Min(plan.Cost - 1, bound));
    }

    // The instance in which only these blocks' jobs have weight, and keep to their blocks' times.
    private static Linear Only(Linear instance, ImmutableArray<Block> blocks)
    {
        ImmutableArray<long> release = [.. blocks.SelectMany(block => block.Release)];
        var position = Positions.Of(instance.Count, [.. blocks.SelectMany(block => block.Jobs)]);
        return instance.WithCurves(job => Curve.Linear(position[job] < 0 ? 0 : instance.Weight[job])).Assume<Linear>()
            .With(release: [.. instance.Jobs.Select(job => position[job] < 0 ? 0 : release[position[job]])]);
    }

    private static Plan Assemble(Linear instance, IEnumerable<Run> runs) =>
        Plan.Of(instance, WithWeightless(instance, runs.OrderBy(run => run.Start)));

    // Each job of weight 0 runs whole, in the first idle time that holds it.
    private static IEnumerable<Run> WithWeightless(Linear instance, IEnumerable<Run> runs)
    {
        var weightless = instance.Jobs.Where(job => instance.Weight[job] == 0);
        var spare = ImmutableQueue.CreateRange(weightless.OrderBy(job => instance.Release[job]));
        var length = instance.Duration[0];
        var time = 0L;
        foreach (var run in runs.Append(new Run(-1, Instance.Never, Instance.Never)))
        {
            while (!spare.IsEmpty && Math.Max(time, instance.Release[spare.Peek()]) + length <= run.Start)
            {
                spare = spare.Dequeue(out var job);
                time = Math.Max(time, instance.Release[job]) + length;
                yield return new(job, time - length, time);
            }

            if (run.Job >= 0)
            {
                time = run.End;
                yield return run;
            }
        }
    }
}
