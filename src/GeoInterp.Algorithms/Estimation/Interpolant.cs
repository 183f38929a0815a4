namespace GeoInterp.Algorithms;

/// <summary>
/// A method bound to its samples and their search index, ready to estimate. Immutable and safe to use from several
/// threads.
/// </summary>
internal sealed class Interpolant
{
    private readonly Lazy<SampleIndex> _index;

    /// <summary>With <paramref name="leavesOut"/>, each target is a sample, and is estimated from the others.</summary>
    public Interpolant(Samples samples, IEstimationMethod method, bool leavesOut = false)
    {
        Samples = samples;
        Method = method;
        LeavesOut = leavesOut;
        var own = leavesOut ? 1 : 0;
        MinNeighbours = method.Window.MinNeighbours + own;
        Bands = method.Bands;
        _index = new(() => new SampleIndex(samples, method.Window, own));
        if (!method.AveragesPoints)
        {
            Covariates = method.Covariates;
            GapIndex = method.Window.GapSearch is { } gap ? new SampleIndex(samples, gap, own) : null;
        }

        NewEstimator = method.Bind(this);
    }

    public Samples Samples { get; }

    public IEstimationMethod Method { get; }

    public bool LeavesOut { get; }

    /// <summary>The fewest samples in a window, counting one that is left out.</summary>
    public int MinNeighbours { get; }

    public IReadOnlyList<Band> Bands { get; }

    /// <summary>What a batch must know at each target, in the order of its columns.</summary>
    public IReadOnlyList<Covariate> Covariates { get; } = [];

    /// <summary>The search index. It is built when first used, as some methods have no window.</summary>
    public SampleIndex Index => _index.Value;

    /// <summary>The index that finds targets beyond the gap. Null with no gap.</summary>
    public SampleIndex? GapIndex { get; }

    public Func<IEstimator> NewEstimator { get; }

    /// <summary>A part of this method, such as one indicator's kriging, for the same kind of target.</summary>
    public Interpolant Part(Samples samples, IEstimationMethod method) => new(samples, method, LeavesOut);

    /// <summary>Estimates the targets. With <paramref name="explain"/>, it keeps each one's weights.</summary>
    public Predictions Predict(Targets targets, Workers workers, bool explain = false, Action<double>? progress = null)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(targets.Z is not null, Samples.Space.HasThird);
        var (x, y) = (targets.X, targets.Y);
        var predictions = new Predictions(x.Length, Bands.Count, explain)
        {
            Scores = targets.Measured is not null && Method.HasOwnDistribution ? new DistributionScore[x.Length] : null,
        };
        var order = HilbertCurve.Order(x, y);

        // Short batches when targets are few, so that costly solves still spread over the threads.
        var (least, most) = targets.Areas is null ? (64, TargetBatch.Capacity) : (1, 16);
        var size = Math.Clamp(order.Length / (4 * workers.Count), least, most);
        var batches = (order.Length + size - 1) / size;
        var done = 0;
        workers.ForEach(
            batches,
            () => new Predictor(this, workers.Cancellation),
            (predictor, item) =>
            {
                var batch = predictor.Batch;
                batch.Count = 0;
                batch.Targets = targets;
                batch.SampleWeights = predictions.SampleWeights;
                batch.Scores = predictions.Scores;
                foreach (var target in order.AsSpan(item * size, Math.Min(size, order.Length - (item * size))))
                {
                    batch.Add(target, x[target], y[target], targets.ZOf(target));
                }

                predictor.Run();
                predictions.Take(batch);
                progress?.Invoke((double)Interlocked.Increment(ref done) / batches);
            }
        );
        return predictions;
    }
}
