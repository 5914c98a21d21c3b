namespace OneMachine.Input;

/// <summary>A job of a benchmark project.</summary>
/// <param name="Line">The line on which its successors start.</param>
/// <param name="Duration">Its duration.</param>
/// <param name="Successors">The numbers of the jobs that wait for it, from 1.</param>
internal sealed record Activity(int Line, int Duration, int[] Successors);

/// <summary>What the formats of project scheduling benchmarks share.</summary>
internal static class ProjectFile
{
    public static string Line(int number) => $"line {Words.Number(number)}";

    public static string[] Tokens(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The problem of numbered jobs of weight 1, dummy jobs included.</summary>
    public static Noted<Problem> ToProblem(List<Activity> activities, int resources, Settings settings)
    {
        var ids = Enumerable.Range(1, activities.Count).Select(number => Words.Number(number)).ToArray();
        var arcs = activities.SelectMany((activity, j) =>
            activity.Successors.Select(successor => new { activity.Line, Id = ids[j], Successor = successor }));
        var strays = Noted.Of(
            ids, arcs.Where(arc => arc.Successor < 1 || arc.Successor > ids.Length).Select(arc => (Note)new Fault(
            Line(arc.Line), $"job {arc.Id} has the successor {Words.Number(arc.Successor)}, and there is no such job",
            $"Use 1 to {ids[^1]}.")));
        var after = arcs.ToLookup(arc => arc.Successor, arc => arc.Id);
        var ignored = $"{Words.Count(resources, "resource")} {(resources == 1 ? "is" : "are")} ignored";
        var jobs = activities.Select((activity, j) => new Job(ids[j], activity.Duration, after: after[j + 1]))
            .ToValueArray();
        var draft = new Draft(jobs, settings.Objective, settings.Options.Preemptive ?? false, [], []);
        return strays.OrRefuse().Bind(
            _ => Validator.Validate(
                draft, site => site.Part == Part.Job ? Line(activities[site.Index].Line) : site.Field).ToNoted()
            .With($"The project's {ignored}: its jobs run one at a time. Each has weight 1, dummy jobs too."));
    }
}
