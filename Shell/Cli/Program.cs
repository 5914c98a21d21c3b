using System.Text;
using OneMachine.Cli;

var encoding = new UTF8Encoding(false);
using var output = new StreamWriter(Console.OpenStandardOutput(), encoding, 1 << 16);
using var error = new StreamWriter(Console.OpenStandardError(), encoding) { AutoFlush = true };
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = encoding;
}

return App.Run(args, new Terminal(Console.OpenStandardInput, output, error)
{
    OutputIsScreen = !Console.IsOutputRedirected,
    ErrorIsScreen = !Console.IsErrorRedirected,
    OnInterrupt = Interrupt.Catch,
});
