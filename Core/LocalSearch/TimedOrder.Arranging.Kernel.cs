namespace OneMachine.LocalSearch;

// The order that a move leads to, with the relatives that must go along.
internal sealed partial class TimedOrder
{
    // Writes the rearranged jobs into the trial; false if the arcs forbid it.
    private bool Arrange(Exchange move)
    {
        var (from, middle, second, to) = move;
        MetRelatives = false;
        if (graph.ArcCount > 0 && !MarkRelatives(move))
        {
            return false;
        }

        var at = from;
        if (MetRelatives)
        {
            at = CopyMarked(middle, second, at, 1);
        }

        at = Copy(second, to, at);
        at = MetRelatives ? CopyMarked(middle, second, at, 0) : Copy(middle, second, at);
        at = Copy(from, middle, at);
        if (MetRelatives)
        {
            CopyMarked(middle, second, at, -1);
        }

        return true;
    }

    private bool MarkRelatives(Exchange move)
    {
        var (from, middle, second, to) = move;
        stamp++;
        for (var at = from; at < to && from < middle; at++)
        {
            var follows = at >= middle && marks[order[at]] == -stamp;
            MetRelatives |= follows;
            if (follows && at >= second)
            {
                Work += (at - from) / 2;
                return false;
            }

            if (follows || at < middle)
            {
                Mark(graph.Successors[order[at]], -stamp);
            }
        }

        for (var at = to - 1; at >= middle && second < to; at--)
        {
            var leads = at < second && marks[order[at]] == stamp;
            MetRelatives |= leads;
            if (leads || at >= second)
            {
                Mark(graph.Predecessors[order[at]], stamp);
            }
        }

        Work += to - from;
        return true;
    }

    private void Mark(ImmutableArray<int> relatives, int mark)
    {
        foreach (var job in relatives)
        {
            marks[job] = mark;
        }

        Work += 1 + (relatives.Length / 4);
    }

    private int Copy(int from, int to, int at)
    {
        order.AsSpan(from..to).CopyTo(trial.AsSpan(at));
        return at + to - from;
    }

    // Copies the jobs that go back (1), stay (0) or go on (−1).
    private int CopyMarked(int from, int to, int at, int way)
    {
        foreach (var job in order.AsSpan(from..to))
        {
            if (way == 0 ? marks[job] != stamp && marks[job] != -stamp : marks[job] == way * stamp)
            {
                trial[at++] = job;
            }
        }

        return at;
    }
}
