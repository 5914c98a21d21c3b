namespace OneMachine.Benchmarks;

/// <summary>One solver's trials on the seeds of one family and size.</summary>
internal sealed record Series(string Solver, Trial[] Trials)
{
    public bool IsProven => Trials.All(trial => trial.Answer.IsProven);

    public double Warm => Trials.Select(trial => trial.Warm).Median();

    public double Whole => Trials.Select(trial => trial.Whole).Median();

    /// <summary>How many seeds were proven, and the widest gap among the rest.</summary>
    public string Outcome
    {
        get
        {
            var gaps = Trials.Select(trial =>
                trial.Answer is { Objective: { } cost, Bound: { } bound }
                    ? (cost - bound) / Math.Max(1, Math.Abs(cost))
                    : 1);
            var widest = gaps.Max() < 1 ? $", gap to {Math.Min(99, 100 * gaps.Max()):G2}%" : "";
            return IsProven
                ? "proven"
                : $"{Trials.Count(trial => trial.Answer.IsProven)} of {Trials.Length} proven{widest}";
        }
    }

    /// <summary>The median and the worst solving time, as two cells.</summary>
    public string Times => $"{Figure.Time(Warm)} | {Figure.Time(Trials.Max(trial => trial.Warm))}";

    public string Peak => $"{Trials.Max(trial => trial.PeakMegabytes)} MB";

    /// <summary>The same series, after a check that no bound of either passes a schedule of the other.</summary>
    public Series Agreeing(Series other) =>
        Trials.Zip(
            other.Trials,
            (own, theirs) => own.Answer.Bound > theirs.Answer.Objective || theirs.Answer.Bound > own.Answer.Objective)
            .Contains(true)
            ? throw new InvalidOperationException(
                $"{Solver} and {other.Solver} contradict each other: {string.Join("; ", Trials.Zip(other.Trials))}.")
            : this;

    /// <summary>
    /// The geometric mean, over the seeds, of a measure here over that there. Without all proofs here it is a floor.
    /// </summary>
    public string Over(Series other, Func<Trial, double> measure) =>
        $"{(IsProven ? "" : "> ")}{Figure.TwoDigits(Trials.Zip(other.Trials, (own, theirs) => measure(own) / measure(theirs)).GeometricMean())}";
}

/// <summary>Numbers as the page shows them.</summary>
internal static class Figure
{
    public static string Time(double seconds) =>
        seconds < 1 ? $"{TwoDigits(1000 * seconds)} ms" : $"{TwoDigits(seconds)} s";

    public static string TwoDigits(double value) => $"{double.Parse($"{value:G2}", null):#,0.###}";
}
