namespace OneMachine.Tests.Output;

/// <summary>An empty folder that lasts for one test.</summary>
internal sealed class Folder : IDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("onemachine-");

    /// <summary>The names of what it holds, in order.</summary>
    public string[] Names =>
        [.. root.EnumerateFileSystemInfos().Select(entry => entry.Name).Order(StringComparer.Ordinal)];

    public string this[string name] => Path.Combine(root.FullName, name);

    /// <summary>Writes a file, and gives its path.</summary>
    public string Put(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>Text with this folder's path left out.</summary>
    public string Hide(object text) =>
        $"{text}".Replace(root.FullName + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    public void Dispose() => root.Delete(recursive: true);
}
