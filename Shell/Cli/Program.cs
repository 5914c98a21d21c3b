using System.Runtime;
using System.Text;
using OneMachine.Cli;

// Background collection would take a core from the search. Turned off in the runtime's settings instead, it makes a
// full heap crash the runtime.
GCSettings.LatencyMode = GCLatencyMode.Batch;

if (args is ["solve", ..])
{
    WarmUp.Start();
}

// The console's streams pass over a closed pipe, so `onemachine solve big.json | head` ends quietly. App.Run does the
// flushing.
var encoding = new UTF8Encoding(false);
var output = new StreamWriter(StandardStreams.Output(), encoding, 1 << 16);
var error = new StreamWriter(StandardStreams.Error(), encoding) { AutoFlush = true };
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = encoding;
}

return App.Run(args, new Terminal(StandardStreams.Input, output, error)
{
    OwnsProcess = true,
    OutputIsScreen = !Console.IsOutputRedirected,
    ErrorIsScreen = !Console.IsErrorRedirected,
    Width = () => Console.WindowWidth is var width and > 0 ? width : 80,
    OnInterrupt = Interrupt.Catch,
});
