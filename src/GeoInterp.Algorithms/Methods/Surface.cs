namespace GeoInterp.Algorithms;

/// <summary>A method fitted to samples. Immutable and safe to use from several threads at once.</summary>
public sealed class Surface
{
    private readonly Lazy<SampleIndex> _index;

    internal Surface(
        Samples samples,
        Interpolator interpolator,
        TargetKind kind = TargetKind.Place,
        FitReport? report = null
    )
    {
        Samples = samples;
        Interpolator = interpolator;
        Kind = kind;
        Report = report ?? new();
        var window = interpolator.Window;
        var own = LeavesOut ? 1 : 0;
        MinNeighbours = window.MinNeighbours + own;
        Bands = interpolator.Bands;
        _index = new(() => new SampleIndex(samples, window, own));

        // An area's own points are the ones that need covariates and near samples.
        Covariates = IsAveraged ? [] : interpolator.Core?.Covariates ?? [];
        GapIndex =
            window.MaxGap is { } gap && !IsAveraged
                ? new SampleIndex(
                    samples,
                    new()
                    {
                        MaxNeighbours = 1,
                        Radius = gap,
                        Speed = window.Speed,
                    },
                    own
                )
                : null;
        NewEstimator =
            IsAveraged && interpolator is not CompositeKriging ? AreaEstimator.Bind(this) : interpolator.Bind(this);
    }

    /// <summary>The method with every choice made, such as the fitted model and the window.</summary>
    public Interpolator Interpolator { get; }

    /// <summary>Doubts about the samples or the fit that a user should hear. Usually there are none.</summary>
    public IReadOnlyList<string> Warnings => [.. Report.Warnings.Select(warning => new Diagnostic(warning).InCSharp)];

    internal Samples Samples { get; }

    internal FitReport Report { get; }

    internal TargetKind Kind { get; }

    internal bool LeavesOut => Kind == TargetKind.LeftOut;

    internal int MinNeighbours { get; }

    internal IReadOnlyList<Band> Bands { get; }

    /// <summary>What a batch must know at each target, in the order of its columns.</summary>
    internal IReadOnlyList<Covariate> Covariates { get; }

    /// <summary>Built when first used, as some methods have no window.</summary>
    internal SampleIndex Index => _index.Value;

    internal SampleIndex? GapIndex { get; }

    internal Func<IEstimator> NewEstimator { get; }

    /// <summary>
    /// The mean of a transformed block is not the transform of a mean, so its points are estimated singly.
    /// </summary>
    private bool IsAveraged =>
        Kind == TargetKind.Area || Interpolator is Kriging { Block: not null, Transform: not Transform.None };

    /// <summary>
    /// Estimates at one place, with NaN for what does not exist. Many places are far quicker through
    /// <c>Predict</c>.
    /// </summary>
    public (double Estimate, double Variance) At(double x, double y)
    {
        var found = Predict([x], [y], Workers.All);
        return (found.Estimates[0], found.Variances[0]);
    }

    /// <summary>Estimates at the given places, on all cores. A place with no estimate gets NaN.</summary>
    /// <param name="x">The places' x coordinates.</param>
    /// <param name="y">Their y coordinates.</param>
    /// <param name="estimates">Receives an estimate for each place.</param>
    /// <param name="variances">Receives the variances, unless it is empty. They are NaN for a method with none.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The lengths differ.</exception>
    public void Predict(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        Span<double> estimates,
        Span<double> variances = default,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        InputException.Unless(
            y.Length == x.Length && estimates.Length == x.Length && (variances.IsEmpty || variances.Length == x.Length),
            "The coordinates, estimates and variances must have the same length."
        );
        var targets = new Targets(x.ToArray(), y.ToArray());
        var predictions = ProgressReporter.Run(
            workers => Predict(targets, workers, progress: workers.Progress),
            progress,
            cancellationToken
        );
        predictions.Estimates.CopyTo(estimates);
        predictions.Variances.AsSpan(0, variances.Length).CopyTo(variances);
    }

    internal Predictions Predict(double[] x, double[] y, Workers workers, bool explain = false) =>
        Predict(new Targets(x, y), workers, explain);

    internal Predictions Predict(
        Targets targets,
        Workers workers,
        bool explain = false,
        Action<double>? progress = null
    )
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(targets.Z is not null, Samples.Space.HasThird);
        var (x, y) = (targets.X, targets.Y);
        var predictions = new Predictions(x.Length, Bands.Count, explain)
        {
            Scores =
                targets.Measured is not null && Interpolator.HasOwnForecast ? new DistributionScore[x.Length] : null,
        };
        var order = HilbertCurve.Order(x, y);

        // Short batches when targets are few, so that costly solves still spread over the threads.
        var (least, most) = Kind == TargetKind.Area ? (1, 16) : (64, TargetBatch.Capacity);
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

    /// <summary>The same fit, for another kind of target.</summary>
    internal Surface For(TargetKind kind) => kind == Kind ? this : new(Samples, Interpolator, kind, Report);
}
