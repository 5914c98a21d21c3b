namespace OneMachine.Search;

/// <summary>Lets lazy searches share one thread.</summary>
internal static class Turns
{
    /// <summary>One item from each sequence in turn. Only <paramref name="width"/> are under way at once; when one ends, the next begins.</summary>
    public static IEnumerable<T> Interleave<T>(IEnumerable<IEnumerable<T>> sequences, int width)
    {
        using var waiting = sequences.GetEnumerator();
        for (var running = ImmutableArray<IEnumerator<T>>.Empty; ; running = running.RemoveAt(0))
        {
            while (running.Length < width && waiting.MoveNext())
            {
                running = running.Add(waiting.Current.GetEnumerator());
            }

            if (running.IsEmpty)
            {
                yield break;
            }

            if (running[0].MoveNext())
            {
                yield return running[0].Current;
                running = running.Add(running[0]);
            }
        }
    }
}
