using OneMachine.Rewrites;

namespace OneMachine;

/// <summary>For problems on which no method dominates: quick heuristics, and then methods that take turns and share schedules and bounds.</summary>
/// <param name="relaxed">The search of the problem without its dates.</param>
internal sealed class Portfolio(Relaxed relaxed)
{
    // Helpers wait for a member with a head start only while its first schedules may still be coming.
    private const int LongestWaitOfHelpers = 20;

    /// <summary>The row in which every member that applies and suits takes part.</summary>
    public Method Of(params ImmutableArray<Method> members) => new(
        "portfolio",
        "any problem, by the methods that suit it, taking turns and sharing schedules and bounds",
        LocalSearchMethod.Member.Scope,
        (instance, context) => Search(
            instance, context, simple => members.RemoveAll(member => !(member.Scope.Admits(simple) && member.Suits(simple))), relaxes: true));

    /// <summary>A member's own row, in which only local search and the relaxed problem's bound help it. <c>auto</c> never chooses it.</summary>
    public Method LedBy(Method member) =>
        new(member.Name, member.Summary, member.Scope, (instance, context) => Search(instance, context, _ => [member], Relaxed.BoundsWell(instance)))
        {
            Suits = _ => false,
        };

    private static IEnumerable<Contender<Standing, Step>> Contenders(Instance instance, Context context, ImmutableArray<Method> members)
    {
        Method[] helpers = [LocalSearchMethod.Member, LocalSearchMethod.FirstSchedule];
        var headStarts = members.ToImmutableDictionary(member => member, member => member.Claim(instance).HeadStart);
        var longest = headStarts.Values.DefaultIfEmpty().Max();
        int Wait(Method member) =>
            headStarts.TryGetValue(member, out var headStart) ? longest - headStart : Math.Min(longest, LongestWaitOfHelpers);

        // A member with a head start is the likeliest to finish, and counts double when the memory is shared. The helpers need next to none.
        int Shares(Method member) => headStarts.GetValueOrDefault(member) > 0 ? 2 : 1;
        var bytesPerShare = context.MemoryBytes / Math.Max(1, members.Sum(Shares));
        return from member in members.Union(helpers.Where(helper => helper.Scope.Admits(instance)))
               let claim = member.Claim(instance)
               let share = context with { MemoryBytes = bytesPerShare * Shares(member) }
               select share.Contender(own => member.Search(instance, own).CreditedTo(member.Name), claim with { Delay = Math.Max(claim.Delay, Wait(member)) });
    }

    private IEnumerable<Step> Search(Instance instance, Context context, Func<Instance, ImmutableArray<Method>> chosen, bool relaxes)
    {
        var simple = instance.Simplified();
        var tight = simple.Tightened();
        IEnumerable<Step> Together(Standing start, IEnumerable<Step> relaxedRest)
        {
            var relaxedSearch = new Contender<Standing, Step>(_ => relaxedRest);
            var members = chosen(simple);
            var opening = start.Best is not null && members.Any(member => member.Claim(simple).HeadStart > 0) ? [] : Opening.Improving(tight, start);
            return opening.CreditedTo(LocalSearchMethod.Member.Name)
                .Then(start, known => Stages.InTurns(known, context, Contenders(simple, context, members).Append(relaxedSearch)));
        }

        return Opening.AtOnce(tight).CreditedTo(LocalSearchMethod.Member.Name)
            .Then(tight, known => relaxes ? relaxed.Then(simple, known, context, Together) : Together(known, []))
            .Then(tight, known => known.Reason is null ? [new Step.GaveUp("local search finds no better schedule, and cannot prove that there is none")] : [])
            .Explained(instance);
    }
}
