using System.Text.Json.Nodes;
using GeoInterp.Gdal;
using GeoInterp.Jobs;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

internal enum ExitCode
{
    Done = 0,
    EnvironmentFailed = 1,
    WrongInput = 2,
    GateFailed = 3,
    Interrupted = 130,
}

/// <summary>What a command has of its process: its arguments, its streams and its interruption.</summary>
internal sealed class Session(string[] arguments, TextWriter output, Messages messages, CancellationToken cancellation)
    : IDisposable
{
    private const int MaxThreads = 1024;

    private JobContext? _context;
    private bool _isVerbose;

    public TextWriter Output => output;

    public Messages Messages => messages;

    public CancellationToken Cancellation => cancellation;

    public string CommandLine => OptionText.Command(["geointerp", .. arguments]);

    /// <summary>Makes it quiet or verbose if any of these asks for that.</summary>
    public void SetVerbosity(params GivenOptions[] sources)
    {
        messages.IsQuiet = sources.Any(given => given.Flag(Quiet));
        _isVerbose = sources.Any(given => given.Flag(Verbose));
    }

    /// <summary>
    /// Starts the one job that is under way. <paramref name="state"/> is given for a map of a job file.
    /// </summary>
    public JobContext Begin(int? threads, bool overwrite, StateFolder? state = null, bool holdsLock = false)
    {
        InputException.Unless(
            threads is null or (>= 1 and <= MaxThreads),
            $"--threads must be from 1 to {MaxThreads}."
        );
        var workers = new Workers(threads ?? Environment.ProcessorCount, cancellation);
        var locked = holdsLock ? state : null;
        var outputs = new StagedOutputs(overwrite, locked?.Owner, locked?.Path);
        _context = new JobContext(workers, messages, outputs, isUnattended: state is not null);
        return _context;
    }

    /// <summary>Prints a command's result for --json.</summary>
    public void Print(JsonObject json) => output.WriteLine(json.Serialise(isIndented: true));

    public void NoteTimes(JobContext context)
    {
        messages.ClearProgress();
        if (_isVerbose)
        {
            var times = context.Seconds.Select(stage => $"{stage.Key} {Text.Short(stage.Value, 3)} s");
            messages.Note(string.Join(", ", times));
        }
    }

    /// <summary>The exit code of an error, and what to tell the user, without passwords.</summary>
    public (ExitCode Code, string Message) Explain(Exception error)
    {
        var text = OptionText.Spell(Diagnostic.Of(error).Text);
        var code = error switch
        {
            _ when cancellation.IsCancellationRequested => ExitCode.Interrupted,
            InputException => ExitCode.WrongInput,
            GateException => ExitCode.GateFailed,
            _ => ExitCode.EnvironmentFailed,
        };
        var message = error switch
        {
            _ when code == ExitCode.Interrupted => "Interrupted. No output was changed.",
            InputException or GateException or EnvironmentException or IOException or UnauthorizedAccessException =>
                text,
            OutOfMemoryException => "There is not enough memory. Use fewer neighbours or threads.",
            _ => $"An internal fault, {error.GetType().Name}: {text} Please report it, with the output of --verbose.",
        };
        return (code, PostgisConnection.Redact(arguments.Contains(Verbose.Name) ? $"{message}\n{error}" : message));
    }

    /// <summary>Discards outputs that were not committed.</summary>
    public void Dispose() => _context?.Dispose();
}
