namespace OneMachine.LocalSearch;

/// <summary>Where a descent stands: its order, the jobs that it has yet to look at, and its work so far.</summary>
internal sealed record Descent(ImmutableArray<int> Order, double Merit, ImmutableArray<int> Unexamined, long Work)
{
    // So many of the jobs that a kick has made late are looked at, however far from it they are.
    private const int MostNewlyLate = 8;

    /// <summary>Makes improving moves, pass after pass, until none is left or the work has reached a limit.</summary>
    public Descent Finished(MeritFunction merit, long work)
    {
        var descent = this;
        while (!descent.Unexamined.IsEmpty && descent.Work < work)
        {
            descent = DescentPass.After(merit, descent, work);
        }

        return descent;
    }

    /// <summary>A new descent, after a random move that is made whatever it loses.</summary>
    public Descent Kicked(MeritFunction merit, SeededRandom random, long work)
    {
        var kicked = DescentPass.Kicked(merit, this, random).Finished(merit, work);
        var newlyLate = kicked.Paying.Except(Paying).Take(MostNewlyLate);
        return (kicked with { Unexamined = [.. kicked.Unexamined.Union(newlyLate)] }).Finished(merit, work);
    }

    /// <summary>The jobs that cost something, in their order.</summary>
    public ImmutableArray<int> Paying { get; init; } = [];
}
