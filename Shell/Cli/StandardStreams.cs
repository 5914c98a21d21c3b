using System.Runtime.InteropServices;

namespace OneMachine.Cli;

/// <summary>The process's three streams, any of which its caller may have closed.</summary>
/// <remarks>
/// The runtime reuses a closed stream's number for a file of its own, so reading it would hang and writing it would do
/// harm. Such a file is marked close-on-exec, which an inherited one cannot be.
/// </remarks>
internal static class StandardStreams
{
    private const int GetFlags = 1, CloseOnExec = 1;

    public static Stream Input() => IsInherited(0) ? Console.OpenStandardInput() : new Closed();

    public static Stream Output() => IsInherited(1) ? Console.OpenStandardOutput() : new Closed();

    public static Stream Error() => IsInherited(2) ? Console.OpenStandardError() : new Closed();

    /// <summary>Whether an exception is how a stream says that it is full, closed or open the wrong way.</summary>
    public static bool IsFailure(Exception error) => error is IOException or UnauthorizedAccessException;

    // For a number that is not in use the call gives -1, which has the mark too.
    private static bool IsInherited(int descriptor) =>
        OperatingSystem.IsWindows() || (Control(descriptor, GetFlags) & CloseOnExec) == 0;

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);

    private sealed class Closed : Stream
    {
        public override bool CanRead => true;

        public override bool CanWrite => true;

        public override bool CanSeek => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count) => throw new IOException("it is closed");

        public override void Write(byte[] buffer, int offset, int count) => throw new IOException("it is closed");

        public override void Flush()
        {
        }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();
    }
}
