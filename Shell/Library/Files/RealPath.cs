namespace OneMachine;

/// <summary>Finds out which file a path leads to.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    /// <summary>
    /// The full path with every symbolic link followed, as far as <paramref name="stop"/> allows. The file need not
    /// exist.
    /// </summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string Of(string path, Func<string, bool>? stop = null) =>
        Follow(Path.GetFullPath(path), stop ?? (_ => false), MostLinks);

    /// <summary>Whether two paths lead to the same file. A path that leads nowhere is the same as none.</summary>
    public static bool Same(string first, string second)
    {
        try
        {
            var ignoresCase = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();
            return Of(first)
                .Equals(Of(second), ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    // The folder is resolved first, because a link's target is relative to where the link really is.
    private static string Follow(string path, Func<string, bool> stop, int links)
    {
        if (stop(path) || Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var folder = Follow(parent, stop, links);
        var entry = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        return stop(entry) || new FileInfo(entry).LinkTarget is not { } target ? entry
            : links > 0 ? Follow(Path.Combine(folder, target), stop, links - 1)
            : throw new IOException("Its links form a loop");
    }
}
