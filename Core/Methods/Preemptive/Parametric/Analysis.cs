using System.Numerics;
using LanguageExt;

namespace OneMachine.Preemptive;

/// <summary>
/// Lyashkova and Servakh's parametric analysis: which candidate schedules are optimal for some weights, in the order of
/// the problem's own.
/// </summary>
/// <remarks>
/// Verdicts are exact, and are worked out when they are asked for. Each takes at most one small linear program in whole
/// numbers.
/// </remarks>
public sealed class Analysis
{
    private readonly Problem problem;
    private readonly Linear instance;
    private readonly ImmutableArray<int> lightestFirst;
    private readonly ImmutableArray<PartialSchedule> leaves;
    private readonly Frontier frontier;

    private Analysis(Problem problem, ImmutableArray<PartialSchedule> leaves)
    {
        var block = leaves[0].Block;
        this.problem = problem;
        this.leaves = leaves;
        instance = problem.Instance.Assume<Linear>();
        lightestFirst =
            [.. Enumerable.Range(0, block.Count).OrderByDescending(block.PriorityOf).Select(job => block.Jobs[job])];
        frontier = Frontier.Of(Enumerable.Range(1, Count).Select(PointOf));
    }

    /// <summary>
    /// The job ids from the lightest to the heaviest. Of two equal weights, the later release counts as the lighter.
    /// </summary>
    public ValueArray<string> Jobs => instance.IdsOf(lightestFirst);

    /// <summary>The number of candidates, the paper's Q.</summary>
    public int Count => leaves.Length;

    /// <summary>Every candidate with its verdict, lazily, by number.</summary>
    public IEnumerable<Candidate> Candidates => Enumerable.Range(1, Count).Select(Judge);

    /// <summary>The set OPT, lazily, by number.</summary>
    public IEnumerable<Candidate> Opt =>
        frontier.Points.Select(point => point.Number).Order().Select(Judge).Where(candidate => candidate.IsInOpt);

    /// <summary>
    /// A member of OPT that is optimal for the problem's own weights, with those weights and their ranges.
    /// </summary>
    public Candidate Best
    {
        get
        {
            var own = lightestFirst.Select(job => (BigInteger)instance.Weight[job]);
            ImmutableArray<BigInteger> steps = [.. own.Zip(own.Prepend(0), BigInteger.Subtract)];
            var point = frontier.Cheapest(steps)!;
            var weights = Ranges(point, steps, BigInteger.Pow(10, instance.WeightScale.Places));
            return Describe(point.Number) with { Weights = weights };
        }
    }

    /// <summary>Lists a problem's candidates, ready to be judged.</summary>
    /// <exception cref="FaultException">
    /// The problem is not 1|r,pmtn,p=p|ΣwC, or has over 100 jobs, or jobs × candidates is over 4,000,000.
    /// </exception>
    public static Analysis Of(Problem problem) => TryOf(problem).OrThrow();

    /// <summary>As <see cref="Of"/>, with the faults as values.</summary>
    public static Validation<Fault, Analysis> TryOf(Problem problem) =>
        PreemptiveScope.EqualLengths.Admit(problem, "analysis")
            .Bind(instance => CandidateList.Leaves(Block.Whole(instance)).Map(leaves => new Analysis(problem, leaves)));

    /// <summary>One candidate's verdict.</summary>
    /// <remarks>
    /// A member of OPT gets small whole weights that make it the only optimum; any other gets a single dominator if it
    /// has one.
    /// </remarks>
    /// <exception cref="FaultException">The number is not from 1 to <see cref="Count"/>.</exception>
    public Candidate Judge(int number)
    {
        if (number < 1 || number > Count)
        {
            var fix = $"Use a number from 1 to {Words.Number(Count)}.";
            throw new FaultException([new($"schedule {Words.Number(number)}", "there is no such candidate", fix)]);
        }

        return Judged(Describe(number), PointOf(number), frontier);
    }

