using System.Runtime.CompilerServices;

namespace OneMachine.Courses;

/// <summary>
/// The moves of annealing: each job in turn goes to the best place that precedence allows, judged with noise as large
/// as the temperature.
/// </summary>
internal static class SpanMoves
{
    /// <summary>How far a job travels in one move, so that a move costs little in a long order.</summary>
    public const int Range = 150;

    /// <summary>
    /// The order after about <paramref name="work"/> steps, while the temperature falls from one value to the other.
    /// </summary>
    /// <remarks>
    /// Every course has two jobs or more. Costs are judged in floating point, so the caller must cost the result. At
    /// temperature 0 it stops at a local optimum.
    /// </remarks>
    public static ImmutableArray<int> Anneal(
        SpanProblem part,
        ImmutableArray<int> order,
        (double From, double To) temperature,
        long work,
        SeededRandom random)
    {
        var sequence = new Sequence(part, order);
        var first = random.Between(0, order.Length - 1);
        var idleMoves = 0;
        for (var move = 0L; sequence.Work < work && idleMoves < order.Length; move++)
        {
            var now = temperature.From + ((temperature.To - temperature.From) * sequence.Work / work);
            var hasMoved = sequence.Move(order[(int)((first + move) % order.Length)], now, random[move]);
            idleMoves = hasMoved || now > 0 ? 0 : idleMoves + 1;
        }

        return sequence.Order.AsImmutable();
    }

    private sealed class Sequence
    {
        private readonly ImmutableArray<long> duration;
        private readonly ImmutableArray<ImmutableArray<int>> coursesOf;
        private readonly Dag graph;
        private readonly double[] weight;
        private readonly int[] position;

        // Each course's first and last job; and for each job, the weight of the courses that it closes less that of
        // those it opens.
        private readonly int[] first;
        private readonly int[] last;
        private readonly double[] signedWeight;

        // For each course, its job that moved most recently, so that the moving job's courses are known at a glance.
        private readonly int[] latestMover;

        public Sequence(SpanProblem part, ImmutableArray<int> order)
        {
            (duration, coursesOf, graph) = (part.Duration, part.CoursesOf, part.Graph);
            weight = [.. part.Courses.Select(course => (double)course.Weight)];
            Order = [.. order];
            position = [.. Positions.Of(order.Length, order)];
            first = new int[weight.Length];
            last = new int[weight.Length];
            signedWeight = new double[order.Length];
            latestMover = new int[weight.Length];
            Array.Fill(latestMover, -1);
            for (var at = 0; at < order.Length; at++)
            {
                foreach (var course in coursesOf[order[at]])
                {
                    last[course] = order[at];
                }

                foreach (var course in coursesOf[order[^(at + 1)]])
                {
                    first[course] = order[^(at + 1)];
                }
            }

            for (var course = 0; course < weight.Length; course++)
            {
                signedWeight[first[course]] -= weight[course];
                signedWeight[last[course]] += weight[course];
            }
        }

        public int[] Order { get; }

        public long Work { get; private set; }

        // Carries a job to both ends of its range, and then to the place that seemed best. False if that is where it
        // was.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Move(int job, double temperature, SeededRandom random)
        {
            var origin = position[job];
            var (low, high) = RangeOf(job);
            foreach (var course in coursesOf[job])
            {
                latestMover[course] = job;
            }

            Work += 8 + graph.Predecessors[job].Length + graph.Successors[job].Length + coursesOf[job].Length;
            var cost = 0.0;
            while (position[job] > low)
            {
                cost += Swap(job, -1);
            }

            // The noise takes at most the temperature off a cost, so most places lose without drawing it.
            var (best, least) = (origin, -temperature * random[origin].Fraction);
            for (; ; cost += Swap(job, 1))
            {
                var noisy = cost - temperature < least ? cost - (temperature * random[position[job]].Fraction) : least;
                if (noisy < least)
                {
                    (best, least) = (position[job], noisy);
                }

                if (position[job] == high)
                {
                    break;
                }
            }

            while (position[job] > best)
            {
                Swap(job, -1);
            }

            return best != origin;
        }

        private (int Low, int High) RangeOf(int job)
        {
            var low = Math.Max(0, position[job] - Range);
            foreach (var earlier in graph.Predecessors[job])
            {
                low = Math.Max(low, position[earlier] + 1);
            }

            var high = Math.Min(Order.Length - 1, position[job] + Range);
            foreach (var later in graph.Successors[job])
            {
                high = Math.Min(high, position[later] - 1);
            }

            return (low, high);
        }

        // Swaps a job with its neighbour on the left (−1) or the right (+1), and returns the change in cost.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Swap(int job, int side)
        {
            var other = Order[position[job] + side];
            var (behind, ahead) = side > 0 ? (first, last) : (last, first);
            var (own, theirs) = (side * signedWeight[job], side * signedWeight[other]);
            Work += 4 + coursesOf[other].Length;
            foreach (var course in coursesOf[other])
            {
                if (latestMover[course] != job)
                {
                    continue;
                }

                // A shared course keeps its span, but either of its ends may pass from one job to the other.
                if (behind[course] == job)
                {
                    behind[course] = other;
                    own += weight[course];
                    Transfer(side * weight[course], other, job);
                }

                if (ahead[course] == other)
                {
                    ahead[course] = job;
                    theirs -= weight[course];
                    Transfer(side * weight[course], other, job);
                }
            }

            (Order[position[job]], Order[position[other]]) = (other, job);
            (position[job], position[other]) = (position[other], position[job]);
            return (own * duration[other]) - (theirs * duration[job]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Transfer(double amount, int from, int to)
        {
            signedWeight[from] -= amount;
            signedWeight[to] += amount;
        }
    }
}
