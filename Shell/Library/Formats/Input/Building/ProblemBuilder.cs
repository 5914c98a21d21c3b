using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>
/// The last stage of reading a task list: from what its tables mean, and their times, to the problem.
/// </summary>
internal static class ProblemBuilder
{
    public static Noted<Problem> Build(Mapping mapping, Times times) =>
        from work in Work.Of(mapping, times)
        from weights in Weights.Of(mapping, times.Units, work)
        from windows in JobWindows.Of(mapping, times, work)
        from prices in JobPrices.Of(mapping, times.Units, weights, windows)
        from makespanPrice in PlanOptions.MakespanPrice(times.Units)
        from order in Precedences.Of(mapping, times, work)
        from courses in CourseList.Of(mapping, weights, times.Units)
        let families = Setups.Spelling(mapping, times)
        let rows = (int[])[.. mapping.Selection.Jobs, .. order.Milestones]
        let jobs = Jobs(mapping, times, work, weights, prices, windows, order, families)
        from setups in Setups.Of(mapping.Table, times, jobs, families)
        let pauses = Absences.OnClock(times.Pauses, times.Units).ToArray()
        let draft = new Draft(
            jobs, mapping.Settings.Objective, mapping.Settings.Options.Preemptive ?? false,
            [.. courses.Select(course => course.Value)],
            [.. pauses.Select(pause => pause.Value)])
        {
            Axis = mapping.Settings.Axis(times.Units.Chosen),
            Lags = [.. order.Lags.Select(lag => lag.Value)],
            Setups = [.. setups.Select(setup => setup.Value)],
            InitialFamily = mapping.Settings.Options.InitialFamily is { } initial ? families(initial) : null,
            Horizon = times.Horizon is null ? null : times.Units.Convert(times.Horizon),
            MakespanPrice = makespanPrice,
        }
        from available in Absences.Apply(draft, times)
        from whole in WholeDays.Apply(
            available, mapping.Settings, job => mapping.Table.At(rows[job], mapping.Columns.Length))
        from problem in Validate(whole, mapping.Table, site => site.Part switch
        {
            Part.Job => JobCell(mapping, rows[site.Index], site),
            Part.Course => courses[site.Index].At,
            Part.Pause => pauses.ElementAtOrDefault(site.Index)?.At,
            Part.Lag => order.Lags[site.Index].At,
            Part.Setup => setups[site.Index].At,
            _ => null,
        })
        let begun = mapping.Selection.Jobs.Where(work.IsInProgress).Select(row => mapping.Names.Ids[row])
        select problem with
        {
            TimeAxis = draft.Axis,
            Wording = HeaderWords.Of(mapping, times.Units) with { InProgress = [.. begun] },
        };

    private static ValueArray<Job> Jobs(
        Mapping mapping, Times times, Work work, ByRow<Amount> weights, Func<int, Prices?> prices, JobWindows windows,
        Precedences order, Func<string, string> spelt)
    {
        var (name, family) = (mapping.Columns[Field.Name], mapping.Columns[Field.Family]);
        IEnumerable<PauseEntry> Off(int row) =>
            row < 0 ? [] : Off(mapping.Outline.Parent(row)).Concat(times.JobsOff[row]?.Off ?? []);
        Job Job(int at)
        {
            var (row, window) = (mapping.Table.Rows[at], windows.Of(at));
            return new(
                mapping.Names.Ids[at],
                work.Left(at),
                weights[at]?.Value ?? 1,
                after: null,
                window.Release,
                windows.Due(at),
                window.Deadline,
                row[name].Length == 0 ? null : row[name])
            {
                After = new(order.After[at].AsImmutable()),
                Family = Spelling.IsNothing(row[family]) ? null : spelt(row[family]),
                Prices = prices(at),
                Unavailable = times.JobsOff.Values.Length == 0
                    ? default
                    : [.. Absences.OnClock(Off(at), times.Units).Select(off => off.Value)],
            };
        }

        // A milestone that had to run would make all before it compulsory.
        var mayBeSkipped = mapping.Settings.SelectsByValue || mapping.Columns[Field.Rejection] is not null;
        Job Milestone(int at) => new(mapping.Names.Ids[at], duration: 0, weight: 0, order.After[at])
        {
            Prices = mayBeSkipped ? new(skip: 0) : null,
        };
        return [.. mapping.Selection.Jobs.Select(Job), .. order.Milestones.Select(Milestone)];
    }

    private static Cell JobCell(Mapping mapping, int row, Site site) =>
        Fields.Named(site.Field.Split(',', ' ')[0]) switch
        {
            Field.After => mapping.Table.At(row, mapping.Columns.Links.FirstOrDefault()),
            var field => mapping.Table.At(row, mapping.Columns[field ?? Field.Id]),
        };

    // Faults that have one fix in one column have one cause, unless they are cycles.
    private static Noted<Problem> Validate(Draft draft, Table table, Func<Site, Cell?> cellOf)
    {
        var cells = new Dictionary<string, Cell>();
        string Place(Site site) => cellOf(site) is { } cell ? (cells[cell.Place] = cell).Place : table.Source;
        var result = Validator.Validate(draft, Place);
        Note Placed(Fault fault) => !cells.TryGetValue(fault.Place, out var cell) ? fault
            : cell.Fault(
                fault.Cause,
                fault.Mend,
                cell.Column is null or { Field: Field.After or Field.Before }
                    ? null
                    : $"{cell.Column.Title} {fault.Mend}");
        return result.ToNoted() with
        {
            Notes = [.. result.FaultList().Select(fault => Placed(fault) with { IsDerived = true })],
        };
    }
}

/// <summary>A part of a problem, and the cell that it came from, if any.</summary>
internal sealed record Placed<T>(T Value, Cell? At);
