namespace OneMachine.Supporting;

/// <summary>
/// A <see cref="Knapsack"/> as an integer program. A running load for each due date keeps its size linear.
/// </summary>
internal static class EarlySetProgram
{
    public static LinearProgram Of(EarlySetModel model, Knapsack knapsack)
    {
        var (items, needs) = (knapsack.Items, knapsack.Needs);
        var unit = Divisors.Common(items.Select(item => item.Duration).Concat(needs.Select(need => need.Duration)));
        int Done(int need) => items.Length + need;
        int Load(int date) => knapsack.Variables + date;

        bool IsLastOfItsDate(int at) => at + 1 == items.Length || items[at + 1].Due > items[at].Due;
        ImmutableArray<int> lasts = [.. Enumerable.Range(0, items.Length).Where(IsLastOfItsDate)];

        IEnumerable<Constraint> Implications(Need need) =>
            (need.IsFirst ? [need.Item] : new[] { need.Item, Done(need.Previous) })
                .Select(cause => Constraint.AtMost(0, [new(cause), new(Done(need.Number), -1)]));
        IEnumerable<Term> NewlyDone(Need need) =>
        [
            new(Done(need.Number), need.Duration / unit),
            new(Done(need.Previous), need.IsFirst ? 0 : -need.Duration / unit),
        ];
        IEnumerable<Term> Work(int item) =>
            knapsack.NeedsOf(item).SelectMany(NewlyDone).Prepend(new(item, items[item].Duration / unit));
        Constraint Growth(int last, int date)
        {
            var first = date == 0 ? 0 : lasts[date - 1] + 1;
            var work = Enumerable.Range(first, last + 1 - first).SelectMany(Work);
            Term[] terms = [new(Load(date), -1), new(Load(date - 1), Math.Min(date, 1)), .. work];
            var sums = terms.GroupBy(term => term.Variable)
                .Select(same => new Term(same.Key, same.Sum(term => term.Coefficient)));
            return Constraint.Exactly(0, [.. sums.Where(term => term.Coefficient != 0)]);
        }

        return new(
            [
                .. items.Select(item => item.IsForced ? new(1, 1, 0) : Variable.Binary(-item.Weight * model.Unit)),
                .. needs.Select(_ => Variable.Binary(0)),
                .. lasts.Select(last => new Variable(0, items[last].Due / unit, 0, IsInteger: false)),
            ],
            [.. needs.SelectMany(Implications), .. lasts.Select(Growth)])
        {
            Constant = model.CostOf(knapsack.Settled.Weight),
            Name = variable => Name(knapsack, lasts, variable),
            Legend = Legend(model.Instance, unit),
        };
    }

    /// <summary>
    /// The outside solver's steps on the selections that reach a goal, so its bounds and its refutation hold only for
    /// those.
    /// </summary>
    public static IEnumerable<Step> Steps(
        EarlySetModel model, Knapsack knapsack, long goal, Context context, double? effort = null)
    {
        var program = Of(model, knapsack);
        var weight = knapsack.Items.Select((item, at) => new Term(at, item.Weight)).Where(term => term.Coefficient > 0);
        var reaches = Constraint.AtLeast(goal - knapsack.Settled.Weight, [.. weight]);
        return IntegerSearch.Steps(
            new ConstraintProgram(program with { Constraints = program.Constraints.Add(reaches) }) { Effort = effort },
            context,
            values => model.PlanOf(knapsack.Selecting(item => values[item] == 1)));
    }

    private static string Name(Knapsack knapsack, ImmutableArray<int> lasts, int variable)
    {
        var (items, needs) = (knapsack.Items, knapsack.Needs);
        string Turn(int item) =>
            items[item].IsForced ? $"d{Words.Number(item + 1)}" : Words.Number(items[item].Job + 1);
        string Done(Need need) => $"done_{Words.Number(need.Task + 1)}_{Turn(need.Item)}";
        return variable < items.Length ? $"on_time_{Turn(variable)}"
            : variable < knapsack.Variables ? Done(needs[variable - items.Length])
            : $"load_{Turn(lasts[variable - knapsack.Variables])}";
    }

    private static IEnumerable<string> Legend(Instance instance, long unit)
    {
        yield return "Jobs take turns by due date. on_time_J is 1 if job J is on time; "
            + "a job that cannot be has no variable.";
        yield return "done_K_J is 1 if the K-th of the tasks that several jobs share is done by the turn of job J.";
        yield return $"load_J is the work done by the end of that turn, in units of {instance.Time(unit)}; "
            + "of jobs that are due together, the last has one.";
        if (instance.HasDeadlines)
        {
            yield return "A J that starts with d is a deadline, which must be kept. "
                + "Work that runs at its deadline in any case is taken off the loads and their limits.";
        }
    }
}
