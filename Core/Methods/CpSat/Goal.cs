using System.Diagnostics;

namespace OneMachine.ConstraintProgramming;

/// <summary>What an objective adds to an <see cref="IntervalModel"/>.</summary>
/// <param name="Variables">Its own variables, numbered on from <see cref="IntervalModel.FirstOfGoal"/>.</param>
/// <param name="Constraints">How they follow from the starts.</param>
/// <param name="Values">Their values, given the starts.</param>
internal sealed record Goal(IEnumerable<Variable> Variables, IEnumerable<Constraint> Constraints, Func<ImmutableArray<long>, IEnumerable<long>> Values)
{
    // The rows that weigh up the punctual jobs grow with the square of this number.
    private const int MostWeighed = 1000;

    public Func<int, Int128> StartCost { get; init; } = _ => 0;

    public Int128 Constant { get; init; }

    public IEnumerable<Conditional> Conditionals { get; init; } = [];

    public static Goal Of(Instance instance, IntervalModel model)
    {
        ImmutableArray<Dated> dated =
        [
            .. instance.Jobs.Where(job => instance.Due[job] != Instance.Never).OrderBy(job => instance.Due[job])
                .Select(job => new Dated(job, (instance.Due[job] / model.Unit) - model.Length(job))),
        ];
        ImmutableArray<Dated> atRisk = [.. dated.Where(due => instance.Weight[due.Job] > 0 && model.Latest(due.Job) > due.LastStart)];
        return instance.Objective switch
        {
            Objective.WeightedCompletion => Completion(instance, model),
            Objective.CourseDuration => Spans(instance, model),
            Objective.LateJobs => LateJobs(instance, model, atRisk),
            Objective.WeightedTardiness => Tardiness(instance, model, atRisk),
            Objective.MaxLateness => Lateness(instance, model, dated),
            Objective.Makespan => throw new UnreachableException("Makespan is solved as maximum lateness."),
        };
    }

    private static Goal Completion(Instance instance, IntervalModel model) => new([], [], _ => [])
    {
        StartCost = job => Math.BigMul(instance.Weight[job], model.Unit),
        Constant = Exact.Sum(instance.Count, job => Math.BigMul(instance.Weight[job], instance.Duration[job])),
    };

    private static Goal Tardiness(Instance instance, IntervalModel model, ImmutableArray<Dated> dated) => new(
        dated.Select(due => new Variable(0, model.Latest(due.Job) - due.LastStart, Math.BigMul(instance.Weight[due.Job], model.Unit))),
        dated.Select((due, at) => due.LateByAtMost(model.FirstOfGoal + at)),
        starts => dated.Select(due => Math.Max(0, starts[due.Job] - due.LastStart)));

    private static Goal Lateness(Instance instance, IntervalModel model, ImmutableArray<Dated> dated) => new(
        [new(dated.Max(due => model.Earliest(due.Job) - due.LastStart), dated.Max(due => model.Latest(due.Job) - due.LastStart), model.Unit)],
        dated.Select(due => due.LateByAtMost(model.FirstOfGoal)).Concat(AfterAllSetups(instance, model)),
        starts => [dated.Max(due => starts[due.Job] - due.LastStart)]);

    // This row is implied, but ties the bound to the circuit: the last job has no successor, and ends after all the work and set-ups.
    private static IEnumerable<Constraint> AfterAllSetups(Instance instance, IntervalModel model)
    {
        var lastDue = instance.Jobs.Where(job => instance.Graph.Successors[job].IsEmpty).Max(job => instance.Due[job]);
        ImmutableArray<Term> terms = [new(model.FirstOfGoal), .. model.SetupLengths.Select(setup => new Term(setup, -1))];
        var least = instance.Jobs.Sum(model.Length) - (lastDue / model.Unit);
        return instance.Setups.IsEmpty || lastDue == Instance.Never ? [] : [Constraint.AtLeast(least, terms)];
    }

    // The rows are implied, but give the bound: of the work due by a date, what does not fit before it is late.
    private static Goal LateJobs(Instance instance, IntervalModel model, ImmutableArray<Dated> dated) => new(
        dated.Select(due => Variable.Binary(instance.Weight[due.Job])),
        dated.Take(MostWeighed).Select((last, at) => Constraint.AtLeast(
            dated.Take(at + 1).Sum(due => model.Length(due.Job)) - Math.Max(0, last.LastStart + model.Length(last.Job)),
            [.. dated.Take(at + 1).Select((due, before) => new Term(model.FirstOfGoal + before, model.Length(due.Job)))])),
        starts => dated.Select(due => starts[due.Job] > due.LastStart ? 1L : 0))
    {
        Conditionals = dated.Select((due, at) => new Conditional(Constraint.AtMost(due.LastStart, [new(due.Job)]), model.FirstOfGoal + at, WhenOn: false)),
    };

    // Each course has an opening and a closing time, with at least its own work between them.
    private static Goal Spans(Instance instance, IntervalModel model)
    {
        long Closing(CourseSet course, Func<int, long> start) => course.Jobs.Max(job => start(job) + model.Length(job));
        IEnumerable<Constraint> Around(CourseSet course, int opening) =>
        [
            Constraint.Gap(opening, opening + 1, course.Jobs.Sum(model.Length)),
            .. course.Jobs.Select(job => Constraint.Gap(opening, job, 0)),
            .. course.Jobs.Select(job => Constraint.Gap(job, opening + 1, model.Length(job))),
        ];

        return new(
            instance.Courses.SelectMany(course => (Variable[])
            [
                new(course.Jobs.Min(model.Earliest), course.Jobs.Min(model.Latest), -Math.BigMul(course.Weight, model.Unit)),
                new(Closing(course, model.Earliest), Closing(course, model.Latest), Math.BigMul(course.Weight, model.Unit)),
            ]),
            instance.Courses.SelectMany((course, at) => Around(course, model.FirstOfGoal + (2 * at))),
            starts => instance.Courses.SelectMany(course => (long[])[course.Jobs.Min(job => starts[job]), Closing(course, job => starts[job])]));
    }

    // A job with a due date, and the last start at which it is on time.
    private sealed record Dated(int Job, long LastStart)
    {
        public Constraint LateByAtMost(int variable) => Constraint.Gap(Job, variable, -LastStart);
    }
}
