namespace OneMachine.Preemptive;

/// <summary>
/// What can be wrong with the shares and completion times that callers give to <see cref="BooleanLp"/>.
/// </summary>
internal static class BooleanFaults
{
    // How far from 1 the shares of a part, or of a slot, may sum.
    private const decimal Slack = 0.0001m;

    public static IEnumerable<Fault> OfShare(Problem problem, SlotGrid grid, Share share)
    {
        var job = problem.Index[share.Job];
        IEnumerable<Fault> Wrong(string cause, string fix) => [new($"share {share}", cause, fix)];
        bool IsOutOfReach(long delay) => delay < 0 || delay >= grid.Delays(job);
        return job < 0 ? Wrong("the problem has no such job", Words.Suggest(share.Job, grid.Instance.Ids, "Remove it."))
            : share.Value is < 0 or > 1 ? Wrong("its value is not between 0 and 1", "Correct it.")
            : share.Part < 1 || share.Part > grid.Parts
                ? Wrong($"a job has {Words.Count(grid.Parts, "part")}", "Number them from 1.")
            : share.Value > 0 && IsOutOfReach(share.Slot - share.Part - grid.First(job)) ? Wrong(
                "the job's release, deadline or busy period keeps this part out of this slot",
                "Number the slots from 1, skipping idle time and pauses.")
            : [];
    }

    public static IEnumerable<Fault> OfSums(Problem problem, SlotGrid grid, ValueArray<Share> shares)
    {
        var ofPart = shares.ToLookup(share => (problem.Index[share.Job] * grid.Parts) + share.Part - 1);
        IEnumerable<Fault> NotOne(Func<string> place, IEnumerable<Share> group)
        {
            var sum = group.Sum(share => share.Value);
            return Math.Abs(sum - 1) > Slack
                ? [new(place(), $"its shares sum to {Words.Number(sum)}", "Make them sum to 1.")]
                : [];
        }

        string PartName(int at) =>
            $"part {Words.Number((at % grid.Parts) + 1)} of {grid.Instance.Name((int)(at / grid.Parts))}";
        var ofSlot = shares.Where(share => share.Value > 0).GroupBy(share => share.Slot);
        return Enumerable.Range(0, (int)grid.Slots).SelectMany(at => NotOne(() => PartName(at), ofPart[at]))
            .Concat(ofSlot.SelectMany(slot => NotOne(() => $"slot {Words.Number(slot.Key)}", slot)));
    }

    public static IEnumerable<Fault> OfEnds(Problem problem, IReadOnlyDictionary<string, decimal> ends)
    {
        var unit = problem.Instance.TimeScale.Unit;
        var latest = Limits.Total * unit;
        Fault? Judge(string id)
        {
            if (!ends.TryGetValue(id, out var end))
            {
                return new(Faults.AtJob(id), "it has no completion time", "Add one.");
            }

            Fault Unfit(string complaint, string fix) =>
                new(Faults.AtJob(id), $"its completion time {Words.Number(end)} {complaint}", fix);
            return end < 0 || end > latest ? Unfit("is out of range", $"Keep it from 0 to {Words.Number(latest)}.")
                : end % unit != 0
                    ? Unfit("is finer than the problem's times", $"Use a multiple of {Words.Number(unit)}.")
                : null;
        }

        return ends.Keys.Where(id => problem.Index[id] < 0).Order(StringComparer.Ordinal)
            .Select(id => new Fault(Faults.AtJob(id), "the problem has no such job", "Remove it."))
            .Concat(problem.Instance.Ids.Select(Judge).OfType<Fault>());
    }
}
