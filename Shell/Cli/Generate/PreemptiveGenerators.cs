using System.CommandLine;

namespace OneMachine.Cli;

/// <summary>The two papers' preemptive problems with equal durations.</summary>
internal static class PreemptiveGenerators
{
    public static IEnumerable<Generator> All() => [EqualLength(), Rivals()];

    private static Generator EqualLength()
    {
        var jobs = Options.Whole("--jobs", "How many jobs.", 30);
        var (duration, seed) = (Options.Whole("--duration", "The duration of each.", 4), Generator.Seed());
        var heaviest = Options.Whole("--max-weight", "Weights are drawn from 1 to this.", 30);
        var command = new Command(
            "equal-length", "Fomin and Goldengorin: preemptive jobs with random releases and weights, and no idle time.")
        {
            jobs, duration, heaviest, seed,
        };
        return new(command, (parsed, _) =>
            Generators.EqualLength(
                parsed.Within(jobs, 1, Limits.Jobs),
                parsed.Within(duration, 1),
                parsed.Within(heaviest, 1),
                parsed.GetValue(seed)));
    }

    private static Generator Rivals()
    {
        var (jobs, duration) =
            (Options.Whole("--jobs", "How many jobs.", 5), Options.Whole("--duration", "The duration of each.", 2));
        var spacing = Options.Whole("--spacing", "The time between releases.", 1);
        var command = new Command(
            "rivals", "Lyashkova and Servakh: preemptive jobs at even intervals, each heavier than the last.")
        {
            jobs, duration, spacing,
        };
        return new(
            command,
            (parsed, _) =>
                Generators.Rivals(
                    parsed.Within(jobs, 1, Limits.Jobs), parsed.Within(duration, 1), parsed.Within(spacing, 0)));
    }
}
