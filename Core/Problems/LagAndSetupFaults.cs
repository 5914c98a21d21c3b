namespace OneMachine;

/// <summary>
/// The <see cref="Validator"/>'s rules for lags and set-ups, beyond their numbers and the ids that they name.
/// </summary>
internal static class LagAndSetupFaults
{
    public static IEnumerable<Fault> Of(Draft draft, Func<Site, string> place) =>
        EmptyFamilies(draft, place).Concat(draft.Setups.Count == 0 ? [] : RepeatedPairs(draft, place))
            .Concat(draft.Preemptive ? Interrupted(draft, place) : []);

    private static IEnumerable<Fault> EmptyFamilies(Draft draft, Func<Site, string> place)
    {
        Fault? Judge(string? family, Part part, int index, string field, string mend) =>
            family is not null && string.IsNullOrWhiteSpace(family)
                ? new(place(new(part, index, field)), "the family is empty", mend)
                : null;

        const string Optional = "Name a family, or leave it out.";
        return draft.Jobs.Select((job, j) => Judge(job.Family, Part.Job, j, "family", Optional))
            .Concat(draft.Setups.Select((row, at) => Judge(row.From, Part.Setup, at, "from", Optional)))
            .Concat(
                draft.Setups.Select((row, at) =>
                    Judge(row.To ?? "", Part.Setup, at, "to", "Name the family that it readies the machine for.")))
            .Append(Judge(draft.InitialFamily, Part.Problem, 0, "initialFamily", Optional))
            .OfType<Fault>();
    }

    private static IEnumerable<Fault> RepeatedPairs(Draft draft, Func<Site, string> place) =>
        from same in Enumerable.Range(0, draft.Setups.Count).GroupBy(at => (draft.Setups[at].From, draft.Setups[at].To))
        where same.Key.To is not null
        let origin = same.Key.From is null ? "any family" : Words.Quote(same.Key.From)
        from repeat in same.Skip(1).Take(1)
        select new Fault(
            place(new(Part.Setup, repeat, "to")),
            $"the set-up from {origin} to {Words.Quote(same.Key.To)} is already given at "
                + $"{place(new(Part.Setup, same.First(), "to"))}",
            "Keep one of the two.");

    private static IEnumerable<Fault> Interrupted(Draft draft, Func<Site, string> place)
    {
        Fault Refusal(string what) =>
            new(
                place(Site.Whole("preemptive")),
                $"preemption together with {what} is not supported",
                $"Let the jobs run whole, or remove the {what}.");

        return new[]
        {
            draft.Lags.Any(lag => lag.Duration > 0) ? Refusal("lags") : null,
            draft.AllPauses.Count() > draft.Unavailable.Count
                ? Refusal("unavailable periods of jobs or courses")
                : null,
            draft.Setups.Any(row => row.Duration > 0 || (draft.UsesPrices && row.Price > 0))
                ? Refusal("set-ups")
                : null,
        }.OfType<Fault>();
    }
}
