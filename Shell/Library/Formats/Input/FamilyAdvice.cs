namespace OneMachine.Input;

/// <summary>
/// Speaks up about changes of family that take no time only because the table of set-ups lacks them, as after a
/// misspelling.
/// </summary>
internal static class FamilyAdvice
{
    public static bool Concerns(Problem problem) =>
        problem.Setups.Count > 0 || problem.Jobs.Any(job => job.Family is not null);

    /// <summary>A warning if there are set-ups, and none of them is for the family of any job.</summary>
    public static string? Unused(Problem problem) =>
        problem.Setups.Count == 0
        || problem.Setups.Select(row => row.To).Intersect(problem.Jobs.Select(job => job.Family)).Any()
            ? null
            : "Warning: no set-up is for the family of any job, so none applies.";

    public static IEnumerable<Note?> Of(Problem problem, OptionNames names)
    {
        var used = problem.Jobs.Select(job => job.Family).OfType<string>().Distinct().ToArray();
        if (problem.Setups.Count == 0)
        {
            return [used.Length > 1
                ? $"The jobs have families, but no set-up is given, so changes take no time; {names.Setup} gives one for all."
                : null];
        }

        var listed = problem.Setups.SelectMany(row => new[] { row.From, row.To }).OfType<string>().Distinct().ToArray();
        var unlisted = used.Except(listed).ToArray();
        var idle = listed.Except(used).Where(family => family != problem.InitialFamily).ToArray();
        string Hint(IEnumerable<string> families, IEnumerable<string> known) => families.Take(Faults.Shown)
            .Select(family =>
                EditDistance.Nearest(family, known) is { } near
                    ? $" Is {Words.Quote(family)} meant as {Words.Quote(near)}?"
                    : null)
            .FirstOrDefault(hint => hint is not null) ?? "";
        var orphans = problem.Jobs.Where(job => job.Family is null && used.Length > 0).Select(job => job.Id).ToArray();
        return
        [
            used.Length == 0 ? "No job has a family, so the set-ups do not apply." : null,
            unlisted.Length == 0
                ? null
                : $"The set-ups lack {Listing.Quoted(unlisted)}, so such changes take no time.{Hint(unlisted, listed)}",
            MissingPairs(problem, [.. used.Except(unlisted)]) is { } pairs ? $"{pairs}{Hint(idle, used)}" : null,
            problem.InitialFamily is { } initial && !listed.Contains(initial) && !used.Contains(initial)
                ? $"The initial family {Words.Quote(initial)} is in no set-up and no job.{Hint([initial], listed)}"
                : null,
            orphans.Length == 0 ? null : $"A job without a family needs no set-up: {Listing.Quoted(orphans)}.",
        ];
    }

    // Counted by the rows given, so that many families cost no more than their table.
    private static string? MissingPairs(Problem problem, string[] families)
    {
        var known = families.ToHashSet();
        var into = problem.Setups.ToLookup(row => row.To, row => row.From);
        var open = families.Where(to => !into[to].Contains(null)).ToArray();
        var missing =
            open.Sum(to => families.Length - 1L - into[to].Count(from => from != to && known.Contains(from!)));
        if (missing == 0)
        {
            return null;
        }

        var example = open.SelectMany(to =>
            families.Except(into[to].Append(to))
                .Select(from => $"from {Words.Quote(from!)} to {Words.Quote(to)}")).First();
        return missing == 1 ? $"No set-up is given {example}, so that change takes no time."
            : $"No set-up is given for {Words.Count(missing, "change")}, such as {example}, so they take no time.";
    }
}
