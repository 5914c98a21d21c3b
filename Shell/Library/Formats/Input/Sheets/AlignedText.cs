namespace OneMachine.Input;

/// <summary>
/// Splits a table whose columns are lined up with spaces, so that a cell may hold spaces or be empty.
/// </summary>
internal static class AlignedText
{
    private const int Widest = 1000;

    /// <summary>The places where columns start: after two or more places that are blank in every line.</summary>
    public static List<int> Starts(IEnumerable<string> lines)
    {
        var used = new bool[Widest];
        foreach (var line in lines)
        {
            for (var at = 0; at < Math.Min(line.Length, Widest); at++)
            {
                used[at] |= line[at] != ' ';
            }
        }

        var first = Math.Max(Array.IndexOf(used, true), 0);
        return
        [
            first,
            .. Enumerable.Range(0, Widest).Where(at => at >= first + 2 && used[at] && !used[at - 1] && !used[at - 2]),
        ];
    }

    public static string[] Cells(string line, List<int> starts)
    {
        int End(int column) => column + 1 < starts.Count ? Math.Min(starts[column + 1], line.Length) : line.Length;
        return
        [
            .. starts.TakeWhile(start => start < line.Length)
            .Select((start, column) => line[start..End(column)].Trim()),
        ];
    }
}
