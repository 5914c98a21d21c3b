namespace OneMachine.Input;

/// <summary>The links that still bind, and their lags from the end of one job to the start of the next.</summary>
/// <remarks>
/// On one machine without preemption, a link of any kind from a to b is "a, then b". Its lag loses a's duration if it
/// counts from a's start, and b's if it counts to b's finish. What is left may be negative and counts as 0, unless it
/// is so low that b could also run first.
/// </remarks>
internal sealed record LinkLags(RowLink[] Links, Placed<Lag>[] Lags)
{
    private static readonly string[] KindNames =
        ["finish-to-start", "start-to-start", "finish-to-finish", "start-to-finish"];

    public static Noted<LinkLags> Of(RowLink[] links, Mapping mapping, Times times, Work work)
    {
        var column = mapping.Columns[Field.Wait];
        if (column is null && !work.HasElapsed && Array.TrueForAll(links, link => link.Link.IsPlain))
        {
            return new LinkLags(links, []);
        }

        var (ids, outline) = (mapping.Names.Ids, mapping.Outline);
        decimal Length(Time? time, bool isElapsed) => time is null || time.IsElapsed != isElapsed ? 0
            : isElapsed ? times.Units.WallHours(time) : times.Units.Convert(time);
        decimal Wait(int row, bool isElapsed) =>
            row < 0 ? 0 : Math.Max(Length(times.Waits[row], isElapsed), Wait(outline.Parent(row), isElapsed));
        Time? Stated(RowLink link) => times.Lags.GetValueOrDefault(link.Link);
        decimal Hours(RowLink link) => (work.Elapsed(link.Later) ?? 0)
            + Math.Max(
                IsElapsed(link, times) ? Length(Stated(link), isElapsed: true) : 0,
                Wait(link.Earlier, isElapsed: true));
        Noted<Timed?> Time(RowLink link) => Gap(link, mapping, times, work)
            .Select(gap =>
                gap is null
                    ? null
                    : new Timed(link, Math.Max(gap.Value, Wait(link.Earlier, isElapsed: false)), Hours(link)));
        IEnumerable<Placed<Lag>> Longest(Timed[] binding, Func<Timed, decimal> length, bool isElapsed) =>
            from timed in binding
            where length(timed) > 0
            group timed by (timed.Link.Earlier, timed.Link.Later) into alike
            let longest = alike.MaxBy(length)!
            select new Placed<Lag>(
                new(ids[alike.Key.Earlier], ids[alike.Key.Later], length(longest)) { IsElapsed = isElapsed },
                longest.Link.At);

        return Unsupported(links.Select(Time).Gather(), mapping.Settings).Bind(read =>
        {
            var binding = read.OfType<Timed>().ToArray();
            var lags = Longest(binding, timed => timed.Lag, isElapsed: false).ToArray();
            var elapsed = Longest(binding, timed => timed.Hours, isElapsed: true).ToArray();
            var mixed = binding.Select(timed => timed.Link)
                .FirstOrDefault(link => Stated(link)?.IsElapsed == true && !IsElapsed(link, times));
            var mayOverlap =
                binding.Any(timed => timed.Link.Link is { Kind: not LinkKind.FinishToStart } or { Lag: ['-', ..] });
            return Noted.Of(
                new LinkLags(Array.ConvertAll(binding, timed => timed.Link), [.. lags, .. elapsed]),
                mayOverlap
                    ? "Jobs cannot overlap, "
                        + "so start-to-start and finish-to-finish links and leads put the earlier job first, whole."
                    : null,
                lags.Length > 0
                    ? $"{Words.Count(lags.Length, "link")} with a lag: other jobs may run during it, "
                        + "and it counts working time."
                    : null,
                elapsed.Length > 0
                    ? $"{Words.Count(elapsed.Length, "link")} with an elapsed lag, "
                        + "which runs through nights and days off."
                    : null,
                mixed is null
                    ? null
                    : $"{BindingColumns.Prefix}an elapsed lead, or an elapsed lag that is not from finish to start, "
                    + $"counts working time, as in {mixed.At.Cited}.",
                column is not null && links.Length == 0
                    ? $"{column.Title} changes nothing, since no job is linked to another."
                    : null);
        });
    }

