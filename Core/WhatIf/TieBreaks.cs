namespace OneMachine.WhatIf;

/// <summary>The second aims that go without asking, each with a bounded effort.</summary>
/// <remarks>
/// Where the cost only chooses the jobs, they are ordered for the most value soonest. Where some set-ups cost nothing,
/// their time is cut.
/// </remarks>
internal static class TieBreaks
{
    /// <summary>About a third of a second.</summary>
    public const int MostSteps = 30;

    public static bool MayApply(Selectable instance) => OnlyChooses(instance) || IsBlindToSetups(instance);

    /// <summary>A schedule that costs no more than a given one.</summary>
    public static Plan Improved(Problem problem, Question question, Plan plan, Answerer answer)
    {
        var instance = question.Instance;
        var second = OnlyChooses(instance) ? ByValue(problem, instance)
            : IsBlindToSetups(instance) ? BySetupTime(instance)
            : null;
        return second is null ? plan
            : Lexicographic.Improved(
                question with { MostSteps = MostSteps }, plan, second.Assume<Selectable>(), answer).Plan;
    }

    private static bool OnlyChooses(Selectable instance) =>
        instance.Costs.HasOptionalJobs && Lexicographic.IsIndifferent(instance) && instance.Setups.IsEmpty;

    // A set-up has its price if it delays all later jobs and each of those pays for that.
    private static bool IsBlindToSetups(Selectable instance) =>
        !instance.Setups.IsEmpty && !instance.Setups.HasPrices && instance.Costs.Makespan == 0
        && (instance.AsMaximum() is { } maximum
            ? !maximum.IsMakespan
            : instance.Costs.Curves.Any(curve => curve.Slope <= 0));

    // Only the ratios of the values matter, so they are rounded to a total at which no cost can overflow.
    private static Instance ByValue(Problem problem, Selectable instance)
    {
        ImmutableArray<decimal> values = [.. problem.Jobs.Select(job => job.Prices?.Skip ?? job.Weight)];
        var unit = Math.Max(
            new Scale(Magnitudes.MostPlaces(values)).Unit, values.Sum() / (Limits.Product / Limits.Total / 2));
        return instance.WithCurves(job => Curve.Linear((long)Math.Ceiling(values[job] / unit)));
    }

    private static Instance BySetupTime(Selectable instance) =>
        instance.WithCurves(_ => Curve.Zero).With(setups: instance.Setups.Select(row => row with { Price = row.Time }));
}
