using LanguageExt;

namespace OneMachine;

/// <summary>Reads a file or a stream whole, within the size limit.</summary>
internal static class InputFile
{
    public static Validation<Fault, ReadOnlyMemory<byte>> Read(string path)
    {
        try
        {
            // Sharing lets a file be read while a spreadsheet has it open.
            using var stream =
                new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return Read(stream, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return Directory.Exists(path) ? new Fault(Words.Plain(path), "this is a folder", "Name a file in it.")
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                    ? new Fault(Words.Plain(path), "there is no such file", "Check the path.")
                : new Fault(
                    Words.Plain(path), $"it cannot be read ({Words.Plain(error.Message)})", "Check its permissions.");
        }
    }

    public static Validation<Fault, ReadOnlyMemory<byte>> Read(Stream stream, string name)
    {
        var size = Given.NotNull(stream).CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
        using var content = new MemoryStream(size > Limits.FileBytes ? 0 : (int)size);
        var buffer = new byte[1 << 16];
        while (size <= Limits.FileBytes && stream.Read(buffer) is > 0 and var count)
        {
            content.Write(buffer, 0, count);
            size = Math.Max(size, content.Length);
        }

        return size > Limits.FileBytes
            ? new Fault(Words.Plain(name), $"it is past the limit of {Words.Number(Limits.FileBytes >> 20)} MB",
                "Split the problem, or leave out long names and unused columns.")
            : new ReadOnlyMemory<byte>(content.GetBuffer(), 0, (int)content.Length);
    }
}
