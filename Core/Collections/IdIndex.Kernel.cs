namespace OneMachine;

/// <summary>The position of each id in a list; of a repeated id, its first. Built once, then only read.</summary>
internal sealed class IdIndex
{
    private readonly Dictionary<string, int> positions;

    public IdIndex(IEnumerable<string?> ids)
    {
        positions = new(ids.TryGetNonEnumeratedCount(out var count) ? count : 0);
        var position = 0;
        foreach (var id in ids)
        {
            positions.TryAdd(id ?? "", position++);
        }

        HasRepeats = positions.Count < position;
    }

    public bool HasRepeats { get; }

    /// <summary>The position of an id, or −1. O(1).</summary>
    public int this[string? id] => id is not null && positions.TryGetValue(id, out var position) ? position : -1;

    public bool HasAll(ImmutableArray<string> ids) => ids.All(id => this[id] >= 0);

    /// <summary>The distinct positions of the ids that are known, ascending.</summary>
    public ImmutableArray<int> Find(ImmutableArray<string> ids)
    {
        var found = ids.IsEmpty ? [] : new int[ids.Length];
        for (var i = 0; i < found.Length; i++)
        {
            found[i] = this[ids[i]];
        }

        Array.Sort(found);
        var count = 0;
        foreach (var position in found)
        {
            if (position >= 0 && (count == 0 || found[count - 1] != position))
            {
                found[count++] = position;
            }
        }

        return (count == found.Length ? found : found[..count]).AsImmutable();
    }
}
