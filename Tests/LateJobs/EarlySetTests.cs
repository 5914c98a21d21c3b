using Google.OrTools.Sat;
using OneMachine.Supporting;

namespace OneMachine.Tests.LateJobs;

public class EarlySetTests
{
    private static readonly Gen<Problem> Small =
        from deadlines in Gen.Elements(true, false)
        from precedence in Gen.Elements(true, true, false)
        from problem in new Shape
        {
            Objective = Objective.LateJobs,
            Precedence = precedence,
            Deadlines = deadlines,
        }.Problems
        select problem;

    private static readonly Gen<Problem> Medium =
        Gen.Elements(true, false).SelectMany(deadlines => new DatedJobs { Deadlines = deadlines }.Problems);

    [Property(MaxTest = 300)]
    public Property It_is_exact_with_supporting_tasks() => Laws.ForAll(
        Gen.Elements(true, false).SelectMany(nested => new Workshop { MaxJobs = 8, Nested = nested }.Problems),
        problem => SupportingMethodTests.IsExactInAnyUnits(problem, "early-set"));

    [Property(MaxTest = 300)]
    public Property It_is_exact_under_precedence_and_deadlines_in_any_units() => Laws.ForAll(Small, problem =>
    {
        var optimum = BruteForce.Optimum(problem);
        Laws.IsExact(problem, "early-set", optimum);
        Laws.IsExact(Shape.Rescaled(problem, 1e15m + 1, 0.000007m), "early-set", optimum * 0.000007m);
    });

    [Property(MaxTest = 8)]
    public Property Every_way_of_searching_agrees_with_an_independent_program() => Laws.ForAll(Medium, problem =>
    {
        var optimum = ByDates(problem);
        Laws.IsExact(problem, "early-set", optimum);
        Laws.IsExact(Shape.Rescaled(problem, 1e12m + 1, 1000.001m), "early-set", optimum * 1000.001m);
        OutsideLaws.IsExact(problem, Searched(problem, Context.Pure, widestBeam: 4), optimum);
        OutsideLaws.IsExact(
            problem, Searched(problem, OutsideLaws.Context with { MemoryBytes = 1 }, widestBeam: 4), optimum);
    });

    [Property(MaxTest = 4)]
    public Property On_hundreds_of_jobs_the_order_of_the_input_and_the_widths_change_nothing() =>
        Laws.ForAll(new DatedJobs { MaxJobs = 200 }.Problems, problem =>
        {
            var solution = problem.Search("early-set").Last();
            var reversed = problem.WithJobs(problem.Jobs.Reverse());
            Assert.Equal(Status.Optimal, solution.Status);
            OutsideLaws.IsExact(reversed, Searched(reversed, Context.Pure, widestBeam: 4), solution.Objective);
        });

    [Property(MaxTest = 40)]
    public Property With_tasks_in_a_fixed_order_it_agrees_with_the_plain_table() => Laws.ForAll(
        new Workshop { MaxTasks = 30, MaxJobs = 50, MaxDuration = 20, MaxWeight = 9 }.Problems.Select(problem =>
            Workshop.Chained(problem, 't')),
        problem =>
        {
            var model = Workshop.Model(problem);
            Laws.IsExact(problem, "early-set", (decimal)model.CostOf(EarlyTable.Select(model).Weight));
        });

    [Property(MaxTest = 20)]
    public Property It_agrees_with_the_best_order_of_tasks_on_many_jobs() => Laws.ForAll(
        new Workshop { MaxJobs = 40, MaxDuration = 50, MaxWeight = 20 }.Problems.Where(problem =>
            problem.Jobs.Count > 15),
        problem => Laws.IsExact(problem, "early-set", KononovLinFang.Orders(problem).Min(order => order.Objective)));

    [Property(MaxTest = 25)]
    public Property The_exported_program_has_the_same_optimum() => Laws.ForAll(Small, problem =>
    {
        var optimum = BruteForce.Optimum(problem);
        var exported = Solver.Program(problem, "early-set").SuccessToSeq()
            .Map(program => (decimal)program.Constant + (decimal)Bounds(program).Last().Value);
        Assert.Equal(optimum is { } cost ? [cost] : Array.Empty<decimal>(), exported.ToArray());
    });

