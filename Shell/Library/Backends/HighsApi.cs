using System.Runtime.InteropServices;

namespace OneMachine.Backends;

/// <summary>The C interface of the HiGHS library that Google.OrTools ships.</summary>
/// <remarks>The package's own wrapper cannot interrupt HiGHS, and takes a model one coefficient at a time.</remarks>
internal static class HighsApi
{
    public const int RowWise = 2;
    public const int Minimise = 1;

    private const string Library = "highs";

    static HighsApi() => NativeLibrary.SetDllImportResolver(typeof(HighsApi).Assembly, (name, assembly, paths) =>
        name == Library ? NativeLibrary.Load(FileName, assembly, paths) : 0);

    /// <summary>
    /// Hears of an event. Writing 1 to the integer at <paramref name="answer"/> interrupts the solver.
    /// </summary>
    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    public delegate void Callback(Event kind, nint message, nint data, nint answer, nint user);

    public enum Event
    {
        SimplexInterrupt = 1,
        InteriorPointInterrupt = 2,
    }

    public enum ModelStatus
    {
        Optimal = 7,
        Infeasible = 8,
    }

    public static string FileName =>
        OperatingSystem.IsWindows() ? "highs.dll" : OperatingSystem.IsMacOS() ? "libhighs.1.dylib" : "libhighs.so.1";

    [DllImport(Library, EntryPoint = "Highs_create")]
    public static extern nint Create();

    [DllImport(Library, EntryPoint = "Highs_destroy")]
    public static extern void Destroy(nint highs);

    [DllImport(Library, EntryPoint = "Highs_setStringOptionValue", BestFitMapping = false)]
    public static extern int SetOption(
        nint highs, [MarshalAs(UnmanagedType.LPStr)] string name, [MarshalAs(UnmanagedType.LPStr)] string value);

    [DllImport(Library, EntryPoint = "Highs_passLp")]
    public static extern int PassModel(
        nint highs, int columns, int rows, int terms, int format, int sense, double offset, double[] costs,
        double[] lows, double[] highValues,
        double[] rowLows, double[] rowHighs, int[] starts, int[] variables, double[] coefficients);

    [DllImport(Library, EntryPoint = "Highs_setCallback")]
    public static extern int SetCallback(nint highs, Callback callback, nint user);

    [DllImport(Library, EntryPoint = "Highs_startCallback")]
    public static extern int StartCallback(nint highs, Event kind);

    [DllImport(Library, EntryPoint = "Highs_run")]
    public static extern int Run(nint highs);

    [DllImport(Library, EntryPoint = "Highs_getModelStatus")]
    public static extern ModelStatus Status(nint highs);

    [DllImport(Library, EntryPoint = "Highs_getSolution")]
    public static extern int GetSolution(
        nint highs, [Out] double[] values, nint reducedCosts, nint rowValues, [Out] double[] prices);
}
