namespace GeoInterp.Algorithms;

/// <summary>Tells a library's caller the share of a call that is done. Reports rise, and never overlap.</summary>
internal sealed class ProgressReporter(IProgress<double>? progress)
{
    private readonly Lock _gate = new();

    public double Share { get; private set; }

    public void Reach(double share)
    {
        lock (_gate)
        {
            if (share > Share)
            {
                Share = share;
                progress?.Report(share);
            }
        }
    }

    /// <summary>Runs a whole call on all cores.</summary>
    public static TResult Run<TResult>(
        Func<Workers, TResult> call,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var reporter = new ProgressReporter(progress);
        var result = call(Workers.All with { Cancellation = cancellation, Progress = reporter.Reach });
        reporter.Reach(1);
        return result;
    }
}
