namespace OneMachine.Tests.Preemptive;

/// <summary>Preemptive problems whose jobs have one length.</summary>
public static class OneLength
{
    /// <summary>Jobs named 1, 2, … in the order given.</summary>
    public static Problem Of(int length, IEnumerable<int> releases, IEnumerable<int> weights) =>
        Problem.Create(
            releases.Zip(weights, (release, weight) => new Job("", length, weight, release: release))
                .Select((job, at) => job with { Id = $"{at + 1}" }),
            preemptive: true);

    /// <summary>Each job heavier than the one before, as in the paper's table.</summary>
    public static Problem Staircase(int count, int length, int spacing) =>
        Of(length, Enumerable.Range(0, count).Select(j => j * spacing), Enumerable.Range(1, count));

    /// <summary>
    /// Zero lengths and weights, ties and idle time are common, and so are weights that rise with the releases, which
    /// make interrupting pay.
    /// </summary>
    public static Gen<Problem> Problems(int maxJobs, int maxLength) =>
        Gen.Choose(0, int.MaxValue - 1).Select(seed => Draw(new(seed), maxJobs, maxLength));

    public static Problem Draw(Random random, int maxJobs, int maxLength)
    {
        int Large(int least, int most) => Math.Max(random.Next(least, most + 1), random.Next(least, most + 1));
        var (count, length) = (Large(1, maxJobs), Large(0, maxLength));
        var (horizon, noise, growth) =
            (1 + (count * length * random.Next(1, 6) / 4), 2 << random.Next(6), random.Next(4));
        var releases = Enumerable.Range(0, count).Select(_ => random.Next(horizon)).Order().ToArray();
        int Trend(int j) => growth switch { 0 => 0, 1 => 3 * j, 2 => j * j, _ => (int)Math.Pow(1.5, Math.Min(j, 30)) };
        var jobs = Of(length, releases, releases.Select((_, j) => Trend(j) + random.Next(noise))).Jobs.ToArray();
        random.Shuffle(jobs);
        return Problem.Create(jobs, preemptive: true);
    }

    /// <summary>
    /// The least cost and then the fewest interruptions, by trying every use of every unit of time. Lengths are from 1
    /// to 15.
    /// </summary>
    public static (decimal Cost, int Interruptions) BruteForce(Problem problem)
    {
        var (jobs, length) = (problem.Jobs, (int)problem.Jobs[0].Duration);
        var horizon = jobs.Max(job => job.Release) + (jobs.Count * length);
        var known = new Dictionary<(int, long, int), (decimal, int)>();

        // `worked` holds four bits for each job; `last` is the job that is half done and ran in the previous unit, or
        // −1.
        (decimal, int) Best(int time, long worked, int last)
        {
            int Worked(int j) => (int)(worked >> (4 * j)) & 15;
            if (known.TryGetValue((time, worked, last), out var best))
            {
                return best;
            }

            var open = Enumerable.Range(0, jobs.Count).Where(j => Worked(j) < length).ToArray();
            return known[(time, worked, last)] = open.Length == 0 ? (0, 0) : time > horizon ? (1e20m, 0)
                : open.Where(j => jobs[j].Release <= time).Append(-1).Min(j =>
            {
                var ends = j >= 0 && Worked(j) + 1 == length;
                var (cost, interruptions) = Best(time + 1, j < 0 ? worked : worked + (1L << (4 * j)), ends ? -1 : j);
                var interrupts = last >= 0 && last != j;
                return (cost + (ends ? jobs[j].Weight * (time + 1) : 0), interruptions + (interrupts ? 1 : 0));
            });
        }

        return Best(0, 0, -1);
    }
}
