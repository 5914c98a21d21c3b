using OneMachine.Output;

namespace OneMachine.Charts;

/// <summary>The table of jobs on a page. It has room for what a terminal and a CSV file leave to the input: weights, links and dates.</summary>
internal static class PageGrids
{
    private const int MostLinks = 4;
    private const int MostCourses = 8;

    public static Grid OfJobs(Readout result)
    {
        var (problem, plain) = (result.Problem, Grid.OfPieces(result, withCosts: false));
        var (instance, axis) = (problem.Instance, problem.TimeAxis);
        var phaseOf = result.Phases.Count > 1 ? new IdIndex(result.Phases.SelectMany(phase => phase.Jobs)) : null;
        var phaseEnds = RunningSums.Of(result.Phases.Count, at => result.Phases[at].Jobs.Count);
        int PhaseAt(int piece) => Bisection.First(phaseEnds.Length, number => phaseEnds[number] > phaseOf![result.Pieces[piece].Job]);
        string Dated(decimal time, string day) => day == "" ? Words.Number(time) : day;
        string Link(int before, int job) => instance.Ids[before] + (instance.Lags.Between(before, job) is > 0 and var lag ? $" + {instance.Time(lag)}" : "");
        string Links(int job) => Words.List(instance.Graph.Predecessors[job].Select(before => Link(before, job)), most: MostLinks);

        var coursesOf = Positions.Transposed(instance.Count, problem.CourseJobs);
        string Courses(int job) => Words.List(coursesOf[job].Select(course => problem.Courses[course].Id), most: MostCourses);

        // Dates with times of day say all that the plain times do, and leave no room for them.
        var hasTimesOfDay = axis is { Start: not null, DayStart: not null };
        var countsWeights = problem.Objective is Objective.WeightedCompletion or Objective.LateJobs or Objective.WeightedTardiness;
        var hasPayoffs = countsWeights && instance.Jobs.Any(job => problem.Jobs[job].Weight == 0 && !instance.Graph.Successors[job].IsEmpty);
        return Grid.Of(
            plain.Rows,
            [
                phaseOf is null ? null : Grid.Numbers("Phase", at => PhaseAt(at)),
                .. plain.Columns.Where(column => !hasTimesOfDay || column.Header is not ("Start" or "End")),
                instance.HasReleases
                    ? new("Release", CellKind.Figure, at => result.JobAt(at).Release is > 0 and var release ? Dated(release, axis.FirstDay(release)) : "")
                    : null,
                instance.HasDeadlines
                    ? new("Deadline", CellKind.Figure, at => result.JobAt(at).Deadline is { } end ? Dated(end, axis.LastDay(end)) : "") : null,
                countsWeights && problem.Jobs.Any(job => job.Weight != 1)
                    ? Grid.Numbers(result.Wording.WeightHeader, at => result.Wording.Shown(result.JobAt(at).Weight))
                    : null,
                instance.Graph.ArcCount > 0 ? new("After", CellKind.Text, at => Links(result.JobIndexAt(at))) : null,
                problem.Courses.Count == 0 ? null : new(result.Wording.CoursesHeader, CellKind.Text, at => Courses(result.JobIndexAt(at))),
                hasPayoffs ? new("Unlocks", CellKind.Text, at => result.Payoffs.Of(result.JobIndexAt(at))) : null,
            ]);
    }
}
