namespace OneMachine;

/// <summary>A set-up in a schedule. It takes some time, and ends as its job starts.</summary>
/// <param name="Job">The id of the job that it readies the machine for.</param>
/// <param name="From">The family that the machine was set for; null if none.</param>
/// <param name="To">The job's family.</param>
/// <param name="Start">When it starts.</param>
/// <param name="End">When it ends.</param>
public sealed record Changeover(string Job, string? From, string To, decimal Start, decimal End)
{
    /// <summary>The time that it takes.</summary>
    public decimal Duration => Scale.Trim(End - Start);

    /// <summary>The job and the times of its set-up, the same in every culture.</summary>
    public override string ToString() => $"set-up for {Words.Plain(Job)} {Words.Number(Start)}..{Words.Number(End)}";
}

/// <summary>Reads a problem's table of set-ups in the user's own names and decimals, for the checker and for results.</summary>
internal static class Changeovers
{
    /// <summary>The set-up before each piece of a schedule in running order; null where a piece needs none. O((n + rows) log rows).</summary>
    public static IEnumerable<Changeover?> Before(Problem problem, IEnumerable<Piece> pieces)
    {
        var table = problem.Setups.ToImmutableDictionary(row => (row.From, row.To), row => row.Duration);
        decimal Time(string? from, string to) =>
            table.TryGetValue((from, to), out var time) ? time : from == to ? 0 : table.GetValueOrDefault((null, to));

        var current = problem.InitialFamily;
        foreach (var piece in pieces)
        {
            var next = problem.Jobs[problem.Index[piece.Job]].Family;
            var time = next is null ? 0 : Time(current, next);
            yield return time == 0 ? null : new(piece.Job, current, next!, Scale.Trim(piece.Start - time), piece.Start);
            current = next ?? current;
        }
    }

    /// <summary>The set-ups of a schedule in running order.</summary>
    public static ValueArray<Changeover> Of(Problem problem, IEnumerable<Piece> pieces) =>
        problem.Setups.Count == 0 ? [] : Before(problem, pieces).OfType<Changeover>().ToValueArray();
}
