using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Kriges on a transform's scale, and brings the results back to the data's. Per-thread scratch.</summary>
internal sealed class DistributionEstimator(
    IEstimator latent,
    LocalAnamorphosis curves,
    DistributionWriter writer,
    Samples samples
) : IEstimator
{
    public static Func<IEstimator> Bind(Kriging kriging, Surface surface)
    {
        var curves = new LocalAnamorphosis(kriging, surface.Samples);
        var writer = new DistributionWriter(kriging.Outputs);
        var latent = new Surface(curves.Latent, kriging.Latent, surface.Kind);
        return () => new DistributionEstimator(latent.NewEstimator(), curves, writer, surface.Samples);
    }

    [MethodImpl(Lanes.Hot)]
    public void Estimate(TargetBatch batch, int count, CancellationToken cancellation)
    {
        latent.Estimate(batch, count, cancellation);
        for (var i = 0; i < count; i++)
        {
            if (batch.Outcomes[i].HasEstimate())
            {
                var estimate = batch.Estimates[i];
                var variance = batch.Variances[i];
                var curve = curves.At(batch.X[i], batch.Y[i]);
                var spread = curve.Unbiased(estimate, variance, batch.Multipliers[i]);
                var (centre, deviation) = curve.Normal(estimate, variance);
                writer.Write(
                    batch,
                    i,
                    variance == 0 ? Exact(spread.Mean, batch, i) : spread.Mean,
                    spread.Variance,
                    new PredictiveDistribution(curve, centre, deviation)
                );
            }
        }
    }

    /// <summary>The way there and back costs a sample its last digits.</summary>
    private double Exact(double mean, TargetBatch batch, int target) =>
        samples.IndexOf(batch.X[target], batch.Y[target], batch.Z[target]) is var sample and >= 0
        && Math.Abs(samples.Values[sample] - mean) <= 1e-9 * Math.Abs(mean)
            ? samples.Values[sample]
            : mean;
}
