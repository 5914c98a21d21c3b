namespace OneMachine.Output;

/// <summary>What a schedule costs under total cost: in all, and for each job of the problem.</summary>
internal sealed record Bill(Charges Whole, ImmutableArray<Charges> Jobs)
{
    /// <summary>The bill of pieces that are in time order.</summary>
    public static Bill Of(Problem problem, ValueArray<Piece> pieces) =>
        new(Charges.Of(problem, pieces), Charges.OfJobs(problem, pieces));

    /// <summary>What a kind of charge is called in a table, by its key in files.</summary>
    public static string Name(string key, Wording words) => key switch
    {
        "delay" => "Delay",
        "tardiness" => "Lateness",
        "earliness" => "Earliness",
        "late" => "Late fees",
        "tiers" => "Tiers",
        "skip" => "Work left out",
        "setups" => "Changeovers",
        "courses" => words.CoursesHeader,
        "makespan" => "Time to finish",
        _ => key,
    };
}
