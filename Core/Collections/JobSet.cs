using System.Collections;
using System.Numerics;

namespace OneMachine.Collections;

/// <summary>
/// An immutable set of small numbers with value equality. Members below 64 cost no allocation; its default is empty.
/// </summary>
internal readonly struct JobSet : IEquatable<JobSet>, IEnumerable<int>
{
    private readonly ulong low;

    // The words from the second on, never ending in a zero; default when there are none.
    private readonly ImmutableArray<ulong> high;

    private JobSet(ulong low, ImmutableArray<ulong> high = default) => (this.low, this.high) = (low, high);

    public bool IsEmpty => low == 0 && high.IsDefault;

    public int Count => BitOperations.PopCount(low) + (high.IsDefault ? 0 : high.Sum(BitOperations.PopCount));

    private int Words => high.IsDefault ? 1 : high.Length + 1;

    public static JobSet operator |(JobSet a, JobSet b) =>
        BothSmall(a, b) ? new(a.low | b.low) : Combine(a, b, (x, y) => x | y);

    public static JobSet operator &(JobSet a, JobSet b) =>
        BothSmall(a, b) ? new(a.low & b.low) : Combine(a, b, (x, y) => x & y);

    public static JobSet operator -(JobSet a, JobSet b) =>
        BothSmall(a, b) ? new(a.low & ~b.low) : Combine(a, b, (x, y) => x & ~y);

    public static bool operator ==(JobSet a, JobSet b) => a.Equals(b);

    public static bool operator !=(JobSet a, JobSet b) => !a.Equals(b);

    /// <summary>The numbers 0 to count − 1.</summary>
    public static JobSet All(int count) =>
        FromWords((count + 63) / 64, at => count - (64 * at) >= 64 ? ulong.MaxValue : (1UL << count) - 1);

    public static JobSet Of(IEnumerable<int> members) =>
        members.Aggregate(default(JobSet), (set, member) => set.Add(member));

    public bool Contains(int member) => (Word(member >> 6) >> member & 1) != 0;

    public JobSet Add(int member) =>
        member < 64 ? new(low | (1UL << member), high)
        : member >> 6 < Words ? new(low, high.SetItem((member >> 6) - 1, Word(member >> 6) | (1UL << member)))
        : this | Only(member);

    public JobSet Remove(int member) => this - Only(member);

    public bool Overlaps(JobSet other) => (low & other.low) != 0 || (!high.IsDefault && MeetsHigh(other, 0));

    public bool IsSubsetOf(JobSet other) =>
        (low & ~other.low) == 0 && (high.IsDefault || !MeetsHigh(other, ulong.MaxValue));

    public bool Equals(JobSet other) => low == other.low && high.AsSpan().SequenceEqual(other.high.AsSpan());

    public override bool Equals(object? obj) => obj is JobSet other && Equals(other);

    public override int GetHashCode()
    {
        var folded = high.IsDefault ? low : high.Aggregate(low, (hash, word) => Mix(hash) ^ word);
        return (int)(folded * 0x9E3779B97F4A7C15 >> 32);
    }

    /// <summary>The members, ascending.</summary>
    public IEnumerator<int> GetEnumerator()
    {
        for (var at = 0; at < Words; at++)
        {
            for (var word = Word(at); word != 0; word &= word - 1)
            {
                yield return (64 * at) + BitOperations.TrailingZeroCount(word);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static ulong Mix(ulong hash) => BitOperations.RotateLeft(hash * 0xBF58476D1CE4E5B9, 31);

    private static bool BothSmall(JobSet a, JobSet b) => a.high.IsDefault && b.high.IsDefault;

    private static JobSet Only(int member) => member < 64 ? new(1UL << member) : OnlyLarge(member);

    private static JobSet OnlyLarge(int member) =>
        FromWords((member >> 6) + 1, at => at == member >> 6 ? 1UL << member : 0);

    private static JobSet Combine(JobSet a, JobSet b, Func<ulong, ulong, ulong> join) =>
        FromWords(Math.Max(a.Words, b.Words), at => join(a.Word(at), b.Word(at)));

    private static JobSet FromWords(int count, Func<int, ulong> word)
    {
        var used = count;
        while (used > 1 && word(used - 1) == 0)
        {
            used--;
        }

        return used <= 1 ? new(word(0)) : new(word(0), [.. Enumerable.Range(1, used - 1).Select(word)]);
    }

    // Whether a member from 64 on is in the other set or, with all bits flipped, outside it. It allocates nothing.
    private bool MeetsHigh(JobSet other, ulong flip)
    {
        var at = high.Length;
        while (at > 0 && (high[at - 1] & (other.Word(at) ^ flip)) == 0)
        {
            at--;
        }

        return at > 0;
    }

    private ulong Word(int at) => at == 0 ? low : at < Words ? high[at - 1] : 0;
}
