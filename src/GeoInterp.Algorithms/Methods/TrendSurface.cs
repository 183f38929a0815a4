namespace GeoInterp.Algorithms;

/// <summary>One polynomial of the coordinates, fitted to all samples by least squares.</summary>
public sealed record TrendSurface : Interpolator
{
    /// <summary>The polynomial's degree, up to 12. The default is 1, a plane.</summary>
    public int Trend { get; init; } = 1;

    internal override bool HasWeights => false;

    internal override void Check()
    {
        base.Check();
        CheckNoWindow("A trend surface");
    }

    internal override Interpolator Settle(Samples samples, Workers workers, FitReport report)
    {
        report.Trend = Polynomial.Fit(samples, Trend);
        return this;
    }

    internal override Func<IEstimator> Bind(Surface surface)
    {
        var estimator = new TrendEstimator(surface, surface.Report.Trend ?? Polynomial.Fit(surface.Samples, Trend));
        return () => estimator;
    }
}
