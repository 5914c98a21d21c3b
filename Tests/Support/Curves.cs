namespace OneMachine.Tests.Support;

/// <summary>Instances with costs that no named objective has, and their optimum by trying every start time.</summary>
internal static class Curves
{
    /// <summary>
    /// The instance with random curves that may fall and jump; half of the time it keeps its courses.
    /// </summary>
    public static Compulsory Drawn(Instance instance, Random random)
    {
        long Some() => Math.Max(0, random.Next(-2, 5));
        Curve Draw(int job)
        {
            var (due, earliness) = (random.Next(12), Some());
            Breakpoint[] breakpoints =
                [new(due, 2 * Some(), earliness + Some()), new(due + random.Next(1, 4), Some(), Some())];
            var kept = breakpoints.Take(random.Next(1, 3)).Where(at => at.Jump + at.Rate > 0);
            return new(earliness * due, (Some() / 2) - earliness, [.. kept]);
        }

        var courses = random.Next(2) == 0 ? instance.Courses : [];
        return instance.WithCosts(Costs.Sum(default, [.. instance.Jobs.Select(Draw)], courses)).Assume<Compulsory>();
    }

    /// <summary>The least cost without preemption; null if there is no schedule.</summary>
    public static Int128? Optimum(Instance instance)
    {
        var horizon = 20 + instance.Release.Max() + instance.Pauses.Sum(pause => pause.To) + instance.Duration.Sum()
            + instance.Lags.All.Sum(lag => lag.Length) + instance.Setups.MostTime();
        var known = new Dictionary<(long, JobSet, int, string), Int128?>();
        long Open(JobSet begun, JobSet done) => instance.Courses
            .Where(course => course.Jobs.Any(begun.Contains) && !course.Jobs.All(done.Contains))
            .Sum(course => course.Weight);

        Int128? Best(long time, JobSet done, int family, long[] waits)
        {
            var state = (time, done, family, string.Concat(waits.Select(wait => (char)wait)));
            if (done.Count == instance.Count || time > horizon || known.ContainsKey(state))
            {
                return done.Count == instance.Count ? 0 : known.GetValueOrDefault(state);
            }

            Int128? Running(int job)
            {
                var setup = instance.Setups.Before(family, job);
                var end = time + setup + instance.Duration[job];
                var fits = time + setup >= instance.Release[job] && setup >= waits[job] && end <= instance.Deadline[job]
                    && !instance.Pauses.Any(pause => time < end && time < pause.To && pause.From < end);
                long[] later =
                    [.. waits.Select((wait, next) => Math.Max(wait - end + time, instance.Lags.Between(job, next)))];
                var courses = (setup * Open(done, done)) + (instance.Duration[job] * Open(done.Add(job), done));
                return !fits ? null
                    : courses + instance.CostAt(job, end)
                        + Best(end, done.Add(job), instance.Setups.After(family, job), later);
            }

            var idle = Open(done, done)
                + Best(time + 1, done, family, [.. waits.Select(wait => Math.Max(0, wait - 1))]);
            var ready =
                instance.Jobs.Where(job => !done.Contains(job) && instance.Graph.Predecessors[job].All(done.Contains));
            return known[state] = ready.Select(Running).Append(idle).Min();
        }

        return Best(0, default, instance.Setups.Initial, new long[instance.Count]);
    }
}
