using LanguageExt;

namespace OneMachine.Preemptive;

/// <summary>What the exact methods share: WSRPT first, then one block at a time from the smallest, with jobs of weight 0 set aside.</summary>
internal static class BlockSearch
{
    // An interim schedule costs O(n log n), so it waits for one slice of work per this many jobs.
    private const int JobsPerSlice = 200;

    /// <summary>The search of an instance, given how to split it and how to search a block of two or more jobs.</summary>
    /// <remarks>A block's search works in slices of some milliseconds, and ends by giving up or with a proven plan in the block's own numbers.</remarks>
    public static IEnumerable<Step> Of(Instance instance, Func<Instance, Func<int, bool>, IEnumerable<Block>> split, Func<Block, IEnumerable<Step>> search)
    {
        foreach (var step in Interim(instance, instance, []))
        {
            yield return step;
        }

        ImmutableArray<Block> blocks = [.. split(instance, job => instance.Weight[job] > 0).OrderBy(block => block.Count)];
        var solved = ImmutableStack<Plan>.Empty;
        var solvedAtLastInterim = 0;
        var slicesSinceThen = 0L;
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

                var hasNews = at > solvedAtLastInterim;
                slicesSinceThen += hasNews ? 1 : 0;
                if (hasNews && (step is Step.GaveUp || slicesSinceThen > instance.Count / JobsPerSlice))
                {
                    (solvedAtLastInterim, slicesSinceThen) = (at, 0);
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

        // The bound is what the blocks claim and the plan is costed afresh, so a slip in either would leave the search unproven.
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
                : new Fault($"method {method.Name}", $"it found no proof, because {last.Reason}", "Use Solve or Search for the best schedule and a bound.");
        });

    /// <summary>A sentence on the blocks, for <c>explain</c>.</summary>
    public static IEnumerable<string> Structure(Instance instance)
    {
        ImmutableArray<int> sizes = [.. Reduction.Tight(instance, job => instance.Weight[job] > 0).Select(block => block.Count)];
        return sizes.IsEmpty ? []
            : [$"Shifting the releases leaves {Words.Count(sizes.Length, "independent block")}; the largest has {Words.Count(sizes.Max(), "job")}."];
    }

    public static Step OutOfMemory(Block block) =>
        new Step.GaveUp($"the table for a block of {Words.Count(block.Count, "job")} outgrew the memory limit");

    private static Step.Proven Alone(Block block) =>
        new(new([new(0, block.Release[0], block.After(0, 1))], Math.BigMul(block.Weight[0], block.After(0, 1))));

    // The solved blocks, with WSRPT and its bound on the rest. The bound stays short of the cost, lest the search end on a tie with more interruptions.
    private static IEnumerable<Step> Interim(Instance instance, Instance rest, ImmutableStack<Plan> solved)
    {
        var plan = Assemble(instance, solved.SelectMany(part => part.Runs).Concat(RatioRule.ByWorkLeft(rest).Where(run => rest.Weight[run.Job] > 0)));
        yield return new Step.Found(plan);
        yield return new Step.Bounded(Int128.Min(plan.Cost - 1, solved.Total(part => part.Cost) + MeanBusyTime.Bound(rest)));
    }

    // The instance in which only these blocks' jobs have weight, and keep to their blocks' times.
    private static Instance Only(Instance instance, ImmutableArray<Block> blocks)
    {
        ImmutableArray<long> release = [.. blocks.SelectMany(block => block.Release)];
        var position = Positions.Of(instance.Count, [.. blocks.SelectMany(block => block.Jobs)]);
        return instance.WithCurves(job => Curve.Linear(position[job] < 0 ? 0 : instance.Weight[job]))
            .With(release: [.. instance.Jobs.Select(job => position[job] < 0 ? 0 : release[position[job]])]);
    }

    private static Plan Assemble(Instance instance, IEnumerable<Run> runs) => Plan.Of(instance, WithWeightless(instance, runs.OrderBy(run => run.Start)));

    // Each job of weight 0 runs whole, in the first idle time that holds it.
    private static IEnumerable<Run> WithWeightless(Instance instance, IEnumerable<Run> runs)
    {
        var spare = ImmutableQueue.CreateRange(instance.Jobs.Where(job => instance.Weight[job] == 0).OrderBy(job => instance.Release[job]));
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
