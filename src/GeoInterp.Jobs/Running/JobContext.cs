using System.Diagnostics;
using GeoInterp.Algorithms;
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

/// <summary>
/// What one run has besides its request. Its outputs appear only when <see cref="Outputs"/> is committed.
/// </summary>
/// <param name="workers">The threads that share the work, and the run's cancellation.</param>
/// <param name="listener">Who hears the run's messages and progress.</param>
/// <param name="outputs">Where the outputs are staged. The context disposes of it.</param>
/// <param name="isUnattended">
/// Whether this is the map of a job file, which keeps digests of its inputs and waits for a database that is away.
/// </param>
internal sealed class JobContext(Workers workers, IListener listener, StagedOutputs outputs, bool isUnattended = false)
    : IDisposable
{
    private readonly List<string> _notes = [];
    private readonly List<string> _warnings = [];
    private readonly Dictionary<string, double> _seconds = [];
    private readonly List<IDisposable> _owned = [];

    public static string Version { get; } = typeof(JobContext).Assembly.GetName().Version!.ToString(3);

    public Workers Workers => workers;

    public StagedOutputs Outputs => outputs;

    public InputLog Inputs { get; } = new(outputs, keepsDigests: isUnattended);

    public IReadOnlyList<string> Notes => _notes;

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The time that each stage took.</summary>
    public IReadOnlyDictionary<string, double> Seconds => _seconds;

    /// <summary>
    /// While set, it takes each message in the listener's place, and is told whether it is a warning.
    /// </summary>
    public Action<bool, string>? Hold { get; set; }

    public void Note(params IEnumerable<string> messages) => Tell(messages, _notes, listener.Note);

    public void Warn(params IEnumerable<string> messages) => Tell(messages, _warnings, listener.Warn);

    public void Progress(string stage, double share) => listener.Progress(stage, share);

    public TResult Stage<TResult>(string name, Func<TResult> work)
    {
        workers.Cancellation.ThrowIfCancellationRequested();
        listener.Progress(name, double.NaN);
        var start = Stopwatch.GetTimestamp();
        var result = work();
        _seconds[name] = _seconds.GetValueOrDefault(name) + Stopwatch.GetElapsedTime(start).TotalSeconds;
        return result;
    }

    /// <summary>
    /// Does work that may need a database. An unattended run waits for one that is away; a command fails at once.
    /// </summary>
    public TResult WithRetry<TResult>(Func<TResult> work) =>
        isUnattended ? PostgisRetry.Run(work, message => Warn(message), workers.Cancellation) : work();

    /// <summary>Keeps an input open until the run ends.</summary>
    public TInput Own<TInput>(TInput input)
        where TInput : IDisposable
    {
        _owned.Add(input);
        return input;
    }

    public void Dispose()
    {
        _owned.ForEach(input => input.Dispose());
        Outputs.Dispose();
    }

    private void Tell(IEnumerable<string> messages, List<string> told, Action<string> tell)
    {
        foreach (var message in messages.Where(message => !told.Contains(message)))
        {
            if (Hold is { } hold)
            {
                hold(told == _warnings, message);
                continue;
            }

            told.Add(message);
            tell(message);
        }
    }
}
