namespace OneMachine.Days;

/// <summary>Turns a choice of days into a schedule of the instance.</summary>
internal static class DaySchedules
{
    /// <summary>The jobs day by day. Under a relaxation some may spill over; null if one is then too late.</summary>
    public static Plan? Of(DayProblem problem, DayPlan days, bool isExact)
    {
        var instance = problem.Instance;
        var dayOf = isExact ? days.DayOf : WithTheirCourses(problem, days.DayOf);
        var starts = instance.Jobs.Select(job => Math.Max(instance.Release[job], problem.Days[dayOf[job]].From));
        var waiting = instance.With(release: [.. starts]);
        (long, long) Window(int job) =>
            (waiting.EarliestStart(job, 0), Math.Min(instance.Deadline[job], problem.Days[dayOf[job]].To));

        // A family that goes on from the day before comes first, and one that goes on the day after comes last.
        var familyDays = instance.Jobs.ToLookup(instance.Setups.FamilyOf, job => dayOf[job]);
        int IsOn(int job, int day) => familyDays[instance.Setups.FamilyOf(job)].Contains(day) ? 1 : 0;
        (int, int) Turn(int job) =>
            (IsOn(job, dayOf[job] + 1) - IsOn(job, dayOf[job] - 1), instance.Setups.FamilyOf(job));
        var order = instance.Graph.OrderLike([.. instance.Jobs.OrderBy(Window).ThenBy(Turn)]);
        var onTheirDays = Plan.InOrder(waiting, order);
        Plan[] plans = isExact ? [onTheirDays] : [onTheirDays, BestTiming.Quickly(instance, order)];
        return plans.Where(plan => plan.MeetsDeadlines(instance)).MinBy(plan => plan.Cost);
    }

    // A job of no length waits for its courses to open.
    private static ImmutableArray<int> WithTheirCourses(DayProblem problem, ImmutableArray<int> dayOf)
    {
        var instance = problem.Instance;
        var coursesOf = Positions.Transposed(instance.Count, [.. instance.Courses.Select(course => course.Jobs)]);
        int Opens(int course) =>
            instance.Courses[course].Jobs.Where(job => problem.Duration[job] > 0).Min(job => (int?)dayOf[job]) ?? 0;
        int Waited(int day, int job) => coursesOf[job].Select(Opens).Append(day).Max();
        return [.. dayOf.Select((day, job) => problem.Duration[job] > 0 ? day : Waited(day, job))];
    }
}
