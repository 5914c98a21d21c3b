namespace OneMachine.Propagation;

/// <summary>
/// Set-up times that every order needs. None assumes the triangle inequality: the quickest way to a family may lead
/// through others.
/// </summary>
internal sealed class LeastSetups
{
    /// <summary>The most families for which anything is computed in O(families³).</summary>
    public const int MostFamilies = 200;

    private readonly ImmutableArray<long> change;
    private readonly ImmutableArray<long> any;
    private readonly ShortestPaths? paths;

    public LeastSetups(Compulsory instance)
    {
        var table = instance.Setups;
        change = [0, .. Enumerable.Range(0, table.FamilyCount).Select(table.ShortestChange)];
        any =
        [
            0,
            .. Enumerable.Range(0, table.FamilyCount)
            .Select(family => Math.Min(Change(family), table.Between(family, family))),
        ];
        paths = table.IsEmpty || table.FamilyCount > MostFamilies
            ? null
            : Paths(instance, jobs => jobs.Min(job => instance.Duration[job]));
    }

    /// <summary>
    /// The jobs without a family, and then those of each family. A family's place here is one above its number.
    /// </summary>
    public static ImmutableArray<ImmutableArray<int>> Members(Compulsory instance) =>
        Positions.Grouped(instance.Setups.FamilyCount + 1, instance.Count, job => instance.Setups.FamilyOf(job) + 1);

    /// <summary>
    /// The quickest ways between the places of <see cref="Members"/>, given the time that it takes to pass through a
    /// family of these jobs.
    /// </summary>
    public static ShortestPaths Paths(Compulsory instance, Func<ImmutableArray<int>, long> passing)
    {
        var members = Members(instance);
        long? Passing(int place) => place == 0 || members[place].IsEmpty ? null : passing(members[place]);
        return new(members.Length, (from, to) => instance.Setups.Between(from - 1, to - 1), Passing);
    }

    /// <summary>The shortest set-up for a family on a machine that is not set for it.</summary>
    public long Change(int family) => change[family + 1];

    /// <summary>The shortest set-up for a family, however the machine is set.</summary>
    public long Any(int family) => any[family + 1];

    /// <summary>
    /// The least time from a moment at which the machine is free and set for one family to the start of a job of
    /// another, next or later.
    /// </summary>
    public long Between(int current, int family) =>
        paths?.Length(current + 1, family + 1) ?? (current == family ? Any(family) : Change(family));
}
