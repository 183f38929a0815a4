namespace GeoInterp.Algorithms;

/// <summary>
/// Gives the Lagrange term as a third band. The factors of transformed fields need it, as their back-transform comes
/// only after they are combined.
/// </summary>
internal sealed record LagrangeTermStep(Step Inner) : WrappingStep(Inner)
{
    public override IReadOnlyList<Band> Bands => [.. Band.Plain, new(Product.Variance, "multiplier", "{0} multiplier")];

    public override Func<IEstimator> Bind(Interpolant interpolant)
    {
        var newEstimator = Inner.Bind(interpolant);
        return () => new Estimator(newEstimator());
    }

    private sealed class Estimator(IEstimator inner) : IEstimator
    {
        public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
        {
            inner.Estimate(batch, count, cancellation);
            Array.Copy(batch.Multipliers, batch.Bands[2], count);
        }
    }
}
