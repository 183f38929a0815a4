using System.Diagnostics;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Hears what a job has to say while it runs. Progress may come from any thread.</summary>
internal interface IListener
{
    void Note(string message);

    void Warn(string message);

    /// <summary><paramref name="share"/> runs from 0 to 1, and is NaN for a stage whose length is unknown.</summary>
    void Progress(string stage, double share);
}

/// <summary>A note or a warning.</summary>
internal sealed record JobMessage(string Text, bool IsWarning);

/// <summary>
/// What one run has besides its request. Its outputs appear only when <see cref="Outputs"/> is committed. The map of a
/// job file <paramref name="isUnattended"/>: it keeps digests of its inputs, and waits for a database that is away.
/// </summary>
internal sealed class JobContext(Workers workers, IListener listener, StagedOutputs outputs, bool isUnattended = false)
    : IDisposable
{
    private readonly List<string> _notes = [];
    private readonly List<string> _warnings = [];
    private readonly Dictionary<string, double> _seconds = [];
    private readonly List<IDisposable> _owned = [];
    private List<JobMessage>? _collected;

    public static string Version { get; } = typeof(JobContext).Assembly.GetName().Version!.ToString(3);

    public Workers Workers => workers;

    public StagedOutputs Outputs => outputs;

    public InputLog Inputs { get; } = new(keepsDigests: isUnattended);

    public IReadOnlyList<string> Notes => _notes;

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The time that each stage took.</summary>
    public IReadOnlyDictionary<string, double> Seconds => _seconds;

    public void Note(params IEnumerable<string> messages) => Tell(messages, isWarning: false);

    public void Warn(params IEnumerable<string> messages) => Tell(messages, isWarning: true);

    /// <summary>Passes on each message that the listener has not heard yet.</summary>
    public void Tell(IEnumerable<string> messages, bool isWarning)
    {
        var told = isWarning ? _warnings : _notes;
        Action<string> tell = isWarning ? listener.Warn : listener.Note;
        foreach (var message in messages.Where(message => !told.Contains(message)))
        {
            if (_collected is not null)
            {
                _collected.Add(new(message, isWarning));
                continue;
            }

            told.Add(message);
            tell(message);
        }
    }

    /// <summary>Does work whose messages go to a list, and not to the listener.</summary>
    public TResult Collect<TResult>(List<JobMessage> messages, Func<TResult> work)
    {
        _collected = messages;
        try
        {
            return work();
        }
        finally
        {
            _collected = null;
        }
    }

    public void Progress(string stage, double share) => listener.Progress(stage, share);

    /// <summary>Does work under a name, which the progress shows and <see cref="Seconds"/> times.</summary>
    public TResult Stage<TResult>(string name, Func<TResult> work)
    {
        workers.Cancellation.ThrowIfCancellationRequested();
        listener.Progress(name, double.NaN);
        var start = Stopwatch.GetTimestamp();
        var result = work();
        _seconds[name] = _seconds.GetValueOrDefault(name) + Stopwatch.GetElapsedTime(start).TotalSeconds;
        return result;
    }

    /// <summary>Does work that may need a database. An unattended run waits for one that is away.</summary>
    public TResult WithRetry<TResult>(Func<TResult> work) =>
        isUnattended ? PostgisRetry.Run(work, message => Warn(message), workers.Cancellation) : work();

    /// <summary>Keeps an input open until the run ends.</summary>
    public void Own(IDisposable input) => _owned.Add(input);

    public void Dispose()
    {
        _owned.ForEach(input => input.Dispose());
        Outputs.Dispose();
    }
}
