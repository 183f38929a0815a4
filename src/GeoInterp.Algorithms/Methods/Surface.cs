namespace GeoInterp.Algorithms;

/// <summary>A method fitted to samples. Immutable and safe to use from several threads at once.</summary>
public sealed class Surface
{
    /// <summary>The <paramref name="interpolator"/> has nothing left to fit.</summary>
    internal Surface(Samples samples, Interpolator interpolator, FitReport? report = null)
    {
        Interpolator = interpolator;
        Report = report ?? new();
        Plan = interpolator.Plan;
        Interpolant = new(samples, Plan);
    }

    /// <summary>The method with every choice made, such as the fitted model and the window.</summary>
    public Interpolator Interpolator { get; }

    /// <summary>Doubts about the samples or the fit that a user should hear. Usually there are none.</summary>
    public IReadOnlyList<string> Warnings => [.. Report.Warnings.Select(warning => new Diagnostic(warning).InCSharp)];

    internal Samples Samples => Interpolant.Samples;

    internal FitReport Report { get; }

    internal Step Plan { get; }

    /// <summary>Estimates at points, or over the method's blocks.</summary>
    internal Interpolant Interpolant { get; }

    /// <summary>
    /// Estimates at one place, with NaN for what does not exist. Many places are far quicker through
    /// <c>Predict</c>.
    /// </summary>
    public (double Estimate, double Variance) At(double x, double y)
    {
        Samples.Space.CheckPlaces([x], [y]);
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
    /// <exception cref="InputException">The lengths differ, or a place should be in degrees and is not.</exception>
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
        Samples.Space.CheckPlaces(x, y);
        var targets = new Targets(x.ToArray(), y.ToArray());
        var predictions = ProgressReporter.Run(
            workers => Interpolant.Predict(targets, workers, progress: workers.Progress),
            progress,
            cancellationToken
        );
        predictions.Estimates.CopyTo(estimates);
        predictions.Variances.AsSpan(0, variances.Length).CopyTo(variances);
    }

    internal Predictions Predict(double[] x, double[] y, Workers workers, bool explain = false) =>
        Interpolant.Predict(new(x, y), workers, explain);

    /// <summary>Estimates the means of polygons.</summary>
    internal Interpolant OverPolygons() => new(Samples, Planner.Lower(Interpolator, overPolygons: true));
}
