using OneMachine.Backends;

namespace OneMachine.Tests.Backends;

public class IntegerSearchTests
{
    [Theory]
    [InlineData(1L)]
    [InlineData(10_000L)]
    [InlineData(1_000_000_000_000L)]
    public void It_equals_enumeration_where_one_unit_decides_among_many(long size) =>
        Assert.All(Enumerable.Range(0, 40), seed =>
        {
            var program = Draw(new Random(seed), size);
            var last = Last(program, OutsideLaws.Context);
            Assert.Equal((true, Programs.Optimum(program)), (last.IsSettled, last.Best?.Cost));
            Assert.True(last.IsInfeasible || last.Bound == last.Best!.Cost);
        });

    // With its presolve on, CP-SAT calls a dearer solution of this program optimal.
    [Fact]
    public void Large_coefficients_that_nearly_cancel_keep_their_optimum()
    {
        var program = Draw(new Random(684), 1_000_000_000_000);
        Assert.Equal(Programs.Optimum(program), Last(program, OutsideLaws.Context).Bound);
    }

    [Fact]
    public void Numbers_past_every_solver_prove_nothing()
    {
        var last = Last(
            new(
                [Variable.Binary(-long.MaxValue), Variable.Binary(1 - long.MaxValue)],
                [Constraint.AtMost(1, [new(0), new(1)])]),
            OutsideLaws.Context);
        Assert.False(last.IsSettled);
        Assert.Contains("too many digits", last.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_program_without_variables_costs_its_constant() =>
        Assert.Equal(
            (7, 7),
            Last(new([], []) { Constant = 7 }, OutsideLaws.Context) is var last
                ? ((int)last.Best!.Cost, (int)last.Bound)
                : default);

    [Fact]
    public void A_pure_search_says_which_solver_it_lacks() =>
        Assert.Contains(
            "needs the CP-SAT solver",
            Last(new([Variable.Binary(1)], []), Context.Pure).Reason,
            StringComparison.Ordinal);

    [Fact]
    public void A_library_that_does_not_load_is_named()
    {
        var reports = NativeSolve.Reports(
            "CP-SAT",
            (_, _) => throw new TypeInitializationException("Api", new DllNotFoundException()),
            CancellationToken.None);
        Assert.Contains(
            "needs CP-SAT, whose native library did not load",
            Assert.Single(reports).Trouble,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Cancelling_stops_a_solver_that_would_run_for_hours()
    {
        // A market-split program: five equations on fifty binaries, with a slack that is paid for.
        var random = new Random(1);
        var rows = Enumerable.Range(0, 5).Select(row =>
            Constraint.Exactly(
                1250, [.. Enumerable.Range(0, 50).Select(at => new Term(at, random.Next(100))), new(50 + row)]));
        var program = new LinearProgram(
            [.. Enumerable.Repeat(Variable.Binary(0), 50), .. Enumerable.Repeat(new Variable(0, 1250, 1), 5)],
            [.. rows]);
        using var cancellation = new CancellationTokenSource();
        Report? last = null;
        CpSat.Solve(new(program), report =>
        {
            cancellation.Cancel();
            last = report;
        }, cancellation.Token);
        Assert.IsType<Report.Failed>(last);
    }

    [Fact]
    public void Cancelling_interrupts_a_linear_program() =>
        Assert.IsType<Report.Failed>(Highs.Relax(
            Solver.Program(EqualJobs.Of(3, [0, 1, 2, 3, 5], [3, 6, 8, 9, 13]), "blp").OrThrow(),
            new CancellationToken(canceled: true)));

    [Fact]
    public void The_reports_end_only_when_the_solver_has()
    {
        var hasEnded = false;
        void Solve(Action<Report> say, CancellationToken stop)
        {
            say(new Report.Bound(1));
            stop.WaitHandle.WaitOne();
            Thread.Sleep(20);
            hasEnded = true;
        }

        Assert.IsType<Report.Bound>(NativeSolve.Reports("a solver", Solve, CancellationToken.None).First());
        Assert.True(hasEnded);

        hasEnded = false;
        Assert.Equal(
            "the search was cancelled", NativeSolve.Reports("a solver", Solve, new(canceled: true)).Single().Trouble);
        Assert.True(hasEnded);
    }

    [Theory]
    [InlineData(true, "msvcp140.dll", "Visual C++")]
    [InlineData(true, "", "reinstall")]
    [InlineData(false, "msvcp140.dll", "reinstall")]
    public void A_missing_runtime_is_named_on_Windows(bool onWindows, string missing, string advice) =>
        Assert.Contains(advice, NativeLibraries.Mend(onWindows, name => name != missing), StringComparison.Ordinal);

    private static Standing Last(LinearProgram program, Context context) =>
        IntegerSearch.Steps(
            new(program), context, values => Programs.ValueAt(program, values) is { } cost ? new Plan([], cost) : null)
            .Aggregate(new Standing(null, Int128.MinValue), (standing, step) => standing.After(step));

    // Every number is a small multiple of the size, give or take 1.
    private static LinearProgram Draw(Random random, long size)
    {
        long Number() => (random.Next(-3, 4) * size) + random.Next(-1, 2);
        return new(
            [.. Enumerable.Range(0, 8).Select(_ => Variable.Binary(Number()))],
            [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ =>
                new Constraint(
                    [.. Enumerable.Range(0, 8).Select(at => new Term(at, Number()))],
                    (Relation)random.Next(3),
                    Number()))])
        {
            Constant = Number(),
        };
    }
}
