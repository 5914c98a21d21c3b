using OneMachine.Precedence;

namespace OneMachine.Selecting;

/// <summary>Jobs that are chosen to run, with their totals.</summary>
internal sealed record Chosen(ImmutableStack<ImmutableArray<int>> Groups, long Duration, long Value)
{
    public static Chosen None { get; } = new([], 0, 0);

    public IEnumerable<int> Jobs => Groups.SelectMany(group => group);

    /// <summary>The more valuable of two.</summary>
    public Chosen Or(Chosen other) => other.Value > Value ? other : this;

    public Chosen With(Candidates more) =>
        new(Groups.Push(more.Jobs), Duration + more.Totals.Duration, Value + more.Totals.Weight);
}

/// <summary>A node of the search: the jobs that are taken, those that are open, and their linear relaxation.</summary>
/// <remarks>That takes Sidney blocks from the greatest ratio down, and part of the first that does not fit.</remarks>
internal sealed class Choice
{
    // Reduced costs are counted in this part of a unit. With it, a value times a duration still fits 128 bits.
    private const int Parts = 64;

    private readonly long capacity;

    private Choice(Chosen taken, Candidates open, long capacity)
    {
        (Taken, Open, Rounded, this.capacity) = (taken, open, taken, capacity);
        var overflow = open;
        if (taken.Duration + open.Totals.Duration <= capacity)
        {
            Rounded = taken.With(open);
            Bound = Rounded.Value;
            return;
        }

        while (overflow.Halves() is [var better, var worse])
        {
            var fits = Rounded.Duration + better.Totals.Duration <= capacity;
            (Rounded, overflow) = fits ? (Rounded.With(better), worse) : (Rounded, better);
        }

        Critical = overflow;
        Bound = (long)(BoundInParts / Parts);
    }

    public Chosen Taken { get; }

    public Candidates Open { get; }

    /// <summary>The jobs that are taken and the blocks that fit whole: a feasible selection.</summary>
    public Chosen Rounded { get; }

    /// <summary>A value that no selection here exceeds.</summary>
    public long Bound { get; }

    // The first block that does not fit; null if all do.
    private Candidates? Critical { get; }

    private Int128 BoundInParts =>
        ((Int128)Parts * Rounded.Value) + AtRatio(Critical!.Totals, capacity - Rounded.Duration);

    /// <summary>The node in which some open jobs are taken, and others dropped; null if that cannot be.</summary>
    /// <remarks>Ancestors and descendants follow, as do jobs that are free, worthless or too long.</remarks>
    public static Choice? Of(Chosen taken, Candidates open, long capacity, Func<int, bool> takes, Func<int, bool> drops)
    {
        var isTaken = ClosureSums.OfDescendants(open.Needs, node => takes(node) ? 1 : 0);
        var isDropped = ClosureSums.OfAncestors(open.Needs, node => drops(node) ? 1 : 0);
        var work = ClosureSums.OfAncestors(open.Needs, node => isTaken[node] > 0 ? 0 : open.DurationOf(node));
        var worth = ClosureSums.OfDescendants(open.Needs, node => isDropped[node] > 0 ? 0 : open.ValueOf(node));
        var added = open.Where(node => work[node] == 0 && isDropped[node] == 0);
        var room = capacity - taken.Duration - added.Totals.Duration;
        bool StaysOpen(int node) => isDropped[node] == 0 && work[node] > 0 && work[node] <= room && worth[node] > 0;
        return room < 0 || Enumerable.Range(0, open.Count).Any(node => isTaken[node] > 0 && isDropped[node] > 0) ? null
            : new(taken.With(added), open.Where(StaysOpen), capacity);
    }

    /// <summary>The children that take and that drop one job of the critical block, the better first.</summary>
    /// <remarks>It is the job that ties the most work before it to the most value after it.</remarks>
    public ImmutableArray<Choice> Branches()
    {
        var block = Critical!;
        var work = ClosureSums.OfAncestors(block.Needs, block.DurationOf);
        var worth = ClosureSums.OfDescendants(block.Needs, block.ValueOf);
        var inBlock = Enumerable.Range(0, block.Count).MaxBy(node => (double)work[node] * worth[node]);
        var pivot = Open.Jobs.IndexOf(block.Jobs[inBlock]);
        Choice?[] children = [Deciding(node => node == pivot, _ => false), Deciding(_ => false, node => node == pivot)];
        return [.. children.OfType<Choice>().OrderByDescending(child => child.Bound)];
    }

    /// <summary>The node with all that reduced costs decide, if a value below the bound is to be beaten.</summary>
    /// <remarks>
    /// Each block has a surplus or a deficit against the critical ratio. As no initial set beats a block's own ratio,
    /// flows along its arcs can share a surplus out by value, and a deficit by duration. Those are the reduced costs.
    /// </remarks>
    public Choice? Core(long toBeat)
    {
        IEnumerable<(int Job, long Gain)> Shares(Candidates block)
        {
            var (duration, value, _) = block.Totals;
            var whole = ((Int128)Parts * value) - AtRatio(Critical!.Totals, duration);
            var surplus = Int128.Clamp(whole, -ClosureSums.Most, ClosureSums.Most);

            // One part less makes up for the rounding.
            Int128 Share(int job) => surplus > 0 ? (surplus - 1) * Open.Value[job] / value
                : surplus < 0 ? surplus * Open.Duration[job] / duration
                : 0;
            return block.Jobs.Select(job => (job, (long)Share(job)));
        }

        ImmutableArray<(int Job, long Gain)> shares = [.. Open.Blocks().SelectMany(Shares)];
        var place = Positions.Of(Open.Duration.Length, ImmutableArray.CreateRange(shares, share => share.Job));
        long Gain(int node) => shares[place[Open.Jobs[node]]].Gain;
        var slack = BoundInParts - ((Int128)Parts * (toBeat + 1));
        var ifDropped = ClosureSums.OfDescendants(Open.Needs, node => Math.Max(0, Gain(node)));
        var ifTaken = ClosureSums.OfAncestors(Open.Needs, node => Math.Max(0, -Gain(node)));
        return Deciding(node => ifDropped[node] > slack, node => ifTaken[node] > slack);
    }

    private static Int128 AtRatio(Totals block, long duration) =>
        Parts * Math.BigMul(block.Weight, duration) / block.Duration;

    private Choice? Deciding(Func<int, bool> takes, Func<int, bool> drops) => Of(Taken, Open, capacity, takes, drops);
}
