using System.Runtime.InteropServices;
using System.Text;
using GeoInterp.Cli;
using GeoInterp.Gdal;

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var output = new StreamWriter(Console.OpenStandardOutput(), utf8);
var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
var messages = new Messages(error, !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb");
var interruption = new CancellationTokenSource();
var invocation = new Invocation(args, output, messages, interruption.Token);
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
if (args is [not ("help" or "completion" or ['_', ..]), .., not ("--help" or "--help-all")])
{
    // Loading GDAL takes as long as reading the options, and all but help and completion are likely to need it.
    GdalLibrary.Preload();
}

return (int)invocation.Run();

void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    interruption.Cancel();

    // A read inside GDAL or a database does not see the request, so the run gets only a moment to end by itself.
    Task.Delay(TimeSpan.FromSeconds(1))
        .ContinueWith(
            _ =>
            {
                invocation.Dispose();
                messages.Fail("Interrupted.");
                Environment.Exit((int)ExitCode.Interrupted);
            },
            TaskScheduler.Default
        );
}
