using System.Diagnostics;
using LanguageExt;
using OneMachine.Backends;
using OneMachine.Search;
using OneMachine.WhatIf;

namespace OneMachine;

/// <summary>Solves problems under limits of time, memory and steps.</summary>
public static class Runner
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(200);

    // How long a limit waits for a first schedule, so that a very short one still gets an answer.
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(700);

    // How long a stopped search is given to leave its step and free its solvers. The end of a process frees them
    // sooner.
    private static readonly TimeSpan Farewell = TimeSpan.FromMilliseconds(600);

    // Writing out and checking the schedule comes after the search, and takes about this long for each job.
    private static readonly TimeSpan CheckPerJob = TimeSpan.FromMicroseconds(1.5);

    // How much of that may fall after the time limit.
    private static readonly TimeSpan Overrun = TimeSpan.FromMilliseconds(300);

    /// <summary>
    /// The best schedule, with a proof if one is found within the limits. Cancelling returns the best so far.
    /// </summary>
    /// <exception cref="FaultException">
    /// A limit is out of range, or the method is unknown or does not apply.
    /// </exception>
    public static Solution Solve(
        this Problem problem, SolveOptions? options = null, CancellationToken cancellation = default) =>
        problem.TrySolve(options, cancellation).OrThrow();

    /// <summary>
    /// As <see cref="Solve"/>, on a thread of its own. Cancelling completes the task with the best so far.
    /// </summary>
    public static Task<Solution> SolveAsync(
        this Problem problem, SolveOptions? options = null, CancellationToken cancellation = default) =>
        Task.Factory.StartNew(
            () => problem.Solve(options, cancellation),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

    /// <summary>As <see cref="Solve"/>, with the faults as values.</summary>
    public static Validation<Fault, Solution> TrySolve(
        this Problem problem, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var settings = options ?? new();
        return Replanning.IsPlain(problem, settings.Request)
            ? Answer(problem, problem.Instance, settings, cancellation).Map(found => found.ToSolution(problem))
            : Inquiries.Replan(problem, settings, cancellation).MapFail(settings.Named);
    }

    /// <summary>What a search within the limits learns of a problem's instance, or of a variant of that.</summary>
    internal static Validation<Fault, Standing> Answer(
        Problem problem, Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        return OptionFaults(options).OrElse(() => options)
            .Bind(_ => Solver.Choose(problem, options.Method, instance))
            .Map(method => Run(instance, method, options, clock, cancellation));
    }

    /// <summary>
    /// When the search must stop for the answer to be ready in time: at the limit, or earlier on a very large problem.
    /// </summary>
    internal static TimeSpan SearchTime(TimeSpan limit, int jobs) =>
        limit == Timeout.InfiniteTimeSpan ? TimeSpan.MaxValue
            : (jobs * CheckPerJob) - Overrun is { Ticks: > 0 } reserve ? limit - reserve
            : limit;

    private static IEnumerable<Fault> OptionFaults(SolveOptions options) => new Fault?[]
    {
        options.TimeLimit < TimeSpan.Zero && options.TimeLimit != Timeout.InfiniteTimeSpan
            ? new("time limit", "it is negative", "Use 0 seconds or more.")
            : null,
        options.MemoryLimitMegabytes < 1 ? new("memory limit", "it is not positive", "Use 1 MB or more.") : null,
        options.StepLimit < 1 ? new("step limit", "it is not positive", "Use 1 step or more.") : null,
        options.Threads < 1 ? new("threads", "it is not positive", "Use 1 thread or more.") : null,
    }.OfType<Fault>();

    private static Standing Run(
        Instance instance, Method method, SolveOptions options, Stopwatch clock, CancellationToken cancellation)
    {
        var bytes = (long)options.MemoryLimitMegabytes << 20;
        var (memory, time) = (new MemoryGauge(bytes), SearchTime(options.TimeLimit, instance.Count));
        Context Lend(CancellationToken stopping) =>
            OutsideSolvers.Lend(bytes, stopping) with { Parallel = new Cores(options.Threads) };
        using var worker =
            new Worker(
                Standing.Start(instance),
                stopping => Solver.Standings(instance, method, Lend(stopping)),
                options.StepLimit);
        var stop = Watch(worker, instance.CostScale, options, clock, () =>
            cancellation.IsCancellationRequested ? "the search was cancelled"
            : clock.Elapsed >= time ? "the time limit was reached"
            : options.OwnsProcess && memory.IsOver() ? "the memory limit was reached"
            : null);
        var elapsed = clock.Elapsed;
        var standing = worker.Stop(options.OwnsProcess ? TimeSpan.Zero : Farewell);
        var reason = standing.IsSettled ? standing.Reason : stop ?? standing.Reason;
        return standing.CreditedTo(method.Name) with { Reason = reason, Elapsed = elapsed };
    }

    // Waits until the search ends (null) or a limit is reached (its description).
    private static string? Watch(
        Worker worker, Scale scale, SolveOptions options, Stopwatch clock, Func<string?> limitReached)
    {
        var nextReport = TimeSpan.Zero;
        while (true)
        {
            var ended = worker.Wait(Poll);
            if (options.OnProgress is { } report && (ended || clock.Elapsed >= nextReport))
            {
                var standing = worker.Latest;
                report(
                    new(
                        standing.Best is { } best ? scale.ToDecimal(best.Cost) : null,
                        scale.ToDecimal(standing.Bound),
                        clock.Elapsed));
                nextReport = clock.Elapsed + ReportEvery;
            }

            if (ended)
            {
                return null;
            }

            if (limitReached() is { } reason)
            {
                SpinWait.SpinUntil(() => worker.Latest.Best is not null || worker.Wait(Poll), Grace);
                return reason;
            }
        }
    }
}
