using static OneMachine.Output.Grid;

namespace OneMachine.Output;

/// <summary>Which jobs a schedule takes and which it leaves out, where there is a choice.</summary>
internal sealed class JobChoice(Readout result)
{
    /// <summary>The header that marks such a job in a CSV result, and the title of their table.</summary>
    public const string Mark = "Left out";

    private readonly Problem problem = result.Problem;

    /// <summary>The positions in the problem of the jobs that are left out.</summary>
    public ImmutableArray<int> LeftOut { get; } =
        [.. result.Problem.Instance.Jobs.Where(job => result.PiecesOf(job).IsEmpty)];

    public decimal WholeValue => Scale.Trim(problem.Jobs.Sum(ValueOf));

    public decimal ChosenValue => Scale.Trim(WholeValue - LeftOut.Sum(job => ValueOf(problem.Jobs[job])));

    /// <summary>What leaving a job out would cost; for one that must run, its weight.</summary>
    public static decimal ValueOf(Job job) => job.Prices?.Skip ?? job.Weight;

    /// <summary>"14 of 31 jobs fit by 31 March, with 72% of the value", without a full stop.</summary>
    public override string ToString()
    {
        var (all, chosen) = (Words.Count(problem.Jobs.Count, "job"), result.Planned.Length);
        var jobs = chosen == 0 ? "No job"
            : LeftOut.IsEmpty ? (chosen == 1 ? "The one job" : $"All {all}")
            : $"{Prose.Grouped(chosen)} of {all}";

        // That nothing is taken does not show that nothing would fit.
        var verb = problem.Horizon is not { } horizon ? (chosen > 1 ? "are taken" : "is taken")
            : $"{(chosen > 1 ? "fit" : chosen == 1 ? "fits" : "is planned")} {Prose.By(problem.TimeAxis, horizon)}";
        var isPart = chosen > 0 && !LeftOut.IsEmpty && WholeValue > 0;
        return $"{jobs} {verb}{(isPart ? $", with {Prose.Share(ChosenValue, WholeValue)} of the value" : "")}";
    }

    /// <summary>A row for each job that is left out, the most valuable first; null if there is none.</summary>
    public Grid? ToGrid()
    {
        int[] jobs = [.. LeftOut.OrderByDescending(job => ValueOf(problem.Jobs[job]))];
        string Needs(int at) => Words.List(Lacking(jobs[at]).Select(job => problem.Jobs[job].Id), most: 4);
        return jobs.Length == 0 ? null : Of(
            jobs.Length,
            [
                .. Names(result, jobs, at => jobs[at]),
                Numbers("Duration", at => problem.Jobs[jobs[at]].Duration),
                Amounts("Value", at => ValueOf(problem.Jobs[jobs[at]])),
                jobs.Any(job => Lacking(job).Any()) ? new("Also needs", CellKind.Text, Needs) : null,
            ]);
    }

    private IEnumerable<int> Lacking(int job) =>
        problem.Instance.Graph.Predecessors[job].Where(before => result.PiecesOf(before).IsEmpty);
}
