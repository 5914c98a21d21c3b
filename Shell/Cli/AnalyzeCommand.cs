using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using OneMachine.Output;
using OneMachine.Preemptive;

namespace OneMachine.Cli;

/// <summary><c>onemachine analyze</c>.</summary>
internal static class AnalyzeCommand
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "analyze", "Find the weights for which each preemptive schedule of equal-length jobs is optimal.");
        var input = new ProblemOptions(command);
        var all = Options.Flag("--all", "Also list the schedules that are never needed, with what dominates them.");
        var one = Options.Text("--schedule", "N|FILE", "Judge only the schedule with this number, or in this file.");
        var usual = (int)new SolveOptions().TimeLimit.TotalSeconds;
        var seconds =
            Options.Text("--time-limit", "S", $"Stop after this many seconds. [default: {Words.Number(usual)}]");
        foreach (var option in new Option[] { all, one, seconds })
        {
            command.Add(option);
        }

        var output = new ReportOptions(command, "an analysis");
        command.SetAction(parsed =>
        {
            var (problem, limit) = (input.Load(parsed, terminal), Limit.Of(parsed, seconds, whole: false) ?? usual);
            var only = parsed.GetValue(one) is { } choice ? Chosen(problem, choice, terminal) : null;
            var (path, isJson) = output.Prepare(parsed, terminal);
            if (Run(problem, only, limit, terminal) is not { } found)
            {
                terminal.Tell(
                    [
                        "The analysis stopped while it was still listing the schedules. Raise --time-limit, "
                            + "or analyze fewer jobs.",
                    ]);
                return Exit.NoSchedule;
            }

            var report = found with { ShowsDominated = only is not null || parsed.GetValue(all) };
            terminal.Write(path, isJson ? report.WriteJson : report.WriteText);
            return Exit.Success;
        });
        return command;
    }

    private static Func<Analysis, Candidate> Chosen(Problem problem, string choice, Terminal terminal)
    {
        if (int.TryParse(choice, CultureInfo.InvariantCulture, out var number))
        {
            return analysis => analysis.Judge(number);
        }

        terminal.Protect(choice);
        var verdict = problem.CheckFile(choice);
        var schedule = verdict.Faults.OrElse(() => verdict.Schedule).OrThrow();
        return analysis => analysis.JudgeSchedule(schedule);
    }

    // The work has a thread of its own, so that a limit holds in the middle of a long step. There is no report until
    // the schedules are listed.
    private static AnalysisReport? Run(
        Problem problem, Func<Analysis, Candidate>? only, double seconds, Terminal terminal)
    {
        var (clock, stop, judged) =
            (Stopwatch.StartNew(), new CancellationTokenSource(), new ConcurrentQueue<Candidate>());
        using var interrupt = terminal.OnInterrupt(stop.Cancel);
        AnalysisReport? listed = null;
        var work = Task.Factory.StartNew(
            () =>
            {
                var analysis = Analysis.Of(problem);
                Volatile.Write(ref listed, new(analysis, analysis.Best, []));
                var chosen = only is not null ? [only(analysis)] : analysis.Candidates;
                foreach (var candidate in chosen.TakeWhile(_ => !stop.IsCancellationRequested))
                {
                    judged.Enqueue(candidate);
                }
            },
            TaskCreationOptions.LongRunning);

        using var progress = new ProgressLine(terminal);
        while (Task.WaitAny([work], Poll) < 0 && !stop.IsCancellationRequested && clock.Elapsed.TotalSeconds < seconds)
        {
            progress.Show(clock.Elapsed, Volatile.Read(ref listed) is { } report
                ? $"judged {Words.Number(judged.Count)} of {Words.Number(report.Analysis.Count)} schedules"
                : "listing the schedules");
        }

        stop.Cancel();
        if (work.IsCompleted)
        {
            work.GetAwaiter().GetResult();
        }

        var verdicts = judged.ToArray();
        return Volatile.Read(ref listed) is { } last
            ? last with { Judged = verdicts, IsCutShort = verdicts.Length < (only is null ? last.Analysis.Count : 1) }
            : null;
    }
}
