using LanguageExt;

namespace OneMachine;

/// <summary>Checks a draft once, so that every algorithm can trust its input.</summary>
internal static class Validator
{
    private const int LongestCycleShown = 100;

    /// <summary>
    /// The problem, or all its root faults, each at the place that <paramref name="describe"/> gives its site.
    /// </summary>
    public static Validation<Fault, Problem> Validate(Draft draft, Func<Site, string>? describe = null)
    {
        var place = describe ?? draft.Describe;
        if (NullFaults(draft).Concat(SizeFaults(draft, place)).FirstOrDefault() is { } unusable)
        {
            return unusable;
        }

        var index = new IdIndex(ImmutableArray.CreateRange(draft.Jobs.Items, job => job.Id));
        var graph = Graph(draft, index);
        var numbers = NumberFaults.Of(draft, place).ToArray();
        return IdFaults(Part.Job, draft.Jobs.Select(job => job.Id), index, place)
            .Concat(numbers.Length > 0 ? numbers : Magnitudes.Faults(draft, place))
            .Concat(ReferenceFaults(draft, index, graph, place))
            .Concat(graph.Cycles().Select(cycle => CycleFault(draft, cycle, place)))
            .Concat(CourseFaults(draft, place))
            .Concat(LagAndSetupFaults.Of(draft, place))
            .Concat(ObjectiveFaults(draft, place))
            .OrElse(() => new Problem(draft, index, Scaling.InstanceOf(draft, index, graph)));
    }

    // The arcs of the links and of the lags, among the ids that are known.
    private static Dag Graph(Draft draft, IdIndex index)
    {
        if (draft.Lags.Count == 0)
        {
            return Dag.FromPredecessors([.. draft.Jobs.Select(job => index.Find(job.After.Items))]);
        }

        var waitsFor = draft.Lags.ToLookup(lag => index[lag.To], lag => lag.From);
        return Dag.FromPredecessors(
            [.. draft.Jobs.Select((job, j) => index.Find(job.After.Items.AddRange(waitsFor[j])))]);
    }

    // The other rules may look into every item, once these are none.
    private static IEnumerable<Fault> NullFaults(Draft draft)
    {
        static IEnumerable<Fault> In<T>(string noun, IEnumerable<T> items) => items.Index()
            .Where(item => item.Item is null)
            .Select(item => new Fault(Draft.Numbered(noun, item.Index, null), "it is null", "Leave it out."));
        var tiers = draft.Jobs.Where(job => job.Prices is not null).SelectMany(job => job.Prices!.Tiers);
        return In("job", draft.Jobs).Concat(In("course", draft.Courses)).Concat(In("lag", draft.Lags))
            .Concat(In("set-up", draft.Setups)).Concat(In("unavailable period", draft.AllPauses))
            .Concat(In("tier", tiers));
    }

    private static IEnumerable<Fault> SizeFaults(Draft draft, Func<Site, string> place)
    {
        if (draft.Jobs.Count == 0)
        {
            yield return new(
                place(Site.Whole("jobs")), "there are no jobs", "Add at least one, with an id and a duration.");
        }

        if (draft.Jobs.Count > Limits.Jobs)
        {
            yield return Faults.TooManyJobs(place(Site.Whole("jobs")), draft.Jobs.Count);
        }

        if (draft.Jobs.Sum(job => (long)job.After.Count) + draft.Lags.Count is > Limits.Arcs and var arcs)
        {
            var cause = $"{Words.Count(arcs, "arc")} are past the limit of {Words.Count(Limits.Arcs, "arc")}";
            yield return new(place(Site.Whole("jobs")), cause, "Leave out the links that others imply.");
        }
    }

    private static IEnumerable<Fault> IdFaults(
        Part part, IEnumerable<string> ids, IdIndex index, Func<Site, string> place)
    {
        string At(int i) => place(new(part, i, "id"));
        Fault? Judge(string id, int i) =>
            string.IsNullOrWhiteSpace(id) ? new(At(i), "the id is empty", "Give it an id of its own.")
            : index.HasRepeats && index[id] != i
                ? new(
                    At(i),
                    $"the id {Words.Quote(id)} is already used at {At(index[id])}",
                    "Give each an id of its own.")
            : null;
        return ids.Select(Judge).OfType<Fault>();
    }

