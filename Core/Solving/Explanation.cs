namespace OneMachine;

/// <summary>Whether a method applies to a problem.</summary>
/// <param name="Name">The method's name.</param>
/// <param name="Summary">What it solves and how.</param>
/// <param name="Obstacle">The condition that fails; null if it applies.</param>
public sealed record MethodFit(string Name, string Summary, string? Obstacle);

/// <summary>What kind of problem this is, and how it would be solved.</summary>
public sealed record Explanation
{
    internal Explanation(Problem problem)
    {
        var instance = problem.Instance;
        var chosen = Solver.Choose(problem, Solver.Auto).SuccessAsEnumerable().FirstOrDefault();
        Class = problem.Class;
        Size = SizeOf(problem);
        Complexity = OneMachine.Complexity.Of(problem);
        Chosen = chosen?.Name;
        Structure = MethodTable.Rows.Where(row => row.Scope.Admits(instance)).SelectMany(row => row.Structure(instance))
            .Distinct().ToValueArray();
        Methods = MethodTable.Rows.GroupBy(row => row.Name)
            .Select(rows => rows.FirstOrDefault(row => row.Scope.Admits(instance)) is { } row
                ? new MethodFit(row.Name, row.Summary, null)
                : new MethodFit(rows.Key, rows.First().Summary, Solver.Obstacle(instance, rows).Clause))
            .ToValueArray();
    }

    /// <summary>The class in three-field notation.</summary>
    public string Class { get; }

    /// <summary>How hard this case is.</summary>
    public string Complexity { get; }

    /// <summary>The method that <c>auto</c> chooses; null if none covers the problem.</summary>
    public string? Chosen { get; }

    /// <summary>Sentences on its structure, such as the blocks that it splits into.</summary>
    public ValueArray<string> Structure { get; }

    /// <summary>Every method, with whether it applies.</summary>
    public ValueArray<MethodFit> Methods { get; }

    private string Size { get; }

    /// <summary>The explanation as the <c>explain</c> command prints it.</summary>
    public override string ToString() => string.Join('\n', (IEnumerable<string>)
    [
        $"Class:      {Class}",
        $"Size:       {Size}",
        $"Complexity: {Complexity}",
        $"Method:     {Chosen ?? "none covers this problem"}",
        .. Section("Structure", Structure),
        .. Section(
            "Methods that apply",
            Methods.Where(fit => fit.Obstacle is null).Select(fit => $"{fit.Name,-18} {fit.Summary}")),
        .. Section(
            "Methods that do not",
            Methods.Where(fit => fit.Obstacle is not null).Select(fit => $"{fit.Name,-18} {fit.Obstacle}")),
    ]);

    private static string SizeOf(Problem problem)
    {
        var instance = problem.Instance;
        var families =
            problem.Setups.Count == 0 ? 0 : problem.Jobs.Select(job => job.Family).OfType<string>().Distinct().Count();
        string?[] counts =
        [
            Words.Count(instance.Count, "job"),
            Words.Count(instance.Graph.ArcCount, "arc"),
            Words.Count(problem.Courses.Count, "course"),
            problem.Lags.Count > 0 ? Words.Count(problem.Lags.Count, "lag") : null,
            families > 0 ? $"{Words.Number(families)} {(families == 1 ? "family" : "families")}" : null,
            problem.Setups.Count > 0 ? Words.Count(problem.Setups.Count, "set-up time") : null,
        ];
        return string.Join(", ", counts.OfType<string>());
    }

    private static IEnumerable<string> Section(string title, IEnumerable<string> lines) =>
        lines.Any() ? ["", $"{title}:", .. lines.Select(line => $"  {line}")] : [];
}
