using System.Text;

namespace OneMachine.Output;

/// <summary>Writes a file whole or not at all.</summary>
internal static class OutputFile
{
    /// <summary>Writes UTF-8 beside the target, then moves it into place.</summary>
    /// <exception cref="FaultException">The file cannot be written; an older one is left as it was.</exception>
    public static void Write(string path, Action<TextWriter> write)
    {
        var draft = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var writer = new StreamWriter(draft, append: false, new UTF8Encoding(false)))
            {
                write(writer);
            }

            File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new FaultException([new(Words.Plain(path), "it cannot be written", "Check that its folder exists, that you may write there, and that no other program has it open.")]);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
