using System.Numerics;
using OneMachine.Preemptive;

namespace OneMachine.Tests.Preemptive;

public class AnalysisTests
{
    [Property(MaxTest = 100)]
    public Property Every_verdict_carries_a_true_certificate() => Laws.ForAll(OneLength.Problems(6, 5), problem =>
    {
        AssertCertified(Shape.Rescaled(problem, 0.5m, 0.1m));
        AssertCertified(Problem.Create(
            problem.Jobs.Select(
                job => job with { Duration = (job.Duration * 1e16m) + 1, Release = job.Release * (1e16m - 3) }),
            preemptive: true));
    });

    [Fact]
    public Task The_sizes_are_the_papers() =>
        Verify(string.Join('\n', Enumerable.Range(3, 7).Select(n => Analysis.Of(OneLength.Staircase(n, 2, 1)))
            .Select(analysis => $"{analysis}, {analysis.Opt.Count()} in OPT")));

    [Fact]
    public void The_five_job_example_has_a_schedule_that_only_a_group_dominates()
    {
        var problem = OneLength.Staircase(5, 5, 3);
        var candidates = Analysis.Of(problem).Candidates.ToArray();
        Assert.Equal((49, 25), (candidates.Length, candidates.Count(candidate => candidate.IsInOpt)));
        Assert.True(candidates.Single(candidate => candidate.Ends == [20, 18, 11, 25, 17]).Dominators.Count > 1);
        AssertCertified(problem);
    }

    [Property]
    public void The_cheapest_point_is_exact_where_doubles_cannot_tell(int seed)
    {
        var random = new Random(seed);
        var (offset, scale) = (Int128.One << (20 * random.Next(4)), BigInteger.One << (400 * random.Next(4)));
        var frontier = Frontier.Of(
            Enumerable.Range(1, 60)
                .Select(number => new Point(number, [.. Enumerable.Range(0, 5).Select(_ => offset + random.Next(9))])));
        ImmutableArray<BigInteger> steps =
            [.. Enumerable.Range(0, 5).Select(_ => (scale * random.Next(2)) + random.Next(3))];
        var except = random.Next(-1, frontier.Points.Length);
        Assert.Same(
            frontier.Points.Where((_, at) => at != except).MinBy(point => point.Cost(steps)),
            frontier.Cheapest(steps, except));
    }

    private static void AssertCertified(Problem problem)
    {
        var analysis = Analysis.Of(problem);
        var all = analysis.Candidates.ToArray();
        Assert.Equal(Branching.Candidates(problem), all.Select(candidate => candidate.Schedule));
        Assert.Equal(problem.Check(NestedDp.Solve(problem)).Objective, problem.Check(analysis.Best.Schedule).Objective);
        Assert.Equal(
            analysis.Jobs.Select(id => problem.Jobs.Single(job => job.Id == id).Weight),
            analysis.Best.Weights.Select(range => (decimal)range.Weight.Numerator / (decimal)range.Weight.Denominator));
        Assert.True(all[analysis.Best.Number - 1].IsInOpt);
        AssertRanges(analysis.Best, all);
        foreach (var candidate in all.Where(candidate => candidate.IsInOpt))
        {
            var weights = Whole(candidate.Weights.Select(range => range.Weight));
            Assert.All(
                weights.Index(),
                weight => Assert.True(weight.Item > (weight.Index == 0 ? 0 : weights[weight.Index - 1])));
            Assert.Single(all, other => Cost(other, weights) <= Cost(candidate, weights));
            AssertRanges(candidate, all);
        }

        foreach (var candidate in all.Where(candidate => !candidate.IsInOpt))
        {
            var parts = Whole(candidate.Dominators.Select(share => share.Part).Append(new Fraction(1, 1)));
            Assert.Equal(parts[^1], Sum(parts[..^1]));
            Assert.All(
                candidate.Dominators,
                share => Assert.True(share.Number != candidate.Number && share.Part.Numerator > 0));

            // Rising weights are sums of these.
            BigInteger[] StepAt(int k) => [.. candidate.Ends.Select((_, job) => job < k ? BigInteger.Zero : 1)];
            foreach (var weights in candidate.Ends.Select((_, k) => StepAt(k)))
            {
                var mixed = Sum(
                    candidate.Dominators.Select((share, at) => parts[at] * Cost(all[share.Number - 1], weights)));
                Assert.True(mixed <= parts[^1] * Cost(candidate, weights));
            }
        }
    }

    // At each end of a range the schedule is optimal. Just past it, the weights are out of order or another schedule is
    // cheaper.
    private static void AssertRanges(Candidate candidate, Candidate[] all)
    {
        var far = BigInteger.Pow(10, 60);
        bool Holds(int job, Fraction weight)
        {
            var weights = Whole(candidate.Weights.Select((range, at) => at == job ? weight : range.Weight));
            return weights[0] >= 0 && weights.SequenceEqual(weights.Order())
                && all.All(other => Cost(other, weights) >= Cost(candidate, weights));
        }

        Fraction Past(Fraction limit, int sign) => new((limit.Numerator * far) + sign, limit.Denominator * far);
        foreach (var (job, range) in candidate.Weights.Index())
        {
            Assert.True(Holds(job, range.Least) && !Holds(job, Past(range.Least, -1)));
            Assert.True(
                range.Most is { } most ? Holds(job, most) && !Holds(job, Past(most, +1)) : Holds(job, new(far, 1)));
        }
    }

    private static BigInteger[] Whole(IEnumerable<Fraction> fractions)
    {
        var denominator = fractions.Aggregate(BigInteger.One, (product, fraction) => product * fraction.Denominator);
        return [.. fractions.Select(fraction => fraction.Numerator * denominator / fraction.Denominator)];
    }

    private static BigInteger Cost(Candidate candidate, BigInteger[] weights) =>
        Sum(candidate.Ends.Select((end, job) => (BigInteger)(end * 10) * weights[job]));

    private static BigInteger Sum(IEnumerable<BigInteger> terms) => terms.Aggregate(BigInteger.Add);
}
