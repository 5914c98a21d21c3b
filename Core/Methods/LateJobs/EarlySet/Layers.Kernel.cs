using System.Numerics;
using System.Runtime.CompilerServices;

namespace OneMachine.Supporting;

/// <summary>
/// The loops over the labels of one <see cref="Layer"/>. Each takes time in proportion to them, and to the states times
/// the rules.
/// </summary>
internal static class Layers
{
    private const int None = -1;

    /// <summary>
    /// The states that a stage's choices lead to, each with the Pareto front of its labels that fit and lose no more
    /// than the slack.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Layer After(this Layer layer, Stage stage, long slack)
    {
        var (sets, moves, firstMove, targets, offers) = Moves(layer, stage, slack);
        var words = layer.Words;
        var labels = GC.AllocateUninitializedArray<Packing>(offers);
        var firstLabel = GC.AllocateUninitializedArray<int>(targets + 1);
        Packing[] spare = [];
        var given = layer.Labels.Span;
        var givenFirst = layer.FirstLabel.Span;
        var (states, count) = (0, 0);
        for (var target = 0; target < targets; target++)
        {
            var start = count;
            for (var at = firstMove[target]; at != None; at = moves[at].Next)
            {
                var front = given[givenFirst[moves[at].State]..givenFirst[moves[at].State + 1]];
                var added = Shift(front, moves[at], stage, slack, labels.AsSpan(count));
                count = count == start || added == 0
                    ? count + added
                    : start + Merge(labels.AsSpan(start, count + added - start), count - start, ref spare);
            }

            if (count > start)
            {
                Copy(sets.AsSpan(target * words, words), sets.AsSpan(states * words));
                firstLabel[states++] = start;
            }
        }

        firstLabel[states] = count;
        return Trimmed(words, sets, firstLabel, labels, states);
    }

    /// <summary>The layer with only the labels that rank before a cut-off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Layer Before(this Layer layer, Rank cutoff)
    {
        var words = layer.Words;
        var sets = GC.AllocateUninitializedArray<ulong>(layer.Sets.Length);
        var firstLabel = GC.AllocateUninitializedArray<int>(layer.FirstLabel.Length);
        var labels = GC.AllocateUninitializedArray<Packing>(layer.Labels.Length);
        var givenSets = layer.Sets.Span;
        var givenFirst = layer.FirstLabel.Span;
        var given = layer.Labels.Span;
        var (states, count) = (0, 0);
        for (var state = 0; state + 1 < givenFirst.Length; state++)
        {
            var start = count;
            for (var place = givenFirst[state]; place < givenFirst[state + 1]; place++)
            {
                if (given[place].Loss < cutoff.Loss || (place < cutoff.Place && given[place].Loss == cutoff.Loss))
                {
                    labels[count++] = given[place];
                }
            }

            if (count > start)
            {
                Copy(givenSets.Slice(state * words, words), sets.AsSpan(states * words));
                firstLabel[states++] = start;
            }
        }

        firstLabel[states] = count;
        return Trimmed(words, sets, firstLabel, labels, states);
    }

