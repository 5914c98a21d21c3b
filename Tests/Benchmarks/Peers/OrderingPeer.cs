using Google.OrTools.LinearSolver;
using OneMachine.Courses;
using Mip = Google.OrTools.LinearSolver.Solver;
using Variable = Google.OrTools.LinearSolver.Variable;

namespace OneMachine.Benchmarks.Peers;

/// <summary>
/// The linear-ordering integer program on HiGHS, without the variables and triangles that precedence settles.
/// </summary>
internal static class OrderingPeer
{
    public static Answer Solve(Instance instance, double seconds) =>
        Highs.Minimise(seconds, highs => Build(highs, instance));

    private static Int128 Build(Mip highs, Instance instance)
    {
        var (weight, constant) =
            instance.As<Linear>() is { } linear ? (linear.Weight, 0) : SignedWeights.Of(instance);
        var (order, duration, reach) = (instance.Graph.Order, instance.Duration, new Reachability(instance.Graph));

        // kept[a, b] is 1 when the jobs at places a < b of a topological order run in that order; null where they must.
        var kept = new Variable?[instance.Count, instance.Count];
        for (var b = 0; b < instance.Count; b++)
        {
            constant += duration[order[b]] * weight[order[b]];
            for (var a = 0; a < b; a++)
            {
                var (forwards, backwards) =
                    (duration[order[a]] * weight[order[b]], duration[order[b]] * weight[order[a]]);
                if (!reach.Precedes(order[a], order[b]))
                {
                    highs.Objective().SetCoefficient(kept[a, b] = highs.MakeBoolVar(""), forwards - backwards);
                }

                constant += kept[a, b] is null ? forwards : backwards;
            }
        }

        foreach (var (a, b, c) in from c in instance.Jobs from b in Enumerable.Range(0, c) from a in Enumerable.Range(0, b) select (a, b, c))
        {
            Transitive(highs, kept[a, b], kept[b, c], kept[a, c]);
        }

        foreach (var place in instance.Jobs.Where(place => instance.Deadline[order[place]] != Instance.Never))
        {
            Deadline(highs, instance, kept, place);
        }

        return constant;
    }

    // The work of a job and of all that run before it fits within its deadline.
    private static void Deadline(Mip highs, Instance instance, Variable?[,] kept, int place)
    {
        var order = instance.Graph.Order;
        var (row, certain) = (highs.MakeConstraint(), instance.Duration[order[place]]);
        foreach (var other in instance.Jobs.Where(other => other != place))
        {
            var (isEarlier, length) = (other < place, instance.Duration[order[other]]);
            var variable = isEarlier ? kept[other, place] : kept[place, other];
            if (variable is not null)
            {
                row.SetCoefficient(variable, isEarlier ? length : -length);
            }

            certain += isEarlier == (variable is null) ? length : 0;
        }

        row.SetUb(instance.Deadline[order[place]] - certain);
    }

    // 0 <= ab + bc - ac <= 1. With two of the three settled, or all, nothing is left to say.
    private static void Transitive(Mip highs, Variable? ab, Variable? bc, Variable? ac)
    {
        (Variable? Variable, int Sign)[] terms = [(ab, 1), (bc, 1), (ac, -1)];
        if (terms.Count(term => term.Variable is not null) >= 2)
        {
            var settled = terms.Where(term => term.Variable is null).Sum(term => term.Sign);
            var row = highs.MakeConstraint(-settled, 1 - settled);
            foreach (var (variable, sign) in terms.Where(term => term.Variable is not null))
            {
                row.SetCoefficient(variable, sign);
            }
        }
    }
}
