namespace OneMachine.Input;

/// <summary>
/// A value, or none, for each row of a table. Most fields have no column, and then this takes no room.
/// </summary>
internal sealed record ByRow<T>(T?[] Values)
    where T : class
{
    public static ByRow<T> None { get; } = new([]);

    /// <summary>
    /// Its values, each at least once. The rows that hold one text share one value, so there are often few.
    /// </summary>
    public IReadOnlyCollection<T?> Distinct { get; init; } = Values;

    public T? this[int row] => row < Values.Length ? Values[row] : null;

    /// <summary>Another value in place of each that there is.</summary>
    public ByRow<TResult> Map<TResult>(Func<T, int, TResult?> map)
        where TResult : class => new([.. Values.Select((value, row) => value is null ? null : map(value, row))]);
}
