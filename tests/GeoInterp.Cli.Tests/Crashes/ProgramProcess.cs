using System.Diagnostics;
using System.Runtime.InteropServices;

namespace GeoInterp.Cli.Tests.Crashes;

/// <summary>The program in a process of its own, which ends with the test at the latest.</summary>
internal sealed class ProgramProcess : IDisposable
{
    public const int Killed = 128 + 9;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    public static readonly string Dotnet = Path.GetFullPath(
        Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet")
    );

    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly Task<string> _error;

    /// <summary>A test run in the background passes on an ignored SIGINT, so env resets it.</summary>
    public ProgramProcess(IEnumerable<string> arguments, IEnumerable<KeyValuePair<string, string>> environment)
    {
        var start = new ProcessStartInfo(
            "env",
            ["--default-signal=INT", Dotnet, typeof(Invocation).Assembly.Location, .. arguments]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A killed runtime would leave its debugger's pipes in the temporary folder.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        (_output, _error) = (_process.StandardOutput.ReadToEndAsync(), _process.StandardError.ReadToEndAsync());
    }

    public static void Signal(int id, string signal) => GdalTools.Run("bash", "-c", $"kill -{signal} {id}");

    public void Signal(string signal) => Signal(_process.Id, signal);

    /// <summary>Stops the process where it is, until it gets SIGCONT.</summary>
    public void Pause()
    {
        Signal("STOP");
        WaitUntil(() => File.ReadAllText($"/proc/{_process.Id}/stat").Contains(") T ", StringComparison.Ordinal));
    }

    /// <summary>The condition must stay true once it is, or it could be missed.</summary>
    public void WaitUntil(Func<bool> condition, int pauseMilliseconds = 1)
    {
        for (var waited = Stopwatch.StartNew(); ; Thread.Sleep(pauseMilliseconds))
        {
            var hadEnded = _process.HasExited;
            if (condition())
            {
                return;
            }

            if (hadEnded || waited.Elapsed > Patience)
            {
                Assert.Fail($"The run never got that far: {Kill().Error}");
            }
        }
    }

    public Ran Kill()
    {
        _process.Kill();
        return Finish();
    }

    public Ran Finish()
    {
        Assert.That(_process.WaitForExit(Patience), "The run did not end.");
        return new(_process.ExitCode, _output.Result, _error.Result);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