    // An unknown id is one root fault however often it is used. Only those that will be shown pay for a suggestion.
    private static IEnumerable<Fault> ReferenceFaults(Draft draft, IdIndex index, Dag graph, Func<Site, string> place)
    {
        IEnumerable<Reference> Unknown(ValueArray<string> ids, Part part, int at, string field) =>
            index.HasAll(ids.Items)
                ? []
                : ids.Where(id => index[id] < 0).Select(id => new Reference(id ?? "", new(part, at, field)));

        const string Advice = "Add that job, or remove the reference.";
        bool FoundAll(Job job, int j) => draft.Lags.Count == 0 && graph.Predecessors[j].Length == job.After.Count;
        return draft.Jobs.SelectMany((job, j) => FoundAll(job, j) ? [] : Unknown(job.After, Part.Job, j, "after"))
            .Concat(draft.Courses.SelectMany((course, c) => Unknown(course.Jobs, Part.Course, c, "jobs")))
            .Concat(
                draft.Lags.SelectMany((lag, at) =>
                    Unknown([lag.From], Part.Lag, at, "from").Concat(Unknown([lag.To], Part.Lag, at, "to"))))
            .DistinctBy(reference => reference.Id)
            .Select((reference, count) => new Fault(
                place(reference.Site),
                $"no job has the id {Words.Quote(reference.Id)}",
                count < Faults.Shown
                    ? Words.Suggest(reference.Id, Candidates(draft, reference.Site), Advice)
                    : Advice));
    }

    private static IEnumerable<string> Candidates(Draft draft, Site site) =>
        draft.Jobs.Where((job, j) => job.Id is not null && (site.Part != Part.Job || j != site.Index))
            .Select(job => job.Id);

    private static Fault CycleFault(Draft draft, ImmutableArray<int> cycle, Func<Site, string> place)
    {
        var names = cycle.Take(LongestCycleShown).Select(j => Words.Quote(draft.Jobs[j].Id)).ToArray();
        var rest = cycle.Length > names.Length ? $" -> ({Words.Count(cycle.Length - names.Length, "more job")})" : "";
        var site = place(LagIn(draft, cycle) is { } lag ? new(Part.Lag, lag, "to") : new(Part.Job, cycle[0], "after"));
        return cycle.Length == 1
            ? new(site, $"{names[0]} waits for itself, which is a cycle", "Remove that link.")
            : new(
                site,
                $"these jobs form a cycle, each before the next: {string.Join(" -> ", names)}{rest} -> {names[0]}",
                "Remove one of these links.");
    }

    // The lag that closes a cycle, where its first job has no link to its last.
    private static int? LagIn(Draft draft, ImmutableArray<int> cycle)
    {
        var first = draft.Jobs[cycle[0]];
        var last = draft.Jobs[cycle[^1]];
        return first.After.Contains(last.Id) ? null
            : Enumerable.Range(0, draft.Lags.Count).Cast<int?>()
                .FirstOrDefault(at => draft.Lags[at!.Value].From == last.Id && draft.Lags[at.Value].To == first.Id);
    }

    private static IEnumerable<Fault> CourseFaults(Draft draft, Func<Site, string> place)
    {
        var ids = draft.Courses.Select(course => course.Id);
        Fault Empty(int at) =>
            new(place(new(Part.Course, at, "jobs")), "the course is empty", "List its jobs, or remove it.");
        var empty = Enumerable.Range(0, draft.Courses.Count).Where(at => draft.Courses[at].Jobs.Count == 0);
        return draft.Courses.Count == 0 ? [] : IdFaults(Part.Course, ids, new(ids), place).Concat(empty.Select(Empty));
    }

    private static IEnumerable<Fault> ObjectiveFaults(Draft draft, Func<Site, string> place) => draft.Objective switch
    {
        var objective when !objective.IsDefined() =>
            [
                new(
                    place(Site.Whole("objective")),
                    "this is not an objective",
                    $"Use {Words.List(Objectives.Names, "or")}."),
            ],
        Objective.CourseDuration when draft.Courses.Count == 0 =>
            [
                new(
                    place(Site.Whole("objective")),
                    "course-duration needs courses, and there are none",
                    "Add a course, or choose another objective."),
            ],
        var objective when objective.UsesDueDates() && draft.Jobs.All(job => job.Due is null) =>
            [new(place(Site.Whole("objective")), $"{objective.Name()} needs due dates, and no job has one",
                "Give a job a due date, or choose another objective.")],
        _ => [],
    };

    private sealed record Reference(string Id, Site Site);
}
