using OneMachine.Precedence;
using OneMachine.Preemptive;
using OneMachine.Supporting;

namespace OneMachine.Tests.Library;

public class PaperEntryTests
{
    [Property(MaxTest = 60)]
    public Property Dinkelbach_finds_the_best_ratio_under_weights_of_either_sign() =>
        Laws.ForAll(new Shape { MaxJobs = 5 }.Problems, drawn =>
        {
            var problem = drawn.WithJobs(drawn.Jobs.Select(job => job with { Duration = job.Duration + 0.5m }));
            static decimal Weight(Job job) => (job.Weight - 3) / 4;
            var initialSets = problem.Orders().SelectMany(schedule =>
                schedule.Order.Select((_, last) => schedule.Order.Take(last + 1).Select(id => problem[id])));
            var best = initialSets.Max(jobs => jobs.Sum(Weight) / jobs.Sum(job => job.Duration));
            var ratio = Ichimori.Dinkelbach(problem, Weight).Last().Ratio;
            Assert.Equal(best, (decimal)ratio.Numerator / (decimal)ratio.Denominator);
        });

    [Fact]
    public void A_closure_takes_gains_that_are_recurring_decimals() => Assert.Equal(
        ["a", "b"],
        Ichimori.MaximumClosure(WhatIf.Questions.Three, job => job.Weight - (job.Duration * 5 / 13)).Jobs);

    [Property(MaxTest = 40)]
    public Property The_target_is_reached_just_when_there_is_a_clique() => Prop.ForAll(
        Arb.From(Gen.Choose(1, 1023).Zip(Gen.Choose(2, 4))),
        drawn =>
        {
            var (graph, size) = drawn;
            var pairs = from a in Enumerable.Range(0, 5) from b in Enumerable.Range(0, a) select new[] { a, b };
            var edges = pairs.Where((_, at) => (graph >> at & 1) == 1).ToArray();
            var hasClique = Enumerable.Range(0, 32).Any(set => int.PopCount(set) == size
                && edges.Count(edge => edge.All(vertex => (set >> vertex & 1) == 1)) == size * (size - 1) / 2);
            var (problem, target) = Reductions.Clique(size, edges);
            Assert.Equal(hasClique ? 0 : 1, Math.Sign(problem.Solve().Objective!.Value - target));
        });

    [Fact]
    public void A_given_schedule_is_judged_as_its_candidate_or_else_is_dominated()
    {
        var problem = Generators.Rivals(4);
        var analysis = Analysis.Of(problem);
        Assert.All(analysis.Candidates, known => Assert.Equal(known, analysis.JudgeSchedule(known.Schedule)));
        var others = problem.Orders().Select(analysis.JudgeSchedule).Where(given => given.Number == 0).ToArray();
        Assert.NotEmpty(others);
        Assert.DoesNotContain(others, given => given.IsInOpt);

        var file = Path.GetTempFileName();
        File.WriteAllText(file, "j4\nj3\nj2\nj1\n");
        var outcome = CommandLine.Pipe(problem.ToJson(), "analyze", "-", "--schedule", file);
        File.Delete(file);
        Assert.Contains("The given schedule is not in OPT", outcome.Output, StringComparison.Ordinal);
    }
}
