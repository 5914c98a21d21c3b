using OneMachine.Precedence;
using OneMachine.Tests.Output;

namespace OneMachine.Tests.WhatIf;

public class PhaseTests
{
    [Fact]
    public void A_job_shares_the_phase_of_what_it_unlocks() =>
        Assert.Equal<Phase>([new(["a", "b"], 0, 5, 2), new(["c"], 5, 8, 1)], Questions.Three.Solve().Phases);

    [Fact]
    public void Other_objectives_have_none() => Assert.Empty(Results.Shoot.Phases);

    [Property]
    public Property Phases_are_the_concave_hull_of_any_schedule() => Prop.ForAll(Results.Any.ToArbitrary(), any =>
    {
        var solution = Results.AsListed(any.Problem.WithObjective(Objective.WeightedCompletion));
        var (phases, rows) = (solution.Phases, solution.Rows);
        Assert.Equal(solution.Schedule.Order, phases.SelectMany(phase => phase.Jobs));
        Assert.Equal(phases.Select(phase => phase.Start), phases.Select(phase => phase.End).Prepend(0).SkipLast(1));
        Assert.All(Enumerable.Zip(phases, phases.Skip(1)), pair =>
            Assert.True(
                pair.First.Weight * (pair.Second.End - pair.Second.Start)
                    > pair.Second.Weight * (pair.First.End - pair.First.Start)));
        Assert.All(rows, row =>
        {
            var phase = phases[row.Phase!.Value - 1];
            var earned = rows.Take(row.Position).Where(other => other.Phase == row.Phase).Sum(other => other.Weight);
            Assert.True(earned * (phase.End - phase.Start) <= phase.Weight * (row.End - phase.Start));
            Assert.True(row.Id != phase.Jobs[^1] || (earned, row.End) == (phase.Weight, phase.End));
        });
    });

    [Property]
    public Property The_phases_of_a_backlog_are_Sidneys_blocks() => Laws.ForAll(
        new Shape { MaxJobs = 9 }.Problems, drawn =>
    {
        var problem = drawn.WithJobs(drawn.Jobs.Select(job => job with { Duration = job.Duration + 1 }));
        decimal Ratio(ValueArray<string> ids) =>
            ids.Sum(id => problem[id].Weight) / ids.Sum(id => problem[id].Duration);
        Assert.Equal(
            Ichimori.Decompose(problem).GroupBy(block => Ratio(block.Jobs))
                .Select(same => same.SelectMany(block => block.Jobs).Order()),
            problem.Solve().Phases.Select(phase => phase.Jobs.Order()));
    });

    [Fact]
    public void Rows_and_look_ups_span_the_pieces_of_a_job()
    {
        Assert.Equal(new("long", 0, 9), Results.Interrupted.Schedule["long"]);
        Assert.Equal("[1. rush 2..3, 2. call 5..7, 3. long 0..9]", $"{Results.Interrupted.Rows}");
        Assert.Equal(
            "Did you mean \"rush\"?",
            Assert.Throws<FaultException>(() => Results.Interrupted.Schedule["rsh"]).Faults[0].Mend);
        var frame = Results.Site.Rows.Single(row => row.Id == "frame");
        Assert.Equal(
            ("Erect the frame", 3m, new DateOnly(2027, 3, 19), 3m),
            (frame.Name, frame.Weight, frame.EndDate!.Value, frame.Tardiness));
    }
}
