namespace OneMachine.LocalSearch;

/// <summary>Iterated descent, for set-ups: kick the order, descend, and judge the result as annealing would.</summary>
/// <remarks>
/// Like Subramanian and Farias (2015) it filters moves before it times them. It also moves whole runs of a family,
/// and looks only where the order changed.
/// </remarks>
internal sealed record DescentWalk(Descent Current) : Walk(Current.Order)
{
    // The work for each job that a round needs to recover from its heat.
    private const double RecoveryPerJob = 250_000;

    public static DescentWalk From(ImmutableArray<int> order) => new(new Descent(order, 0, order, 0));

    public override Walk After(MeritFunction merit, WalkSlice slice)
    {
        // On a long order the first descent takes many slices. A pass also brings the merit up to date.
        var current = DescentPass.After(merit, Current with { Work = 0 }, slice.Work).Finished(merit, slice.Work);
        var (best, thermostat) = (current, Thermostat);
        for (var done = current.Work; done < slice.Work && Best.Length > 1;)
        {
            var next = current.Kicked(merit, slice.Random[done], slice.Work);
            var rate = slice.AcceptanceRate(done, RecoveryPerJob * Best.Length);
            var (loss, allowance) = (next.Merit - current.Merit, thermostat.Allowance(rate, slice.Random[~done]));
            thermostat = loss < merit.Penalty / 2 ? thermostat.After(loss, allowance, rate) : thermostat;
            current = loss <= allowance ? next : current;
            best = next.Merit < best.Merit ? next : best;
            done += next.Work;
        }

        return new DescentWalk(current) { Best = best.Order, Thermostat = thermostat };
    }
}
