namespace GeoInterp.Algorithms;

/// <summary>
/// The kriging of a factor of transformed fields. A third band keeps the Lagrange term, which the way back needs.
/// </summary>
internal sealed record LatentKriging(Kriging Template) : CompositeKriging(Template)
{
    internal override IReadOnlyList<Band> Bands =>
        [.. Band.Plain, new(Product.Variance, "multiplier", "{0} multiplier")];

    internal override Interpolator Settle(Samples samples, Workers workers, FitReport report)
    {
        var settled = Core.Settle(samples, workers, report);
        return this with { Template = settled, Window = settled.Window };
    }

    internal override Func<IEstimator> Bind(Surface surface)
    {
        var plain = new Surface(surface.Samples, Core with { IsLatent = true }, surface.Kind);
        return () => new Keeping(plain.NewEstimator());
    }

    private sealed class Keeping(IEstimator solver) : IEstimator
    {
        public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
        {
            solver.Estimate(batch, count, cancellation);
            Array.Copy(batch.Multipliers, batch.Bands[2], count);
        }
    }
}
