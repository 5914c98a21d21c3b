using System.Runtime.InteropServices;

namespace OneMachine.Days;

/// <summary>The hot loops of <see cref="DayRecursion"/>.</summary>
internal static class DayLabels
{
    // Making a child and filing it, and bounding one course for it.
    private const int WorkPerChild = 250, WorkPerCourse = 8;

    /// <summary>The labels that some choices lead to, if their bounds are below a ceiling. O(courses) each.</summary>
    public static Expansion<DayLabel> Children(
        DayBounds bounds, NightBound nights, DayLabel parent, IEnumerable<(int Job, int Day)> choices, long ceiling)
    {
        var problem = bounds.Problem;
        var (courses, price) = (problem.Courses, problem.MakespanPrice);
        var (left, allLeft, setLeft) = (new long[courses.Length], 0L, 0);
        for (var job = 0; job < problem.Count; job++)
        {
            if (!parent.Done.Contains(job))
            {
                (allLeft, setLeft) = (allLeft + problem.Duration[job], setLeft | nights.Bit[job]);
                foreach (var course in problem.CoursesOf[job])
                {
                    left[course] += problem.Duration[job];
                }
            }
        }

        var (children, tried) = (ImmutableArray.CreateBuilder<DayLabel>(), 1L);
        foreach (var (job, day) in choices)
        {
            var (duration, today) = (problem.Duration[job], problem.Days[day]);
            var load = duration + (day == parent.Day ? parent.Load : 0);
            var paid = parent.Paid + (price * (today.From - problem.Days[parent.Day].From));
            var makespan = price == 0 ? 0 : MakespanAhead(bounds, day, load + allLeft - duration);

            // Two bounds on what the courses have yet to pay: each by itself, and a day each and their nights together.
            var (apart, together) = (0L, nights.At(setLeft & ~nights.Bit[job], today.Length - load));
            for (var at = 0; at < left.Length && apart < DayBounds.Impossible; at++)
            {
                if (left[at] == 0)
                {
                    continue;
                }

                var course = courses[at];
                var (wasOpen, isHeld) = (course.Members.Overlaps(parent.Done), course.Members.Contains(job));
                var work = left[at] - (isHeld ? duration : 0);
                var last = LastDay(bounds.Room[at], day, load, work);
                var fromToday = last < 0 ? DayBounds.Impossible : course.Closing[last] - course.Opening[day];
                paid += (wasOpen ? course.Opening[day] - course.Opening[parent.Day] : 0) + (work == 0 ? fromToday : 0);
                together += work == 0 ? 0 : course.DayPay;
                apart += work == 0 ? 0
                    : wasOpen || isHeld ? fromToday
                    : Math.Max(bounds.Unopened[at][day], Math.Min(fromToday, bounds.Unopened[at][day + 1]));
            }

            var bound = Math.Max(parent.Bound, paid + makespan + Math.Max(apart, together));
            if (bound < ceiling)
            {
                children.Add(new(parent.Done.Add(job), day, load, paid, bound, job, parent));
            }

            tried++;
        }

        return new(children.DrainToImmutable(), tried * (WorkPerChild + (WorkPerCourse * courses.Length)));
    }

    /// <summary>Of labels with the same jobs and phase, those with no other as early, light and cheap.</summary>
    public static ImmutableArray<DayLabel> Undominated(IEnumerable<DayLabel> labels, DayCycle cycle)
    {
        static bool Dominates(DayLabel one, DayLabel other) =>
            one.Day <= other.Day && one.Load <= other.Load && one.Paid <= other.Paid;

        // The labels of a key form a chain, whose links count from 1.
        var heads = new Dictionary<(JobSet, int), int>();
        var kept = new List<(DayLabel? Label, int Next)>();
        foreach (var label in labels)
        {
            var key = (label.Done, cycle.Phase(label.Day));
            ref var head = ref CollectionsMarshal.GetValueRefOrAddDefault(heads, key, out _);
            var at = head;
            for (; at > 0 && !(kept[at - 1].Label is { } rival && Dominates(rival, label)); at = kept[at - 1].Next)
            {
                if (kept[at - 1].Label is { } other && Dominates(label, other))
                {
                    kept[at - 1] = (null, kept[at - 1].Next);
                }
            }

            if (at == 0)
            {
                kept.Add((label, head));
                head = kept.Count;
            }
        }

        return [.. kept.Select(link => link.Label).OfType<DayLabel>()];
    }

    // The first day by which some more work can be done after a load on a given day; −1 if there is none.
    private static int LastDay(ImmutableArray<long> room, int day, long load, long work)
    {
        for (work -= Math.Max(0, room[day] - load); work > 0; work -= room[day])
        {
            if (++day == room.Length)
            {
                return -1;
            }
        }

        return day;
    }

    // The least price of the time from a day's start until some work is done.
    private static long MakespanAhead(DayBounds bounds, int day, long work)
    {
        var (days, last) = (bounds.Problem.Days, day);
        for (; last < days.Length && work > days[last].Length; last++)
        {
            work -= days[last].Length;
        }

        return last == days.Length ? DayBounds.Impossible
            : bounds.Problem.MakespanPrice * (Math.Max(bounds.EarliestEnd, days[last].From + work) - days[day].From);
    }
}
