namespace OneMachine;

/// <summary>Finds the word that a misspelling probably meant.</summary>
internal static class EditDistance
{
    private const int LongestWord = 64;

    /// <summary>
    /// The first of the known words nearest to a word, ignoring case, or null if a third of it or more would have to
    /// change.
    /// </summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        var (nearest, least) = ((string?)null, Math.Clamp((word.Length + 1) / 3, 1, 3) + 1);
        foreach (var candidate in word.Length <= LongestWord ? known : [])
        {
            if (Math.Abs(candidate.Length - word.Length) < least && Between(word, candidate, least) is var distance
                && distance < least && distance < Math.Max(word.Length, candidate.Length))
            {
                (nearest, least) = (candidate, distance);
            }
        }

        return nearest;
    }

    // Insertions, deletions, replacements and swaps of neighbours; any distance from the cap up counts as the cap.
    private static int Between(ReadOnlySpan<char> a, ReadOnlySpan<char> b, int cap)
    {
        while (!a.IsEmpty && !b.IsEmpty && Same(a[0], b[0]))
        {
            a = a[1..];
            b = b[1..];
        }

        if (a.IsEmpty || b.IsEmpty || cap <= 1 || Math.Abs(a.Length - b.Length) >= cap)
        {
            return a.IsEmpty || b.IsEmpty ? Math.Min(cap, a.Length + b.Length) : cap;
        }

        var rest = Between(a[1..], b, Between(a, b[1..], Between(a[1..], b[1..], cap - 1)));
        var areSwapped = a.Length > 1 && b.Length > 1 && Same(a[0], b[1]) && Same(a[1], b[0]);
        return 1 + (areSwapped ? Between(a[2..], b[2..], rest) : rest);
    }

    private static bool Same(char a, char b) => a == b || char.ToUpperInvariant(a) == char.ToUpperInvariant(b);
}
