using LanguageExt;

namespace OneMachine;

/// <summary>Solving as pure functions, with no clock and no outside solver.</summary>
public static class Solver
{
    /// <summary>The name that asks for the fastest exact method that applies.</summary>
    public const string Auto = "auto";

    /// <summary>The names of all methods.</summary>
    public static ValueArray<string> Methods => MethodTable.Rows.Select(row => row.Name).Distinct().ToValueArray();

    /// <summary>The names of the methods that have an integer program.</summary>
    internal static IEnumerable<string> Exporters => ProgramRows.Select(row => row.Name).Distinct();

    private static IEnumerable<Method> ProgramRows => MethodTable.Rows.Where(row => row.Program is not null);

    /// <summary>
    /// Solutions with a falling cost and a rising bound, lazily; the last is the method's final word.
    /// </summary>
    /// <exception cref="FaultException">The method is unknown or does not apply.</exception>
    public static IEnumerable<Solution> Search(this Problem problem, string method = Auto) =>
        problem.TrySearch(method).OrThrow();

    /// <summary>As <see cref="Search"/>, with the faults as values.</summary>
    public static Validation<Fault, IEnumerable<Solution>> TrySearch(this Problem problem, string method = Auto) =>
        Choose(Given.NotNull(problem), Given.NotNull(method)).Map(row =>
            Changes(Standings(problem.Instance, row, Context.Pure))
                .Select(standing => standing.ToSolution(problem, row.Name)));

    /// <summary>The class of a problem, its complexity and structure, and the methods that apply.</summary>
    public static Explanation Explain(this Problem problem) => new(Given.NotNull(problem));

    internal static IEnumerable<Standing> Standings(Instance instance, Method method, Context context) =>
        Standing.Follow(instance, method.Search(instance, context.For(instance)));

    /// <summary>
    /// The row to run: for <c>auto</c> the first that applies and suits, and else the first of that name that applies.
    /// </summary>
    internal static Validation<Fault, Method> Choose(Problem problem, string name, Instance? variant = null)
    {
        var instance = variant ?? problem.Instance;
        var rows = MethodTable.Rows.Where(row => name == Auto || row.Name == name).ToArray();
        bool Applies(Method row) => row.Scope.Admits(instance) && (name != Auto || row.Suits(instance));
        return rows.FirstOrDefault(Applies) is { } chosen
            ? Validation<Fault, Method>.Success(chosen)
            : Refusal(problem, instance, name, rows);
    }

    /// <summary>The integer program of a method; for <c>auto</c>, of the first that has one and applies.</summary>
    internal static Validation<Fault, LinearProgram> Program(Problem problem, string name)
    {
        var instance = problem.Instance;
        var rows = ProgramRows.Where(row => name == Auto || row.Name == name).ToArray();
        var advice = $"Use {Words.List(Exporters, "or")}.";
        return rows.FirstOrDefault(row => row.Scope.Admits(instance)) is { } chosen ? chosen.Program!(instance)
            : name == Auto
                ? new Fault(
                    "problem",
                    $"no integer program covers {problem.Class}",
                    $"Run explain to see what {Words.List(Exporters)} need.")
            : rows.Length > 0 ? Obstacle(instance, rows).At($"method {name}", "Run explain to see which methods apply.")
            : Methods.Contains(name) ? new Fault($"method {name}", "it has no integer program", advice)
            : Unknown(name, Exporters, advice);
    }

    /// <summary>
    /// Why none of a method's rows applies: the objectives of them all, or the obstacle of the row that gets furthest.
    /// </summary>
    internal static Obstacle Obstacle(Instance instance, IEnumerable<Method> rows)
    {
        var furthest = rows.MaxBy(row => row.Scope.Progress(instance))!.Scope;
        return (Obstacle)(furthest with { Costs = [.. rows.SelectMany(row => row.Scope.Costs)] }).Obstacle(instance);
    }

    private static Fault Refusal(Problem problem, Instance instance, string name, Method[] rows) =>
        name == Auto
            ? new(
                "problem",
                $"no method covers {problem.Class}",
                $"Let the jobs run whole: {Obstacle(instance, rows.TakeLast(1)).Clause}.")
        : rows.Length == 0
            ? Unknown(name, Methods.Prepend(Auto), $"Use {Words.List(Methods.Prepend(Auto), "or", int.MaxValue)}.")
        : Obstacle(instance, rows).At($"method {name}", "Use auto, or run explain to see which methods apply.");

    private static Fault Unknown(string name, IEnumerable<string> known, string advice) =>
        new("method", $"there is no method {Words.Quote(name)}", Words.Suggest(name, known, advice));

    private static IEnumerable<Standing> Changes(IEnumerable<Standing> standings)
    {
        Standing? last = null;
        foreach (var standing in standings.Where(standing => !ReferenceEquals(standing, last)))
        {
            yield return last = standing;
        }
    }
}
