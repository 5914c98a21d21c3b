namespace OneMachine.Shapes;

/// <summary>
/// One slice of a long computation of a value: the value if it is done, and else word that it is still working.
/// </summary>
/// <param name="IsDone">Whether there is a value.</param>
/// <param name="Value">The value, if so.</param>
/// <param name="Keys">How many entries its table holds, for a caller that watches memory.</param>
internal readonly record struct Pending<T>(bool IsDone, T Value, int Keys = 0)
{
    public static Pending<T> Working => default;

    public static Pending<T> Done(T value) => new(true, value);

    /// <summary>A function of the value, once there is one.</summary>
    public Pending<TResult> Select<TResult>(Func<T, TResult> map) => new(IsDone, IsDone ? map(Value) : default!, Keys);
}