    [Fact]
    public void Without_memory_or_an_outside_solver_there_is_still_a_schedule_and_a_true_bound()
    {
        var starved = Enumerable.Range(0, 12).Select(seed =>
            new Workshop { MaxTasks = 20, MaxJobs = 60, MaxDuration = 100, MaxWeight = 100 }.Draw(new(seed)))
            .Select(problem => Solver.Standings(problem.Instance, EarlySet.Row, new(MemoryBytes: 1)).Last()
                .ToSolution(problem, "early-set"))
            .ToArray();
        Assert.Contains(
            starved,
            solution => solution.Status == Status.Feasible
                && solution.Reason!.Contains("memory limit", StringComparison.Ordinal));
        Assert.All(starved, solution =>
            Assert.InRange(
                solution.Problem.Search().Last().Objective!.Value,
                solution.LowerBound!.Value,
                solution.Objective!.Value));
    }

    [Fact]
    public void With_more_needs_than_fit_in_memory_there_is_still_a_bound_and_a_better_schedule()
    {
        // The k-th job needs the first k of a chain of tasks.
        const int Count = 200;
        var problem = Problem.Create(
            Enumerable.Range(0, Count).SelectMany(k => new Job[]
            {
                new($"t{k}", 1, 0, k == 0 ? [] : [$"t{k - 1}"]),
                new($"j{k}", 1, 1, [$"t{k}"], due: Count - (k / 2)),
            }),
            Objective.LateJobs);
        var standings = Solver.Standings(problem.Instance, EarlySet.Row, new(MemoryBytes: 1 << 20)).Take(10).ToArray();
        Assert.Null(Workshop.Model(problem).ToKnapsack(EarlySetModel.MostNeeds(1 << 20)));
        Assert.True(standings[^1].Best!.Cost < standings[0].Best!.Cost && standings[^1].Bound > 0);
    }

    private static IEnumerable<Report.Bound> Bounds(LinearProgram program) =>
        OutsideLaws.Context.CpSat(new(program)).OfType<Report.Bound>();

    // The search alone, from the schedule in which no job is chosen.
    private static IEnumerable<Step> Searched(Problem problem, Context context, int widestBeam)
    {
        var model = Workshop.Model(problem);
        var poor = new Step.Found(model.PlanOf(Selection.None));
        var knapsack = model.ToKnapsack(Limits.Arcs)!;
        var search = context.Contender(own => new KnapsackSearch(model, own, widestBeam).Steps(knapsack));
        return Stages.InTurns(Standing.Start(problem.Instance).After(poor), context, search).Prepend(poor);
    }

    // For each job and each date of it or of a descendant, a variable says that it is done by then. This shares no code
    // with the method.
    private static decimal ByDates(Problem problem)
    {
        var model = new CpModel();
        decimal[] DatesOf(Job job) =>
            [.. new[] { job.Due, job.Deadline }.OfType<decimal>().Union(
                problem.Jobs.Where(next => next.After.Contains(job.Id)).SelectMany(DatesOf)).Order()];
        var done = problem.Jobs.ToDictionary(
            job => job.Id, job => DatesOf(job).Select(date => (Date: date, Variable: model.NewBoolVar(""))).ToArray());
        LinearExpr DoneBy(string id, decimal date) =>
            done[id].LastOrDefault(entry => entry.Date <= date).Variable ?? LinearExpr.Constant(0);
        foreach (var job in problem.Jobs)
        {
            foreach (var (date, variable) in done[job.Id])
            {
                model.Add(variable >= DoneBy(job.Id, date - 1));
                model.Add(variable >= (date >= job.Deadline ? 1 : 0));
                job.After.ToList().ForEach(before => model.Add(variable <= DoneBy(before, date)));
            }
        }

        foreach (var date in done.Values.SelectMany(entries => entries).Select(entry => entry.Date).Distinct())
        {
            model.Add(
                LinearExpr.Sum(problem.Jobs.Select(job => (long)job.Duration * DoneBy(job.Id, date))) <= (long)date);
        }

        model.Maximize(LinearExpr.Sum(problem.Jobs.Select(job => (long)job.Weight * DoneBy(job.Id, job.Due!.Value))));
        using var solver =
            new CpSolver { StringParameters = "num_workers:1 linearization_level:2 cp_model_presolve:false" };
        Assert.Equal(CpSolverStatus.Optimal, solver.Solve(model));
        return problem.Jobs.Sum(job => job.Weight) - (decimal)solver.ObjectiveValue;
    }
}
