using Google.OrTools.Sat;

namespace OneMachine.Benchmarks.Peers;

/// <summary>The usual constraint model, an interval for each job and no overlap, on CP-SAT with every core.</summary>
internal static class IntervalPeer
{
    /// <summary>With fewer than eight workers, CP-SAT leaves out much of its portfolio.</summary>
    public static int Workers { get; } = Math.Max(8, Environment.ProcessorCount);

    public static Answer Solve(Instance instance, double seconds)
    {
        var model = new CpModel();
        var horizon = instance.Horizon();
        var ends = instance.Jobs.Select(job =>
            model.NewIntVar(instance.Release[job] + instance.Duration[job], Math.Min(horizon, instance.Deadline[job]), "")).ToArray();
        model.AddNoOverlap(
            instance.Jobs.Select(
                job => model.NewFixedSizeIntervalVar(ends[job] - instance.Duration[job], instance.Duration[job], "")));
        foreach (var (from, to) in instance.Graph.Arcs())
        {
            model.Add(ends[to] - ends[from] >= instance.Duration[to]);
        }

        if (!instance.Setups.IsEmpty)
        {
            AddSetups(model, instance, ends);
        }

        model.Minimize(Cost(model, instance, ends, 2 * horizon));
        using var solver = new CpSolver { StringParameters = $"max_time_in_seconds:{seconds} num_workers:{Workers}" };
        return solver.Solve(model) is var status and (CpSolverStatus.Optimal or CpSolverStatus.Feasible)
            ? new(
                status == CpSolverStatus.Optimal,
                (decimal)Math.Round(solver.ObjectiveValue),
                (decimal)Math.Floor(solver.BestObjectiveBound))
            : Answer.None;
    }

    // A circuit through the jobs, each of which has a family, and a last node for the start and the end.
    private static void AddSetups(CpModel model, Instance instance, IntVar[] ends)
    {
        var (circuit, setups, start) = (model.AddCircuit(), instance.Setups, instance.Count);
        foreach (var job in instance.Jobs)
        {
            circuit.AddArc(job, start, model.NewBoolVar(""));
            foreach (var before in instance.Jobs.Where(other => other != job).Append(start))
            {
                var isNext = model.NewBoolVar("");
                var free = before == start ? LinearExpr.Constant(0) : ends[before];
                var family = before == start ? setups.Initial : setups.After(setups.Initial, before);
                circuit.AddArc(before, job, isNext);
                model.Add(ends[job] >= free + setups.Before(family, job) + instance.Duration[job])
                    .OnlyEnforceIf(isNext);
            }
        }
    }

    private static LinearExpr Cost(CpModel model, Instance instance, IntVar[] ends, long range)
    {
        IntVar AtLeast(long floor, IEnumerable<LinearExpr> terms)
        {
            var top = model.NewIntVar(floor, range, "");
            model.AddMaxEquality(top, terms.Append(LinearExpr.Constant(floor)));
            return top;
        }

        LinearExpr Missed(int job, long due)
        {
            var onTime = model.NewBoolVar("");
            model.Add(ends[job] <= due).OnlyEnforceIf(onTime);
            return 1 - onTime;
        }

        LinearExpr Span(CourseSet course) => AtLeast(
            course.Jobs.Sum(job => instance.Duration[job]),
            [
                AtLeast(0, course.Jobs.Select(job => ends[job]))
                    + AtLeast(-range, course.Jobs.Select(job => instance.Duration[job] - ends[job])),
            ]);

        if (instance.As<Weighted>() is not { } weighted)
        {
            return LinearExpr.Sum(instance.Courses.Select(course => course.Weight * Span(course)));
        }

        var (weight, due) = (weighted.Weight, weighted.Due);
        var dated = instance.Jobs.Where(job => due[job] != Instance.Never);
        return instance.As<Linear>() is not null ? LinearExpr.WeightedSum(ends, weight)
            : instance.As<OneStep>() is not null
                ? LinearExpr.Sum(dated.Select(job => weight[job] * Missed(job, due[job])))
            : instance.Costs.TakesMaximum ? AtLeast(-range, dated.Select(job => ends[job] - due[job]))
            : LinearExpr.Sum(dated.Select(job => weight[job] * AtLeast(0, [ends[job] - due[job]])));
    }
}
