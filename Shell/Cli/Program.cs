using System.Text;
using OneMachine.Cli;

if (args is ["solve", ..])
{
    WarmUp.Start();
}

// The console's streams pass over a closed pipe, so `onemachine solve big.json | head` ends quietly. App.Run does the flushing.
var encoding = new UTF8Encoding(false);
var output = new StreamWriter(Console.OpenStandardOutput(), encoding, 1 << 16);
var error = new StreamWriter(Console.OpenStandardError(), encoding) { AutoFlush = true };
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = encoding;
}

return App.Run(args, new Terminal(Console.OpenStandardInput, output, error)
{
    OutputIsScreen = !Console.IsOutputRedirected,
    ErrorIsScreen = !Console.IsErrorRedirected,
    Width = () => Console.WindowWidth is var width and > 0 ? width : 80,
    OnInterrupt = Interrupt.Catch,
});
