namespace OneMachine.Output;

/// <summary>The tables of a page and a workbook, whose readers do not have the input beside them.</summary>
internal static class FullGrids
{
    private const int MostLinks = 4;
    private const int MostCourses = 8;

    /// <summary>The pieces, with each job's weight, links, courses and dates.</summary>
    public static Grid OfJobs(Readout result, bool withCosts)
    {
        var (problem, plain) = (result.Problem, Grid.OfPieces(result, withCosts));
        var (instance, axis, words) = (problem.Instance, problem.TimeAxis, result.Wording);
        var phaseOf = result.Phases.Count > 1 ? new IdIndex(result.Phases.SelectMany(phase => phase.Jobs)) : null;
        var phaseEnds = RunningSums.Of(result.Phases.Count, at => result.Phases[at].Jobs.Count);
        int PhaseAt(int piece) =>
            Bisection.First(phaseEnds.Length, number => phaseEnds[number] > phaseOf![result.Pieces[piece].Job]);
        string Link(int before, int job) => instance.Ids[before] + instance.Lags.Before(job).FirstOrDefault(
            wait => wait.Job == before) switch
        {
            { Seconds: > 0 and var seconds } when seconds % WorkCalendar.Day == 0 =>
                $" + {Words.Count((long)(seconds / WorkCalendar.Day), "elapsed day")}",
            { Seconds: > 0 } wait => $" + {Words.Number(Math.Round(wait.Seconds / 3600, 2))} elapsed hours",
            { Length: > 0 } wait => $" + {instance.Time(wait.Length)}",
            _ => "",
        };
        string Links(int job) =>
            Words.List(
                instance.Graph.Predecessors[job].Select((before, k) => k < MostLinks ? Link(before, job) : ""),
                most: MostLinks);

        var coursesOf = Positions.Transposed(instance.Count, problem.CourseJobs);
        string Courses(int job) =>
            Words.List(coursesOf[job].Select(course => problem.Courses[course].Id), most: MostCourses);

        Column? Moments(string header, Func<Job, decimal?> time, Func<decimal, string> date) =>
            result.Planned.All(job => time(problem.Jobs[job]) is null) ? null
            : axis.Start is null ? Grid.Numbers(header, at => time(result.JobAt(at)))
            : new(header, CellKind.Date, at => time(result.JobAt(at)) is { } own ? date(own) : "");
        Column? Texts(string header, Func<int, string> text) => result.Planned.All(job => text(job) == "") ? null
            : new(header, CellKind.Text, at => text(result.JobIndexAt(at)));

        var countsWeights =
            problem.Objective is Objective.WeightedCompletion or Objective.LateJobs or Objective.WeightedTardiness;
        return Grid.Of(
            plain.Rows,
            [
                .. plain.Columns.TakeWhile(column => column.Header != "Start"),
                Grid.Numbers("Duration", at => result.Pieces[at].End - result.Pieces[at].Start),
                .. plain.Columns.SkipWhile(column => column.Header != "Start"),
                Moments("Release", job => job.Release > 0 ? job.Release : null, axis.FirstDay),
                Moments("Deadline", job => job.Deadline, axis.LastDay),
                countsWeights && problem.Jobs.Any(job => job.Weight != 1)
                    ? Grid.Numbers(words.WeightHeader, at => words.Shown(result.JobAt(at).Weight))
                    : null,
                phaseOf is null ? null : Grid.Numbers("Phase", at => PhaseAt(at)),
                Texts("After", Links),
                Texts(words.CoursesHeader, Courses),
                countsWeights ? Texts("Unlocks", result.Payoffs.Of) : null,
            ]);
    }

    /// <summary>A table without its times on the clock, where it has dates that say the same to a reader.</summary>
    public static Grid ByDates(Grid grid, Readout result)
    {
        static bool IsNoTime(Column column) => column.Header is not ("Start" or "End" or "Lag ends");
        return result.Problem.TimeAxis.Start is null ? grid : new(grid.Rows, Array.FindAll(grid.Columns, IsNoTime));
    }

    /// <summary>The courses in days, or else in the problem's unit.</summary>
    public static Grid OfCourses(Readout result) =>
        result.DayOutOfDays?.Totals() ?? Grid.OfCourses(result).Headed(result.Wording.CoursesHeader);
}
