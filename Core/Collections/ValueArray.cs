using System.Collections;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace OneMachine;

/// <summary>
/// An immutable list that compares and prints by content. Write one as <c>[a, b]</c>; its default is empty.
/// </summary>
/// <typeparam name="T">The type of the items.</typeparam>
[JsonConverter(typeof(ValueArrayJsonConverter))]
[CollectionBuilder(typeof(ValueArray), nameof(ValueArray.Create))]
public readonly struct ValueArray<T> : IReadOnlyList<T>, IEquatable<ValueArray<T>>
{
    private readonly ImmutableArray<T> items;

    internal ValueArray(ImmutableArray<T> items) => this.items = items;

    /// <inheritdoc/>
    public int Count => Items.Length;

    internal ImmutableArray<T> Items => items.IsDefault ? [] : items;

    /// <inheritdoc/>
    public T this[int index] => Items[index];

    /// <summary>Whether both hold equal items in the same order.</summary>
    public static bool operator ==(ValueArray<T> left, ValueArray<T> right) => left.Equals(right);

    /// <summary>Whether they differ in an item or in length.</summary>
    public static bool operator !=(ValueArray<T> left, ValueArray<T> right) => !left.Equals(right);

    /// <inheritdoc/>
    public bool Equals(ValueArray<T> other) =>
        Items.AsSpan().SequenceEqual(other.Items.AsSpan(), EqualityComparer<T>.Default);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ValueArray<T> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Items.Aggregate(Count, HashCode.Combine);

    /// <summary>The items in brackets, the same in every culture.</summary>
    public override string ToString() =>
        $"[{string.Join(", ", Items.Select(item => FormattableString.Invariant($"{item}")))}]";

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)Items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>Builds <see cref="ValueArray{T}"/>s.</summary>
public static class ValueArray
{
    /// <summary>A copy of the items. Collection expressions call this.</summary>
    public static ValueArray<T> Create<T>(ReadOnlySpan<T> items) => new([.. items]);

    /// <summary>A copy of any sequence, such as an F# list; empty for null.</summary>
    public static ValueArray<T> ToValueArray<T>(this IEnumerable<T>? items) => items switch
    {
        null => default,
        ValueArray<T> same => same,
        _ => new(items.ToImmutableArray()),
    };
}
