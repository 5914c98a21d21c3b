using System.Runtime.InteropServices;

namespace OneMachine.Backends;

/// <summary>What differs between systems in living with native solvers.</summary>
internal static class NativeLibraries
{
    private static readonly string[] VisualCppRuntime = ["vcruntime140.dll", "vcruntime140_1.dll", "msvcp140.dll"];

    /// <summary>Whether an exception says that a native library did not load.</summary>
    public static bool IsMissing(Exception? error) =>
        error is DllNotFoundException or EntryPointNotFoundException or BadImageFormatException or FileNotFoundException
            or FileLoadException
        || (error is TypeInitializationException && IsMissing(error.InnerException));

    /// <summary>What to do about a solver that did not load on this machine.</summary>
    public static string Mend() => Mend(OperatingSystem.IsWindows(), name => NativeLibrary.TryLoad(name, out _));

    /// <summary>
    /// The same on any machine. On Windows the solvers need the Visual C++ runtime, which the OR-Tools package lacks.
    /// </summary>
    public static string Mend(bool onWindows, Func<string, bool> loads) => onWindows && !VisualCppRuntime.All(loads)
        ? "install the Microsoft Visual C++ Redistributable, which it needs and this machine lacks"
        : "reinstall Google.OrTools for this platform";

    /// <summary>
    /// Gives the system back what a solver has freed. The GNU C library would keep it for the process.
    /// </summary>
    public static void ReturnFreeMemory()
    {
        if (OperatingSystem.IsLinux()
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "malloc_trim", out var trim))
        {
            _ = Marshal.GetDelegateForFunctionPointer<Trim>(trim)(0);
        }
    }

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int Trim(nuint keep);
}
