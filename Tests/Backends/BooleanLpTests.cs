using OneMachine.Preemptive;

namespace OneMachine.Tests.Backends;

public class BooleanLpTests
{
    // The paper's Table 3. Whole optima exist too, so a solver need not return this one.
    private static readonly Share[] Table3 =
    [
        new("1", 1, 1, 1),
        .. Halves("1", 2, 2, 8), .. Halves("2", 1, 5, 7), .. Halves("2", 2, 6, 8), .. Halves("3", 1, 3, 4),
        .. Halves("3", 2, 4, 5), .. Halves("4", 1, 2, 6), .. Halves("4", 2, 3, 7),
    ];

    [Fact]
    public void The_papers_example_gives_182_then_188_and_182()
    {
        var problem = EqualJobs.Example;
        var relaxed = BooleanRelaxation.Solve(problem);
        var (first, second) = (BooleanLp.Algorithm1(problem, Table3)!, BooleanLp.Algorithm2(problem, Table3)!);
        Assert.Equal((182m, 182m), (relaxed.Value, relaxed.LowerBound));
        Assert.Equal(("14334221", 188m), (EqualJobs.Slots(first), problem.Check(first).Objective));
        Assert.Equal(("11332244", 182m), (EqualJobs.Slots(second), problem.Check(second).Objective));
    }

    [Fact]
    public void The_papers_first_example_has_a_whole_relaxation()
    {
        var problem = EqualJobs.Of(3, [0, 2], [1, 3]);
        var relaxed = BooleanRelaxation.Solve(problem);
        Assert.Equal(new BooleanSize(1, 3, 6, 18), BooleanLp.Size(problem));
        Assert.Equal(
            "[1.1 in 1: 1, 1.2 in 2: 1, 1.3 in 6: 1, 2.1 in 3: 1, 2.2 in 4: 1, 2.3 in 5: 1]",
            relaxed.Shares.ToString());
        Assert.Equal(
            (21m, true, "112221"),
            (relaxed.Value, relaxed.IsIntegral, EqualJobs.Slots(BooleanLp.Algorithm1(problem, relaxed.Shares))));
    }

    [Property(MaxTest = 100)]
    public Property The_relaxation_is_a_bound_and_both_algorithms_round_it() =>
        Laws.ForAll(EqualJobs.Problems(), problem =>
        {
            if (BruteForce.Optimum(problem) is not { } optimum)
            {
                Assert.Contains(
                    "no schedule meets",
                    Assert.Throws<FaultException>(() => BooleanRelaxation.Solve(problem)).Message,
                    StringComparison.Ordinal);
                return;
            }

            var relaxed = BooleanRelaxation.Solve(problem);
            Assert.InRange(relaxed.LowerBound, relaxed.Value, optimum);
            Schedule?[] rounded =
                [BooleanLp.Algorithm1(problem, relaxed.Shares), BooleanLp.Algorithm2(problem, relaxed.Shares)];
            Assert.All(rounded, schedule => Assert.True(
                schedule is null ? !relaxed.IsIntegral && problem.Instance.HasDeadlines
                    : problem.Check(schedule).Objective is { } cost && (cost == optimum || !relaxed.IsIntegral)));
        });

    [Property]
    public Property Completion_times_give_a_schedule_just_when_one_has_them() => Laws.ForAll(
        new Shape { MaxJobs = 3, MaxDuration = 2, Precedence = false, Releases = true, Pauses = true }.Problems
            .Select(shape => Problem.Create(
                shape.Jobs.Select(job => job with { Duration = job.Duration + 1 }),
                preemptive: true,
                unavailable: shape.Unavailable)),
        problem =>
        {
            // The weights serve as random delays.
            var ends = problem.Jobs.ToDictionary(
                job => job.Id, job => job.Release + job.Duration + (2 * job.Weight) - 1 is var end and > 0 ? end : 0);
            var schedule = BooleanLp.FromCompletionTimes(problem, ends);
            Assert.Equal(
                CanEndAt(problem, ends, 0, [.. problem.Jobs.Select(job => job.Duration)]), schedule is not null);
            Assert.True(schedule is null
                || (problem.Check(schedule).IsFeasible
                    && ends.All(end => schedule.Pieces.Last(piece => piece.Job == end.Key).End == end.Value)));
        });

    [Fact]
    public Task Bad_input_is_refused_by_name()
    {
        var (example, huge) = (EqualJobs.Example, EqualJobs.Of(1_000_000, [0, 1, 2], [1, 2, 3]));
        Action[] calls =
        [
            () => BooleanLp.Size(Problem.Create([new("a", 1), new("b", 2)], preemptive: true)),
            () => BooleanLp.Size(EqualJobs.Of(0, [0], [1])),
            () => BooleanRelaxation.Solve(huge),
            () => BooleanLp.Algorithm1(
                example, [new("5", 1, 1, 1), new("1", 3, 1, 1), new("1", 1, 1, 2), new("2", 1, 3, 1)]),
            () => BooleanLp.Algorithm2(example, Table3.Skip(2)),
            () => BooleanLp.FromCompletionTimes(
                example, new Dictionary<string, decimal> { ["1"] = 2.5m, ["2"] = -1, ["3"] = 4, ["x"] = 1 }),
        ];
        return Verify(string.Join("\n\n", calls.Select(call => Assert.Throws<FaultException>(call).Message)));
    }

    [Fact]
    public void A_cancelled_relaxation_throws() =>
        Assert.Throws<OperationCanceledException>(
            () => BooleanRelaxation.Solve(EqualJobs.Example, new CancellationToken(canceled: true)));

    private static Share[] Halves(string job, int part, int slot, int otherSlot) =>
        [new(job, part, slot, 0.5m), new(job, part, otherSlot, 0.5m)];

    // Tries every use of every unit of time.
    private static bool CanEndAt(
        Problem problem, Dictionary<string, decimal> ends, int time, ImmutableArray<decimal> left) =>
        left.All(work => work == 0)
        || (problem.Jobs.Select((job, at) => left[at] == 0 || time + left[at] <= ends[job.Id]).All(hasTime => hasTime)
            && (CanEndAt(problem, ends, time + 1, left) || problem.Jobs.Where((job, at) =>
                left[at] > 0 && job.Release <= time && (left[at] == 1) == (time + 1 == ends[job.Id])
                && !problem.Unavailable.Any(pause => pause.From <= time && time < pause.To)
                && CanEndAt(problem, ends, time + 1, left.SetItem(at, left[at] - 1))).Any()));
}
