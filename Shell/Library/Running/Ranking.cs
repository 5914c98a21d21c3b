using System.Diagnostics;
using LanguageExt;
using OneMachine.Search;
using OneMachine.WhatIf;

namespace OneMachine;

/// <summary>Lists the next best plans.</summary>
public static class Ranking
{
    /// <summary>The distinct orders from the cheapest up, lazily, each timed at its best.</summary>
    /// <remarks>
    /// The first is what <see cref="Runner.Solve"/> gives, and each further one takes up to a solve for each job.
    /// Optimal here means that no order which is not yet listed is cheaper. The time limit holds for each; a limit or a
    /// cancellation ends the sequence with a solution of another status. An infeasible problem gives none.
    /// </remarks>
    /// <exception cref="FaultException">
    /// Interrupting jobs can pay or, once the first is asked for, <see cref="Runner.Solve"/> throws.
    /// </exception>
    public static IEnumerable<Solution> Alternatives(
        this Problem problem, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var settings = options ?? new();
        var instance = WhatIf.Alternatives.Admit(problem, settings.Request).MapFail(settings.Named).OrThrow();
        IEnumerable<Solution> Each()
        {
            var clock = Stopwatch.StartNew();
            var best = problem.Solve(settings, cancellation);
            var answer = Until(problem, settings, clock, cancellation);
            foreach (var next in WhatIf.Alternatives.From(best, instance, answer))
            {
                yield return next with { Elapsed = clock.Elapsed };
                clock.Restart();
            }
        }

        return Each();
    }

    /// <summary>Solves, and lists so many of the best orders with the solution, all within one time limit.</summary>
    internal static Solution SolveAndRank(
        Problem problem, int count, SolveOptions options, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var instance = WhatIf.Alternatives.Admit(problem, options.Request).OrThrow();
        var best = problem.Solve(options, cancellation);
        var ranked = WhatIf.Alternatives.From(best, instance, Until(problem, options, clock, cancellation));
        return best with { Alternatives = ranked.Take(count).ToValueArray(), Elapsed = clock.Elapsed };
    }

    // A search that has no time left still settles an easy part, so the limit is also kept between searches.
    private static Answerer Until(
        Problem problem, SolveOptions options, Stopwatch clock, CancellationToken cancellation)
    {
        var answer = Inquiries.Answerer(problem, options, clock, cancellation);
        string? Stop() => cancellation.IsCancellationRequested ? "the search was cancelled"
            : options.TimeLimit >= TimeSpan.Zero && clock.Elapsed >= options.TimeLimit ? "the time limit was reached"
            : null;
        return question => Stop() is { } reason
            ? Validation<Fault, Standing>.Success(Standing.Start(question.Instance) with { Reason = reason })
            : answer(question);
    }
}
