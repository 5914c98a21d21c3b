using LanguageExt;

namespace OneMachine;

// Each of these gives a new problem that keeps all else, its time axis included, and validates it as Create does.
public sealed partial record Problem
{
    /// <summary>The same problem with these jobs in place of its own.</summary>
    /// <exception cref="FaultException">The changed problem has faults, as for every <c>With</c> method.</exception>
    public Problem WithJobs(IEnumerable<Job> jobs) => Changed(draft with { Jobs = jobs.ToValueArray() });

    /// <summary>The same problem with this job in place of the one that has its id, or else after the last.</summary>
    public Problem WithJob(Job job) => WithJobs(
        Index[Given.NotNull(job).Id] < 0 ? Jobs.Items.Add(job) : Jobs.Items.SetItem(Index[job.Id], job));

    /// <summary>
    /// The same problem without some jobs. A job that waited for one of them still waits for what that one waited for.
    /// Their lags are dropped, and so is a course that is left empty.
    /// </summary>
    /// <exception cref="FaultException">An id is unknown, or the changed problem has faults.</exception>
    public Problem WithoutJobs(params IEnumerable<string> ids)
    {
        var (gone, graph) = (new IdIndex(Given.NotNull(ids).Select(id => this[id].Id)), Instance.Graph);
        bool Stays(string id) => gone[id] < 0;

        // For each job, the jobs that stay and that it waits for by way of jobs that go.
        var inherited = Tabulation.InOrder<ImmutableArray<int>>(Jobs.Count, graph.Order, (inheritedBy, job) =>
        [
            .. graph.Predecessors[job].Where(before => !Stays(Jobs[before].Id))
                .SelectMany(before => graph.Predecessors[before].AddRange(inheritedBy(before)))
                .Where(before => Stays(Jobs[before].Id)).Distinct(),
        ]);
        Job Bridged(Job job, int at) =>
            job with { After = [.. job.After.Where(Stays), .. Instance.IdsOf(inherited[at]).Except(job.After)] };
        var courses = Courses.Select(course => course with { Jobs = course.Jobs.Where(Stays).ToValueArray() });
        return Changed(draft with
        {
            Jobs = Jobs.Select(Bridged).Where(job => Stays(job.Id)).ToValueArray(),
            Courses = courses.Where(course => course.Jobs.Count > 0).ToValueArray(),
            Lags = Lags.Where(lag => Stays(lag.From) && Stays(lag.To)).ToValueArray(),
        });
    }

    /// <summary>The same problem on this time axis. F# cannot write a <c>with</c> expression for it.</summary>
    public Problem WithTimeAxis(TimeAxis axis) => this with { TimeAxis = Given.NotNull(axis) };

    /// <summary>The same problem with another objective.</summary>
    public Problem WithObjective(Objective objective) => Changed(draft with { Objective = objective });

    /// <summary>The same problem, in which jobs may or may not be interrupted.</summary>
    public Problem WithPreemptive(bool preemptive) => Changed(draft with { Preemptive = preemptive });

    /// <summary>The same problem with these courses in place of its own.</summary>
    public Problem WithCourses(IEnumerable<Course> courses) => Changed(draft with { Courses = courses.ToValueArray() });

    /// <summary>The same problem with these unavailable periods in place of its own.</summary>
    public Problem WithUnavailable(IEnumerable<Pause> unavailable) =>
        Changed(draft with { Unavailable = unavailable.ToValueArray() });

    /// <summary>The same problem with these lags in place of its own.</summary>
    public Problem WithLags(IEnumerable<Lag> lags) => Changed(draft with { Lags = lags.ToValueArray() });

    /// <summary>The same problem with this table of set-ups in place of its own.</summary>
    public Problem WithSetups(IEnumerable<Setup> setups) => Changed(draft with { Setups = setups.ToValueArray() });

    /// <summary>The same problem on a machine that is set for this family at time 0, or for none.</summary>
    public Problem WithInitialFamily(string? family) => Changed(draft with { InitialFamily = family });

    /// <summary>The same problem with a time by which every job that runs must end, or with none.</summary>
    public Problem WithHorizon(decimal? horizon) => Changed(draft with { Horizon = horizon });

    /// <summary>The same problem with this price for each unit of time until the last job ends.</summary>
    public Problem WithMakespanPrice(decimal price) => Changed(draft with { MakespanPrice = price });

    /// <summary>As <see cref="WithJobs"/>, with the faults as values.</summary>
    internal Validation<Fault, Problem> TryWithJobs(IEnumerable<Job> jobs) =>
        TryChanged(draft with { Jobs = jobs.ToValueArray() });

    internal Validation<Fault, Problem> TryWithObjective(Objective aim) => TryChanged(draft with { Objective = aim });

    internal Validation<Fault, Problem> TryWithHorizon(decimal horizon) => TryChanged(draft with { Horizon = horizon });

    private Problem Changed(Draft changed) => TryChanged(changed).OrThrow();

    private Validation<Fault, Problem> TryChanged(Draft changed) =>
        Validator.Validate(changed).Map(problem => problem with { TimeAxis = TimeAxis, Wording = Wording });
}
