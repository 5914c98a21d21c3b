namespace OneMachine.LocalSearch;

/// <summary>
/// The one move of local search: two runs of an order, one of which may be empty, change places. A job between them
/// goes along with the first run if it must follow that, and with the second if it must precede that.
/// </summary>
/// <param name="From">The place at which the first run begins.</param>
/// <param name="Middle">The place after it.</param>
/// <param name="Second">The place at which the second run begins.</param>
/// <param name="To">The place after it.</param>
internal readonly record struct Exchange(int From, int Middle, int Second, int To)
{
    /// <summary>The run from one place up to another, moved to a place outside it.</summary>
    public static Exchange Moving(int from, int to, int place) =>
        place < from ? new(place, place, from, to) : new(from, to, place, place);
}
