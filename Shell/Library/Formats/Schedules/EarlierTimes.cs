using OneMachine.Cells;
using OneMachine.Output;

namespace OneMachine.Input;

/// <summary>
/// Puts the times of an earlier plan on a problem's clock. The start may have moved, so dates decide.
/// </summary>
internal static class EarlierTimes
{
    /// <summary>Null for a bare order. A time without a readable date stays as it is.</summary>
    public static Schedule? Of(WrittenSchedule written, Problem problem, bool? isDayFirst)
    {
        var axis = problem.TimeAxis;
        if (written.Timed is not { } timed || axis.Start is null || written.Claims.Dates.Length != timed.Pieces.Count)
        {
            return written.Timed;
        }

        decimal Moved(decimal time, string text, string expected, bool isEnd)
        {
            if (text == expected || DateText.Parse(text) is not { } date || date.Read(isDayFirst) is not { } day)
            {
                return time;
            }

            var part = time % axis.UnitsPerDay;
            return date.Time is { } clock && axis.ShowsTimes ? axis.TimeOf(day, clock)
                : part == 0 ? axis.TimeOf(day, close: isEnd && time > 0)
                : Math.Min(axis.TimeOf(day, close: false) + part, axis.TimeOf(day, close: true));
        }

        Piece Placed(Piece piece, (string Start, string End) dates)
        {
            var isSound = Math.Max(Math.Abs(piece.Start), Math.Abs(piece.End)) <= Limits.Total;
            var end = isSound ? Moved(piece.End, dates.End, axis.LastDay(piece.End), isEnd: true) : piece.End;
            return !isSound ? piece
                : piece.Start == piece.End ? new(piece.Job, end, end)
                : new(piece.Job, Moved(piece.Start, dates.Start, axis.FirstDay(piece.Start), isEnd: false), end);
        }

        return new([.. timed.Pieces.Zip(written.Claims.Dates, Placed)]);
    }
}
