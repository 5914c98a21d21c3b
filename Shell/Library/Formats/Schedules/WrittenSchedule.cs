namespace OneMachine.Input;

/// <summary>A schedule as a file states it, before it is judged: pieces with times, or only an order of ids.</summary>
internal sealed record WrittenSchedule(Schedule? Timed, ValueArray<string> Ids)
{
    /// <summary>The ids in the order in which their jobs end.</summary>
    public ValueArray<string> Order =>
        Timed is null
            ? Ids
            : new Schedule([.. Timed.Pieces.OrderBy(piece => piece.End).ThenBy(piece => piece.Start)]).Order;

    public Claims Claims { get; private init; } = new([]);

    public static WrittenSchedule Of(Schedule timed, Claims claims) => new(timed, []) { Claims = claims };

    public static WrittenSchedule Of(IEnumerable<string> order) => new(null, order.ToValueArray());

    public Verdict JudgedBy(Problem problem) =>
        Timed is null ? problem.Check(Ids) : Claims.Judged(problem.Check(Timed), problem);
}
