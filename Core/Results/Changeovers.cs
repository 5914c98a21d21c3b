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

/// <summary>
/// Reads a problem's table of set-ups in the user's own names and decimals, for the checker and for results.
/// </summary>
internal static class Changeovers
{
    /// <summary>
    /// The row that applies before each piece of a schedule in running order, if any. O((n + rows) log rows).
    /// </summary>
    /// <remarks>Its "from" is the family that the machine was set for.</remarks>
    public static IEnumerable<Setup?> Rows(Problem problem, IEnumerable<Piece> pieces)
    {
        var table = problem.Setups.ToImmutableDictionary(row => (row.From, row.To));
        var current = problem.InitialFamily;
        foreach (var next in pieces.Select(piece => problem.Jobs[problem.Index[piece.Job]].Family))
        {
            var row = next is null ? null
                : table.GetValueOrDefault((current, next))
                    ?? (current == next ? null : table.GetValueOrDefault((null, next)));
            yield return row is null ? null : row with { From = current };
            current = next ?? current;
        }
    }

    /// <summary>The set-up before each such piece; null where it takes no time.</summary>
    public static IEnumerable<Changeover?> Before(Problem problem, IEnumerable<Piece> pieces) => pieces.Zip(
        Rows(problem, pieces),
        (piece, row) => row is not { Duration: > 0 } ? null
            : new Changeover(piece.Job, row.From, row.To, Scale.Trim(piece.Start - row.Duration), piece.Start));

    /// <summary>The set-ups of a schedule in running order.</summary>
    public static ValueArray<Changeover> Of(Problem problem, IEnumerable<Piece> pieces) =>
        problem.Setups.Count == 0 ? [] : Before(problem, pieces).OfType<Changeover>().ToValueArray();
}
