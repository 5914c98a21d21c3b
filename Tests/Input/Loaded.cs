using System.Text;
using OneMachine.Output;

namespace OneMachine.Tests.Input;

/// <summary>What came of reading a file.</summary>
internal sealed record Loaded(Problem? Problem, ValueArray<Fault> Faults, string Notices)
{
    public static ReadOptions March { get; } = new() { Start = new(2027, 3, 1) };

    /// <summary>The jobs in brief, as <c>id:duration*weight&lt;after+after</c>; or else the faults.</summary>
    public string Brief => Problem is null ? string.Join('\n', Faults.Lines()) : string.Join(
        ' ', Problem.Jobs.Select(job =>
        $"{job.Id}:{Words.Number(job.Duration)}"
        + (job.Weight == 1 ? "" : $"*{Words.Number(job.Weight)}")
        + (job.After.Count == 0 ? "" : $"<{string.Join('+', job.After)}")));

    /// <summary>The lags in brief, as <c>from&gt;to:duration</c>.</summary>
    public string Lags =>
        string.Join(' ', Value.Lags.Select(lag => $"{lag.From}>{lag.To}:{Words.Number(lag.Duration)}"));

    /// <summary>The set-ups likewise, sorted.</summary>
    public string Setups =>
        string.Join(
            ' ',
            Value.Setups.Select(row => $"{row.From}>{row.To}:{Words.Number(row.Duration)}")
                .Order(StringComparer.Ordinal));

    /// <summary>The windows in brief, as <c>release-deadline</c>.</summary>
    public string Windows =>
        string.Join(
            ' ',
            Value.Jobs.Select(
                job => $"{Words.Number(job.Release)}-{(job.Deadline is { } end ? Words.Number(end) : "")}"));

    /// <summary>The problem; the test fails with the faults if there is none.</summary>
    public Problem Value => Problem ?? throw new FaultException(Faults);

    public static ReadOptions Column(string field, string header) =>
        new() { ColumnOf = new Dictionary<string, string> { [field] = header } };

    public static byte[] Sample(string name) => File.ReadAllBytes(CommandLine.File($"Tests/Samples/{name}"));

    public static Loaded From(string text, ReadOptions? options = null) => From(Encoding.UTF8.GetBytes(text), options);

    public static Loaded From(byte[] bytes, ReadOptions? options = null, string name = "file",
        bool checksRoundTrip = true)
    {
        var notices = new StringBuilder();
        void Tell(string notice) => notices.Append(notice).Append('\n');
        var told = (options ?? new()) with { NamesFlags = true, OnNotice = Tell };
        var result = ProblemFile.ReadWithNotices(bytes, name, told);
        if (checksRoundTrip && result.IsSuccess && result.OrThrow() is { Source: { } source } loaded)
        {
            AssertReadsBack(loaded.Problem, source);
        }

        return new(result.IsSuccess ? result.OrThrow().Problem : null, result.FaultList(), notices.ToString());
    }

    // Every table that a test reads is also written back as a plan, in an order far from its own, and read again.
    private static void AssertReadsBack(Problem problem, SourceTable source)
    {
        Assert.Equal(problem, ProblemFile.Parse(Json(problem)));
        var (text, warning) = OwnTableWriter.Of(new(Backwards(problem)), source);
        Assert.False(warning?.StartsWith("Warning", StringComparison.Ordinal) == true, $"{warning}\n{text}");
    }

    private static Solution Backwards(Problem problem)
    {
        var order = problem.Instance.Graph.OrderLike([.. problem.Instance.Jobs.Reverse()]);
        var first = problem.Horizon is null && !problem.UsesPrices ? order.Select(job => problem.Jobs[job].Id) : [];
        return problem.Solve(new() { First = [.. first], StepLimit = 10 });
    }

    public static string Json(Problem problem)
    {
        using var writer = new StringWriter();
        ProblemJsonWriter.Write(writer, problem);
        return writer.ToString();
    }

    /// <summary>The form for snapshots.</summary>
    public override string ToString() =>
        $"{Notices}{(Problem is null ? $"{Brief}\n" : $"unit: {Problem.TimeAxis.Unit ?? "none"}\n{Json(Problem)}")}";
}