    // Any other would have to lose a duration, which is on the other clock.
    private static bool IsElapsed(RowLink link, Times times) =>
        link.Link.Kind == LinkKind.FinishToStart
            && times.Lags.GetValueOrDefault(link.Link) is { IsElapsed: true, Value: >= 0 };

    // Every fault of a link here is one that the option can waive.
    private static Noted<Timed?[]> Unsupported(Noted<Timed?[]> read, Settings settings)
    {
        var option = settings.Names.IgnoreUnsupportedLinks;
        Note Waived(Note note) => settings.Options.IgnoreUnsupportedLinks
            ? $"{BindingColumns.Prefix}a link is dropped at {note.Fault!.Place}: {note.Fault.Cause}."
            : note with { Fault = note.Fault! with { Mend = $"{note.Fault.Mend} Or drop such links with {option}." } };
        return read with { Notes = Array.ConvertAll(read.Notes, Waived) };
    }

    // Null for a link that is met, since its earlier job has come far enough.
    private static Noted<Amount?> Gap(RowLink pair, Mapping mapping, Times times, Work work)
    {
        var (link, stated) = (pair.Link, times.Lags.GetValueOrDefault(pair.Link));
        if (link.IsPlain)
        {
            return new Amount(0);
        }

        if (Obstacle(pair, stated, mapping) is { } fault)
        {
            return fault;
        }

        var first = work.Left(pair.Earlier);
        var second = work.Left(pair.Later);
        var done = work.Done(pair.Earlier);
        var lag = stated is null || IsElapsed(pair, times) ? 0
            : stated.IsShare ? Units.Product(stated.Value, work.Whole(pair.Earlier))
            : times.Units.Convert(stated);
        var gap = lag - (link.IsFromStart ? done + first : 0) - (link.IsToFinish ? second : 0);
        var isEitherOrder = gap < 0 && gap <= -(first + second);
        return done > 0 && (isEitherOrder || (link.IsFromStart && lag <= done)) ? Noted.Of<Amount?>(null)
            : isEitherOrder ? pair.At.Fault(
                $"{Described(pair)} that also lets the later job run first, so it gives no order",
                "Make it a plain finish-to-start link if one job must come first, or remove it.", topic: "either order")
            : new Amount(Math.Max(gap, 0));
    }

    // A summary's end is that of its last job, and its start holds back all its jobs. Its other ends, and its duration,
    // depend on the order.
    private static Note? Obstacle(RowLink pair, Time? stated, Mapping mapping)
    {
        bool IsMany(int row) => mapping.Outline.Leaves(row).Count > 1;
        var source = pair.Origin ?? pair;
        var dependsOnOrder = (IsMany(source.Earlier) && (pair.Link.IsFromStart || stated is { IsShare: true }))
            || (IsMany(source.Later) && pair.Link.IsToFinish);
        return mapping.Settings.Options.Preemptive == true
                ? pair.At.Fault(
                    $"{Described(pair)} that is not plain, as preemption needs",
                    "Let the jobs run whole, or make it a plain one.",
                    "preemption")
            : dependsOnOrder ? pair.At.Fault($"{Described(pair)} on a summary, whose jobs may run in any order",
                "Link the job under it that is meant, or make it a plain finish-to-start link.", topic: "summary link")
            : null;
    }

    private static string Described(RowLink pair) =>
        $"{Words.Quote(pair.Link.Text.Length > 0 ? pair.Link.Text : pair.At.Text)} is a "
            + $"{KindNames[(int)pair.Link.Kind]} link";

    private sealed record Timed(RowLink Link, decimal Lag, decimal Hours);
}
