using LanguageExt;

namespace OneMachine;

/// <summary>
/// Writes a file whole or not at all. A link is followed and kept; a device or a pipe is written to, never replaced.
/// </summary>
internal static class OutputFile
{
    /// <summary>Finds out, changing nothing, whether a file could be written; the value is the path.</summary>
    public static Validation<Fault, string> Probe(string path) => Attempt(path, target =>
    {
        if (!File.Exists(target))
        {
            CreateAndDelete(target);
        }
        else if (!IsStream(target) && !IsEmpty(target))
        {
            DemandWritable(target);
            CreateAndDelete(DraftOf(target));
        }
    });

    /// <summary>As <see cref="WriteBytes"/>, for text in UTF-8.</summary>
    public static Validation<Fault, string> Write(string path, Action<TextWriter> write) =>
        WriteBytes(path, ResultFormat.Utf8(write));

    /// <summary>Writes a file; the value is the path. After a fault, an older file is as it was.</summary>
    public static Validation<Fault, string> WriteBytes(string path, Action<Stream> write) => Attempt(path, target =>
    {
        if (IsStream(target) || IsEmpty(target))
        {
            WriteInPlace(target, write);
        }
        else
        {
            Replace(target, write);
        }
    });

    /// <summary>
    /// Where a path leads: to a file, or to one of the system's names for a stream, such as /dev/stdout.
    /// </summary>
    private static string Target(string path) => RealPath.Of(path, IsStream);

    // These may lead on to a file that the shell has opened, which must be added to.
    private static bool IsStream(string path) =>
        path is "/dev/stdout" or "/dev/stderr" || path.StartsWith("/dev/fd/", StringComparison.Ordinal)
            || path.StartsWith("/proc/", StringComparison.Ordinal)
        || path.StartsWith(@"\\.\", StringComparison.Ordinal);

    // .NET cannot tell a device or a named pipe from an empty file without opening it, and opening a pipe waits for its
    // reader.
    private static bool IsEmpty(string path) => new FileInfo(path) is { Exists: true, Length: 0 };

    private static string DraftOf(string target) =>
        Path.Join(Path.GetDirectoryName(target), $".onemachine-{Path.GetRandomFileName()}");

    private static void CreateAndDelete(string path) =>
        File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose)
            .Dispose();

    // Moving a file into place would get past the old one's protection.
    private static void DemandWritable(string path) =>
        File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();

    private static void WriteInPlace(string target, Action<Stream> write)
    {
        using var stream = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        var length = stream.CanSeek ? stream.Seek(0, SeekOrigin.End) : 0;
        try
        {
            write(stream);
        }
        catch (IOException) when (stream.CanSeek && stream.Length > length)
        {
            stream.SetLength(length);
            throw;
        }
    }

    private static void Replace(string target, Action<Stream> write)
    {
        var (draft, exists) = (DraftOf(target), File.Exists(target));
        if (exists)
        {
            DemandWritable(target);
        }

        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, 0))
            {
                if (exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(stream);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    private static Validation<Fault, string> Attempt(string path, Action<string> act)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            return new Fault("output file", "its name is empty", "Name a file.");
        }

        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            return new Fault(Words.Plain(path), "this is a folder", "Name a file in it.");
        }

        try
        {
            act(Target(path));
            return Validation<Fault, string>.Success(path);
        }
        catch (FaultException error)
        {
            return error.Faults[0];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return error switch
            {
                DirectoryNotFoundException or FileNotFoundException =>
                    new Fault(Words.Plain(path), "its folder does not exist", "Create the folder, or choose another."),
                UnauthorizedAccessException =>
                    new(Words.Plain(path), "you may not write there",
                        "Check the permissions of the file and its folder, or choose another."),
                _ => new(
                    Words.Plain(path),
                    $"it cannot be written ({Words.Plain(error.Message.Split(" : '")[0].TrimEnd('.'))})",
                    "Check that the disk has room and that no other program has it open, or choose another path."),
            };
        }
    }
}
