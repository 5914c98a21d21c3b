using Google.OrTools.LinearSolver;
using Mip = Google.OrTools.LinearSolver.Solver;
using Variable = Google.OrTools.LinearSolver.Variable;

namespace OneMachine.Benchmarks.Peers;

/// <summary>
/// Late jobs with supporting tasks as an integer program on HiGHS: choose the early jobs, which run by due date.
/// </summary>
internal static class EarlySetPeer
{
    public static Answer Solve(Instance instance, double seconds) =>
        Highs.Minimise(seconds, highs => Build(highs, instance.Assume<OneStep>()));

    private static Int128 Build(Mip highs, OneStep instance)
    {
        // For each job and task so far, whether it is done by the present turn.
        var done = new Dictionary<int, Variable>();
        var dated = instance.Jobs.Where(job => instance.Due[job] != Instance.Never);
        foreach (var job in dated.OrderBy(job => instance.Due[job]))
        {
            done[job] = highs.MakeBoolVar("");
            highs.Objective().SetCoefficient(done[job], -instance.Weight[job]);
            foreach (var task in instance.Graph.Predecessors[job])
            {
                var now = highs.MakeBoolVar("");
                highs.Add(done[job] <= now);
                if (done.TryGetValue(task, out var earlier))
                {
                    highs.Add(earlier <= now);
                }

                done[task] = now;
            }

            var load = highs.MakeConstraint(0, instance.Due[job]);
            foreach (var (work, variable) in done)
            {
                load.SetCoefficient(variable, instance.Duration[work]);
            }
        }

        return instance.Weight.Sum();
    }
}
