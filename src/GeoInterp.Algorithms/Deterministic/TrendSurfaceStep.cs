namespace GeoInterp.Algorithms;

/// <summary>One polynomial of the coordinates, fitted to all samples by least squares.</summary>
internal sealed record TrendSurfaceStep(Window Window, int Degree) : Step
{
    public override FittedParameters Fit(Samples samples, FitContext context)
    {
        context.Report.Trend = PolynomialOf(samples);
        return new(Window);
    }

    public override Func<IEstimator> Bind(Interpolant interpolant)
    {
        var estimator = new TrendEstimator(interpolant, PolynomialOf(interpolant.Samples));
        return () => estimator;
    }

    private Polynomial PolynomialOf(Samples samples)
    {
        var key = (samples.Values, Degree);
        return samples.Cache.Find<Polynomial>(key) ?? samples.Cache.Keep(Polynomial.Fit(samples, Degree), key);
    }
}
