namespace OneMachine.Courses;

/// <summary>
/// The least cost of K courses by recursion on the order in which they open and close: at most 4^K states, whatever the
/// number of jobs.
/// </summary>
/// <remarks>
/// <para>
/// An order of these events cuts time into cells, each priced at the weight of the open courses, and each job takes the
/// cheapest cell that it may (Musatova and Lazarev's Theorem 2). A segment (O, C) is the time between two cells, in
/// which the courses O open and the courses C close. A job lies within it if it needs one of each; P(O, C) is the
/// duration of those jobs. A cell (A, B) of the segment has the openings A after it and the closings B before it, and
/// so saves w(A) + w(B). The dearer bounding cell saves s = min(w(O), w(C)). What the jobs pay above that cell's price
/// is
/// </para>
/// <code>V(O, C) = min over pivots (A, B) with w(A) + w(B) ≤ s of (s − w(A) − w(B)) · P(O, C) + V(O − A, B) + V(A, C −
/// B),</code>
/// <para>
/// with V = 0 if O or C is empty. A pivot is a cell that holds a job of the segment, or a valley: one with a closing
/// just before it and an opening just after. The recursion fixes the cheapest pivot first, so every job of the segment
/// pays at least its price, and those that may take it do.
/// </para>
/// <para>
/// Of the optimal orders, take the one whose sorted pivot prices are least. In it no segment holds an event that none
/// of its jobs needs, or moving that event to the edge would give a cheaper pivot; so a valley avoids all the events
/// that it can. For the same reason the first pivot from either end has passed only the events that one job needs, and
/// no job needs fewer. The recursion tries these pivots alone.
/// </para>
/// </remarks>
internal sealed class Segments(SpanProblem part, CourseEvents events) : IRecurrence<Events>
{
    // Finding the first pivots can take time quadratic in the kinds of job.
    private const int MostKinds = 10_000;

    private const int WorkOfRejecting = 50;

    public long Effort => 100 + (24 * events.Kinds.Length);

    public int ExtraBytes => 0;

    public Events Goal => events.All;

    /// <summary>
    /// The recurrence of a part with courses; null if it has too many, or so loosely tied that a state has too many
    /// pivots.
    /// </summary>
    public static Segments? Of(SpanProblem part)
    {
        var events = part.Courses.Length <= CourseEvents.MostCourses ? new CourseEvents(part) : null;
        return events is { ValleyCount: < CourseEvents.MostValleys, Kinds.Length: <= MostKinds }
            ? new(part, events)
            : null;
    }

    /// <summary>Rising bounds, and last an optimal order unless the memory runs out.</summary>
    public static IEnumerable<Bounds<PartOrder>> Search(SpanProblem part, Bounds<PartOrder> start, Context context)
    {
        // V counts the courses' own jobs as well as their waiting.
        var segments = Of(part);
        return segments is null ? [] : PartSearch.Deepen(part, segments, part.OwnCost, segments.Order, start, context);
    }

    public bool IsDone(Events state) => state.Opens == 0 || state.Closes == 0;

    /// <summary>Without precedence, a segment costs the same backwards.</summary>
    public Events Key(Events state) =>
        part.Graph.ArcCount == 0 && state.Opens > state.Closes ? new(state.Closes, state.Opens) : state;

    public (Int128, long) Floor(Events state) =>
        CellScans.NeedsEveryEvent(events, state)
            ? CellScans.JobByJobBound(events, state)
            : (BoundedMemo.Infinity, WorkOfRejecting);

    /// <summary>The terms of the minimum in V.</summary>
    public ImmutableArray<Way<Events>> Ways(Events state)
    {
        var boundary = events.BoundarySaving(state);
        var (duration, pivots) = CellScans.Pivots(events, state);
        return ImmutableArray.CreateRange(
            pivots.RemoveAll(pivot => events.Saving(pivot) > boundary),
            pivot => new Way<Events>(
                Math.BigMul(boundary - events.Saving(pivot), duration),
                First: new(state.Opens & ~pivot.Opens, pivot.Closes),
                Second: new(pivot.Opens, state.Closes & ~pivot.Closes)));
    }

    // The jobs, pivot by pivot. One that needs no opening runs first, and one that needs no closing last.
    private ImmutableArray<int> Order(ImmutableArray<Choice<Events>> solution)
    {
        static bool Takes(Events needs, Choice<Events> pivot) =>
            needs.MeetsBoth(pivot.State) && !needs.MeetsBoth(pivot.Way.First) && !needs.MeetsBoth(pivot.Way.Second);
        int Place(Events needs) => needs.Opens == 0 ? -1 : solution.TakeWhile(pivot => !Takes(needs, pivot)).Count();
        return [.. part.Graph.Order.OrderBy(job => Place(events.Needs[job]))];
    }
}
