namespace OneMachine;

/// <summary>How a course fares in a schedule.</summary>
/// <param name="Course">The course's id.</param>
/// <param name="Start">When its first job starts.</param>
/// <param name="End">When its last job ends.</param>
/// <param name="Waiting">The part of its span in which none of its jobs runs.</param>
/// <param name="Cost">Its weight × the time that it pays for: its span, and any rest of a period or days off.</param>
public sealed record CourseSpan(string Course, decimal Start, decimal End, decimal Waiting, decimal Cost)
{
    /// <summary>The time from its start to its end.</summary>
    public decimal Span => Scale.Trim(End - Start);

    /// <summary>The course and its figures, the same in every culture.</summary>
    public override string ToString() =>
        $"{Words.Plain(Course)} {Words.Number(Start)}..{Words.Number(End)}, "
        + $"span {Words.Number(Span)}, waiting {Words.Number(Waiting)}, cost {Words.Number(Cost)}";
}

/// <summary>A job that ends after its due date.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Lateness">Its end minus its due date, which is positive.</param>
public sealed record LateJob(string Job, decimal Lateness)
{
    /// <summary>The job and its lateness, the same in every culture.</summary>
    public override string ToString() => $"{Words.Plain(Job)} late by {Words.Number(Lateness)}";
}

/// <summary>
/// What follows from a checked schedule. Its pieces are in time order; if there are none, there are no figures.
/// </summary>
internal static class Figures
{
    /// <summary>A course of which no job runs is at time 0, and costs nothing.</summary>
    public static ValueArray<CourseSpan> Courses(Problem problem, ValueArray<Piece> pieces)
    {
        if (problem.Courses.Count == 0 || pieces.Count == 0)
        {
            return [];
        }

        var (first, last) = FirstAndLast(problem, pieces);
        return problem.Courses.Zip(problem.CourseJobs, (course, members) =>
        {
            var jobs = members.RemoveAll(job => first[job] < 0);
            var (start, end) = jobs.IsEmpty
                ? (0, 0)
                : (pieces[jobs.Min(job => first[job])].Start, pieces[jobs.Max(job => last[job])].End);
            var waiting = end - start - jobs.Sum(job => problem.Jobs[job].Duration);
            var cost = course.Weight * PaidTime(
                course, problem.TimeAxis, start, end, members.Any(job => problem.Jobs[job].Duration > 0));
            return new CourseSpan(course.Id, start, end, Scale.Trim(waiting), Scale.Trim(cost));
        }).ToValueArray();
    }

    /// <summary>
    /// A span, widened to whole periods, and with the days off within it, as far as a course pays for those.
    /// </summary>
    public static decimal PaidTime(Course course, TimeAxis axis, decimal start, decimal end, bool takesTime = true)
    {
        var (from, to) = course.Period is { } period
            ? (start - (start % period), end + ((period - (end % period)) % period))
            : (start, end);
        var off = course.IsElapsed && takesTime
            ? axis.TimeOff().SkipWhile(cut => cut.At <= from).TakeWhile(cut => cut.At < to)
            : [];
        return to - from + (off.Sum(cut => cut.Days) * axis.UnitsPerDay);
    }

    /// <summary>The ids of the jobs that a schedule lacks, in the problem's order.</summary>
    public static ValueArray<string> Skipped(Problem problem, ValueArray<Piece> pieces)
    {
        var first = FirstAndLast(problem, pieces).First;
        return problem.Instance.IdsOf(problem.Instance.Jobs.Where(job => first[job] < 0));
    }

    public static ValueArray<LateJob> LateJobs(Problem problem, ValueArray<Piece> pieces)
    {
        if (!problem.Jobs.Any(job => job.Due is not null))
        {
            return [];
        }

        var (_, last) = FirstAndLast(problem, pieces);
        var late =
            from entry in pieces.Index()
            let job = problem.Index[entry.Item.Job]
            where last[job] == entry.Index && entry.Item.End > problem.Jobs[job].Due
            select new LateJob(entry.Item.Job, Scale.Trim(entry.Item.End - problem.Jobs[job].Due!.Value));
        return late.ToValueArray();
    }

    /// <summary>A piece for each job, from its first start to its last end, in the order in which they end.</summary>
    public static ImmutableArray<Piece> WholeJobs(Problem problem, ValueArray<Piece> pieces)
    {
        var (first, last) = FirstAndLast(problem, pieces);
        return [.. pieces.Where((piece, at) => last[problem.Index[piece.Job]] == at)
            .Select(piece => piece with { Start = pieces[first[problem.Index[piece.Job]]].Start })];
    }

    /// <summary>The places of each job's first and last piece; −1 if it is left out.</summary>
    public static (ImmutableArray<int> First, ImmutableArray<int> Last) FirstAndLast(
        Problem problem, ValueArray<Piece> pieces) =>
        Positions.FirstAndLast(problem.Jobs.Count, pieces.Count, at => problem.Index[pieces[at].Job]);
}
