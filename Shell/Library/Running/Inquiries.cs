using System.Diagnostics;
using LanguageExt;
using OneMachine.WhatIf;

namespace OneMachine;

/// <summary>Answers questions that take several solves.</summary>
public static class Inquiries
{
    private static readonly TimeSpan UsualStep = TimeSpan.FromMilliseconds(10);

    /// <summary>
    /// What a job waits for and unlocks, and what it would cost to put it first or to lift its deadline.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="job">The job's id, or its name if no other job has that.</param>
    /// <param name="options">The limits. The solves share the time limit; each has the others to itself.</param>
    /// <param name="cancellation">Ends the searches with the best figures so far.</param>
    /// <exception cref="FaultException">There is no such job, or <see cref="Runner.Solve"/> would throw.</exception>
    public static Rationale Why(
        this Problem problem, string job, SolveOptions? options = null, CancellationToken cancellation = default) =>
        problem.TryWhy(job, options, cancellation).OrThrow();

    /// <summary>As <see cref="Why"/>, with the faults as values.</summary>
    public static Validation<Fault, Rationale> TryWhy(
        this Problem problem, string job, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        const string Cause = "why makes its own choice of the jobs that go first";
        const string Mend = "Leave it out, or state the order as links.";
        var settings = options ?? new();
        var answer = Answerer(Given.NotNull(problem), settings, Stopwatch.StartNew(), cancellation);
        return settings is { First.Count: > 0 } or { Freeze: not null }
            ? settings.Named(new(settings.Freeze is null ? "--first" : "--freeze", Cause, Mend))
            : Rationale.Of(problem, Given.NotNull(job), settings.Request, answer).MapFail(settings.Named);
    }

    /// <summary>
    /// What more or less time would buy: solutions at a few other horizons, ascending. None without a horizon.
    /// </summary>
    /// <remarks>Each gets only a few tenths of a second, and its status tells whether that gave a proof.</remarks>
    public static ValueArray<Solution> MoreTime(
        this Problem problem, SolveOptions? options = null, CancellationToken cancellation = default) =>
        [
            .. Horizons.Around(
                Given.NotNull(problem), Answerer(problem, options ?? new(), Stopwatch.StartNew(), cancellation)),
        ];

    /// <summary>Solves with all that the options ask for beyond the least cost.</summary>
    internal static Validation<Fault, Solution> Replan(
        Problem problem, SolveOptions options, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var answer = Answerer(problem, options, clock, cancellation);
        return Replanning.Solve(problem, options.Request, answer)
            .Map(solution => solution with { Elapsed = clock.Elapsed });
    }

    internal static Answerer Answerer(
        Problem problem, SolveOptions options, Stopwatch clock, CancellationToken cancellation) => question =>
    {
        // No limit, and a limit that is a fault, pass as they are.
        var left = options.TimeLimit <= TimeSpan.Zero || options.TimeLimit == TimeSpan.MaxValue ? options.TimeLimit
            : TimeSpan.FromTicks(Math.Max(0, (options.TimeLimit - clock.Elapsed).Ticks)) * question.TimeShare;
        var scale = problem.Instance.CostScale;
        decimal Whole(decimal cost) => scale.ToDecimal(question.WholeCost((Int128)(cost / scale.Unit)));
        void Report(Progress part) =>
            options.OnProgress!(
                new(part.Objective is { } cost ? Whole(cost) : null, Whole(part.LowerBound), clock.Elapsed));
        var own = options with
        {
            Method = question.IsComparison ? Solver.Auto : options.Method,
            TimeLimit =
                left - TimeSpan.FromTicks(Math.Clamp(left.Ticks / 10, 0, question.StepsToLeave * UsualStep.Ticks)),
            StepLimit =
                options.StepLimit < question.MostSteps ? options.StepLimit : question.MostSteps ?? options.StepLimit,
            OnProgress = options.OnProgress is null || question.IsComparison ? null : Report,
        };
        return Runner.Answer(problem, question.Instance, own, cancellation);
    };
}
