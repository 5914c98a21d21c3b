using OneMachine.Courses;

namespace OneMachine.Tests.Courses;

/// <summary>Each kernel against its reference version.</summary>
public class CourseKernelTests
{
    [Property(MaxTest = 60)]
    public Property The_scans_of_a_segment_agree_with_listing_its_cells() =>
        Laws.ForAll(CourseProblems.Of(9, 5, 0, 0.3), problem =>
        {
            var part = Parts.Of(problem);
            var events = new CourseEvents(part);
            foreach (var segment in Subsets(events.All).Where((_, at) => at % 5 == 0))
            {
                var within = events.Needs.Where(needs => needs.MeetsBoth(segment)).ToArray();
                var needed = within.Aggregate(
                    default(Events), (all, needs) => new(all.Opens | needs.Opens, all.Closes | needs.Closes));
                Assert.Equal(Contains(needed, segment), CellScans.NeedsEveryEvent(events, segment));
                if (within.Length > 0 && Contains(needed, segment))
                {
                    AssertScans(part, events, segment);
                }
            }
        });

    // Past 512 valleys, or 256 kinds of job, the scans leave the stack.
    [Fact]
    public void They_agree_on_large_segments_too()
    {
        static int[] WithBit(int bit) => [.. Enumerable.Range(0, 512).Where(j => (j >> bit & 1) != 0)];
        var everyKind = Parts.Whole(CourseProblems.Unit(512, Enumerable.Range(0, 9).Select(WithBit)));
        var looselyTied = Parts.Whole(
            CourseProblems.Unit(20, Enumerable.Range(0, 10).Select(c => new[] { c, 10 + c })));
        Assert.Equal(
            (512, 1022), (new CourseEvents(everyKind).Kinds.Length, new CourseEvents(looselyTied).ValleyCount));
        Assert.All([everyKind, looselyTied], part => AssertScans(part, new(part), new CourseEvents(part).All));
    }

    // Job j needs the opening of course j and the closing of course 7 + j. Any one valley of the 126 may be the best
    // for the heavy job 0.
    [Property(MaxTest = 10)]
    public void They_agree_on_an_inner_segment_with_many_valleys(int seed)
    {
        var random = new Random(seed);
        var unit = CourseProblems.Unit(7, Enumerable.Range(0, 14).Select(c => new[] { c % 7 }));
        var problem = unit.WithCourses(
            unit.Courses.Select((course, c) => course with { Weight = c % 7 == 0 ? 100 : random.Next(1, 9) }));
        var part = Parts.Of(problem);
        AssertScans(part, new(part), new(Opens: 127, Closes: 127 << 7));
    }

    [Property(MaxTest = 60)]
    public Property A_blocks_weights_are_those_of_the_courses_within_its_sets() =>
        Laws.ForAll(CourseProblems.Of(8, 8, 0), problem =>
        {
            var part = Parts.Of(problem);
            var jobs = SubsetBlocks.Jobs.Of(part, mostLowJobs: 4);
            long Within(int set) => part.Courses.Where(course => course.Jobs.All(job => (set >> job & 1) != 0)).Sum(
                course => course.Weight);
            Assert.Equal(
                Enumerable.Range(0, 1 << jobs.Duration.Length).Select(Within),
                Enumerable.Range(0, 1 << jobs.HighCount).SelectMany(block => SubsetBlocks.Within(jobs, block)));
        });

    [Property]
    public Property Breadth_first_order_is_that_of_a_queue() => Laws.ForAll(CourseProblems.Mixed, problem =>
    {
        var part = Parts.Of(problem);
        var root = part.Count / 2;
        var met = new List<int>();
        for (var at = 0; at < part.Count; at++)
        {
            var fromRoot = Enumerable.Range(root, part.Count).Select(job => job % part.Count);
            met.AddRange(at < met.Count ? [] : [fromRoot.Except(met).First()]);
            met.AddRange([.. part.CoursesOf[met[at]].SelectMany(course => part.Courses[course].Jobs).Except(met)]);
        }

        Assert.Equal(met, BreadthFirst.Order(part, root));
    });

    [Property]
    public Property The_forest_and_the_sweep_agree_with_following_arcs() =>
        Laws.ForAll(new Shape { MaxJobs = 9 }.Problems, problem =>
        {
            var (order, predecessors) = (problem.Instance.Graph.Order, problem.Instance.Graph.Predecessors);
            var position = Positions.Of(order.Length, order);
            var window = order[(order.Length / 3)..];
            bool Reaches(int from, int to) => from == to || predecessors[to].Any(earlier => Reaches(from, earlier));
            bool IsAncestor(int from, int to) =>
                from == to
                    || (!predecessors[to].IsEmpty && IsAncestor(from, predecessors[to].MaxBy(node => position[node])));

            var forest = LeastMembers.SpanningForest(order, position, predecessors);
            Assert.All(
                order,
                from => Assert.All(order, to => Assert.Equal(IsAncestor(from, to), forest.IsAncestor(from, to))));
            Assert.Equal(
                window.Select(to => (ulong)window.Select((from, bit) => Reaches(from, to) ? 1 << bit : 0).Sum()),
                LeastMembers.Reached(window, position, predecessors, window));
        });

