using System.Runtime.InteropServices;
using System.Text;
using Survival.Functional.Cli;

var utf8 = new UTF8Encoding(false);
var stop = new CancellationTokenSource();

// Run flushes the output itself, where a full disk becomes a message.
var output = new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 16);
var error = OperatingSystem.IsWindows() ? Console.Error : new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
var terminal = new Terminal(output, error) { Cancellation = stop.Token, IsWatched = !Console.IsOutputRedirected, Progress = Console.IsErrorRedirected ? null : new(error, TimeProvider.System) };

// The signal goes on to end the process, even one that is waiting for input. This only tidies up first.
void Stop(PosixSignalContext context)
{
    terminal.Progress?.Close();
    OutputFile.Abandon();
    stop.Cancel();
}

using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return SurvivalTool.Run(args, terminal);
