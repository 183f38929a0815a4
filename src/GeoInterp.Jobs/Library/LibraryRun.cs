namespace GeoInterp.Jobs;

/// <summary>
/// The context of one call of the library, and its progress. A fit, if there is one, takes up to half of the way, the
/// weights of a simulation half of the rest, and the estimates or realisations what is left.
/// </summary>
internal sealed class LibraryRun : IListener, IDisposable
{
    private readonly ProgressReporter _reporter;
    private double _beforeStage;

    public LibraryRun(IProgress<double>? progress, CancellationToken cancellation, bool overwrite = false)
    {
        cancellation.ThrowIfCancellationRequested();
        _reporter = new(progress);
        var workers = Workers.All with { Cancellation = cancellation, Progress = share => _reporter.Reach(share / 2) };
        Context = new(workers, this, new StagedOutputs(overwrite));
    }

    public JobContext Context { get; }

    public string[] Warnings => InCSharp(Context.Warnings);

    public string[] Notes => InCSharp(Context.Notes);

    public void Note(string message) { }

    public void Warn(string message) { }

    public void Progress(string stage, double share)
    {
        if (double.IsNaN(share))
        {
            _beforeStage = _reporter.Share;
        }
        else if (stage is "estimate" or "simulate" or "weigh")
        {
            _reporter.Reach(double.Lerp(_beforeStage, 1, stage == "weigh" ? share / 2 : share));
        }
    }

    public void Dispose() => Context.Dispose();

    private static string[] InCSharp(IEnumerable<string> messages) =>
        [.. messages.Select(message => new Diagnostic(message).InCSharp)];
}
