using static OneMachine.Output.Grid;

namespace OneMachine.Output;

/// <summary>The tables that split a total cost by kind and by job, beside the same for the input's order.</summary>
internal static class CostGrids
{
    /// <summary>The header of the kinds. A row of a CSV result that has one is no piece of work.</summary>
    public const string KindHeader = "Paid for";

    private const string Listed = "Input's order";

    /// <summary>A row for each kind that either order pays, and their total.</summary>
    /// <remarks>Null without prices, and where the only cost is the value left out, which the summary gives.</remarks>
    public static Grid? ByKind(Readout result)
    {
        if (result.Bill is not { } bill)
        {
            return null;
        }

        var kinds = PaidKinds(bill.Whole, result.BillAsListed?.Whole);
        if (result.Choice is not null && kinds.All(kind => bill.Whole.Kinds[kind].Key == "skip"))
        {
            return null;
        }

        string Name(int at) =>
            at == kinds.Length ? "Total" : Bill.Name(bill.Whole.Kinds[kinds[at]].Key, result.Wording);
        Column Costs(string header, Charges charges) =>
            Amounts(header, at => at == kinds.Length ? charges.Total : charges.Kinds[kinds[at]].Cost);
        return Of(
            kinds.Length + 1,
            [
                new(KindHeader, CellKind.Text, Name),
                Costs("This plan", bill.Whole),
                result.BillAsListed is { } listed ? Costs(Listed, listed.Whole) : null,
            ]);
    }

    /// <summary>A row for each job that runs and pays in either order; null if there is none.</summary>
    public static Grid? ByJob(Readout result)
    {
        bool Pays(int job) => result.Bill!.Jobs[job].Total > 0 || result.BillAsListed?.Jobs[job].Total > 0;
        int[] jobs = result.Bill is null || Split(result, _ => null).Length == 0 ? [] : [.. result.Planned.Where(Pays)];
        return jobs.Length == 0 ? null
            : Of(jobs.Length, [.. Names(result, jobs, at => jobs[at]), .. Split(result, at => jobs[at])]);
    }

    /// <summary>What the job of each row pays, if it has one: by kind where there are several, and in all.</summary>
    public static Column?[] Split(Readout result, Func<int, int?> job)
    {
        if (result.Bill is not { } bill)
        {
            return [];
        }

        // A job that runs pays for none of these.
        bool IsOfJobs(int kind) => bill.Whole.Kinds[kind].Key is not ("skip" or "courses" or "makespan");
        var kinds = Array.FindAll(PaidKinds(bill.Whole, null), IsOfJobs);
        Column Part(int kind) => Amounts(
            $"For {Bill.Name(bill.Whole.Kinds[kind].Key, result.Wording).ToLowerInvariant()}",
            at => job(at) is { } own && bill.Jobs[own].Kinds[kind].Cost is > 0 and var cost ? cost : null);
        Column Total(string header, Bill of) => Amounts(header, at => job(at) is { } own ? of.Jobs[own].Total : null);
        var listed = result.BillAsListed;
        var isPaid = kinds.Length > 0 || listed is not null && PaidKinds(listed.Whole, null).Any(IsOfJobs);
        return !isPaid ? [] :
        [
            .. kinds.Length > 1 ? kinds.Select(kind => Part(kind) with { IsSpare = true }) : [],
            Total("Cost", bill),
            listed is null ? null : Total("Cost in input's order", listed) with { IsSpare = true },
        ];
    }

    private static int[] PaidKinds(Charges one, Charges? other) =>
    [
        .. Enumerable.Range(0, one.Kinds.Length).Where(kind => one.Kinds[kind].Cost > 0 || other?.Kinds[kind].Cost > 0),
    ];
}