    [Property(MaxTest = 40)]
    public void The_triangles_bound_is_its_definition(int seed)
    {
        var random = new Random(seed);
        var jobs = random.Next(3, 11);
        var all = Enumerable.Range(0, jobs).ToArray();
        var pairs = (from a in all from b in all.Take(a) select (a, b)).ToArray();
        var triples = (from a in all from b in all.Take(a) from c in all.Take(b) select (a, b, c)).ToArray();
        var costs = pairs.ToDictionary(
            pair => pair, pair => all.Select(k => k == pair.a || k == pair.b ? 0L : random.Next(1000)).ToArray());
        var triangles = new Triangles(jobs, (a, b) => costs[(a, b)]);
        var multipliers = ImmutableArray.CreateRange(
            triangles.Start.Multipliers, _ => random.GetItems([0, 0, 0, -1, float.NaN, random.NextSingle()], 1)[0]);

        var width = multipliers.Length / triples.Length / 4;
        var constant = 0L;
        int[][] signs = [[1, -1, -1], [-1, 1, -1], [-1, -1, 1], [1, 1, 1]];
        var inequalities =
            from at in Enumerable.Range(0, triples.Length)
            from row in Enumerable.Range(0, 4)
            from k in all
            select (at, row, k);
        foreach (var (at, row, k) in inequalities)
        {
            var (a, b, c) = triples[at];
            var multiplier = multipliers[(((4 * at) + row) * width) + k];
            var whole = multiplier > 0 ? (long)(multiplier * triangles.Unit) : 0;
            costs[(a, b)][k] += signs[row][0] * whole;
            costs[(a, c)][k] += signs[row][1] * whole;
            costs[(b, c)][k] += signs[row][2] * whole;
            constant -= row == 3 ? 2 * whole : 0;
        }

        var middles = triples.Sum(
            t => new[] { costs[(t.a, t.b)][t.c], costs[(t.a, t.c)][t.b], costs[(t.b, t.c)][t.a] }.Min());
        var ends = pairs.Sum(pair => Math.Min(0, costs[pair][pair.a]) + Math.Min(0, costs[pair][pair.b]));
        Assert.Equal(constant + middles + ends, triangles.Evaluated(multipliers, []).Bound);
    }

    private static void AssertScans(SpanProblem part, CourseEvents events, Events segment)
    {
        long Weight(ulong set) =>
            part.Courses.Where((_, course) => (set >> course & 1) != 0).Sum(course => course.Weight);
        Events[] Maximal(IEnumerable<Events> cells) => [.. Pareto.Front(cells, Contains)];

        // With some closings before it, a cell may have after it every opening that they do not need.
        ulong NeededBy(ulong closes) => events.Needs.Where(needs => (needs.Closes & closes) != 0).Aggregate(
            0UL, (opens, needs) => opens | needs.Opens);
        var closings = Subsets(segment with { Opens = 0 });
        var cells = Maximal(closings.Select(cell => cell with { Opens = segment.Opens & ~NeededBy(cell.Closes) }));
        var jobs = Enumerable.Range(0, part.Count).Where(job => events.Needs[job].MeetsBoth(segment)).ToArray();
        var pivots = cells.Where(cell => cell.Opens != 0 && cell.Closes != 0)
            .Concat(Maximal(jobs.Select(job => new Events(segment.Opens & ~events.Needs[job].Opens, 0))))
            .Concat(Maximal(jobs.Select(job => new Events(0, segment.Closes & ~events.Needs[job].Closes))));
        var (duration, found) = CellScans.Pivots(events, segment);
        Assert.Equal(jobs.Sum(job => part.Duration[job]), duration);
        Assert.Equal(
            pivots.Select(cell => (cell.Opens, cell.Closes)).Order(),
            found.Select(cell => (cell.Opens, cell.Closes)).Order());

        var boundary = Math.Min(Weight(segment.Opens), Weight(segment.Closes));
        long BestSaving(Events needs) =>
            cells.Max(cell => Weight(cell.Opens & ~needs.Opens) + Weight(cell.Closes & ~needs.Closes));
        Assert.Equal(
            jobs.Sum(job => part.Duration[job] * Math.Max(0, boundary - BestSaving(events.Needs[job]))),
            CellScans.JobByJobBound(events, segment).Bound);
    }

    private static bool Contains(Events all, Events some) =>
        (some.Opens & ~all.Opens) == 0 && (some.Closes & ~all.Closes) == 0;

    private static IEnumerable<Events> Subsets(Events all) =>
        from opens in Enumerable.Range(0, (int)all.Opens + 1)
        from closes in Enumerable.Range(0, (int)all.Closes + 1)
        let subset = new Events((ulong)opens, (ulong)closes)
        where Contains(all, subset)
        select subset;
}
