namespace OneMachine.Cli;

/// <summary>Expands * and ? in paths, as the shells of Windows do not.</summary>
internal static class Wildcards
{
    private static readonly EnumerationOptions Matching = new() { MatchType = MatchType.Simple };

    /// <summary>The files that match, sorted; or the path itself, if it is a file's name or matches none.</summary>
    public static string[] Expand(string path) =>
        !File.Exists(path) && Matches(path, Directory.EnumerateFiles).ToArray() is { Length: > 0 } files
            ? [.. files.Order(StringComparer.Ordinal)]
            : [path];

    /// <exception cref="FaultException">Several files match.</exception>
    public static string One(string path) => Expand(path) switch
    {
        [var only] => only,
        var all => throw new FaultException(
            [new(Words.Plain(path), $"it matches {Words.Count(all.Length, "file")}, and one is needed", "Name it.")]),
    };

    private static IEnumerable<string> Matches(
        string path, Func<string, string, EnumerationOptions, IEnumerable<string>> entries)
    {
        if (!path.AsSpan().ContainsAny('*', '?'))
        {
            return [path];
        }

        return from folder in Matches(Path.GetDirectoryName(path) ?? "", Directory.EnumerateDirectories)
               let place = folder.Length == 0 ? "." : folder
               where Directory.Exists(place)
               from entry in entries(place, Path.GetFileName(path), Matching)
               select Path.Join(folder, Path.GetFileName(entry));
    }
}
