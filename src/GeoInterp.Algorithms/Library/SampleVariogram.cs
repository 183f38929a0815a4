namespace GeoInterp.Algorithms;

/// <summary>One lag of a <see cref="SampleVariogram"/>.</summary>
/// <param name="Distance">The mean distance of its pairs.</param>
/// <param name="Pairs">The number of its pairs.</param>
/// <param name="Gamma">Half the mean squared difference of their values.</param>
public readonly record struct VariogramLag(double Distance, long Pairs, double Gamma);

/// <summary>The experimental variogram of some samples: how their values differ with distance. Immutable.</summary>
public sealed class SampleVariogram
{
    private readonly Samples _values;
    private readonly Kriging _kriging;

    private SampleVariogram(Samples samples, Kriging kriging, Workers workers)
    {
        _kriging = kriging.WithTransformFitted(samples);
        _values = new LocalAnamorphosis(_kriging.Transformation, samples).Transformed;
        var residuals = kriging.Linear.HasDrift ? Residuals.Of(_values, kriging.Linear).Target : _values;
        var points = ExperimentalVariogram.Of(residuals, kriging.Fitting.Lags, workers).Points;
        InputException.Unless(
            points.Count > 0,
            $"No pair of samples lies in any lag. The samples span {Text.Short(samples.Diameter)}: raise "
                + $"{Setting.Cutoff}, or widen the direction."
        );
        Lags = [.. points.Select(point => new VariogramLag(point.Distance, point.Pairs, point.Gamma))];
    }

    /// <summary>The lags that have pairs, nearest first.</summary>
    public IReadOnlyList<VariogramLag> Lags { get; }

    /// <summary>
    /// Computes the variogram on all cores. A lag with over 100 million pairs takes a random part of the samples.
    /// </summary>
    /// <param name="samples">The measurements.</param>
    /// <param name="options">The lags and the direction. By default they follow from the samples.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">An option is not valid, or no lag has a pair.</exception>
    public static SampleVariogram Compute(
        Samples samples,
        VariogramOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(samples);
        options ??= new();
        var kriging = (options.Kriging ?? new()) with
        {
            Model = VariogramModel.Auto,
            Covariables = [],
            Fitting = new() { Method = FitMethod.Wls, Lags = options.ToSettings() },
        };
        kriging.Check();
        var bound = NamedInputs.Bind(kriging, samples).Samples;
        return ProgressReporter.Run(
            workers => new SampleVariogram(bound, kriging, workers),
            progress,
            cancellationToken
        );
    }

    /// <summary>
    /// Fits a model to the lags by least squares, each weighted by its pairs over its distance squared. To fit by
    /// likelihood to the samples themselves, which needs no lags, fit a <see cref="Kriging"/>.
    /// </summary>
    /// <param name="model">The terms, such as <c>nugget + spherical</c>. Parameters that are given stay.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <returns>The model with every parameter, and the reasons to doubt it.</returns>
    /// <exception cref="InputException">The model does not suit the samples, or the lags are too few.</exception>
    public (VariogramModel Model, IReadOnlyList<string> Warnings) Fit(
        VariogramModel model,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        var kriging = _kriging with { Model = model };
        kriging.Check();
        var fitting = kriging.Fitting with { OfTransformed = kriging.Transform != Transform.None };
        var report = new FitReport();
        var fitted = ProgressReporter.Run(
            workers => new ModelChoice(fitting, new(workers, report)).Complete(_values, kriging.Linear),
            progress,
            cancellationToken
        );
        return (fitted, [.. _values.Warnings.Concat(report.Warnings).Select(text => new Diagnostic(text).InCSharp)]);
    }
}