    // The distinct next sets, for each a chain of the moves that lead to it, and the most labels that these can give.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (ulong[] Sets, Move[] Moves, int[] FirstMove, int Targets, int Offers) Moves(
        Layer layer, Stage stage, long slack)
    {
        var (words, most) = (layer.Words, layer.States * stage.Choices.Length);
        var sets = GC.AllocateUninitializedArray<ulong>(most * words);
        var moves = GC.AllocateUninitializedArray<Move>(most);
        var firstMove = GC.AllocateUninitializedArray<int>(most);
        var slots = new int[BitOperations.RoundUpToPowerOf2(2 * (uint)most)];
        var givenSets = layer.Sets.Span;
        var firstLabel = layer.FirstLabel.Span;
        var labels = layer.Labels.Span;
        var (targets, count, offers) = (0, 0, 0);
        for (var state = 0; state + 1 < firstLabel.Length; state++)
        {
            var room = slack - LeastLoss(labels[firstLabel[state]..firstLabel[state + 1]]);
            foreach (var choice in stage.Choices)
            {
                var set = sets.AsSpan(targets * words, words);
                Copy(givenSets.Slice(state * words, words), set);
                var change = Apply(choice, set);
                if (change.Loss > room)
                {
                    continue;
                }

                // A slot holds a set's number counted from 1.
                ref var slot = ref Slot(slots, sets, set);
                if (slot == 0)
                {
                    firstMove[targets] = None;
                    slot = ++targets;
                }

                moves[count] = new(change.Loss, change.Time, choice.Weight, choice.Takes, state, firstMove[slot - 1]);
                firstMove[slot - 1] = count++;
                offers += firstLabel[state + 1] - firstLabel[state];
            }
        }

        return (sets, moves, firstMove, targets, offers);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long LeastLoss(ReadOnlySpan<Packing> front)
    {
        var least = front[0].Loss;
        foreach (ref readonly var label in front[1..])
        {
            least = Math.Min(least, label.Loss);
        }

        return least;
    }

    // A set has so few words that a call would cost more than the copy.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(ReadOnlySpan<ulong> set, Span<ulong> into)
    {
        for (var at = 0; at < set.Length; at++)
        {
            into[at] = set[at];
        }
    }

    // Turns a set into the next, and gives the choice's whole change.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Change Apply(Choice choice, Span<ulong> set)
    {
        var (loss, time) = choice.Change;
        foreach (ref readonly var rule in choice.Rules.AsSpan())
        {
            ref var word = ref set[rule.Task >> 6];
            var bit = 1UL << rule.Task;
            var isDone = (long)(word >> rule.Task & 1);
            loss += rule.IfNotDone.Loss + (isDone * (rule.IfDone.Loss - rule.IfNotDone.Loss));
            time += rule.IfNotDone.Time + (isDone * (rule.IfDone.Time - rule.IfNotDone.Time));
            word = rule.IsDoneAfter switch { true => word | bit, false => word & ~bit, null => word };
        }

        return new(loss, time);
    }

    // The slot of a hash table that holds a set, or the empty one where it belongs.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int Slot(int[] slots, ulong[] sets, ReadOnlySpan<ulong> set)
    {
        var hash = 0UL;
        foreach (var word in set)
        {
            hash = (BitOperations.RotateLeft(hash, 29) ^ word ^ (word >> 32)) * 0x9E3779B97F4A7C15;
        }

        var at = (int)(hash >> (64 - BitOperations.Log2((uint)slots.Length)));
        while (slots[at] != 0 && !set.SequenceEqual(sets.AsSpan((slots[at] - 1) * set.Length, set.Length)))
        {
            at = (at + 1) & (slots.Length - 1);
        }

        return ref slots[at];
    }

    // Writes the labels that a move gives, and returns their number.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Shift(ReadOnlySpan<Packing> front, in Move move, Stage stage, long slack, Span<Packing> moved)
    {
        var (count, bit) = (0, move.Takes ? 1U : 0);
        foreach (ref readonly var label in front)
        {
            var time = label.Time + move.Time;
            if (time > stage.Due)
            {
                break;
            }

            var loss = label.Loss + move.Loss + (stage.LossIfUnused?.Invoke(stage.Due - time) ?? 0);
            if (loss <= slack)
            {
                moved[count++] = new(loss, time, label.Weight + move.Weight, (label.Recent << 1) | bit, label.Origin);
            }
        }

        return count;
    }

    // Makes one front, in place, of the two that lie before and from a middle, and returns its length.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Merge(Span<Packing> both, int middle, ref Packing[] spare)
    {
        spare = spare.Length >= middle ? spare : GC.AllocateUninitializedArray<Packing>(2 * middle);
        both[..middle].CopyTo(spare);
        var count = 0;
        for (var (a, b) = (0, middle); a < middle || b < both.Length;)
        {
            var isSecond = a == middle || (b < both.Length && ComesFirst(both[b], spare[a]));
            ref var label = ref isSecond ? ref both[b++] : ref spare[a++];
            if (count == 0 || label.Weight > both[count - 1].Weight)
            {
                both[count++] = label;
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool ComesFirst(in Packing label, in Packing other) =>
        label.Time < other.Time || (label.Time == other.Time && label.Weight >= other.Weight);

    private static Layer Trimmed(int words, ulong[] sets, int[] firstLabel, Packing[] labels, int states) => new(
        words,
        sets.AsMemory(0, states * words),
        firstLabel.AsMemory(0, states + 1),
        labels.AsMemory(0, firstLabel[states]));

    // A choice made in a state. Next is another move to the same set.
    private readonly record struct Move(long Loss, long Time, long Weight, bool Takes, int State, int Next);
}
