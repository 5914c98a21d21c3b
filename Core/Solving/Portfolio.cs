using OneMachine.Rewrites;
using OneMachine.Sequencing;

namespace OneMachine;

/// <summary>
/// Where no method dominates: quick heuristics, and then methods that take turns and share what they find.
/// </summary>
/// <param name="relaxed">The search of the problem without its dates.</param>
/// <remarks>
/// A member gets the <see cref="Changes.Simplified"/> instance, and usually starts with a known schedule.
/// </remarks>
internal sealed class Portfolio(Relaxed relaxed)
{
    // Helpers wait for a member with a head start only while its first schedules may still be coming.
    private const int LongestWaitOfHelpers = 20;

    private const string OutOfIdeas = "local search finds no better schedule, and cannot prove that there is none";

    private static readonly Method<Selectable> FirstSelection =
        new("carlier", "", new(Selectable.View.Features, Conditions.HasOptionalJobs), AnySelection);

    /// <summary>The row in which every member that applies and suits takes part.</summary>
    public Method Of(params ImmutableArray<Method> members) => new Method<Selectable>(
        "portfolio",
        "any problem, by the methods that suit it, taking turns and sharing schedules and bounds",
        LocalSearchMethod.Member.Scope,
        (instance, context) =>
            Search(instance, context, members.Where(member => member.Fits(instance.Simplified())), relaxes: true));

    /// <summary>A member's own row, in which only local search and the relaxed problem help it.</summary>
    public Method LedBy(Method member) => new(member.Name, member.Summary, member.Scope, (given, context) =>
    {
        var instance = given.Assume<Selectable>();
        return Search(instance, context, [member], instance.As<Compulsory>() is { } all && Relaxed.BoundsWell(all));
    })
    {
        Suits = _ => false,
    };

    private static IEnumerable<Contender<Standing, Step>> Contenders(
        Selectable instance, Context context, ImmutableArray<(Method Member, Claim Claim)> members)
    {
        Contender<Standing, Step> Entering(Method method, Claim claim, int wait, long bytes) =>
            (context with { MemoryBytes = bytes }).Contender(
                own => method.Search(instance, own).CreditedTo(method.Name),
                claim with { Delay = Math.Max(claim.Delay, wait) });

        // A member with a head start is likeliest to finish, and gets double the memory. Helpers need next to none.
        static int Shares(Claim claim) => claim.HeadStart > 0 ? 2 : 1;
        var share = context.MemoryBytes / Math.Max(1, members.Sum(entry => Shares(entry.Claim)));
        var longest = members.Select(entry => entry.Claim.HeadStart).DefaultIfEmpty().Max();
        Method[] helpers = [LocalSearchMethod.Member, LocalSearchMethod.FirstSchedule, FirstSelection];
        return members.Select(
            entry => Entering(entry.Member, entry.Claim, longest - entry.Claim.HeadStart, share * Shares(entry.Claim)))
            .Concat(helpers.Except(members.Select(entry => entry.Member)).Where(helper => helper.Scope.Admits(instance))
                .Select(helper =>
                    Entering(helper, helper.Claim(instance), Math.Min(longest, LongestWaitOfHelpers), share)));
    }

    // While no schedule is known: the compulsory jobs alone, and failing that, with others that may shorten set-ups.
    private static IEnumerable<Step> AnySelection(Selectable instance, Context context)
    {
        if (context.Known.Best is not null)
        {
            return [];
        }

        var costless = instance.WithoutPrices();
        var withShortCuts = instance.MayHaveShortCuts() && SubsetMethod.Selecting.Scope.Admits(costless)
            ? SelectionBeam.Steps(costless, context.For(costless))
            : [];
        return Opening.OfMusts(instance, musts => Feasibility.Steps(musts, context)).Concat(withShortCuts)
            .TakeWhile(_ => context.Known.Best is null)
            .Select(step => step is Step.Found(var plan) ? new Step.Found(Plan.Of(instance, plan.Runs)) : step);
    }

    private static IEnumerable<Step> Selecting(Selectable instance, Context context, IEnumerable<Method> chosen)
    {
        var simple = instance.Simplified();
        var members = chosen.Select(member => (member, member.Claim(simple)));
        return Opening.Selecting(simple).CreditedTo(LocalSearchMethod.Member.Name)
            .Then(simple, known => Stages.InTurns(known, context, Contenders(simple, context, [.. members])));
    }

    private IEnumerable<Step> Search(Selectable instance, Context context, IEnumerable<Method> chosen, bool relaxes)
    {
        var steps = instance.As<Compulsory>() is { } all ? Ordering(all, context, chosen, relaxes)
            : Selecting(instance, context, chosen);
        return steps.Then(instance, known => known.Reason is null ? [new Step.GaveUp(OutOfIdeas)] : [])
            .Explained(instance);
    }

    private IEnumerable<Step> Ordering(Compulsory instance, Context context, IEnumerable<Method> chosen, bool relaxes)
    {
        var simple = instance.Simplified();
        var tight = simple.Tightened();
        IEnumerable<Step> Together(Standing start, IEnumerable<Step> relaxedRest)
        {
            ImmutableArray<(Method, Claim Claim)> members =
                [.. chosen.Select(member => (member, member.Claim(simple)))];
            var startsAtOnce = start.Best is not null && members.Any(entry => entry.Claim.HeadStart > 0);
            var contenders = Contenders(simple, context, members).Append(context.Contender(_ => relaxedRest));
            return (startsAtOnce ? [] : Opening.Improving(tight, context.Knowing(start)))
                .CreditedTo(LocalSearchMethod.Member.Name)
                .Then(start, known => Stages.InTurns(known, context, contenders));
        }

        return Opening.AtOnce(tight).CreditedTo(LocalSearchMethod.Member.Name)
            .Then(
                tight, known => relaxes ? relaxed.Then(simple, context.Knowing(known), Together) : Together(known, []));
    }
}