    /// <summary>The verdict on a schedule of your own. It has the number 0 if no candidate has the same ends.</summary>
    /// <exception cref="FaultException">It is not feasible, or its ends are finer than the problem's times.</exception>
    public Candidate JudgeSchedule(Schedule schedule)
    {
        var time = instance.TimeScale;
        var ends = problem.Check(schedule).Faults
            .OrElse(() => Jobs.Select(id => schedule[id].End).ToValueArray())
            .OrThrow();
        var own = ends.Where(end => end % time.Unit != 0 || end > Limits.Total * time.Unit).Take(1)
            .Select(end => new Fault(
                "schedule",
                $"the end {Words.Number(end)} does not fit the problem's times",
                $"End each job at a multiple of {Words.Number(time.Unit)}, within 10^18 of these."))
            .OrElse(() => PointOf(0, [.. ends.Select(time.ToUnits)]))
            .OrThrow();
        var same = Enumerable.Range(1, Count).FirstOrDefault(number => PointOf(number).CompareTo(own) == 0);
        return same > 0 ? Judge(same) with { Schedule = schedule }
            : Judged(new(0, schedule, ends, [], []), own, Frontier.Of(frontier.Points.Add(own)));
    }

    /// <summary>The numbers of jobs and candidates.</summary>
    public override string ToString() =>
        $"{Words.Count(lightestFirst.Length, "job")}, {Words.Count(Count, "candidate schedule")}";

    private Candidate Judged(Candidate candidate, Point point, Frontier among)
    {
        var (at, first) = among.Points.Index().First(other => other.Item.Dominates(point));
        if (first.Number != point.Number)
        {
            return candidate with { Dominators = [new(first.Number, new(1, 1))] };
        }

        var tableau = Tableau.Solve(among, at);
        return tableau.IsDominated
            ? candidate with { Dominators = tableau.Mix.OrderBy(share => share.Number).ToValueArray() }
            : candidate with { Weights = Ranges(point, Sensitivity.Witness(among, at, tableau.Steps), 1) };
    }

    private Plan PlanOf(int number) => Branching.PlanOf(instance, leaves[number - 1]);

    private Candidate Describe(int number)
    {
        var plan = PlanOf(number);
        var ends = Ends(plan).Select(end => instance.TimeScale.ToDecimal(end));
        return new(number, plan.ToCheckedSchedule(problem), ends.ToValueArray(), [], []);
    }

    private ImmutableArray<long> Ends(Plan plan)
    {
        var last = Positions.FirstAndLast(instance.Count, plan.Runs.Length, at => plan.Runs[at].Job).Last;
        return ImmutableArray.CreateRange(lightestFirst, job => plan.Runs[last[job]].End);
    }

    private Point PointOf(int number) => PointOf(number, Ends(PlanOf(number)));

    private Point PointOf(int number, ImmutableArray<long> ends)
    {
        var tails = ImmutableStack<Int128>.Empty;
        var total = Int128.Zero;
        for (var k = ends.Length - 1; k >= 0; k--)
        {
            total += ends[k] - instance.Release[lightestFirst[k]];
            tails = tails.Push(total);
        }

        return new(number, [.. tails]);
    }

    // The steps are in units of 1 / scale.
    private ValueArray<WeightRange> Ranges(Point point, ImmutableArray<BigInteger> steps, BigInteger scale)
    {
        WeightRange RangeOf(int job, int k)
        {
            var weight = steps.Take(k + 1).Aggregate(BigInteger.Add);
            Fraction? Limit(int sign) => Sensitivity.Slack(frontier, point, steps, k, sign) is { } slack
                ? new Fraction((weight * slack.Denominator) + (sign * slack.Numerator), slack.Denominator * scale)
                : null;
            return new(instance.Ids[job], new(weight, scale), Limit(-1)!.Value, Limit(+1));
        }

        return lightestFirst.Select(RangeOf).ToValueArray();
    }
}
