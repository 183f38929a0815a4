namespace GeoInterp.Algorithms;

/// <summary>A method fitted along one coordinate. Immutable and safe to use from several threads at once.</summary>
public sealed class Series
{
    private const int BatchLength = 4096;

    private readonly Samples _samples;
    private readonly Func<double, double>? _curve;
    private readonly List<string> _warnings = [];

    internal Series(Samples samples, SeriesInterpolator interpolator, Workers workers)
    {
        _samples = samples;
        Interpolator = interpolator;
        if (interpolator.Method != SeriesMethod.Ordinary)
        {
            _curve = Curves.Through(samples.X, samples.Values, interpolator, _warnings);
            return;
        }

        var kriging = new Kriging
        {
            Model = interpolator.Model,
            Window = interpolator.Window,
            Fitting = interpolator.Fitting with { OfSeries = true },
        };
        Kriged = kriging.Fit(samples, workers);
        Interpolator = interpolator with { Model = ((Kriging)Kriged.Interpolator).Model };
        _warnings.AddRange(Kriged.Report.Warnings);
    }

    /// <summary>The method with every choice made, such as the fitted model.</summary>
    public SeriesInterpolator Interpolator { get; }

    /// <summary>Doubts about the samples or the fit that a user should hear. Usually there are none.</summary>
    public IReadOnlyList<string> Warnings => [.. _warnings.Select(warning => new Diagnostic(warning).InCSharp)];

    /// <summary>The warnings, with their settings still marked.</summary>
    internal IReadOnlyList<string> Diagnostics => _warnings;

    /// <summary>Null unless the method is kriging.</summary>
    internal Surface? Kriged { get; }

    /// <summary>Estimates at the given coordinates, on all cores. One with no estimate gets NaN.</summary>
    /// <param name="x">The coordinates, in any order.</param>
    /// <param name="estimates">Receives an estimate for each.</param>
    /// <param name="variances">Receives the variances, unless it is empty. They are NaN except for kriging.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The lengths differ.</exception>
    public void Predict(
        ReadOnlySpan<double> x,
        Span<double> estimates,
        Span<double> variances = default,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        InputException.Unless(
            estimates.Length == x.Length && (variances.IsEmpty || variances.Length == x.Length),
            $"There are {x.Length} coordinates. Give room for as many estimates, and as many variances or none."
        );
        var asked = x.ToArray();
        var results = ProgressReporter.Run(workers => Predict(asked, workers), progress, cancellationToken);
        results.Variances.AsSpan(0, variances.Length).CopyTo(variances);
        results.Estimates.CopyTo(estimates);
    }

    /// <summary>A target that only rounding puts beyond an end is within the range.</summary>
    internal bool IsOutside(double x) =>
        double.IsFinite(x) && (x < _samples.X[0] - _samples.Resolution || x > _samples.X[^1] + _samples.Resolution);

    internal Predictions Predict(double[] x, Workers workers)
    {
        var extrapolates = Interpolator.Outside == SeriesOutside.Extrapolate;
        var asked = Array.ConvertAll(x, at =>
            double.IsFinite(at) && (extrapolates || !IsOutside(at)) ? at : double.NaN
        );
        var results = Kriged?.Interpolant.Predict(
            new Targets(asked, new double[x.Length]),
            workers,
            progress: workers.Progress
        ) ?? new Predictions(x.Length);
        workers.ForEach((x.Length + BatchLength - 1) / BatchLength, (_, batch) =>
        {
            for (var i = batch * BatchLength; i < Math.Min(x.Length, (batch + 1) * BatchLength); i++)
            {
                if (!extrapolates && IsOutside(x[i]))
                {
                    (results.Estimates[i], results.Outcomes[i]) =
                        Interpolator.Outside == SeriesOutside.Nearest
                            ? (_samples.Values[x[i] < _samples.X[0] ? 0 : ^1], Outcome.Estimated)
                            : (double.NaN, Outcome.OutsideHull);
                }
                else if (_curve is not null && !double.IsNaN(asked[i]))
                {
                    var on = Array.BinarySearch(_samples.X, x[i]);
                    var value = on >= 0 ? _samples.Values[on] : _curve(x[i]);
                    (results.Estimates[i], results.Outcomes[i]) = double.IsFinite(value)
                        ? (value, Outcome.Estimated)
                        : (double.NaN, Outcome.Failed);
                }
            }
        });
        return results;
    }
}
